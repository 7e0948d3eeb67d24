"""Works out what each good row of a roster would change."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum

from sqlalchemy import select

from bot.care.core.clinic import Work
from bot.care.patients import registry
from bot.exchange.rosters.rows import RosterRow
from bot.exchange.tables.reader import Problem, Table
from storage.models.patients import ConsentState, Contact, Patient
from storage.models.screenings import Enrolment

UNDECIDED = (ConsentState.NEEDED, ConsentState.ASKED)


class Action(StrEnum):
    NEW = "new patient"
    ENROL = "further instrument"
    CONSENT = "consent to record"
    NOTHING = "already enrolled"


@dataclass(frozen=True, slots=True)
class Step:
    """What importing one good row would do."""

    line: RosterRow
    action: Action


@dataclass(slots=True)
class _Known:
    """A patient on file, or one from an earlier `row` of this roster."""

    patient: registry.Details
    consent: ConsentState
    instruments: set[str] = field(default_factory=set)
    row: int | None = None


class Planner:
    """Compares each good row with the patients on file, and with the rows above it."""

    def __init__(self, table: Table) -> None:
        self._headers = table.headers
        self._known: dict[str, _Known] = {}
        self._firsts: dict[tuple[str, str], RosterRow] = {}
        self._opted_out: set[str] = set()
        # By phone and id without leading zeros, which is all a spreadsheet may have left of it.
        self._unpadded: dict[tuple[str | None, str], str] = {}
        self._remarks: dict[str, list[int]] = {}
        self.steps: list[Step] = []
        self.problems: list[Problem] = []

    def take(self, work: Work, lines: list[RosterRow]) -> None:
        self._look_up(work, lines)
        for line in lines:
            known = self._known.get(line.patient.record_id)
            if clash := (self._clash(line, known) if known else self._lost_zeros(line)):
                self.problems.append(Problem(line.row, self._headers.get(clash[0]), clash[1]))
            else:
                self._firsts.setdefault((line.patient.record_id, line.instrument), line)
                self._remark_on(line, known)
                self.steps.append(Step(line, self._action(line, known)))

    def notes(self) -> Iterator[str]:
        for remark, rows in self._remarks.items():
            more = f" and {len(rows) - 5:,} more" if len(rows) > 5 else ""
            yield f"Row{'s' * (len(rows) > 1)} {', '.join(map(str, rows[:5]))}{more}: {remark}"

    def _look_up(self, work: Work, lines: list[RosterRow]) -> None:
        ids = {line.patient.record_id for line in lines} - self._known.keys()
        phones = [line.patient.phone for line in lines if line.patient.phone]
        for patient, address, instrument in work.session.execute(
            select(Patient, Contact.address, Enrolment.instrument)
            .outerjoin(Patient.contact)
            .outerjoin(Enrolment, Enrolment.patient_id == Patient.id)
            .where(Patient.record_id.in_(ids))
        ):
            phone = address if patient.channel == "sms" else None
            held = registry.Details(
                patient.record_id,
                patient.name,
                phone,
                patient.birth_date,
                patient.timezone,
                patient.language,
            )
            known = self._known.setdefault(patient.record_id, _Known(held, patient.consent))
            known.instruments.add(instrument)
        for address, opted_out_by, record_id in work.session.execute(
            select(Contact.address, Contact.opted_out_by, Patient.record_id)
            .outerjoin(Contact.patients)
            .where(Contact.channel == "sms", Contact.address.in_(phones))
        ):
            if opted_out_by:
                self._opted_out.add(address)
            if record_id:
                self._unpadded[address, record_id.lstrip("0")] = record_id

    def _clash(self, line: RosterRow, known: _Known) -> tuple[str, str] | None:
        differs = registry.difference(line.patient, known.patient)
        if differs and not known.row:
            return differs[0], (
                f"A patient with this id is on file with a different {differs[1]}. An import "
                "never changes details: check the id, or change them in the console."
            )
        if known.row and not differs:
            refused = known.consent is ConsentState.DECLINED
            if line.patient.language != known.patient.language:
                differs = "language", "language"
            elif known.consent not in UNDECIDED and line.consent is refused:
                differs = "consent", "answer on consent"
        if differs:
            return differs[0], f"Row {known.row} has the same id with a different {differs[1]}."
        twin = self._firsts.get((line.patient.record_id, line.instrument), line)
        if (twin.plan, twin.starts_on) != (line.plan, line.starts_on):
            column = "plan" if twin.plan != line.plan else "starts_on"
            return column, f"Row {twin.row} has the same id and instrument on another schedule."
        return None

    def _lost_zeros(self, line: RosterRow) -> tuple[str, str] | None:
        record_id, phone = line.patient.record_id, line.patient.phone
        other = self._unpadded.setdefault((phone, record_id.lstrip("0")), record_id)
        if other == record_id or phone is None:
            return None
        return "record_id", (
            f"Patient {other} has the same phone, so leading zeros seem to have been lost. "
            "Format the column as text and enter the id again."
        )

    def _action(self, line: RosterRow, known: _Known | None) -> Action:
        action = Action.NOTHING
        if known is None:
            known = _Known(line.patient, ConsentState.NEEDED, row=line.row)
            self._known[line.patient.record_id], action = known, Action.NEW
        elif line.instrument not in known.instruments:
            action = Action.ENROL
        known.instruments.add(line.instrument)
        if line.consent is not None and known.consent in UNDECIDED:
            known.consent = ConsentState.GIVEN if line.consent else ConsentState.DECLINED
            action = Action.CONSENT if action is Action.NOTHING else action
        return action

    def _remark_on(self, line: RosterRow, known: _Known | None) -> None:
        ours, state = line.patient, known.consent if known else ConsentState.NEEDED
        theirs = known.patient if known else ours
        remarks = {
            "This phone has opted out, so it will not be texted.": ours.phone in self._opted_out,
            "Consent is no, so they will not be texted. Leave it empty to ask them by text.": (
                line.consent is False and state in UNDECIDED
            ),
            "They said no to texts, which a roster cannot undo.": (
                line.consent and state is ConsentState.DECLINED
            ),
            "Consent is no here but yes on file. Record a withdrawal in the console.": (
                line.consent is False and state is ConsentState.GIVEN
            ),
            "The language or time zone on file differs, and is kept.": (
                ("language" in self._headers and ours.language != theirs.language)
                or ours.timezone not in (None, theirs.timezone)
            ),
            "Give them their Telegram link, from the console or `limbcheck link`.": (
                ours.phone is None and known is None
            ),
        }
        for remark, applies in remarks.items():
            if applies:
                self._remarks.setdefault(remark, []).append(line.row)
