"""Works out what each row of a roster would change."""

from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum
from typing import Any

from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.patients import facts, registry
from bot.errors import Refused
from bot.exchange.rosters import updates
from bot.exchange.rosters.mapping import Mapping
from bot.exchange.rosters.on_file import Known, OnFile
from bot.exchange.rosters.remarks import Remarks
from bot.exchange.rosters.rows import RosterRow
from bot.exchange.rosters.updates import Change
from bot.exchange.tables.reader import Problem
from storage.models.patients import ConsentState

UNDECIDED = (ConsentState.NEEDED, ConsentState.ASKED)


class Action(StrEnum):
    """The main thing that a row does."""

    NEW = "new patient"
    ENROL = "further instrument"
    UPDATE = "details to change"
    CONSENT = "consent to record"
    REFUSAL = "refusal to record"
    DEATH = "death to record"
    DEAD = "died, so left out"
    NOTHING = "already enrolled"


class Standing(StrEnum):
    """Whether a patient may be texted after the import, as the preview says it."""

    GIVEN = "consented"
    TO_ASK = "consent to be asked"
    REFUSED = "no consent"
    REFUSED_BEFORE = "earlier refusal stands"
    OPTED_OUT = "opt-out stands"


@dataclass(frozen=True, slots=True)
class Step:
    """What importing one row would do.

    `consent` is the answer to record, if any. `first_on` is the day of a paced first text.
    `standing` is where their consent is left, by this row and what is on file.
    """

    line: RosterRow
    action: Action
    enrols: bool = False
    consent: bool | None = None
    changes: tuple[Change, ...] = ()
    will_be_texted: bool = False
    first_on: date | None = None
    standing: Standing = Standing.REFUSED


class _Clash(Exception):
    """A row does not fit the patient on file, or a row above. Holds a field and the cause."""


