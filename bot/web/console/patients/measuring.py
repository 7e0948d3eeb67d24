"""Entering and removing limb measurements."""

from collections.abc import Sequence

from flask.typing import ResponseReturnValue

from bot.care.core import locks
from bot.care.core.clinic import Work
from bot.care.follow_ups import measurements, unlikely_figures
from bot.care.follow_ups.measurements import Limb
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.patient_pages import address_of, opened
from bot.web.console.base.request import done, found, id_given, reading, working
from bot.web.console.base.template_filters import day, local
from storage.models.alerts import FollowUp, Measurement
from storage.models.patients import Patient, Side

pages = guarded("measuring")

_USUAL_POINTS = 10
_POINTS = range(1, measurements.MAX_POINTS + 1)


@pages.route("/patients/<id:patient_id>/measure", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def measure(patient_id: int) -> ResponseReturnValue:
    patient, visit_id = opened(patient_id), id_given("visit")
    visit = reading().session.get(FollowUp, visit_id) if visit_id else None
    form = _form(patient, visit)
    if form.sent:
        with form.checking(left_cm="left1", right_cm="right1"), working() as work:
            locks.patient(work, patient_id)
            left, right = _circumferences(form, Side.LEFT), _circumferences(form, Side.RIGHT)
            spacing, taken_on = form.number("spacing_cm") or 0, form.day("taken_on")
            measurements.check(form["limb"], form["affected_side"], spacing, left, right)
            if form.confirms(_queries(work, patient_id, form, visit, left, right)):
                measurements.record(
                    work,
                    patient_id,
                    limb=form["limb"],
                    affected_side=form["affected_side"],
                    spacing_cm=spacing,
                    left_cm=left,
                    right_cm=right,
                    follow_up_id=visit_id,
                    taken_on=taken_on,
                    by=actor(),
                )
                return done("Measurements saved.", address_of(patient_id))
    return form.page("patients/measure.html", patient=patient, points=_POINTS, usual=_USUAL_POINTS)


@pages.route("/measurements/<id:measurement_id>/remove", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def remove(measurement_id: int) -> ResponseReturnValue:
    measurement = found(Measurement, measurement_id)
    patient, form = opened(measurement.patient_id), Form()
    if form.sent:
        with form.checking(), working() as work:
            measurements.remove(work, measurement_id, by=actor())
            return done("Measurements removed.", address_of(patient.id))
    return form.page("patients/remove_measurement.html", patient=patient, measurement=measurement)


def _form(patient: Patient, visit: FollowUp | None) -> Form:
    """Start from how they were measured last time, and the side in their details."""
    taken_on = local(measurements.taken_at(reading(), visit, None)).date()
    earlier = measurements.history(reading(), patient.id)
    if not earlier:
        return Form(affected_side=patient.affected_side, spacing_cm=4, taken_on=taken_on)
    last = earlier[-1].measurement
    return Form(
        limb=last.limb,
        affected_side=patient.affected_side or last.affected_side,
        spacing_cm=f"{last.spacing_cm:g}",
        taken_on=taken_on,
    )


def _circumferences(form: Form, side: Side) -> list[float]:
    """Read one limb's figures. A gap is refused: closing it would move every later point."""
    if not any(form[f"{side}{point}"].strip() for point in _POINTS):
        return []
    last = max(p for p in _POINTS if form[f"left{p}"].strip() or form[f"right{p}"].strip())
    lengths = []
    for point in range(1, last + 1):
        field = f"{side}{point}"
        if (length := form.number(field)) is None:
            raise Refused(f"Enter the {side} side at point {point}.", field=field)
        if not measurements.MIN_CM <= length <= measurements.MAX_CM:
            raise Refused(measurements.OUT_OF_RANGE, field=field)
        lengths.append(length)
    return lengths


def _queries(
    work: Work,
    patient_id: int,
    form: Form,
    visit: FollowUp | None,
    left: Sequence[float],
    right: Sequence[float],
) -> dict[str, str]:
    """Say what should be checked before saving, by the field that it concerns."""
    limb, taken_at = Limb(form["limb"]), measurements.taken_at(work, visit, form.day("taken_on"))
    earlier = [each.measurement for each in measurements.history(work, patient_id)]
    same_way = (limb, form.number("spacing_cm"), len(left or right))
    last_time = None
    for each in earlier:
        if measurements.method(each) == same_way and each.taken_at <= taken_at:
            last_time = {Side.LEFT: each.left_cm, Side.RIGHT: each.right_cm}
    queries = {
        f"{each.side}{each.point}": each.why
        for each in unlikely_figures.find(limb, {Side.LEFT: left, Side.RIGHT: right}, last_time)
    }
    if any(each.limb == limb and day(each.taken_at) == day(taken_at) for each in earlier):
        queries["taken_on"] = f"Their {limb}s were already measured on {day(taken_at)}."
    return queries
