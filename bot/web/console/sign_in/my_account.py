"""A member of staff's own password and second factor."""

from flask import redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from bot.care.accounts import password_policy, second_factor, sessions, staff, work_accounts
from bot.errors import Refused
from bot.web.console.base import access
from bot.web.console.base.access import Level, actor, allow, me
from bot.web.console.base.forms import Form
from bot.web.console.base.request import clinic, done, reading, working
from bot.web.console.sign_in.pages import address, new_password
from storage.models.staff import Staff

pages = access.guarded("account")


@pages.get("/account")
@allow(Level.VIEWER)
def show() -> str:
    return render_template(
        "access/account.html",
        required=second_factor.is_required(reading()),
        linked=me().id in work_accounts.linked_ids(reading()),
    )


@pages.route("/account/password", methods=["GET", "POST"])
@allow(Level.VIEWER)
def password() -> ResponseReturnValue:
    if not has_password():
        return redirect(url_for(".show"), 303)
    form = Form()
    if form.sent:
        with form.checking():
            prove(form)
            hashed = new_password(form)
            with working() as work:
                staff.set_password(work, work.session.get_one(Staff, me().id), hashed, by=actor())
            access.sign_in_as(me().id)
            return done("Password changed. Your other devices are signed out.", url_for(".show"))
    return form.page("access/password.html")


@pages.route("/account/second-factor", methods=["GET", "POST"])
@allow(Level.OWN_ACCOUNT)
def second_factor_on() -> ResponseReturnValue:
    if me().totp_secret:
        return redirect(url_for(".show"), 303)
    form = Form()
    if form.sent:
        with form.checking():
            prove(form)
            with working() as work:
                second_factor.turn_on(work, access.my_session(), form["code"])
            access.sign_in_as(me().id)
            return done("Your second factor is on.", url_for("today.show"))
    with working() as work:
        secret = second_factor.offer(work, access.my_session())
    return form.page(
        "access/second_factor.html",
        secret=secret,
        address=second_factor.address(secret, me(), clinic().settings.clinic_name),
        required=second_factor.is_required(reading()),
    )


@pages.route("/account/second-factor/off", methods=["GET", "POST"])
@allow(Level.VIEWER)
def second_factor_off() -> ResponseReturnValue:
    form = Form()
    if form.sent:
        with form.checking():
            prove(form)
            with working() as work:
                second_factor.turn_off(work, me().id)
            return done("Your second factor is off.", url_for(".show"))
    return form.page("access/second_factor_off.html")


@pages.app_template_global()
def has_password() -> bool:
    # A view of its own, which is closed again before any call to the identity provider.
    with clinic().read_only() as work:
        return password_policy.has_usable_password(work, me())


def prove(form: Form) -> None:
    """So that an unattended screen is not enough to take over the account."""
    if not has_password():
        if not sessions.is_fresh(access.my_session(), clinic().clock()):
            raise Refused("To show that it is you, sign out, sign in again and come straight back.")
        return
    try:
        sessions.check_password(clinic(), actor(), form["current"], address())
    except sessions.WrongPassword:
        raise Refused("That is not your current password.", field="current") from None
