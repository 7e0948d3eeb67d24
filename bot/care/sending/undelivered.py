"""Ends a message that will never arrive, and tells the person who can act on that."""

from datetime import timedelta

from sqlalchemy import exists, select

from bot.care.alerts import descriptions, emails, lifecycle
from bot.care.core import checkpoints
from bot.care.core.clinic import Work
from bot.care.outbox import on_call, operator_notices, queue, staff_emails
from bot.care.patients import opt_outs
from bot.care.screenings import conversations, reminders
from bot.care.sending import warnings
from bot.channels import CARRIERS
from bot.channels.messages import Failure
from storage.models.alerts import Alert, AlertKind, AlertStatus, Cause
from storage.models.messages import Delivery, InboxReason, Message, Purpose, Reason, Reply
from storage.models.patients import Contact, OptOutRoute

_NOTICE_LASTS = timedelta(days=3)
_ABOUT_ALERTS = (Purpose.ALERT, Purpose.ESCALATION)
_CAUSES = {Failure.UNREACHABLE: Cause.UNDELIVERABLE, Failure.LANDLINE: Cause.LANDLINE}


def give_up(work: Work, message: Message, failure: Failure, code: str) -> None:
    """Fail a message after the provider's last word on it. The caller has locked its contact."""
    contact = message.contact
    if contact is None:
        fail(work, message, code)
        return
    if failure is Failure.OPTED_OUT:
        message.finish(Delivery.FAILED, code)
        warnings.mark_undelivered(work, message)
        _record_opt_out(work, message, contact)
        return
    error = Reason.LANDLINE if failure is Failure.LANDLINE else code
    fail(work, message, error, _CAUSES.get(failure, Cause.NOT_SENT))
    if failure is Failure.REJECTED:
        # Filtering and country permissions are the operator's to mend, though one patient met them.
        text = f"{CARRIERS[message.channel]} refused a text ({code}). An alert says whose it was."
        key = f"{message.channel}:refused:{code}"
        operator_notices.raise_notice(work, key, text, timedelta(days=1))
    if failure in _CAUSES and (conversation := conversations.for_contact(work, contact.id)):
        conversation.reminders_sent = reminders.MAX_REMINDERS


def fail(work: Work, message: Message, error: str, cause: Cause = Cause.NOT_SENT) -> None:
    """Fail a message, and alert on its patient or else tell the operator."""
    message.finish(Delivery.FAILED, error)
    if message.email_to:
        _report_email(work, message, message.email_to)
    elif message.staff_phone:
        report_staff_phone(work, message.staff_phone, error)
    elif message.contact_id is None:
        text = f"{CARRIERS[message.channel]} did not take message {message.id} ({error})."
        operator_notices.raise_notice(work, f"{message.channel}:refused", text, _NOTICE_LASTS)
    elif message.purpose is not Purpose.OPT_OUT_CONFIRMATION:
        warnings.mark_undelivered(work, message)
        if message.patient:
            lifecycle.raise_once(work, message.patient, AlertKind.UNREACHABLE, cause)


def is_known_landline(work: Work, contact: Contact) -> bool:
    """Say whether the last text to this number met a landline, and none has come from it since."""
    settled = Message.state.in_((Delivery.SENT, Delivery.DELIVERED, Delivery.FAILED))
    last = work.session.execute(
        select(Message.error, Message.created_at)
        .where(Message.contact_id == contact.id, settled)
        .order_by(Message.id.desc())
        .limit(1)
    ).first()
    if last is None or last.error != Reason.LANDLINE:
        return False
    wrote = exists().where(Reply.contact_id == contact.id, Reply.received_at > last.created_at)
    return not work.session.scalar(select(wrote))


def report_delayed_email(work: Work, message: Message, code: str, lasts: timedelta) -> None:
    """Tell the operator that an address is being refused, though not for good."""
    text = f"The mail server keeps refusing email to {message.email_to} ({code}). It is waiting."
    _raise_about_address(work, message.email_to or "", text, lasts)


