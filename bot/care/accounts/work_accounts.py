"""Single sign-on: links a work account to a staff account, and signs in with it.

A link is made once, by someone who holds the invitation or is already signed in. It is to the
issuer and subject. An email address proves nothing, so none is ever compared.
"""

from sqlalchemy import delete, select

from bot.care.accounts import password_policy, sessions, staff
from bot.care.core import audit
from bot.care.core.clinic import Clinic, Work
from bot.errors import Refused
from storage.models.hospital import WorkAccount
from storage.models.staff import Role, Staff, StaffSession


def linked_ids(work: Work) -> set[int]:
    """Return the staff who can sign in at the provider that is now set up."""
    linked = select(WorkAccount.staff_id).where(WorkAccount.issuer == work.settings.oidc_issuer)
    return set(work.session.scalars(linked))


def sign_in(clinic: Clinic, subject: str, address: str) -> str:
    """Return a session's token for the account that this identity is linked to."""
    with clinic.transaction() as work:
        link = _link_of(work, subject)
        person = staff.lock(work, link.staff_id) if link else None
        # Looked up again, because a reset may have removed it while we waited for the lock.
        if person and not person.disabled and _link_of(work, subject):
            awaits_code = person.totp_secret is not None
            return sessions.begin(work, person, awaits_code=awaits_code, how="with a work account")
        note_failure(work, address, "disabled" if person else "not linked", person)
    raise Refused(
        "That work account cannot sign in here. If you have an invitation, open its link. "
        "If you have a password, sign in with it and link your work account under your name. "
        "Otherwise ask an admin."
    )


def note_failure(work: Work, address: str, why: str, person: Staff | None = None) -> None:
    """Record a failed sign-in with a work account in the audit log."""
    detail = f"with a work account, from {address}: {why}"
    audit.record(work, person.email if person else "unknown", "failed to sign in", detail=detail)


def invitee(work: Work, invitation_digest: str) -> Staff:
    """Return whom an invitation is for. The first admin's is for a password only."""
    staff_id = staff.open_invitation(work, invitation_digest).staff_id
    if staff_id is None:
        raise Refused("The first admin needs a password. Link a work account afterwards.")
    return staff.lock(work, staff_id)


def accept_invitation(work: Work, invitation_digest: str, subject: str) -> None:
    """Link a work account to the person invited, and revoke their earlier access."""
    person = invitee(work, invitation_digest)
    link(work, person.id, subject)
    staff.revoke_access(work, person)


def link(work: Work, staff_id: int, subject: str) -> None:
    """Tie a work account to a member of staff. Refuse if either is already linked."""
    person = staff.lock(work, staff_id)
    if staff_id in linked_ids(work):
        raise Refused("This account already has a work account. An admin can reset it.")
    if _link_of(work, subject):
        raise Refused("That work account is already linked to someone else here. Use your own.")
    # Any link that remains is to a provider that the clinic has left.
    work.session.execute(delete(WorkAccount).where(WorkAccount.staff_id == staff_id))
    issuer = work.settings.oidc_issuer
    work.session.add(
        WorkAccount(staff_id=staff_id, issuer=issuer, subject=subject, linked_at=work.now)
    )
    audit.record(work, person.email, "linked a work account", detail=f"{subject} at {issuer}")


def require(work: Work, emergency_admin_id: int, *, by: str, keep: StaffSession | None) -> None:
    """Refuse every password but one admin's, and end every session except `keep`."""
    if not work.settings.oidc_issuer:
        raise Refused("Set LIMBCHECK_OIDC_ISSUER first.")
    person = staff.lock(work, emergency_admin_id)
    if not may_be_emergency_admin(person):
        raise Refused("Choose an active admin who has a password.", field="emergency_admin")
    linked = linked_ids(work)
    if not linked or (keep and keep.staff_id not in (*linked, person.id)):
        raise Refused("Link your own work account first, to show that single sign-on works.")
    password_policy.set_emergency_admin(work, person)
    others = StaffSession.digest != (keep.digest if keep else "")
    work.session.execute(delete(StaffSession).where(others))
    audit.record(work, by, "made work accounts required", detail=f"except for {person.email}")


def make_optional(work: Work, *, by: str) -> None:
    """Let everyone sign in with a password again."""
    password_policy.set_emergency_admin(work, None)
    audit.record(work, by, "made work accounts optional")


def may_be_emergency_admin(person: Staff) -> bool:
    """Say whether this person is an active admin with a password."""
    return person.role is Role.ADMIN and not person.disabled and person.password_hash is not None


def _link_of(work: Work, subject: str) -> WorkAccount | None:
    same = select(WorkAccount).filter_by(issuer=work.settings.oidc_issuer, subject=subject)
    return work.session.scalar(same)
