"""Six-digit codes from an authenticator app (TOTP), which an admin can require of everyone."""

import hmac

import pyotp

from bot.care.accounts import sessions, staff, throttle
from bot.care.core import audit, preferences
from bot.care.core.clinic import Clinic, Work
from bot.errors import Refused
from storage.models.staff import Staff, StaffSession

TRIES = 5

_REQUIRED = "second-factor-required"
_STEP_SECONDS = 30


def is_required(work: Work) -> bool:
    """Say whether an admin has required a second factor of everyone."""
    return bool(preferences.get(work, _REQUIRED, False))


def set_required(work: Work, required: bool, *, by: str) -> None:
    """Require a second factor of everyone, or make it optional."""
    preferences.put(work, _REQUIRED, required)
    audit.record(work, by, f"made the second factor {'required' if required else 'optional'}")


def offer(work: Work, session: StaffSession) -> str:
    """Return a secret to scan. It becomes the account's once a code from it has been given."""
    secret = session.offered_secret or pyotp.random_base32()
    sessions.keep(work, session, offered_secret=secret)
    return secret


def address(secret: str, person: Staff, clinic_name: str) -> str:
    """Build the otpauth:// address that the QR code holds."""
    issuer = f"limbcheck {clinic_name}".replace(":", "")
    return pyotp.TOTP(secret).provisioning_uri(person.email, issuer_name=issuer)


def turn_on(work: Work, session: StaffSession, code: str) -> Staff:
    """Adopt the offered secret if `code` fits it, and end the account's sessions.

    The caller must have checked the password.
    """
    person = work.session.get_one(Staff, session.staff_id, with_for_update=True)
    step = _step_of(work, session.offered_secret, code)
    if step is None or person.totp_secret:
        raise _wrong()
    person.totp_secret, person.totp_step = session.offered_secret, step
    staff.revoke_access(work, person)
    audit.record(work, person.email, "turned on their second factor")
    return person


def turn_off(work: Work, staff_id: int) -> None:
    """Remove an account's second factor, unless the clinic requires one."""
    if is_required(work):
        raise Refused("This clinic requires a second factor.")
    person = work.session.get_one(Staff, staff_id)
    person.totp_secret = person.totp_step = None
    audit.record(work, person.email, "turned off their second factor")


def finish_sign_in(clinic: Clinic, session: StaffSession, code: str) -> str:
    """Swap a session that awaits its code for a full one, and return the new token."""
    key = f"code {session.staff.totp_secret}"
    throttle.count(clinic, {key: TRIES})
    with clinic.transaction() as work:
        person = work.session.get_one(Staff, session.staff_id, with_for_update=True)
        step = _step_of(work, person.totp_secret, code)
        if step is not None and step > (person.totp_step or 0):
            person.totp_step = step
            throttle.clear(work, key)
            sessions.end(work, session)
            return sessions.begin(work, person)
        audit.record(work, person.email, "gave a wrong code")
    raise _wrong()


def _step_of(work: Work, secret: str | None, code: str) -> int | None:
    """Find the time step that a code belongs to. A phone's clock may be one step out."""
    if secret is None:
        return None
    given, now = "".join(code.split()).encode(), int(work.now.timestamp()) // _STEP_SECONDS
    for step in (now + 1, now, now - 1):
        if hmac.compare_digest(pyotp.TOTP(secret).generate_otp(step).encode(), given):
            return step
    return None


def _wrong() -> Refused:
    return Refused(
        "That code is not right, or has been used. Enter the next one your app shows.",
        field="code",
    )
