"""Limb circumferences that staff take at a visit, and the volumes they give."""

from collections.abc import Sequence
from dataclasses import dataclass

import scoring
from bot.care.core import audit, locks
from bot.care.core.clinic import Work
from bot.errors import Refused
from storage.models.alerts import FollowUp, Measurement

MAX_POINTS = 30


@dataclass(frozen=True)
class Volumes:
    """In millilitres. `difference` is the affected limb less the other. Only arms are graded."""

    left: float
    right: float
    difference: float
    percent: float
    grade: str | None


def record(
    work: Work,
    patient_id: int,
    *,
    limb: str,
    affected_side: str,
    spacing_cm: float,
    left_cm: Sequence[float],
    right_cm: Sequence[float],
    follow_up_id: int | None = None,
    by: str,
) -> Measurement:
    patient = locks.patient(work, patient_id)
    if limb not in ("arm", "leg"):
        raise Refused("Choose arm or leg.", field="limb")
    if affected_side not in ("left", "right"):
        raise Refused("Choose the affected side.", field="affected_side")
    if not 1 <= spacing_cm <= 20:
        raise Refused("The distance between points must be 1 to 20 cm.", field="spacing_cm")
    for field, lengths in (("left_cm", left_cm), ("right_cm", right_cm)):
        if not 2 <= len(lengths) <= MAX_POINTS:
            raise Refused(f"Give 2 to {MAX_POINTS} circumferences.", field=field)
        if not all(5 <= length <= 150 for length in lengths):
            raise Refused("Each circumference must be 5 to 150 cm.", field=field)
    if len(left_cm) != len(right_cm):
        raise Refused("Measure both limbs at the same number of points.", field="right_cm")
    visit = None if follow_up_id is None else work.session.get(FollowUp, follow_up_id)
    if follow_up_id is not None and (visit is None or visit.patient_id != patient.id):
        raise Refused("That follow-up is not this patient's.")
    measurement = Measurement(
        patient_id=patient.id,
        follow_up_id=follow_up_id,
        limb=limb,
        affected_side=affected_side,
        spacing_cm=spacing_cm,
        left_cm=list(left_cm),
        right_cm=list(right_cm),
        taken_at=min(visit.starts_at, work.now) if visit else work.now,
        taken_by=by,
    )
    work.session.add(measurement)
    audit.record(work, by, "recorded measurements", patient.id)
    return measurement


def remove(work: Work, measurement_id: int, *, by: str) -> None:
    """Deletes one that was mistyped."""
    measurement = work.session.get(Measurement, measurement_id, with_for_update=True)
    if measurement is None:
        raise Refused("Those measurements have already been removed.")
    detail = f"measurement {measurement.id}"
    audit.record(work, by, "removed measurements", measurement.patient_id, detail)
    work.session.delete(measurement)


def volumes(measurement: Measurement) -> Volumes:
    left, right = (
        scoring.limb_volume(lengths, measurement.spacing_cm)
        for lengths in (measurement.left_cm, measurement.right_cm)
    )
    affected, other = (left, right) if measurement.affected_side == "left" else (right, left)
    difference = affected - other
    grade = scoring.volume_grade(difference) if measurement.limb == "arm" else None
    return Volumes(left, right, difference, 100 * difference / other, grade)
