"""Reads Twilio's message list: what we sent, what became of it, and what patients sent us.

With Message Redaction on, the list has blank bodies, or numbers masked as in +1202555XXXX.
"""

import time
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import Any

from bot.channels.messages import (
    Arrival,
    ChannelError,
    DeliveryReport,
    Failure,
    Inbound,
    Outgoing,
    storable,
)
from bot.channels.twilio_api import FAILED_STATUSES, TwilioApi, delivery_report

_SECOND = timedelta(seconds=1)
_TRIAL_PREFIX = "Sent from your Twilio trial account - "
_POOL_KEPT_SECONDS = 600
_PAGE = 1000


def could_be(listed: str, number: str) -> bool:
    """Say whether a number in the list, which may be masked, could be this one."""
    return len(listed) == len(number) and number.startswith(listed.rstrip("X"))


def is_masked(number: str) -> bool:
    return number.startswith("+") and number.endswith("X")


def is_redacted(record: Any) -> bool:
    """Say whether a record has lost its words or the patient's number."""
    blank = not record.body and arrival(record.num_media) is Arrival.TEXT
    return blank or is_masked(record.to or "") or is_masked(record.from_ or "")


def arrival(media_count: object) -> Arrival:
    return Arrival.TEXT if media_count in (None, "", "0", 0) else Arrival.MEDIA


class MessageList:
    """The list holds the whole account, which may serve other programs. This keeps to ours."""

    def __init__(self, api: TwilioApi, number: str | None, service: str | None) -> None:
        self._api, self._number, self._service = api, number, service
        self._pool: list[str] = []
        self._pool_good_until = 0.0

    def find_sent(self, message: Outgoing, since: datetime) -> list[str]:
        """Return the ids of such messages, oldest first.

        Raises `ChannelError` if Twilio may be able to say later, and is empty if it never will.
        """
        earliest = since.replace(microsecond=0)
        try:
            with self._api.client() as client:
                # No date filter: Twilio filters on date_sent, which a queued message lacks.
                records = client.messages.list(to=message.to, page_size=_PAGE, limit=2 * _PAGE)
                if not any(_stamp(record) >= earliest for record in records):
                    # A masked number cannot be searched for.
                    records = self._masked_since(client, earliest)
                return [
                    record.sid
                    for record in reversed(records)
                    if could_be(record.to, message.to)
                    and self._we_sent(record)
                    and record.status not in FAILED_STATUSES
                    and _stamp(record) >= earliest
                    and _words(record) in ("", message.body.strip())
                ]
        except ChannelError as error:
            if error.failure is Failure.SETUP:
                return []
            raise

    def received_since(self, since: datetime) -> list[Inbound]:
        """Return what patients sent us, oldest first, whether or not its webhook arrived."""
        earliest = since.astimezone(UTC).replace(microsecond=0)
        filters = [{"to": sender} for sender in self._senders()] or [{}]
        with self._api.client() as client:
            # Keyed, because new arrivals can push a message on to the next page as well.
            records = {
                record.sid: record
                for only in filters
                # A second early, so that it does not matter whether the filter is inclusive.
                for record in client.messages.stream(
                    date_sent_after=earliest - _SECOND, page_size=_PAGE, **only
                )
                if record.direction == "inbound"
                and (record.to == only["to"] if only else self._is_by_our_service(record))
                and (record.date_sent or record.date_created) >= earliest
            }
            # Twilio lists the newest first, which is all that orders messages within a second.
            oldest_first = reversed(records.values())
            return [_inbound(record) for record in sorted(oldest_first, key=_stamp)]

    def reports(
        self, message_ids: Mapping[str, int], start: datetime, end: datetime
    ) -> list[DeliveryReport]:
        """Return the fates of texts that left between two times. The keys are Twilio's ids."""
        only = {"from_": self._number} if self._number else {}
        with self._api.client() as client:
            listed = client.messages.stream(
                date_sent_after=start.astimezone(UTC),
                date_sent_before=end.astimezone(UTC),
                page_size=_PAGE,
                **only,
            )
            found = [
                delivery_report(message_ids[each.sid], each.sid, each.status, each.error_code)
                for each in listed
                if each.sid in message_ids
            ]
        return [report for report in found if report and (report.delivered or report.failure)]

    def _masked_since(self, client: Any, earliest: datetime) -> list[Any]:
        only = {"from_": self._number} if self._number else {}
        found = []
        for record in client.messages.stream(page_size=50, limit=2 * _PAGE, **only):
            if record.direction == "inbound" or not self._we_sent(record):
                continue
            if not is_masked(record.to) or _stamp(record) < earliest:
                break
            found.append(record)
        return found

    def _senders(self) -> list[str]:
        """Return the numbers that patients reply to, or none if Twilio will not say."""
        if self._number:
            return [self._number]
        if time.monotonic() >= self._pool_good_until:
            try:
                with self._api.client() as client:
                    service = client.messaging.v1.services(self._service)
                    pool = [member.phone_number for member in service.phone_numbers.list()]
                    pool += [member.short_code for member in service.short_codes.list()]
            except ChannelError as error:
                if error.failure is not Failure.SETUP:
                    raise
                pool = []
            self._pool, self._pool_good_until = pool, time.monotonic() + _POOL_KEPT_SECONDS
        return self._pool

    def _we_sent(self, record: Any) -> bool:
        if record.direction == "inbound":
            return False
        # A service has yet to choose a number for a text that it has only just accepted.
        by_number = self._number and record.from_
        return bool(record.from_ == self._number) if by_number else self._is_by_our_service(record)

    def _is_by_our_service(self, record: Any) -> bool:
        return bool(record.messaging_service_sid == self._service)


def _inbound(record: Any) -> Inbound:
    return Inbound(
        "sms",
        record.sid,
        record.from_,
        storable(record.body or ""),
        arrival(record.num_media),
        sent_at=_stamp(record) + _SECOND,
        redacted=is_redacted(record),
    )


def _words(record: Any) -> str:
    return str(record.body or "").removeprefix(_TRIAL_PREFIX).strip()


def _stamp(record: Any) -> datetime:
    stamp: datetime = record.date_created or record.date_sent
    return stamp
