"""Marking oneself or a colleague as away, and as back."""

from flask import url_for
from flask.typing import ResponseReturnValue

from bot.care.core.plurals import counted
from bot.care.patients import hand_over
from bot.web.console.base.access import Level, actor, allow, guarded, me
from bot.web.console.base.forms import Form
from bot.web.console.base.request import done, found, reading, working
from bot.web.console.base.template_filters import local
from storage.models.staff import Staff

pages = guarded("absence")


@pages.route("/account/away", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def mine() -> ResponseReturnValue:
    return _page(me().id, url_for("account.show"))


@pages.route("/settings/staff/<id:staff_id>/away", methods=["GET", "POST"])
@allow(Level.ADMIN)
def of_colleague(staff_id: int) -> ResponseReturnValue:
    return _page(staff_id, url_for("accounts.change", staff_id=staff_id))


def _page(staff_id: int, way_back: str) -> ResponseReturnValue:
    person = found(Staff, staff_id)
    form = Form(back_on=person.back_at and local(person.back_at).date())
    if form.sent:
        with form.checking(), working() as work:
            if form.ticked("back"):
                returned = hand_over.mark_back(work, staff_id, by=actor())
                return done(
                    f"Marked as back, with {counted(returned, 'patient')} returned.", way_back
                )
            back_on, to_id = form.day("back_on"), form.whole("to")
            handed = hand_over.mark_away(work, staff_id, back_on, to_id, by=actor())
            return done(f"Marked as away. {handed.news}".strip(), way_back, handed.warning)
    load = hand_over.load_of(reading(), person)
    return form.page("absence.html", person=person, load=load, way_back=way_back)
