"""Many alerts in a few lines, for an email."""

from urllib.parse import urlencode

from sqlalchemy import ColumnElement, func, select

from bot.care.alerts import descriptions, emails, severity
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.care.outbox.staff_emails import ListItem
from storage.models.alerts import Alert

_MAX_NAMED = 10


def by_kind(work: Work, which: ColumnElement[bool], **filters: str) -> list[ListItem]:
    """Return a line for each kind, linked to the worklist with that kind and `filters` chosen."""
    counts = select(Alert.kind, func.count(), func.min(Alert.created_at)).where(which)
    lines = []
    for kind, count, oldest in work.session.execute(
        counts.group_by(Alert.kind).order_by(func.min(Alert.rank), Alert.kind)
    ):
        text = f"{descriptions.HEADLINES[kind]}: {count}"
        if days := (work.now - oldest).days:
            text += f", waiting {'up to ' if count > 1 else ''}{counted(days, 'day')}"
        lines.append(ListItem(text, f"/?{urlencode({'kind': kind, **filters})}"))
    return lines


def worst_by_name(work: Work, which: ColumnElement[bool]) -> dict[str, list[ListItem]]:
    """Return a section that names the worst few, if the clinic asked for full detail."""
    if work.settings.alert_detail != "full":
        return {}
    worst = select(Alert).where(which).order_by(*severity.WORST_FIRST).limit(_MAX_NAMED)
    return {"Worst first": [_named(work, alert) for alert in work.session.scalars(worst).all()]}


def _named(work: Work, alert: Alert) -> ListItem:
    who = alert.patient.name if alert.patient else "Unknown sender"
    text = f"{who}: {descriptions.headline(alert).lower()}"
    scale = severity.scale_of(work, alert)
    if scale and (score := alert.reasons[0]["score"]) is not None:
        text += f", {descriptions.number(score)} of {scale.high:g} ({scale.direction})"
    return ListItem(text, emails.path_to(alert))
