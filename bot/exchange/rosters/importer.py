"""Enrols patients from a CSV or Excel roster, for the command line and the console.

    roster = rosters.preview(clinic, data, instrument=None)   # reads only
    roster.steps, roster.problems, roster.notes, roster.summary()
    rosters.apply(clinic, roster, by=staff.email, skip_bad=False, progress=None)

Call both outside any transaction. `preview` raises `Refused` for a file that cannot be read at
all. Between a preview page and its confirmation, keep the bytes and preview them again.

Every row is checked before any is written. Writing then takes many short transactions, so that
patients' replies get their turn. If it is interrupted, importing the file again finishes the job.
"""

import time
from collections import Counter, deque
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice, takewhile

from bot.care.core import audit
from bot.care.core.clinic import Clinic, Work
from bot.care.patients import consent, registry
from bot.care.screenings import enrolments
from bot.errors import Refused
from bot.exchange.rosters.plan import UNDECIDED, Action, Planner, Step
from bot.exchange.rosters.rows import COLUMNS, RowReader
from bot.exchange.tables.reader import Problem, read_table

# A process that waits for SQLite's lock tries again at most 25 ms apart during its first tenth of
# a second. So a rest a little longer than that, after a turn shorter than that, always lets it in.
TURN_SECONDS = 0.08
REST_SECONDS = 0.03

_LOOKUP = 500
_TOGETHER = 40
_MAX_NAMED = 50
_METHOD = "stated in a roster"

# Told how many rows are done, and of how many.
Progress = Callable[[int, int], object]


@dataclass(frozen=True)
class Roster:
    """`headers` names the column that each field is read from. Any other column is ignored."""

    headers: dict[str, str]
    steps: list[Step]
    problems: list[Problem]
    notes: list[str]

    @property
    def changes(self) -> list[Step]:
        return [step for step in self.steps if step.action is not Action.NOTHING]

    @property
    def bad_rows(self) -> int:
        return len({problem.row for problem in self.problems})

    def summary(self) -> str:
        """The rows counted by what happens to them."""
        counts = Counter(step.action.value for step in self.steps) + Counter(bad=self.bad_rows)
        return ", ".join(f"{what}: {count:,}" for what, count in counts.items())


def preview(
    clinic: Clinic,
    data: bytes,
    *,
    instrument: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    progress: Progress | None = None,
) -> Roster:
    """`instrument` serves the rows that name none."""
    table = read_table(data, COLUMNS, encoding=encoding, sheet=sheet)
    with clinic.read_only() as work:
        reader = RowReader(work, table, instrument)
        if not table.rows and not table.problems:
            raise Refused("There are no patients below the header.")
        planner = Planner(table)
        for start in range(0, len(table.rows), _LOOKUP):
            rows = table.rows[start : start + _LOOKUP]
            planner.take(work, [line for row in rows if (line := reader.read(row))])
            if progress:
                progress(start + len(rows), len(table.rows))
    problems = sorted([*table.problems, *reader.problems, *planner.problems], key=lambda p: p.row)
    notes = [*table.notes, *reader.notes, *planner.notes()]
    if table.unknown:
        # Consent or language under an unusual header would otherwise be lost without a word.
        named = ", ".join(column[:60] for column in table.unknown[:_MAX_NAMED])
        more = " and others" * (len(table.unknown) > _MAX_NAMED)
        notes.append(f"Columns not recognised, and so ignored: {named}{more}.")
    return Roster(table.headers, planner.steps, problems, notes)


def apply(
    clinic: Clinic,
    roster: Roster,
    *,
    by: str,
    skip_bad: bool = False,
    progress: Progress | None = None,
) -> int:
    """Returns how many rows changed something. The tick sends the first texts, paced."""
    if roster.problems and not skip_bad:
        raise Refused(f"Nothing was imported. Rows to mend: {roster.bad_rows:,}.")
    waiting = deque(roster.changes)
    total = len(waiting)
    while waiting:
        done = total - len(waiting)
        try:
            with clinic.transaction() as work:
                if not done:
                    audit.record(work, by, "imported a roster", detail=roster.summary())
                _take_turn(work, waiting, by)
        except Refused as error:
            raise Refused(
                f"Row {waiting[0].line.row} changed on file after it was checked: {error} "
                f"Rows imported so far: {done:,}. Import the file again for the rest."
            ) from None
        if progress:
            progress(total - len(waiting), total)
        if waiting and clinic.database.is_sqlite:
            time.sleep(REST_SECONDS)
    return total


def _take_turn(work: Work, waiting: deque[Step], by: str) -> None:
    ends = time.monotonic() + TURN_SECONDS
    while waiting:
        if not _write_new(work, waiting, by):
            _write(work, waiting[0], by)
            waiting.popleft()
        if time.monotonic() >= ends:
            return


def _write_new(work: Work, waiting: deque[Step], by: str) -> bool:
    """Writes the next run of new patients together, which is several times quicker."""
    steps = takewhile(lambda step: step.action is Action.NEW, islice(waiting, _TOGETHER))
    lines = [step.line for step in steps]
    if not lines or registry.on_file(work, [line.patient.record_id for line in lines]):
        return False
    new = registry.register(work, [registry.checked(work, line.patient) for line in lines])
    for patient, line in zip(new, lines, strict=True):
        enrolments.start(work, patient, line.instrument, line.plan, line.starts_on, by=by)
        if line.consent is not None:
            consent.note(work, patient, line.consent, _METHOD, by=by)
        waiting.popleft()
    work.session.flush()
    return True


def _write(work: Work, step: Step, by: str) -> None:
    line = step.line
    if step.action is Action.CONSENT:
        patient = registry.require(work, line.patient.record_id)
    else:
        patient = registry.enrol(
            work,
            line.patient,
            line.instrument,
            plan=line.plan,
            starts_on=line.starts_on,
            by=by,
            at_once=False,
        )
    if line.consent is not None and patient.consent in UNDECIDED:
        if step.action is Action.NEW:
            consent.note(work, patient, line.consent, _METHOD, by=by)
        else:
            consent.record(work, patient.id, line.consent, _METHOD, by=by)