class Planner:
    """Compares each row with the patients on file, and with the rows above it."""

    def __init__(self, work: Work, mapping: Mapping, *, update: bool) -> None:
        self._work, self._mapping, self._update = work, mapping, update
        self._firsts: dict[tuple[str, str], RosterRow] = {}
        self.on_file = OnFile()
        self.steps: list[Step] = []
        self.problems: list[Problem] = []
        self.remarks = Remarks()

    def take(self, lines: list[RosterRow]) -> None:
        self.on_file.load(self._work, lines)
        for line in lines:
            known = self.on_file.patients.get(line.patient.record_id)
            try:
                if known is None:
                    self._check_zeros(line)
                if line.died or (known and known.died):
                    self.steps.append(self._death(line, known))
                    continue
                if line.whole:
                    self.steps.append(self._step(line, known))
                    continue
            except _Clash as clash:
                name, cause = clash.args
                self.problems.append(Problem(line.row, self._mapping.label(name), cause))
            # A refusal counts, whatever else is wrong with its row.
            is_theirs = known and not updates.seems_another_person(line.patient, known.details)
            if known and is_theirs and line.consent is False and self._takes_refusal(line, known):
                known.consent = ConsentState.DECLINED
                self.steps.append(Step(line, Action.REFUSAL, consent=False))

    def _death(self, line: RosterRow, known: Known | None) -> Step:
        if known and not line.died:
            self.remarks.add(line.row, "Their death is on record, so the row is left out.")
        if known is None or known.died:
            return Step(line, Action.DEAD)
        self._check_same_person(line, known)
        known.died = True
        return Step(line, Action.DEATH)

    def _step(self, line: RosterRow, known: Known | None) -> Step:
        is_new = known is None
        known = known or Known(line.patient)
        self._check_against_rows_above(line, known)
        changes = self._changes(line, known) if known.on_file else ()
        self.on_file.patients[line.patient.record_id] = known
        self._firsts.setdefault((line.patient.record_id, line.instrument), line)
        known.first_row = known.first_row or line
        known.details = with_changes(known.details, changes)
        enrols = line.instrument not in known.instruments
        known.instruments.add(line.instrument)
        self._remark_on(line, known, is_new=is_new)
        consent = self._consent(line, known, changes)
        if consent is not None:
            known.consent = ConsentState.GIVEN if consent else ConsentState.DECLINED
        applies = {
            Action.NEW: is_new,
            Action.REFUSAL: consent is False,
            Action.UPDATE: changes,
            Action.ENROL: enrols,
            Action.CONSENT: consent,
        }
        action = next((action for action, does in applies.items() if does), Action.NOTHING)
        silent = (
            known.consent is ConsentState.DECLINED
            or known.discharged
            or known.opted_out
            or known.details.phone in self.on_file.opted_out_numbers
        )
        standing = self._standing(line, known, changes)
        return Step(
            line, action, enrols, consent, changes, will_be_texted=not silent, standing=standing
        )

    def _standing(self, line: RosterRow, known: Known, changes: tuple[Change, ...]) -> Standing:
        if known.consent is ConsentState.DECLINED:
            return Standing.REFUSED if line.consent is False else Standing.REFUSED_BEFORE
        if known.opted_out or known.details.phone in self.on_file.opted_out_numbers:
            return Standing.OPTED_OUT
        asked_anew = _moves(changes) and not line.consent
        return Standing.TO_ASK if known.consent in UNDECIDED or asked_anew else Standing.GIVEN

    def _consent(self, line: RosterRow, known: Known, changes: tuple[Change, ...]) -> bool | None:
        if line.consent is False:
            return False if self._takes_refusal(line, known) else None
        # A new number needs consent anew, which the roster may give.
        is_open = known.consent in UNDECIDED or (
            _moves(changes) and known.consent is ConsentState.GIVEN
        )
        return line.consent if is_open else None

    def _takes_refusal(self, line: RosterRow, known: Known) -> bool:
        agreed_since = known.consent is ConsentState.GIVEN and known.refused_by_roster_before
        if agreed_since and not self._update:
            self.remarks.add(
                line.row, "They have agreed since a roster said no. Only an update says no again."
            )
            return False
        return known.consent is not ConsentState.DECLINED

    def _changes(self, line: RosterRow, known: Known) -> tuple[Change, ...]:
        changes = updates.changes(line, known.details)
        if not self._update:
            if differs := registry.difference(line.patient, known.details):
                raise _Clash(
                    differs[0],
                    f"A patient with this id is on file with a different {differs[1]}. Check the "
                    "id. To change their details, import the file as an update (--update).",
                )
            if any(change.detail not in ("given_name", "family_name") for change in changes):
                self.remarks.add(
                    line.row, "Some details on file differ. Only an update changes them."
                )
            return ()
        if known.first_row:
            return ()
        self._check_same_person(line, known)
        moves = line.patient.phone not in (None, known.details.phone)
        number = line.patient.phone if moves else None
        if number and (reason := updates.why_the_number_stays(number, known, self.on_file)):
            self.remarks.add(line.row, reason)
            changes = [change for change in changes if change.detail != "phone"]
        elif number and known.opted_out:
            self.remarks.add(line.row, "They opted out, and that goes with them to the new number.")
        elif number and line.consent is None and known.consent is not ConsentState.DECLINED:
            self.remarks.add(line.row, "The new number will be asked for consent.")
        self._check_changes(line, known, with_changes(known.details, tuple(changes)))
        return tuple(changes)

    def _check_changes(self, line: RosterRow, known: Known, after: registry.Details) -> None:
        try:
            facts.surgery_date(after.surgery_date, after.birth_date, self._work.today())
            if after.language != known.details.language or line.instrument not in known.instruments:
                for key in {*known.instruments, line.instrument}:
                    catalogue.require_wording(self._work, key, after.language)
        except Refused as error:
            name = "surgery_date" if error.field == "surgery_date" else "language"
            raise _Clash(name, str(error)) from None

    def _check_same_person(self, line: RosterRow, known: Known) -> None:
        if updates.seems_another_person(line.patient, known.details):
            raise _Clash(
                "id",
                "The patient on file with this id seems to be someone else. "
                "Check the id, or make the change on their own page.",
            )

    def _check_against_rows_above(self, line: RosterRow, known: Known) -> None:
        if (first := known.first_row) is None:
            return
        ours, theirs = line.patient, first.patient
        if known.on_file:  # the first row may have left the date of birth to the record
            theirs = replace(theirs, birth_date=known.details.birth_date)
        differs = registry.difference(ours, theirs)
        if not differs and ours.language != theirs.language:
            differs = "language", "language"
        if differs:
            cause = f"Row {first.row} has the same id with a different {differs[1]}."
            raise _Clash(differs[0], cause)
        twin = self._firsts.get((ours.record_id, line.instrument), line)
        if (twin.plan, twin.starts_on) != (line.plan, line.starts_on):
            cause = f"Row {twin.row} has the same id and instrument on another schedule."
            raise _Clash("every" if twin.plan != line.plan else "start", cause)

    def _check_zeros(self, line: RosterRow) -> None:
        record_id, phone = line.patient.record_id, line.patient.phone
        other = self.on_file.unpadded_ids.setdefault((phone, record_id.lstrip("0")), record_id)
        if other != record_id and phone is not None:
            raise _Clash(
                "id",
                f"Patient {other} has the same phone, so leading zeros seem to have been lost. "
                "Format the column as text and enter the id again.",
            )

    def _remark_on(self, line: RosterRow, known: Known, *, is_new: bool) -> None:
        remarks = {
            "This phone has opted out, so it will not be texted.": (
                line.patient.phone in self.on_file.opted_out_numbers
            ),
            "The roster says no to texts, so they will not be texted.": (
                line.consent is False and known.consent in UNDECIDED
            ),
            "They said no to texts, which a roster cannot undo.": (
                line.consent is not False and known.consent is ConsentState.DECLINED
            ),
            "They are discharged, which a roster does not undo.": known.discharged,
            "Give them their Telegram link, from the console or `limbcheck link`.": (
                line.patient.phone is None and is_new
            ),
        }
        for remark, applies in remarks.items():
            if applies:
                self.remarks.add(line.row, remark)


def _moves(changes: tuple[Change, ...]) -> bool:
    return any(change.detail == "phone" for change in changes)


def with_changes(details: registry.Details, changes: tuple[Change, ...]) -> registry.Details:
    new: dict[str, Any] = {change.detail: change.new for change in changes}
    return replace(details, **new) if new else details
