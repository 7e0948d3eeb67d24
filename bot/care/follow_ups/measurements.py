"""Limb circumferences that staff take, and the volumes they give."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from enum import StrEnum, auto

from sqlalchemy import select

import scoring
from bot.care.core import audit, locks
from bot.care.core.clinic import Work
from bot.errors import Refused
from bot.send_window import local_moment
from storage.models.alerts import FollowUp, Measurement
from storage.models.patients import Side

MAX_POINTS = 30
MIN_CM, MAX_CM = 5, 150
OUT_OF_RANGE = f"Each circumference must be {MIN_CM} to {MAX_CM} cm."


class Limb(StrEnum):
    ARM = auto()
    LEG = auto()


@dataclass(frozen=True)
class Volumes:
    """In millilitres. `difference` is the affected limb less the other. Only arms are graded.

    A limb that was not measured has no volume. There is no difference without a healthy limb to
    compare with: when only one was measured, or both are affected.
    """

    left: float | None
    right: float | None
    difference: float | None = None
    percent: float | None = None
    grade: str | None = None


@dataclass(frozen=True)
class Measured:
    """A measurement with its volumes, and the first one that it can be compared with."""

    measurement: Measurement
    volumes: Volumes
    first: "Measured | None"

    def growth(self, side: Side) -> float | None:
        """Return by what percentage one limb has grown since the first like measurement."""
        now, then = getattr(self.volumes, side), self.first and getattr(self.first.volumes, side)
        return 100 * (now - then) / then if now and then else None


def check(
    limb: str,
    affected_side: str,
    spacing_cm: float,
    left_cm: Sequence[float],
    right_cm: Sequence[float],
) -> None:
    """Refuse figures that give no volume. A limb that is not affected may be left unmeasured."""
    if limb not in tuple(Limb):
        raise Refused("Choose arm or leg.", field="limb")
    if affected_side not in tuple(Side):
        raise Refused("Choose the affected side.", field="affected_side")
    if not 1 <= spacing_cm <= 20:
        raise Refused("The distance between points must be 1 to 20 cm.", field="spacing_cm")
    for side, lengths in ((Side.LEFT, left_cm), (Side.RIGHT, right_cm)):
        if not lengths and affected_side not in (side, Side.BOTH):
            continue
        if not 2 <= len(lengths) <= MAX_POINTS:
            raise Refused(
                f"Give 2 to {MAX_POINTS} circumferences of the {side} {limb}.", field=f"{side}_cm"
            )
        if not all(MIN_CM <= length <= MAX_CM for length in lengths):
            raise Refused(OUT_OF_RANGE, field=f"{side}_cm")
    if left_cm and right_cm and len(left_cm) != len(right_cm):
        raise Refused("Measure both limbs at the same number of points.", field="right_cm")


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
    taken_on: date | None = None,
    by: str,
) -> Measurement:
    """Store a measurement. With no date, it was taken at its visit, or else now."""
    patient = locks.patient(work, patient_id)
    check(limb, affected_side, spacing_cm, left_cm, right_cm)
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
        taken_at=taken_at(work, visit, taken_on),
        taken_by=by,
    )
    work.session.add(measurement)
    audit.record(work, by, "recorded measurements", patient.id)
    return measurement


def taken_at(work: Work, visit: FollowUp | None, day: date | None) -> datetime:
    """Work out when a measurement was taken: at its visit, now, or at noon on another day."""
    zone = work.settings.zone
    usual = min(visit.starts_at, work.now) if visit else work.now
    if day is None or day == usual.astimezone(zone).date():
        return usual
    if not date(1990, 1, 1) <= day <= work.today():
        raise Refused("The date must be between 1990 and today.", field="taken_on")
    return min(local_moment(day, time(12), zone), work.now)


def remove(work: Work, measurement_id: int, *, by: str) -> None:
    """Delete a measurement that was mistyped."""
    measurement = work.session.get(Measurement, measurement_id, with_for_update=True)
    if measurement is None:
        raise Refused("Those measurements have already been removed.")
    detail = f"measurement {measurement.id}"
    audit.record(work, by, "removed measurements", measurement.patient_id, detail)
    work.session.delete(measurement)


def history(work: Work, patient_id: int) -> list[Measured]:
    """List a patient's measurements, oldest first."""
    theirs = select(Measurement).where(Measurement.patient_id == patient_id)
    firsts: dict[tuple[str, float, int], Measured] = {}
    found = []
    for each in work.session.scalars(theirs.order_by(Measurement.taken_at, Measurement.id)):
        found.append(Measured(each, volumes(each), firsts.get(method(each))))
        firsts.setdefault(method(each), found[-1])
    return found


def method(measurement: Measurement) -> tuple[str, float, int]:
    """Return the limb, spacing and number of points. Volumes compare only when all three match."""
    points = len(measurement.left_cm or measurement.right_cm)
    return measurement.limb, measurement.spacing_cm, points


def volumes(measurement: Measurement) -> Volumes:
    """Work out each limb's volume, and the difference if there is a healthy limb to compare."""
    left, right = (
        scoring.limb_volume(lengths, measurement.spacing_cm) if lengths else None
        for lengths in (measurement.left_cm, measurement.right_cm)
    )
    if left is None or right is None or measurement.affected_side == Side.BOTH:
        return Volumes(left, right)
    affected, other = (left, right) if measurement.affected_side == Side.LEFT else (right, left)
    difference = affected - other
    grade = scoring.volume_grade(difference) if measurement.limb == Limb.ARM else None
    return Volumes(left, right, difference, 100 * difference / other, grade)
