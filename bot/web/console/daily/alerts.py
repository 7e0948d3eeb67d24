"""Acknowledging, assigning and resolving an alert."""

from flask import url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.alerts import lifecycle
from bot.web.console.base.access import Level, actor, allow, guarded, looked_at
from bot.web.console.base.forms import Form
from bot.web.console.base.request import done, found, working
from storage.models.alerts import Alert, Outcome

pages = guarded("alerts")


@pages.post("/alerts/<id:alert_id>/acknowledge")
@allow(Level.COORDINATOR)
def acknowledge(alert_id: int) -> Response:
    with working() as work:
        first = lifecycle.acknowledge(work, alert_id, by=actor()).acknowledged_by == actor()
    news = "Alert acknowledged." if first else "A colleague had already dealt with that alert."
    return done(news, url_for("today.show"))


@pages.post("/alerts/<id:alert_id>/assign")
@allow(Level.COORDINATOR)
def assign(alert_id: int) -> Response:
    assignee = Form().whole("assignee")
    with working() as work:
        lifecycle.assign(work, alert_id, assignee, by=actor())
    return done("Alert assigned." if assignee else "Alert unassigned.", url_for("today.show"))


@pages.route("/alerts/<id:alert_id>/resolve", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def resolve(alert_id: int) -> ResponseReturnValue:
    form = Form()
    if form.sent:
        with form.checking(), working() as work:
            outcome = form.choice("outcome", Outcome, "an outcome")
            lifecycle.resolve(work, alert_id, outcome, form["note"], by=actor())
            return done("Alert resolved.", url_for("today.show"))
    alert = found(Alert, alert_id)
    looked_at("an alert", alert.patient_id)
    return form.page("resolve.html", alert=alert, outcomes=lifecycle.STAFF_OUTCOMES)
