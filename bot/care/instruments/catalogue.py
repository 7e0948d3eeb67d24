"""The instruments this clinic can use, with its thresholds and its wordings."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from typing import TypeVar

from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session

import scoring
from bot.care.core import audit, preferences
from bot.care.core.clinic import Work
from bot.dialogue.reading import languages
from bot.dialogue.state import Form
from bot.errors import Refused
from scoring import Instrument, ScoringError, Wording
from storage.models.screenings import Enrolment, OwnInstrument, Screening, StoredWording

Overrides = Mapping[str, Mapping[str, float | None]]

_T = TypeVar("_T")

_parsed = lru_cache(maxsize=64)(scoring.parse_instrument)


@contextmanager
def refusing(field: str | None = None) -> Iterator[None]:
    """Shows a scoring error to whoever caused it."""
    try:
        yield
    except ScoringError as error:
        raise Refused(str(error), field=field) from None


def keys(work: Work) -> list[str]:
    """Return every instrument's key, the built-in ones first."""
    own = work.session.scalars(select(OwnInstrument.key).order_by(OwnInstrument.key))
    return [*dict.fromkeys([*scoring.built_in(), *own])]


def definition(work: Work, key: str) -> Instrument:
    """The instrument with its default thresholds."""
    if key in scoring.built_in():
        return scoring.built_in()[key]
    if own := work.session.get(OwnInstrument, key):
        return _parsed(own.source)
    known = ", ".join(keys(work))
    raise Refused(f"There is no instrument {key!r}. Choose from: {known}.", field="instrument")


def instrument(work: Work, key: str) -> Instrument:
    """The instrument with this clinic's thresholds."""
    return definition(work, key).with_thresholds(thresholds(work, key))


def thresholds(work: Work, key: str) -> Overrides:
    """Return the clinic's own thresholds for an instrument."""
    overrides: Overrides = preferences.get(work, f"thresholds:{key}", {})
    return overrides


def thresholds_for_update(work: Work, key: str) -> Overrides:
    """Return the clinic's thresholds, locked so that part of them can be changed."""
    preferences.lock(work, f"thresholds:{key}")
    return thresholds(work, key)


def set_thresholds(work: Work, key: str, overrides: Overrides, *, by: str) -> None:
    """Replaces the clinic's thresholds for results from now on. Empty restores the defaults."""
    with refusing():
        definition(work, key).with_thresholds(overrides)
    preferences.put(work, f"thresholds:{key}", overrides)
    audit.record(work, by, "changed thresholds", detail=f"{key} {overrides}")


def add_instrument(work: Work, source: str, *, by: str) -> Instrument:
    """Adds a clinic's own questionnaire, or replaces one that nobody has used."""
    with refusing():
        added = _parsed(source)
    if added.key in scoring.built_in():
        raise Refused(f"{added.key!r} is a built-in instrument. Give yours another key.")
    known = work.session.get(OwnInstrument, added.key)
    if known and known.source == source:
        return added
    if known and any(
        work.session.scalar(select(exists().where(table.instrument == added.key)))
        for table in (Enrolment, Screening, StoredWording)
    ):
        raise Refused(
            f"{added.key!r} is in use, so its items and scoring cannot change. "
            "Load new wording for it, or give this version another key."
        )
    work.session.merge(OwnInstrument(key=added.key, source=source, added_at=work.now))
    preferences.put(work, f"thresholds:{added.key}", {})
    audit.record(work, by, "added an instrument", detail=added.key)
    return added


def loaded_wording(work: Work, key: str, language: str) -> StoredWording | None:
    """The newest wording that the clinic loaded, if any."""
    latest = _latest(work, key, language)
    return latest if latest and latest.loaded else None


def current_wording(work: Work, key: str, language: str) -> Wording | None:
    """What a new screening would be asked in: the clinic's wording, else the instrument's own."""
    if stored := loaded_wording(work, key, language):
        return wording(work, stored.id)
    return definition(work, key).wordings.get(language)


def wording_name(of: Wording, version: int) -> str:
    """How exports name a stored wording, as in official-en-1."""
    return f"{'official' if of.official else 'unvalidated'}-{of.language}-{version}"


def wordings_by_name(work: Work, key: str) -> dict[str, Wording]:
    """Every stored version, in every language."""
    rows = work.session.scalars(select(StoredWording).where(StoredWording.instrument == key))
    versions = ((Wording.from_data(stored.data), stored.version) for stored in rows)
    return {wording_name(one, version): one for one, version in versions}


