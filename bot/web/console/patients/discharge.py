"""The question that discharging asks about a patient's open alerts."""

from bot.care.alerts import bulk, lifecycle
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.errors import Refused
from bot.web.console.base.access import actor
from bot.web.console.base.forms import Form
from storage.models.alerts import Alert, Outcome


def open_alerts(work: Work, patient_id: int) -> list[Alert]:
    return list(work.session.scalars(lifecycle.worklist().where(Alert.patient_id == patient_id)))


def settle_alerts(work: Work, form: Form, patient_id: int) -> str | None:
    """Close the routine alerts that the form showed, if it asks to. Warn of any that stay open."""
    shown = form["alerts_shown"].split()
    asked_about = [alert.id for alert in open_alerts(work, patient_id) if str(alert.id) in shown]
    if asked_about and form["open_alerts"] not in ("keep", "close"):
        raise Refused("Say what happens to their open alerts.", field="open_alerts")
    if asked_about and form["open_alerts"] == "close":
        bulk.apply(
            work,
            asked_about,
            lambda alert_id: lifecycle.resolve(work, alert_id, Outcome.DISCHARGED, by=actor()),
        )
    left = len(open_alerts(work, patient_id))
    return f"They still have {counted(left, 'open alert')} on the worklist." if left else None
