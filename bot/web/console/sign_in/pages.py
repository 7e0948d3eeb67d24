"""Signing in and out, and choosing a first password."""

from flask import redirect, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.accounts import password_policy, passwords, second_factor, sessions, staff, throttle
from bot.care.core import audit
from bot.errors import Refused
from bot.web.console.base import access
from bot.web.console.base.access import Level, allow
from bot.web.console.base.forms import Form
from bot.web.console.base.request import came_from, clinic, done, reading, working

pages = access.guarded("signing_in")

_WELCOME_TRIES = 20


@pages.route("/sign-in", methods=["GET", "POST"])
@allow(Level.ANYONE)
def password() -> ResponseReturnValue:
    form = Form()
    if form.sent:
        with form.checking():
            access.hold(
                sessions.with_password(clinic(), form["email"], form["password"], address())
            )
            if access.my_session().awaits_code:
                return redirect(url_for(".code", next=came_from()), 303)
            return _onward()
    elif access.is_signed_in():
        return _onward()
    return sign_in_page(form)


@pages.route("/sign-in/code", methods=["GET", "POST"])
@allow(Level.PASSWORD)
def code() -> ResponseReturnValue:
    if access.is_signed_in():
        return _onward()
    form = Form()
    if form.sent:
        with form.checking():
            access.hold(second_factor.finish_sign_in(clinic(), access.my_session(), form["code"]))
            return _onward()
    return form.page("access/code.html")


@pages.post("/sign-out")
@allow(Level.PASSWORD)
def sign_out() -> Response:
    with working() as work:
        sessions.end(work, access.my_session())
        audit.record(work, access.actor(), "signed out")
    access.drop()
    access.note_sign_out()
    return done("You have signed out.", url_for(".password"))


@pages.route(staff.WELCOME_PATH, methods=["GET", "POST"])
@allow(Level.ANYONE)
def welcome() -> ResponseReturnValue:
    form = Form()
    if form.sent:
        with form.checking():
            throttle.count(clinic(), {f"welcome {address()}": _WELCOME_TRIES})
            hashed = new_password(form)
            with working() as work:
                person = staff.accept(work, form["code"], hashed, form["email"], form["name"])
                throttle.forgive(work, f"welcome {address()}")
            access.sign_in_as(person.id)
            return done("Your account is ready.", url_for("today.show"))
    return welcome_page(form)


def sign_in_page(form: Form) -> ResponseReturnValue:
    return form.page(
        "access/sign_in.html",
        ended=access.was_signed_in(),
        no_admin=not staff.has_admin(reading()),
        sso_only=password_policy.emergency_admin_id(reading()) is not None,
    )


def welcome_page(form: Form) -> ResponseReturnValue:
    return form.page(
        "access/welcome.html",
        first=not staff.has_admin(reading()),
        sso_only=password_policy.emergency_admin_id(reading()) is not None,
    )


def new_password(form: Form) -> str:
    """The hash of a password that was typed twice."""
    hashed = passwords.hashed(form["password"])
    if form["password"] != form["again"]:
        raise Refused("The two passwords are not the same.", field="again")
    return hashed


def address() -> str:
    return (request.remote_addr or "")[:64]


def _onward() -> Response:
    return redirect(came_from() or url_for("today.show"), 303)
