"""Settings that an admin changes while the clinic runs, stored as JSON under a key."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal

from sqlalchemy import select

from bot.care.core import audit
from bot.care.core.clinic import Work
from bot.dialogue.texts import built_in_texts, check_edit
from bot.errors import Refused
from bot.settings import email_address
from storage.models.clinic import Preference

Audience = Literal["alert_to", "escalate_to"]


def get(work: Work, key: str, default: Any = None) -> Any:
    """Return a preference's JSON value, or `default` if it is not set."""
    value = work.session.scalar(select(Preference.value).where(Preference.key == key))
    return default if value is None else value


def put(work: Work, key: str, value: object) -> None:
    """Replace a preference's value. To change part of it, call `lock` before reading it."""
    insert = work.clinic.database.insert(Preference).values(key=key, value=value)
    work.session.execute(
        insert.on_conflict_do_update(index_elements=["key"], set_={"value": value})
    )


def lock(work: Work, key: str) -> None:
    """Keep other writers from a preference until the transaction ends.

    Call this before reading a value in order to change part of it. Otherwise, on PostgreSQL, two
    admins both read the old value and the second to write undoes the first one's change.
    """
    work.clinic.database.insert_new(work.session, Preference, {"key": key, "value": None})
    work.session.execute(select(Preference.key).where(Preference.key == key).with_for_update())


def recipients(work: Work, audience: Audience) -> list[str]:
    """Return the email addresses an admin chose, or else those in the settings."""
    return list(get(work, audience) or getattr(work.settings, audience))


def set_recipients(work: Work, audience: Audience, addresses: Iterable[str], *, by: str) -> None:
    """Store who is emailed. With no address, the settings apply again."""
    try:
        chosen = [email_address(address) for address in dict.fromkeys(addresses)]
    except ValueError as error:
        raise Refused(f"One address is not valid: {error}.", field=audience) from None
    put(work, audience, chosen)
    detail = f"{audience}: {', '.join(chosen) or 'as in the settings'}"
    audit.record(work, by, "set alert recipients", detail=detail)


def edited_texts(work: Work, language: str) -> Mapping[str, str]:
    """Return the clinic's own versions of the texts in one language, by key."""
    edits: Mapping[str, str] = get(work, f"texts:{language}", {})
    return edits


def edit_text(work: Work, language: str, key: str, text: str, *, by: str) -> None:
    """Store the clinic's version of a text. An empty one restores the built-in text."""
    lock(work, f"texts:{language}")
    edits = {name: old for name, old in edited_texts(work, language).items() if name != key}
    text = "\n".join(text.strip().splitlines())
    if text and text != built_in_texts(language).get(key):
        check_edit(key, text)
        edits[key] = text
    put(work, f"texts:{language}", edits)
    audit.record(work, by, "changed a text", detail=f"{key} {language}")
