"""Signing in and staying signed in. All of it is in the database, so every process agrees."""

import secrets
from datetime import datetime, timedelta

from sqlalchemy import delete, update

from bot.care.accounts import password_policy, passwords, staff, throttle
from bot.care.core import audit, preferences
from bot.care.core.clinic import Clinic, Work
from bot.errors import Refused
from storage.models.clinic import Preference
from storage.models.staff import Staff, StaffSession

MAX_SESSION_AGE = timedelta(hours=12)
# Wrong tries allowed in one throttle window. The first is the tightest, so that a stranger's
# guesses do not shut the owner out.
TRIES_AT_ACCOUNT_FROM_ADDRESS = 5
TRIES_AT_ACCOUNT = 20
TRIES_FROM_ADDRESS = 100

_NOTED_EVERY = timedelta(seconds=30)
_FRESH_FOR = timedelta(minutes=10)
_COOKIE_KEY = "cookie-key"


class WrongPassword(Refused):
    """The same for an unknown, a disabled and a mistyped account."""

    def __init__(self) -> None:
        super().__init__("The email address or password is not right.")


def cookie_key(clinic: Clinic) -> str:
    """Return `SECRET_KEY`, or for local use a key that is made once and kept in the database."""
    if clinic.settings.secret_key:
        return clinic.settings.secret_key.get_secret_value()
    with clinic.transaction() as work:
        fresh = {"key": _COOKIE_KEY, "value": secrets.token_urlsafe(32)}
        clinic.database.insert_new(work.session, Preference, fresh)
        return str(preferences.get(work, _COOKIE_KEY))


def with_password(clinic: Clinic, email: str, password: str, address: str) -> str:
    """Sign in, and return a session's token. With a second factor, the session awaits a code."""
    person = check_password(clinic, email, password, address)
    with clinic.transaction() as work:
        current = work.session.get_one(Staff, person.id, with_for_update=True)
        if current.password_hash != person.password_hash:  # reset while we were checking
            raise WrongPassword
        password_policy.check(work, current)
        return begin(work, current, awaits_code=current.totp_secret is not None)


def check_password(clinic: Clinic, email: str, password: str, address: str) -> Staff:
    """Return the account if its password is right. Tries are throttled, and failures audited."""
    email = email.strip().lower()
    with clinic.read_only() as work:
        person = staff.find(work, email)
    # A new password starts a new count, so a reset lets a throttled owner back in.
    account = f"account {email} {person.password_hash if person else ''}"
    limits = {
        f"address {address}": TRIES_FROM_ADDRESS,
        account: TRIES_AT_ACCOUNT,
        f"{account} from {address}": TRIES_AT_ACCOUNT_FROM_ADDRESS,
    }
    throttle.count(clinic, limits)
    right = passwords.matches(person.password_hash if person else None, password)
    with clinic.transaction() as work:
        if person and right and not person.disabled:
            for key in limits:
                throttle.forgive(work, key)
            throttle.clear(work, f"{account} from {address}")
            return person
        # What was typed is not recorded: it may be a password in the wrong box.
        actor = person.email if person else "unknown"
        audit.record(work, actor, "failed to sign in", detail=f"from {address}")
    raise WrongPassword


def begin(work: Work, person: Staff, *, awaits_code: bool = False, how: str = "") -> str:
    """Open a session for a proven identity, and return its token. `how` is for the audit log."""
    token = secrets.token_urlsafe(32)
    work.session.execute(delete(StaffSession).where(StaffSession.ends_at <= work.now))
    work.session.add(
        StaffSession(
            digest=staff.digest(token),
            staff_id=person.id,
            awaits_code=awaits_code,
            seen_at=work.now,
            ends_at=work.now + MAX_SESSION_AGE,
        )
    )
    if not awaits_code:
        person.signed_in_at = work.now
        audit.record(work, person.email, "signed in", detail=how)
    return token


def resume(clinic: Clinic, token: str) -> StaffSession | None:
    """Return a token's session, unless it has ended or the account is disabled."""
    with clinic.read_only() as work:
        session, now = work.session.get(StaffSession, staff.digest(token)), work.now
    if session is None or session.ends_at is None or session.staff.disabled:
        return None
    idle, allowed = now - session.seen_at, timedelta(minutes=clinic.settings.idle_minutes)
    if now >= session.ends_at or idle >= allowed:
        return None
    if idle >= min(_NOTED_EVERY, allowed / 10):
        with clinic.transaction() as work:
            keep(work, session, seen_at=now)
    return session


def is_fresh(session: StaffSession, now: datetime) -> bool:
    """Say whether they signed in so lately that it is still them at the keyboard."""
    return session.ends_at is not None and now < session.ends_at - MAX_SESSION_AGE + _FRESH_FOR


def keep(work: Work, session: StaffSession, **columns: object) -> None:
    """Store new values in a session that was loaded in another transaction."""
    same = update(StaffSession).where(StaffSession.digest == session.digest)
    work.session.execute(same.values(**columns))


def forget_searches(work: Work) -> None:
    """Clear every session's last search, which may name an erased patient."""
    work.session.execute(update(StaffSession).values(search=None))


def end(work: Work, session: StaffSession) -> None:
    """Sign one session out."""
    work.session.execute(delete(StaffSession).where(StaffSession.digest == session.digest))