def report_staff_phone(work: Work, phone: str, error: str) -> None:
    """Tell the operator that a phone on call is not getting its texts."""
    text = (
        f"The on-call phone ending {phone[-4:]} is not getting texts ({error}). Check "
        "LIMBCHECK_URGENT_SMS_TO. A phone that has sent STOP must send START."
    )
    key = f"{queue.SMS}:on-call:{phone[-4:]}"
    subject = "The on-call phone cannot be texted"
    operator_notices.raise_notice(work, key, text, _NOTICE_LASTS, subject=subject)


def clear_address(work: Work, address: str) -> None:
    """End the notice about an address that has just been emailed."""
    operator_notices.clear(work, _address_key(address))


def _record_opt_out(work: Work, message: Message, contact: Contact) -> None:
    # A refusal of a text from before they opted back in says nothing about now.
    if contact.chose_at is None or contact.chose_at <= message.created_at or message.attempts > 1:
        by_sms = contact.channel == queue.SMS
        route = OptOutRoute.PROVIDER if by_sms else OptOutRoute.BLOCKED
        # Twilio lifts its block only for its own keywords, so "resume" lifts ours alone.
        came_back = by_sms and contact.chose_at and not _reached_since(work, contact)
        reason = InboxReason.MUST_TEXT_START if came_back else InboxReason.OPTED_OUT
        opt_outs.learn_of_opt_out(work, contact, route, reason=reason)


def _reached_since(work: Work, contact: Contact) -> bool:
    """Say whether any text has been accepted for a contact since they last opted in."""
    accepted = exists().where(
        Message.contact_id == contact.id,
        Message.created_at >= contact.chose_at,
        Message.state.in_((Delivery.SENT, Delivery.DELIVERED)),
    )
    return bool(work.session.scalar(select(accepted)))


def _report_email(work: Work, message: Message, address: str) -> None:
    if message.error == Reason.TOO_LATE:
        return  # whatever delayed it has been reported
    # Two senders, each failing one copy of an alert, must not both leave it to the other.
    checkpoints.lock(work, "email-refused")
    text = f"The mail server refused an email to {address} ({message.error})."
    _raise_about_address(work, address, text, _NOTICE_LASTS)
    if message.purpose in _ABOUT_ALERTS:
        _pass_on(work, message)


def _raise_about_address(work: Work, address: str, text: str, lasts: timedelta) -> None:
    operator_notices.raise_notice(
        work,
        _address_key(address),
        text,
        lasts,
        subject="An email address is being refused",
        avoiding=_refused_addresses(work),
    )


def _address_key(address: str) -> str:
    return f"{queue.EMAIL}:refused:{address}:"


def _refused_addresses(work: Work) -> set[str]:
    """Return the addresses whose recent email has failed, or is failing, at the recipient."""
    about_them = Message.error.startswith("recipient-")
    failing = select(Message.email_to).where(
        Message.created_at > work.now - _NOTICE_LASTS, Message.channel == queue.EMAIL, about_them
    )
    return set(filter(None, work.session.scalars(failing.distinct())))


def _pass_on(work: Work, message: Message) -> None:
    """Tell someone else of an alert whose every email has failed, without the patient's details."""
    # The copies of one email are queued together, and the last of them to fail acts for all.
    other_copy = exists().where(
        Message.created_at == message.created_at,
        Message.channel == queue.EMAIL,
        Message.alert_id.is_not_distinct_from(message.alert_id),
        Message.purpose == message.purpose,
        Message.state != Delivery.FAILED,
    )
    alert = work.session.get(Alert, message.alert_id) if message.alert_id else None
    if work.session.scalar(select(other_copy)) or (alert and alert.status is not AlertStatus.OPEN):
        return
    email = staff_emails.StaffEmail(
        subject=f"Could not be emailed: {descriptions.headline(alert) if alert else 'Alerts'}",
        paragraphs=[
            f"This was meant for {message.email_to}, but the mail server refused it, and it "
            "reached nobody else. Please make sure that a coordinator sees it."
        ],
        path=emails.path_to(alert) if alert else "/",
        action="Open the console",
        urgent=alert is not None and alert.kind is AlertKind.URGENT,
    )
    addresses = operator_notices.operators(work, _refused_addresses(work))
    staff_emails.send(work, addresses, Purpose.NOTICE, email, alert_id=message.alert_id)
    on_call.report_email_trouble(work)
