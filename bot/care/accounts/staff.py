"""Staff accounts. None has a password until its owner chooses one."""

import hashlib
import secrets
from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import delete, exists, select

from bot.care.accounts import password_policy
from bot.care.core import audit, checkpoints, validation
from bot.care.core.clinic import Work
from bot.errors import Refused
from bot.settings import email_address
from storage.models.hospital import WorkAccount
from storage.models.staff import Invitation, Role, Staff, StaffSession

INVITATION_LASTS = timedelta(days=3)
WELCOME_PATH = "/welcome"

_ACCOUNTS = "staff"  # the checkpoint that is locked while accounts change
_ACTIVE_ADMIN = (Staff.role == Role.ADMIN, ~Staff.disabled)


def everyone(work: Work) -> Sequence[Staff]:
    """List every account by name, with the disabled ones last."""
    return work.session.scalars(select(Staff).order_by(Staff.disabled, Staff.name, Staff.id)).all()


def takes_alerts(person: Staff) -> bool:
    """Say whether alerts can be assigned to this person."""
    return not person.disabled and person.role is not Role.VIEWER


def find(work: Work, email: str) -> Staff | None:
    """Return the account with this email address, or None."""
    return work.session.scalar(select(Staff).where(Staff.email == email.strip().lower()))


def require(work: Work, email: str) -> Staff:
    """Return the account with this email address, or raise `Refused`."""
    if person := find(work, email):
        return person
    raise Refused("No account has that email address.", field="email")


def has_admin(work: Work) -> bool:
    """Say whether any admin is enabled."""
    return bool(work.session.scalar(select(exists().where(*_ACTIVE_ADMIN))))


def add(work: Work, email: str, name: str, role: Role, *, by: str) -> Staff:
    """Create an account that has no password yet."""
    name = validation.line(name, "name", "name", 80)
    try:
        email = email_address(validation.line(email, "email", "email address", 254)).lower()
    except ValueError as error:
        raise Refused(f"That is not an address: {error}.", field="email") from None
    checkpoints.lock(work, _ACCOUNTS)
    if find(work, email):
        raise Refused("An account already has that email address.", field="email")
    person = Staff(email=email, name=name, role=role, created_at=work.now)
    work.session.add(person)
    work.session.flush()
    audit.record(work, by, "added an account", detail=f"{email} as {role}")
    return person


def change(work: Work, staff_id: int, name: str, role: Role, *, by: str) -> None:
    """Change an account's name and role. The last admin must stay one."""
    person = lock(work, staff_id)
    if role is not Role.ADMIN:
        _keep_an_admin(work, person, field="role")
    person.name, person.role = validation.line(name, "name", "name", 80), role
    audit.record(work, by, "changed an account", detail=f"{person.email} as {role}")


def disable(work: Work, staff_id: int, *, by: str, even_last_admin: bool = False) -> None:
    """Disable an account and sign it out. Only the command line may leave no admin."""
    person = lock(work, staff_id)
    if not even_last_admin:
        _keep_an_admin(work, person)
    person.disabled = True
    revoke_access(work, person)
    audit.record(work, by, "disabled an account", detail=person.email)


def reset(work: Work, staff_id: int, *, by: str) -> Staff:
    """Forget a person's password, second factor and work account, and enable their account."""
    person = lock(work, staff_id)
    person.password_hash = person.totp_secret = person.totp_step = None
    work.session.execute(delete(WorkAccount).where(WorkAccount.staff_id == person.id))
    person.disabled = False
    revoke_access(work, person)
    audit.record(work, by, "reset an account", detail=person.email)
    return person


def revoke_access(work: Work, person: Staff) -> None:
    """End every session and invitation of an account."""
    for table in (StaffSession, Invitation):
        work.session.execute(delete(table).where(table.staff_id == person.id))


def invite(work: Work, person: Staff | None) -> str:
    """Create a single-use code. Only its digest is stored, so show it now."""
    code = secrets.token_urlsafe(24)
    work.session.execute(delete(Invitation).where(Invitation.expires_at <= work.now))
    work.session.add(
        Invitation(
            digest=digest(code),
            staff_id=person and person.id,
            expires_at=work.now + INVITATION_LASTS,
        )
    )
    return code


def welcome_link(base_url: str, code: str) -> str:
    """Build an invitation's link. The code follows the #, so it reaches no proxy's log."""
    return f"{base_url}{WELCOME_PATH}#{code}"


def first_admin_link(work: Work, base_url: str) -> str | None:
    """Create a link that makes the first admin, or return None if there is one."""
    return None if has_admin(work) else welcome_link(base_url, invite(work, None))


def invitation_digest(code_or_link: str) -> str:
    """Return the digest of an invitation, given its code or its whole link."""
    return digest(code_or_link.strip().rpartition("#")[2])


def open_invitation(work: Work, code_digest: str) -> Invitation:
    """Return an invitation that can still be used, or raise `Refused`."""
    checkpoints.lock(work, _ACCOUNTS)
    invitation = work.session.get(Invitation, code_digest)
    if (
        invitation is None
        or invitation.expires_at <= work.now
        or (invitation.staff_id is None and has_admin(work))
    ):
        raise Refused(
            "That code is wrong, has expired or has been used. Ask an admin for a new link.",
            field="code",
        )
    return invitation


def accept(work: Work, code: str, password_hash: str, email: str = "", name: str = "") -> Staff:
    """Spend an invitation. `email` and `name` are for the first admin, who has no account yet."""
    invitation = open_invitation(work, invitation_digest(code))
    if invitation.staff_id is None:
        person = add(work, email, name, Role.ADMIN, by="first start")
        work.session.execute(delete(Invitation).where(Invitation.staff_id.is_(None)))
    else:
        person = lock(work, invitation.staff_id)
    set_password(work, person, password_hash, by=person.email)
    return person


def set_password(work: Work, person: Staff, password_hash: str, *, by: str) -> None:
    """Store a new password's hash, and end the account's sessions."""
    password_policy.check(work, person)
    person.password_hash = password_hash
    revoke_access(work, person)
    audit.record(work, by, "set a password", detail=person.email)


def digest(text: str) -> str:
    """Hash a token for storing, so that a copy of the database lets nobody in."""
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


def lock(work: Work, staff_id: int) -> Staff:
    """Return the account, and hold off other changes to accounts until the transaction ends."""
    checkpoints.lock(work, _ACCOUNTS)
    person = work.session.get(Staff, staff_id, with_for_update=True, populate_existing=True)
    if person is None:
        raise Refused("There is no such account.")
    return person


def _keep_an_admin(work: Work, person: Staff, field: str | None = None) -> None:
    if person.id == password_policy.emergency_admin_id(work):
        raise Refused("This is the emergency admin. Choose another one first.", field=field)
    another = exists().where(*_ACTIVE_ADMIN, Staff.id != person.id)
    if person.role is Role.ADMIN and not work.session.scalar(select(another)):
        raise Refused("This is the only admin. Make someone else an admin first.", field=field)
