"""Writes a checked roster's steps, in one short transaction at a time."""

import time
from collections import deque
from datetime import date
from itertools import islice, takewhile

from bot.care.core import locks
from bot.care.core.clinic import Work
from bot.care.patients import consent, deaths, opt_outs, registry
from bot.care.screenings import enrolments
from bot.errors import Refused
from bot.exchange.rosters.on_file import CONSENT_METHOD
from bot.exchange.rosters.plan import UNDECIDED, Action, Step, with_changes
from storage.models.patients import ConsentState, Patient
from storage.models.screenings import Enrolment

_TOGETHER = 40


def take_turn(work: Work, waiting: deque[Step], seconds: float, *, by: str) -> None:
    """Write steps from the front of the queue, until `seconds` have passed."""
    ends = time.monotonic() + seconds
    while waiting:
        if not _write_new(work, waiting, by):
            _write(work, waiting[0], by)
            waiting.popleft()
        if time.monotonic() >= ends:
            return


def _write_new(work: Work, waiting: deque[Step], by: str) -> bool:
    """Write the next run of new patients together, which is several times quicker."""
    steps = list(takewhile(lambda step: step.action is Action.NEW, islice(waiting, _TOGETHER)))
    people = [step.line.patient for step in steps]
    taken = registry.on_file(work, [each.record_id for each in people]) if people else set()
    steps = list(takewhile(lambda step: step.line.patient.record_id not in taken, steps))
    if not steps:
        return False
    new = registry.register(work, [registry.checked(work, step.line.patient) for step in steps])
    for patient, step in zip(new, steps, strict=True):
        line = step.line
        enrolment = enrolments.start(work, patient, line.instrument, line.plan, _start(step), by=by)
        _pace(work, enrolment, step)
        if step.consent is not None:
            consent.note(work, patient, step.consent, CONSENT_METHOD, by=by)
        waiting.popleft()
    work.session.flush()
    return True


def _write(work: Work, step: Step, by: str) -> None:
    line = step.line
    if step.action is Action.NEW:
        raise Refused("A patient with that id has just been enrolled.")
    patient = locks.patient(work, registry.require(work, line.patient.record_id).id)
    if step.action is Action.DEATH:
        deaths.record(work, patient.id, "a roster", by=by)
        return
    # A refusal comes first, so that no other change sends a text.
    if step.consent is False and patient.consent is not ConsentState.DECLINED:
        consent.record(work, patient.id, False, CONSENT_METHOD, by=by)
    if step.changes:
        _update(work, patient, step, by)
    if step.enrols:
        enrolment = enrolments.add(work, patient, line.instrument, line.plan, _start(step), by=by)
        _pace(work, enrolment, step)
    if step.consent and patient.consent in UNDECIDED:
        consent.record(work, patient.id, True, CONSENT_METHOD, by=by)


def _update(work: Work, patient: Patient, step: Step, by: str) -> None:
    before, old = registry.details_of(patient), patient.contact
    if any(getattr(before, change.detail) != change.old for change in step.changes):
        raise Refused("Someone has just changed this patient's details.")
    after = with_changes(before, step.changes)
    if old and old.opted_out_by and after.phone and after.phone != before.phone:
        # An opt-out belongs to a number, so a new number would otherwise undo it.
        new = locks.contact_at(work, "sms", after.phone)
        opt_outs.opt_out(work, new, old.opted_out_by, old.chose_at or work.now)
    consented = bool(step.consent) and patient.consent is not ConsentState.DECLINED
    registry.edit(work, patient.id, after, consented=consented, by=by)


def _start(step: Step) -> date | None:
    return step.line.starts_on or step.first_on


def _pace(work: Work, enrolment: Enrolment, step: Step) -> None:
    """Hold the first screening, and any request for consent, until the step's day."""
    if step.first_on and enrolment.due_on:
        enrolment.paced_to = step.first_on
        enrolment.due_on = max(enrolment.due_on, step.first_on)
        opens = work.settings.send_window.opening_on(step.first_on, enrolment.patient.zone)
        enrolment.wake_at = max(opens, work.now)
