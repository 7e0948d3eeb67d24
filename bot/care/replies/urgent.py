"""Raises the urgent alert for a message with a red flag."""

from collections.abc import Sequence

from sqlalchemy import select

from bot.care.alerts import lifecycle
from bot.care.core.clinic import Work
from bot.care.replies.load_context import Context
from bot.dialogue.reading import RedFlag
from bot.dialogue.reply_cap import MAX_IDLE_REPLIES
from storage.models.alerts import Alert, AlertKind, AlertStatus, Cause
from storage.models.messages import InboxReason, Reply


def raise_for(
    work: Work, context: Context, reply: Reply, flags: Sequence[RedFlag], *, warned: bool
) -> Alert:
    """Return the alert that carries this reply. An unknown sender has one open alert at most."""
    contact = context.contact
    causes = [Cause(flag.value) for flag in flags]
    if not contact.patients and (alert := _unresolved(work, contact.id)):
        _add_to(alert, reply, causes, context.situation.idle_replies)
        return alert
    if not contact.patients:
        causes.append(Cause.UNKNOWN_SENDER)
    if len(contact.patients) > 1:
        causes.append(Cause.SHARED_CONTACT)
    if not warned:
        causes.append(Cause.NOT_ANSWERED)
    reasons = lifecycle.causes(*causes)
    return lifecycle.raise_alert(
        work, context.patient, AlertKind.URGENT, reasons, contact=contact, reply=reply
    )


def _unresolved(work: Work, contact_id: int) -> Alert | None:
    theirs = select(Alert).where(
        Alert.contact_id == contact_id,
        Alert.patient_id.is_(None),
        Alert.kind == AlertKind.URGENT,
        Alert.resolved_at.is_(None),
    )
    return work.session.scalar(theirs.order_by(Alert.id.desc()).limit(1).with_for_update())


def _add_to(alert: Alert, reply: Reply, causes: Sequence[Cause], texts_today: int) -> None:
    reply.added_to_alert_id = alert.id
    new = [reason for reason in lifecycle.causes(*causes) if reason not in alert.reasons]
    alert.reasons = [*new, *alert.reasons]
    # Whoever acknowledged the alert has not seen this one. A flood is cut short.
    if alert.status is not AlertStatus.OPEN and texts_today < MAX_IDLE_REPLIES:
        reply.inbox, reply.priority = InboxReason.UNKNOWN_SENDER, True
