"""Working one alert: acknowledging, assigning, calling, snoozing, resolving and reopening."""

from flask import url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.alerts import calls, lifecycle, outcomes, reopening
from bot.care.patients import diagnosis
from bot.care.reports import worklist
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded, looked_at
from bot.web.console.base.forms import Form
from bot.web.console.base.request import done, found, reading, working
from bot.web.console.base.template_filters import short_day
from storage.models.alerts import Alert, AlertKind, AlertStatus, Outcome

pages = guarded("alerts")


@pages.post("/alerts/<id:alert_id>/acknowledge")
@allow(Level.COORDINATOR)
def acknowledge(alert_id: int) -> Response:
    with working() as work:
        was_new = lifecycle.lock(work, alert_id).status is AlertStatus.OPEN
        first = lifecycle.acknowledge(work, alert_id, by=actor()).acknowledged_by == actor()
    if was_new or first:
        return done("Alert acknowledged.", url_for("today.show"))
    return done("A colleague had already dealt with that alert.", url_for("today.show"))


@pages.post("/alerts/<id:alert_id>/assign")
@allow(Level.COORDINATOR)
def assign(alert_id: int) -> Response:
    assignee = Form().whole("assignee")
    with working() as work:
        lifecycle.assign(work, alert_id, assignee, by=actor())
    return done("Alert assigned." if assignee else "Alert unassigned.", url_for("today.show"))


@pages.route("/alerts/<id:alert_id>/call", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def call(alert_id: int) -> ResponseReturnValue:
    alert = found(Alert, alert_id)
    form = Form(until=None if alert.kind is AlertKind.URGENT else calls.suggested_day(reading()))
    if form.sent:
        reached = form.ticked("reached")
        day_field = "back_on" if reached else "until"
        with form.checking(until=day_field), working() as work:
            if form["reached"] not in ("yes", "no"):
                raise Refused("Say whether you spoke to them.", field="reached")
            until = form.day(day_field)
            calls.record(
                work, alert_id, reached=reached, note=form["note"], until=until, by=actor()
            )
            comes_back = f" The alert comes back on {short_day(until)}." if until else ""
            return done(f"Call recorded.{comes_back}", url_for("today.show"))
    unread = worklist.unread_from(reading(), alert.patient) if alert.patient else []
    others = [reply for reply in unread if reply.id != alert.reply_id]
    return _page(form, "alerts/call.html", alert, unread=others)


@pages.route("/alerts/<id:alert_id>/snooze", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def snooze(alert_id: int) -> ResponseReturnValue:
    form = Form(until=calls.suggested_day(reading()))
    if form.sent:
        with form.checking(), working() as work:
            if (until := form.day("until")) is None:
                raise Refused("Enter the day on which it comes back.", field="until")
            calls.snooze(work, alert_id, until, form["note"], by=actor())
            return done(f"The alert comes back on {short_day(until)}.", url_for("today.show"))
    return _page(form, "alerts/snooze.html", found(Alert, alert_id))


@pages.post("/alerts/<id:alert_id>/wake")
@allow(Level.COORDINATOR)
def wake(alert_id: int) -> Response:
    with working() as work:
        calls.wake(work, alert_id, by=actor())
    return done("The alert is back on the list.", url_for("today.show"))


@pages.route("/alerts/<id:alert_id>/resolve", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def resolve(alert_id: int) -> ResponseReturnValue:
    form = Form()
    if form.sent:
        with form.checking(), working() as work:
            outcome = form.choice("outcome", Outcome, "an outcome")
            if form.ticked("record_lymphedema") and outcome in outcomes.HAS_LYMPHEDEMA:
                diagnosis.resolve_and_record(work, alert_id, outcome, form["note"], by=actor())
                return done("Alert resolved, and lymphedema recorded.", url_for("today.show"))
            lifecycle.resolve(work, alert_id, outcome, form["note"], by=actor())
            return done("Alert resolved.", url_for("today.show"))
    alert = found(Alert, alert_id)
    return _page(
        form,
        "alerts/resolve.html",
        alert,
        outcomes=outcomes.offered(alert.kind),
        about_a_result=alert.kind in outcomes.RESULT_KINDS,
    )


@pages.route("/alerts/<id:alert_id>/reopen", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def reopen(alert_id: int) -> ResponseReturnValue:
    form = Form()
    if form.sent:
        with form.checking(), working() as work:
            reopening.reopen(work, alert_id, form["note"], by=actor())
            return done("Alert reopened.", url_for("today.show"))
    return _page(form, "alerts/reopen.html", found(Alert, alert_id))


def _page(form: Form, template: str, alert: Alert, **values: object) -> tuple[str, int]:
    looked_at("an alert", alert.patient_id)
    follow_up = worklist.booked_for(reading(), [alert.id]).get(alert.id)
    return form.page(template, alert=alert, patient=alert.patient, follow_up=follow_up, **values)
