"""Signing in with a work account, and linking one. These pages exist only with `OIDC_ISSUER`."""

import hmac
import logging
from dataclasses import asdict
from datetime import timedelta
from typing import TYPE_CHECKING, TypedDict
from urllib.parse import urlsplit

from flask import Flask, current_app, redirect, request, session, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.accounts import staff, throttle, work_accounts
from bot.channels.messages import ChannelError, Failure
from bot.errors import Refused
from bot.hospital_settings import SSO_CALLBACK_PATH
from bot.settings import Settings
from bot.web.console.base import access, security
from bot.web.console.base.access import Level, allow, me
from bot.web.console.base.forms import Form
from bot.web.console.base.request import came_from, clinic, done, working
from bot.web.console.sign_in.my_account import prove
from bot.web.console.sign_in.pages import address, sign_in_page, welcome, welcome_page

if TYPE_CHECKING:
    from bot.hospital.oidc import Provider

log = logging.getLogger(__name__)

pages = access.guarded("work_account")

_ATTEMPT_LASTS = timedelta(minutes=15)
_TRIES_FROM_ADDRESS = 100  # that did not end in a sign-in; a whole hospital may share an address
_PENDING = "work_account"
# Their forms are answered with a redirect to the provider, which `form-action 'self'` would block.
_LEAD_TO_PROVIDER = ("signing_in.welcome", "work_account.join", "work_account.link")


class _Pending(TypedDict):
    """What the cookie remembers while the browser is at the provider."""

    attempt: dict[str, str]
    until: float
    next: str | None
    invitation: str | None  # its digest
    staff_id: int | None  # who asked to link their own account


def install(app: Flask, settings: Settings) -> None:
    from bot.hospital.oidc import Provider

    app.extensions["oidc"] = Provider(settings)
    app.register_blueprint(pages)
    issuer = urlsplit(settings.oidc_issuer or "")
    # Any https address, since a provider may pass the browser on to another.
    policy = security.content_policy(f"'self' https: {issuer.scheme}://{issuer.netloc}")

    @app.after_request
    def allow_redirect_to_provider(response: Response) -> Response:
        if request.endpoint in _LEAD_TO_PROVIDER:
            response.headers["Content-Security-Policy"] = policy
        return response


@pages.get("/sign-in/sso")
@allow(Level.ANYONE)
def begin() -> ResponseReturnValue:
    if access.is_signed_in():
        return redirect(came_from() or url_for("today.show"), 303)
    form = Form()
    with form.checking():
        _count_try()
        # After a time-out or a sign-out, someone else may be at the keyboard.
        return _to_provider(afresh=access.was_signed_in() or access.has_signed_out())
    return sign_in_page(form)


@pages.post(f"{staff.WELCOME_PATH}/sso")
@allow(Level.ANYONE)
def join() -> ResponseReturnValue:
    form = Form()
    if form["password"]:  # Enter presses the form's first button, which is this one
        return welcome()
    with form.checking():
        _count_try()
        digest = staff.invitation_digest(form["code"])
        with working() as work:
            work_accounts.invitee(work, digest)
        return _to_provider(afresh=True, invitation=digest)
    return welcome_page(form)


@pages.route("/account/sso", methods=["GET", "POST"])
@allow(Level.VIEWER)
def link() -> ResponseReturnValue:
    form = Form()
    if form.sent:
        with form.checking():
            prove(form)
            return _to_provider(afresh=True, staff_id=me().id)
    return form.page("access/link_work_account.html")


@pages.get(SSO_CALLBACK_PATH)
@allow(Level.ANYONE)
def finish() -> ResponseReturnValue:
    form = Form()
    with form.checking():
        pending = _take_pending()
        _count_try()
        subject = _subject(pending)
        if pending["staff_id"]:
            return _link_mine(pending["staff_id"], subject)
        if pending["invitation"]:
            with working() as work:
                work_accounts.accept_invitation(work, pending["invitation"], subject)
        access.hold(work_accounts.sign_in(clinic(), subject, address()))
        with working() as work:
            for _ in ("leaving", "returning"):
                throttle.forgive(work, _throttle_key())
        if access.my_session().awaits_code:
            return redirect(url_for("signing_in.code", next=pending["next"]), 303)
        return redirect(pending["next"] or url_for("today.show"), 303)
    if access.is_signed_in():
        return form.page("access/link_work_account.html")
    access.note_sign_out()  # so that the next try lets them choose another account
    return sign_in_page(form)


def _to_provider(
    *, afresh: bool, invitation: str | None = None, staff_id: int | None = None
) -> Response:
    from bot.hospital.oidc import Attempt

    attempt = Attempt()
    try:
        url = _provider().sign_in_url(attempt, afresh=afresh)
    except ChannelError as error:
        raise _refusal(error) from None
    session[_PENDING] = _Pending(
        attempt=asdict(attempt),
        until=(clinic().clock() + _ATTEMPT_LASTS).timestamp(),
        next=came_from(),
        invitation=invitation,
        staff_id=staff_id,
    )
    return redirect(url, 303)


def _take_pending() -> _Pending:
    pending: _Pending | None = session.pop(_PENDING, None)
    state = request.args.get("state", "").encode()
    if (
        pending is None
        or not hmac.compare_digest(state, pending["attempt"]["state"].encode())
        or clinic().clock().timestamp() > pending["until"]
    ):
        raise Refused("That sign-in took too long, or began in another window. Try again.")
    return pending


def _subject(pending: _Pending) -> str:
    from bot.hospital.oidc import Attempt

    if not request.args.get("code"):
        raise Refused("Signing in with your work account was cancelled or not allowed.")
    try:
        return _provider().subject(request.args["code"], Attempt(**pending["attempt"]))
    except ChannelError as error:
        with working() as work:
            work_accounts.note_failure(work, address(), error.code)
        raise _refusal(error) from None


def _link_mine(staff_id: int, subject: str) -> Response:
    if not access.is_signed_in() or me().id != staff_id:
        raise Refused("You were signed out before your work account was linked. Sign in again.")
    with working() as work:
        work_accounts.link(work, staff_id, subject)
    return done("Your work account is linked.", url_for("account.show"))


def _refusal(error: ChannelError) -> Refused:
    log.warning("single sign-on failed: %s", error.code)
    if error.failure is Failure.REJECTED:
        trouble = "That work account was not accepted. Check that it is your hospital one."
    else:
        trouble = "Signing in with a work account is not working just now. Try again shortly."
    return Refused(
        f"{trouble} If it goes on, give whoever looks after limbcheck this: {error.code}"
    )


def _count_try() -> None:
    """Each try makes us call the provider, so a stranger may not make them without end."""
    throttle.count(clinic(), {_throttle_key(): _TRIES_FROM_ADDRESS})


def _throttle_key() -> str:
    return f"work account {address()}"


def _provider() -> "Provider":
    provider: Provider = current_app.extensions["oidc"]
    return provider