def require_wording(work: Work, key: str, language: str) -> Wording:
    """Return an instrument's current wording in a language, or refuse and say how to load one."""
    if found := current_wording(work, key, language):
        return found
    first = definition(work, key).permission or "Get it from its owner."
    raise Refused(
        f"{key} has no wording in {language!r} yet. {first} "
        f"Then run `limbcheck wording load {key} FILE`, or paste it in the console's settings.",
        field="instrument",
    )


def load_wording(work: Work, key: str, new: Wording, *, by: str) -> StoredWording:
    """Stores a checked wording as the next version. Loading the same one again changes nothing."""
    current = loaded_wording(work, key, new.language)
    if current and current.data == new.to_data():
        return current
    audit.record(work, by, "loaded wording", detail=f"{key} {new.language}")
    return _store(work, key, new, by)


def reset_wording(work: Work, key: str, language: str | None = None, *, by: str) -> list[str]:
    """Go back to the instrument's own wording, in one language or all. Return those that changed.

    The clinic's wording stays stored, for the screenings that used it.
    """
    own = definition(work, key).wordings
    loaded = [code for code in languages() if loaded_wording(work, key, code)]
    chosen = [code for code in loaded if language in (None, code)]
    if lacking := [code for code in chosen if code not in own]:
        raise Refused(
            f"{key} has no built-in wording in {lacking[0]!r} to go back to. "
            "Load a corrected wording in its place."
        )
    for code in chosen:
        _store(work, key, own[code], None)
        audit.record(work, by, "reset wording", detail=f"{key} {code}")
    return chosen


def wording_faults(session: Session) -> dict[tuple[str, str], list[str]]:
    """Say, by instrument and language, why a loaded wording that is in use would now be refused.

    It takes a session, since `doctor` reads a database without opening or upgrading the clinic.
    """
    own = {row.key: row.source for row in session.scalars(select(OwnInstrument))}
    rows = session.scalars(select(StoredWording).order_by(StoredWording.version))
    found = {}
    for (key, language), stored in {(row.instrument, row.language): row for row in rows}.items():
        instrument = scoring.built_in().get(key) or _parsed(own[key])
        faults = scoring.wording_faults(instrument, Wording.from_data(stored.data))
        if stored.loaded and faults:
            found[key, language] = faults
    return found


def wording_in_use(work: Work, key: str, language: str) -> StoredWording:
    """The stored version for a new screening. Our own wording is copied on first use."""
    latest = _latest(work, key, language)
    if latest and latest.loaded:
        return latest
    own = require_wording(work, key, language)
    return latest if latest and latest.data == own.to_data() else _store(work, key, own, None)


def wording(work: Work, wording_id: int) -> Wording:
    """Return a stored wording by its id, through the clinic's cache."""

    def load() -> Wording:
        return Wording.from_data(work.session.get_one(StoredWording, wording_id).data)

    return _kept(work, work.clinic.wordings, wording_id, load)


def wording_of(work: Work, screening: Screening) -> Wording | None:
    """Return the wording that a screening was asked in, if it has one."""
    return None if screening.wording_id is None else wording(work, screening.wording_id)


def form(work: Work, screening: Screening) -> Form:
    """What a screening by text asks, in the wording it began with."""
    assert screening.wording_id is not None
    key, wording_id = screening.instrument, screening.wording_id
    return _kept(
        work,
        work.clinic.forms,
        wording_id,
        lambda: Form(definition(work, key), wording(work, wording_id)),
    )


def _kept(work: Work, cache: dict[int, _T], wording_id: int, make: Callable[[], _T]) -> _T:
    if wording_id in cache:
        return cache[wording_id]
    made = make()
    # Not before the commit: an id from a transaction that is undone may be given out again.
    work.on_commit.append(lambda: cache.setdefault(wording_id, made))
    return made


def _latest(work: Work, key: str, language: str) -> StoredWording | None:
    return work.session.scalar(
        select(StoredWording)
        .where(StoredWording.instrument == key, StoredWording.language == language)
        .order_by(StoredWording.version.desc())
        .limit(1)
    )


def _store(work: Work, key: str, new: Wording, by: str | None) -> StoredWording:
    same = (StoredWording.instrument == key, StoredWording.language == new.language)
    version = (work.session.scalar(select(func.max(StoredWording.version)).where(*same)) or 0) + 1
    insert = work.clinic.database.insert(StoredWording).values(
        instrument=key,
        language=new.language,
        version=version,
        loaded=by is not None,
        data=new.to_data(),
        stored_at=work.now,
        stored_by=by,
    )
    work.session.execute(insert.on_conflict_do_nothing())
    stored = work.session.scalars(
        select(StoredWording).where(*same, StoredWording.version == version)
    ).one()
    # Another process may have taken this version number for a different wording.
    return stored if stored.data == new.to_data() or by is None else _store(work, key, new, by)
