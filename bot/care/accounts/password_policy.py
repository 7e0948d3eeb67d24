"""Who may use a password: everyone, or only an emergency admin once work accounts are required."""

from bot.care.core import preferences
from bot.care.core.clinic import Work
from bot.errors import Refused
from storage.models.staff import Staff

_EMERGENCY_ADMIN = "sso-emergency-admin"


def emergency_admin_id(work: Work) -> int | None:
    """Return the one account that keeps its password, or None if all do.

    The requirement lapses while no provider is set up, since nobody could meet it.
    """
    staff_id: int | None = preferences.get(work, _EMERGENCY_ADMIN)
    return staff_id if work.settings.oidc_issuer else None


def set_emergency_admin(work: Work, person: Staff | None) -> None:
    """Store the one admin who may still use a password. None lets everyone use theirs."""
    preferences.put(work, _EMERGENCY_ADMIN, person and person.id)


def allows(work: Work, person: Staff) -> bool:
    """Say whether this person may sign in with a password."""
    return emergency_admin_id(work) in (None, person.id)


def has_usable_password(work: Work, person: Staff) -> bool:
    """Say whether this person has a password and may sign in with it."""
    return person.password_hash is not None and allows(work, person)


def check(work: Work, person: Staff) -> None:
    """Refuse a person who must sign in with a work account."""
    if not allows(work, person):
        raise Refused(
            "This clinic signs in with work accounts, not passwords. "
            "If yours is not linked yet, ask an admin for a new link."
        )
