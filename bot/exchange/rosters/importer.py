"""Enrols and updates patients from a CSV or Excel roster, for the command line and the console.

    roster = importer.preview(clinic, data, instrument="lel")   # reads only
    roster.mapping, roster.steps, roster.problems, roster.notes, roster.summary()
    importer.apply(clinic, roster, by=staff.email)

Call both outside any transaction. `preview` raises `Refused` for a file that cannot be read at
all, and plans no step until its mapping is settled. Between a preview page and its confirmation,
keep the bytes and preview them again.

Every row is checked before any is written. Writing then takes many short transactions, so that
patients' replies get their turn. If it is interrupted, importing the file again finishes the job.
"""

import time
from collections import Counter, deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from bot.care.core import audit
from bot.care.core.clinic import Clinic
from bot.care.instruments import catalogue
from bot.errors import Refused
from bot.exchange.rosters import mapping, pacing, writing
from bot.exchange.rosters.fields import recognise
from bot.exchange.rosters.mapping import Choice, Mapping
from bot.exchange.rosters.plan import Action, Planner, Step
from bot.exchange.rosters.rows import RowReader
from bot.exchange.tables.reader import MAX_ROWS, Grid, Problem, read_grid

# A process that waits for SQLite's lock tries again at most 25 ms apart during its first tenth of
# a second. So a rest a little longer than that, after a turn shorter than that, always lets it in.
TURN_SECONDS = 0.08
REST_SECONDS = 0.03

_LOOKUP = 500
_MAX_NAMED = 50

# Told how many rows are done, and of how many.
Progress = Callable[[int, int], object]


class TooManyRows(Refused):
    pass


@dataclass(frozen=True)
class Roster:
    mapping: Mapping
    notes: list[str]
    steps: list[Step] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    estimate: pacing.Estimate | None = None
    update: bool = False

    @property
    def changes(self) -> list[Step]:
        return [step for step in self.steps if step.action not in (Action.NOTHING, Action.DEAD)]

    @property
    def changes_on_file(self) -> list[Step]:
        """The steps that change or stop a patient who is already enrolled."""
        kinds = (Action.UPDATE, Action.REFUSAL, Action.DEATH)
        return [step for step in self.steps if step.action in kinds]

    @property
    def bad_rows(self) -> int:
        return len({problem.row for problem in self.problems})

    @property
    def counts(self) -> Counter[Action]:
        return Counter(step.action for step in self.steps)

    def summary(self) -> str:
        """Count the rows by what happens to them."""
        counts = Counter(step.action.value for step in self.steps) + Counter(bad=self.bad_rows)
        return ", ".join(f"{what}: {count:,}" for what, count in counts.items())


def preview(
    clinic: Clinic,
    data: bytes,
    *,
    instrument: str | None = None,
    columns: Sequence[Choice] = (),
    update: bool = False,
    per_day: int | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    max_rows: int = MAX_ROWS,
    progress: Progress | None = None,
) -> Roster:
    """Check a roster and plan its import. `instrument` serves the rows that name none."""
    grid = read_grid(data, recognise, encoding=encoding, sheet=sheet)
    if not grid.rows and not grid.overfull:
        raise Refused("There are no patients below the header.")
    if len(grid.rows) + len(grid.overfull) > max_rows:
        raise TooManyRows(f"The file is over the limit of {max_rows:,} rows.")
    with clinic.read_only() as work:
        instrument = instrument and catalogue.definition(work, instrument).key
        mapped = mapping.decide(work, grid, columns, has_instrument=bool(instrument))
        notes = [*grid.notes, *mapped.notes]
        if not mapped.is_settled:
            return Roster(mapped, notes, update=update)
        reader = RowReader(work, grid, mapped, instrument)
        planner = Planner(work, mapped, update=update)
        _plan(grid, reader, planner, progress)
        steps = planner.steps
        if per_day is not None:
            steps = pacing.spread(work, steps, planner.on_file, per_day)
        estimate = pacing.estimate(work, steps)
    problems = sorted([*grid.problems, *reader.problems, *planner.problems], key=lambda p: p.row)
    notes += [*reader.notes, *planner.remarks, *filter(None, [pacing.overlap_note(steps)])]
    return Roster(mapped, notes, steps, problems, estimate, update)


def unread_note(roster: Roster) -> str | None:
    """Name the columns that are not read, for a reader who is not shown the mapping."""
    unread = [column.label for column in roster.mapping.columns if column.field is None]
    more = f" and {len(unread) - _MAX_NAMED} more" if len(unread) > _MAX_NAMED else ""
    return f"Columns not read: {', '.join(unread[:_MAX_NAMED])}{more}." if unread else None


def check(roster: Roster, *, skip_bad: bool) -> None:
    """Raise `Refused` if the roster cannot be imported as it stands."""
    if not roster.mapping.is_settled:
        raise Refused("Nothing was imported. Say what each column is first.")
    if roster.problems and not skip_bad:
        raise Refused(f"Nothing was imported. Rows to mend: {roster.bad_rows:,}.")


def apply(
    clinic: Clinic,
    roster: Roster,
    *,
    by: str,
    skip_bad: bool = False,
    progress: Progress | None = None,
) -> int:
    """Import the roster and remember its columns. Return how many rows changed something."""
    check(roster, skip_bad=skip_bad)
    stops = (Action.DEATH, Action.REFUSAL)
    # Deaths and refusals go first, so that an interruption leaves none of them waiting.
    waiting = deque(sorted(roster.changes, key=lambda step: step.action not in stops))
    total = len(waiting)
    with clinic.transaction() as work:
        mapping.remember(work, roster.mapping, by=by)
        if waiting:
            action = "updated patients from a roster" if roster.update else "imported a roster"
            audit.record(work, by, action, detail=roster.summary())
    while waiting:
        done = total - len(waiting)
        try:
            with clinic.transaction() as work:
                writing.take_turn(work, waiting, TURN_SECONDS, by=by)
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


def _plan(grid: Grid, reader: RowReader, planner: Planner, progress: Progress | None) -> None:
    numbers = list(grid.rows)
    for start in range(0, len(numbers), _LOOKUP):
        batch = numbers[start : start + _LOOKUP]
        planner.take([line for number in batch if (line := reader.read(number))])
        if progress:
            progress(start + len(batch), len(numbers))
