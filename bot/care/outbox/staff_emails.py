"""Emails to staff, as text and HTML from one description."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from uuid import uuid4

from jinja2 import Environment, PackageLoader, StrictUndefined, select_autoescape
from sqlalchemy import select

from bot.care.core.clinic import Work
from bot.care.outbox import queue
from storage.models.messages import Message, Purpose


@dataclass(frozen=True)
class ListItem:
    text: str
    path: str | None = None


@dataclass(frozen=True)
class StaffEmail:
    """An email's content. Its subject holds no patient's name or words."""

    subject: str
    paragraphs: Sequence[str]
    path: str
    action: str
    sections: dict[str, list[ListItem]] = field(default_factory=dict)
    urgent: bool = False
    calendar: str | None = None


def send(
    work: Work,
    addresses: Iterable[str],
    purpose: Purpose,
    email: StaffEmail,
    *,
    patient_id: int | None = None,
    alert_id: int | None = None,
    follow_up_id: int | None = None,
    expires_at: datetime | None = None,
) -> None:
    """Render an email, and queue a copy for each address."""
    settings = work.settings
    text, html = (
        _templates()
        .get_template(name)
        .render(email=email, clinic=settings.clinic_name, base_url=settings.base_url)
        for name in ("email.txt", "email.html")
    )
    extras = {
        "subject": f"[limbcheck] {email.subject}",
        "html": html,
        "calendar": email.calendar,
        "reference": uuid4().hex,
        "urgent": email.urgent,
    }
    queue.email(
        work,
        addresses,
        purpose,
        text,
        extras,
        patient_id=patient_id,
        alert_id=alert_id,
        follow_up_id=follow_up_id,
        expires_at=expires_at,
    )


def forget_names(work: Work) -> None:
    """Cut every stored email about several patients down to its subject and a link.

    Such an email belongs to no one patient, so an erasure would otherwise leave a name in it.
    """
    shared = select(Message).where(
        Message.patient_id.is_(None),
        Message.alert_id.is_(None),
        Message.purpose.in_((Purpose.DIGEST, Purpose.ALERT, Purpose.ESCALATION)),
        Message.email_to.is_not(None),
        Message.body.is_not(None),
    )
    for message in work.session.scalars(shared.with_for_update()).all():
        message.body = f"Open the worklist: {work.settings.base_url}/"
        message.extras = (message.extras or {}) | {"html": None}


@cache
def _templates() -> Environment:
    return Environment(
        loader=PackageLoader("bot.care.outbox"),
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
