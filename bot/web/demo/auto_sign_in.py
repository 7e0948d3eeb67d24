"""Lets the demo's visitor in with no password, and keeps them in however far time is moved."""

from datetime import UTC, datetime

import pyotp
from sqlalchemy import select

from bot.care.accounts import second_factor, sessions
from bot.care.core.clinic import Clinic
from bot.web.console.base import access
from storage.models.staff import Role, Staff

_FAR_FUTURE = datetime(9000, 1, 1, tzinfo=UTC)


def keep_signed_in(clinic: Clinic) -> None:
    """Sign the browser in as the first admin, unless it is signed in already."""
    if not access.is_signed_in():
        with clinic.read_only() as work:
            admins = select(Staff.id).filter_by(role=Role.ADMIN, disabled=False)
            admin = work.session.scalars(admins.order_by(Staff.id).limit(1)).one()
        access.sign_in_as(admin)
        with clinic.transaction() as work:
            sessions.keep(work, access.my_session(), seen_at=_FAR_FUTURE, ends_at=_FAR_FUTURE)
    person = access.me()
    with clinic.read_only() as work:
        shut_out = person.totp_secret is None and second_factor.is_required(work)
    if shut_out:  # setting one up takes a password, which the visitor does not have
        with clinic.transaction() as work:
            person.totp_secret = pyotp.random_base32()
            work.session.get_one(Staff, person.id).totp_secret = person.totp_secret
