"""Who is asking, and whether they may."""

from collections.abc import Callable
from enum import IntEnum
from typing import TypeVar
from urllib.parse import urlsplit

from flask import Blueprint, Flask, abort, current_app, g, redirect, request, session, url_for
from flask_login import LoginManager, UserMixin, current_user, login_user, logout_user
from flask_wtf.csrf import CSRFProtect
from werkzeug import Response

from bot.care.accounts import second_factor, sessions
from bot.care.reports import audit_log
from bot.web.console.base.request import clinic, here, own_page, working
from storage.models.staff import Role, Staff, StaffSession

_View = TypeVar("_View", bound=Callable[..., object])
_WAS_SIGNED_IN = "was_signed_in"
_SIGNED_OUT = "signed_out"


class Level(IntEnum):
    ANYONE = 0
    PASSWORD = 1  # has given their password, but perhaps not yet their code
    OWN_ACCOUNT = 2  # signed in, but may still have to set up a second factor
    VIEWER = 3
    COORDINATOR = 4
    ADMIN = 5


_LEVELS = {Role.VIEWER: Level.VIEWER, Role.COORDINATOR: Level.COORDINATOR, Role.ADMIN: Level.ADMIN}


class _Visitor(UserMixin):  # type: ignore[misc]
    """Flask-Login's user is a session, so the cookie holds its token and nothing about anyone."""

    def __init__(self, token: str, row: StaffSession | None = None) -> None:
        self.id, self.row = token, row


def install(app: Flask) -> None:
    logins = LoginManager(app, add_context_processor=False)
    logins.session_protection = None  # it would sign out a nurse whose phone changes network
    logins.user_loader(_load)
    # A token lasts as long as its session, and a proxy may change the Host that Referer is held to.
    app.config.update(
        WTF_CSRF_CHECK_DEFAULT=False, WTF_CSRF_TIME_LIMIT=None, WTF_CSRF_SSL_STRICT=False
    )
    CSRFProtect(app)
    app.jinja_env.globals.update(me=me, may_read=may_read, may_act=may_act, is_admin=is_admin)


def guarded(name: str) -> Blueprint:
    pages = Blueprint(name, __name__)
    pages.before_request(_guard)
    return pages


def allow(level: Level) -> Callable[[_View], _View]:
    def mark(view: _View) -> _View:
        vars(view)["level"] = level
        return view

    return mark


def my_session() -> StaffSession:
    row: StaffSession = current_user.row
    return row


def me() -> Staff:
    return my_session().staff


def actor() -> str:
    """Who the audit log names."""
    return me().email


def may_read() -> bool:
    return bool(g.get("level", Level.ANYONE) >= Level.VIEWER)


def may_act() -> bool:
    return bool(g.get("level", Level.ANYONE) >= Level.COORDINATOR)


def is_admin() -> bool:
    return g.get("level") is Level.ADMIN


def looked_at(what: str, patient_id: int | None = None) -> None:
    audit_log.note_look(clinic(), actor(), f"viewed {what}", patient_id)


def is_signed_in() -> bool:
    return bool(current_user.is_authenticated) and not my_session().awaits_code


def sign_in_as(staff_id: int) -> None:
    """Asks for no password: the caller answers for who this is."""
    with working() as work:
        token = sessions.begin(work, work.session.get_one(Staff, staff_id))
    hold(token)


def hold(token: str) -> None:
    """Gives the browser a session, and keeps nothing from before it."""
    drop()
    login_user(_Visitor(token, sessions.resume(clinic(), token)))
    session[_WAS_SIGNED_IN] = True


def was_signed_in() -> bool:
    """Say whether this browser was given a session, and has not signed out since."""
    return _WAS_SIGNED_IN in session


def note_sign_out() -> None:
    session[_SIGNED_OUT] = True


def has_signed_out() -> bool:
    return _SIGNED_OUT in session


def drop() -> None:
    logout_user()
    session.clear()


def check_csrf() -> None:
    current_app.extensions["csrf"].protect()


def _load(token: str) -> _Visitor | None:
    row = sessions.resume(clinic(), token)
    return _Visitor(token, row) if row else None


def _level() -> Level:
    if not current_user.is_authenticated:
        return Level.ANYONE
    if my_session().awaits_code:
        return Level.PASSWORD
    if me().totp_secret is None:
        with clinic().read_only() as work:
            if second_factor.is_required(work):
                return Level.OWN_ACCOUNT
    return _LEVELS[me().role]


def _guard() -> Response | None:
    needed = getattr(current_app.view_functions[request.endpoint or ""], "level", None)
    if needed is None:
        abort(403)
    g.level = level = _level()
    if level >= needed:
        check_csrf()
        return None
    next_step = {
        Level.ANYONE: "signing_in.password",
        Level.PASSWORD: "signing_in.code",
        Level.OWN_ACCOUNT: "account.second_factor_on",
    }.get(level) or abort(403)
    # A form cannot be sent again for them, so they return to the page that held it.
    wanted = here() if request.method == "GET" else own_page(urlsplit(request.referrer or "").path)
    return redirect(url_for(next_step, next=None if wanted == "/" else wanted), 303)
