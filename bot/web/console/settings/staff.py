"""Settings: staff accounts, and whether they need a second factor."""

from flask import render_template, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.accounts import password_policy, second_factor, staff, work_accounts
from bot.care.patients import hand_over
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded, me
from bot.web.console.base.forms import Form
from bot.web.console.base.request import done, found, reading, working
from storage.models.staff import Role, Staff

pages = guarded("accounts")


@pages.get("/settings")
@allow(Level.ADMIN)
def index() -> str:
    work = reading()
    return render_template(
        "settings/staff.html",
        people=staff.everyone(work),
        required=second_factor.is_required(work),
        linked=work_accounts.linked_ids(work),
        emergency_admin_id=password_policy.emergency_admin_id(work),
    )


@pages.route("/settings/staff/new", methods=["GET", "POST"])
@allow(Level.ADMIN)
def add() -> ResponseReturnValue:
    form = Form(role=Role.COORDINATOR)
    if form.sent:
        with form.checking():
            role = form.choice("role", Role, "a role")
            with working() as work:
                person = staff.add(work, form["email"], form["name"], role, by=actor())
                code = staff.invite(work, person)
            return _invitation(person, code)
    return form.page("settings/person.html", person=None)


@pages.route("/settings/staff/<id:staff_id>", methods=["GET", "POST"])
@allow(Level.ADMIN)
def change(staff_id: int) -> ResponseReturnValue:
    person = found(Staff, staff_id)
    form = Form(name=person.name, role=person.role)
    if form.sent:
        with form.checking(), working() as work:
            role = form.choice("role", Role, "a role")
            staff.change(work, staff_id, form["name"], role, by=actor())
            handed = hand_over.HandedOver()
            if role is Role.VIEWER:
                handed = hand_over.for_good(work, staff_id, by=actor())
            still_admin = staff_id != me().id or role is Role.ADMIN
            back = url_for(".index" if still_admin else "today.show")
            return done(f"Account saved. {handed.news}".strip(), back, handed.warning)
    return form.page(
        "settings/person.html", person=person, load=hand_over.load_of(reading(), person)
    )


@pages.post("/settings/staff/<id:staff_id>/disable")
@allow(Level.ADMIN)
def disable(staff_id: int) -> Response:
    _not_mine(staff_id)
    with working() as work:
        handed = hand_over.disable(work, staff_id, Form().whole("to"), by=actor())
    news = f"Account disabled. They are signed out everywhere. {handed.news}"
    return done(news.strip(), url_for(".index"), handed.warning)


@pages.post("/settings/staff/<id:staff_id>/reset")
@allow(Level.ADMIN)
def reset(staff_id: int) -> str:
    _not_mine(staff_id)
    with working() as work:
        person = staff.reset(work, staff_id, by=actor())
        code = staff.invite(work, person)
    return _invitation(person, code)


@pages.post("/settings/second-factor")
@allow(Level.ADMIN)
def require_second_factor() -> Response:
    required = Form().ticked("required")
    with working() as work:
        second_factor.set_required(work, required, by=actor())
    news = "Everyone now needs a second factor." if required else "A second factor is now optional."
    return done(news, url_for(".index"))


def _not_mine(staff_id: int) -> None:
    if staff_id == me().id:
        raise Refused("That would sign you out. Ask another admin to do it.")


def _invitation(person: Staff, code: str) -> str:
    link = staff.welcome_link(reading().settings.public_url or _own_address(), code)
    return render_template(
        "settings/invitation.html", person=person, link=link, lasts=staff.INVITATION_LASTS
    )


def _own_address() -> str:
    return url_for("today.show", _external=True).rstrip("/")
