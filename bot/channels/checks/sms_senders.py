"""The numbers that we send from: who holds them, and whether US carriers will take their texts."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import phonenumbers

from bot.channels.checks.findings import Finding, fail, ok, warn
from bot.channels.messages import ChannelError, Failure
from bot.channels.sms import SmsChannel

_GUIDE = "See docs/registration.md."
_NO_CAMPAIGN = f"so US carriers refuse its texts. Register an A2P 10DLC campaign. {_GUIDE}"


@dataclass(frozen=True)
class Senders:
    service: Any | None  # the messaging service that the settings name, or that holds the number
    pool: list[str]  # that service's numbers
    numbers: list[Any]  # the account's records of the numbers that we send from
    complete: bool  # False if Twilio would not list the account's services


def find(sms: SmsChannel) -> Senders:
    """Ask Twilio for our numbers and their service. Raises `ChannelError`."""
    service, pool, complete = None, [], True
    if sms.service:
        with sms.api.client() as client:
            service = client.messaging.v1.services(sms.service).fetch()
            pool = _pool(service)
    else:
        try:
            service, pool = _service_holding(sms)
        except ChannelError as error:
            if error.failure is not Failure.SETUP:
                raise
            complete = False
    with sms.api.client() as client:
        numbers = [
            record
            for number in ([sms.number] if sms.number else pool)
            for record in client.incoming_phone_numbers.list(phone_number=number)
            if record.phone_number == number
        ]
    return Senders(service, pool, numbers, complete)


def examine(sms: SmsChannel, senders: Senders, region: str) -> Iterator[Finding]:
    is_short_code = bool(sms.number and sms.number.isdigit() and len(sms.number) <= 6)
    if sms.number and not senders.numbers and not is_short_code:
        yield fail("TWILIO_FROM is not one of this account's phone numbers.")
    elif sms.service and not senders.pool and not _has_short_code(sms):
        yield fail("The messaging service has no phone number. Add one in Twilio's console.")
    elif sms.service and senders.numbers and sms.number and sms.number not in senders.pool:
        yield fail("TWILIO_FROM is not in the messaging service. Add it to the Sender Pool.")
    if any((record.capabilities or {}).get("sms") is False for record in senders.numbers):
        yield fail("A number that we send from cannot send SMS. Buy one that can.")
    if region in ("US", "PR", "CA"):
        try:
            yield from _registrations(sms, senders, needs_campaign=region != "CA")
        except ChannelError as error:
            yield _unchecked(error.code)


def _registrations(sms: SmsChannel, senders: Senders, needs_campaign: bool) -> Iterator[Finding]:
    parsed = {record: phonenumbers.parse(record.phone_number) for record in senders.numbers}
    ours = {record: number for record, number in parsed.items() if number.country_code == 1}
    toll_free = [
        record
        for record, number in ours.items()
        if phonenumbers.number_type(number) == phonenumbers.PhoneNumberType.TOLL_FREE
    ]
    for record in toll_free:
        yield _verification(sms, record)
    if needs_campaign and len(ours) > len(toll_free):
        yield _campaign(sms, senders)


def _campaign(sms: SmsChannel, senders: Senders) -> Finding:
    if not senders.complete:
        return _unchecked("no list of services")
    if senders.service is None:
        return fail(f"TWILIO_FROM is in no messaging service, {_NO_CAMPAIGN}")
    if senders.service.us_app_to_person_registered is False:
        return fail(f"The messaging service is not registered, {_NO_CAMPAIGN}")
    with sms.api.client():
        statuses = [each.campaign_status for each in senders.service.us_app_to_person.list()]
    if "VERIFIED" in statuses:
        return ok("The A2P 10DLC campaign is approved.")
    if not statuses:
        return fail(f"The messaging service is not registered, {_NO_CAMPAIGN}")
    return fail(
        f"The A2P 10DLC campaign is {statuses[0]}. US carriers refuse its texts until it is "
        f"approved. {_GUIDE}"
    )


def _verification(sms: SmsChannel, record: Any) -> Finding:
    with sms.api.client() as client:
        found = client.messaging.v1.tollfree_verifications.list(
            tollfree_phone_number_sid=record.sid
        )
    if any(each.status == "TWILIO_APPROVED" for each in found):
        return ok(f"The toll-free number {record.phone_number} is verified.")
    state = found[0].status if found else "not submitted"
    return fail(
        f"The toll-free number {record.phone_number} is not verified ({state}), so carriers "
        f"refuse its texts. {_GUIDE}"
    )


def _unchecked(why: str) -> Finding:
    return warn(f"The number's registration could not be checked ({why}). Try --test-text.")


def _service_holding(sms: SmsChannel) -> tuple[Any | None, list[str]]:
    with sms.api.client() as client:
        for service in client.messaging.v1.services.stream():
            if sms.number in (pool := _pool(service)):
                return service, pool
    return None, []


def _pool(service: Any) -> list[str]:
    return [member.phone_number for member in service.phone_numbers.list()]


def _has_short_code(sms: SmsChannel) -> bool:
    try:
        with sms.api.client() as client:
            return bool(client.messaging.v1.services(sms.service).short_codes.list(limit=1))
    except ChannelError:
        return False
