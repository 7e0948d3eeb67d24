"""What the chart is told about a result."""

from collections.abc import Iterator

from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.channels.hl7.oru import Observation, Report, Status, Subject
from scoring import Instrument, Scale
from storage.models.hospital import Filing, FilingKind
from storage.models.patients import Patient
from storage.models.screenings import Screening

_NOT_A_DIAGNOSIS = "Reported by the patient. A screening result, not a diagnosis."
_MODES = {
    "sms": "by text message",
    "telegram": "by Telegram",
    "link": "on a web page, by private link",
    "phone": "by phone, with staff",
    "paper": "on paper",
}


def subject(patient: Patient, record_id: str) -> Subject:
    """Describe the patient. A name that was given whole is sent whole, never split by a guess."""
    if patient.family_name:
        return Subject(record_id, patient.family_name, patient.given_name or "", patient.birth_date)
    return Subject(record_id, patient.name, "", patient.birth_date)


def scales_with_a_result(work: Work, screening: Screening) -> list[str]:
    """Return the keys of the scales that have a score or are positive."""
    instrument = catalogue.instrument(work, screening.instrument)
    return [
        scale.key
        for scale in instrument.scales
        if _score(screening, scale) is not None or _is_positive(instrument, scale, screening)
    ]


def report(work: Work, filing: Filing, screening: Screening | None) -> Report:
    """Describe a result, or with no screening, its removal."""
    instrument = catalogue.instrument(work, filing.instrument)
    status = Status.FINAL if filing.kind is FilingKind.RESULT else Status.CORRECTED
    if screening is None:
        notes = ["Entered in error and removed by clinic staff. Disregard this result."]
    else:
        notes = list(_notes(work, instrument, screening))
    return Report(
        # With its time, because a restored backup may give the same number to another screening.
        id=f"{filing.screening_id}-{int(filing.observed_at.timestamp())}",
        key=instrument.key,
        name=instrument.name,
        status=status,
        observed_at=filing.observed_at,
        observations=[
            _observation(instrument, scale, screening, status, scale.key in filing.reported_scales)
            for scale in instrument.scales
        ],
        notes=notes,
    )


def _observation(
    instrument: Instrument,
    scale: Scale,
    screening: Screening | None,
    status: Status,
    was_reported: bool,
) -> Observation:
    key, name = f"{instrument.key}.{scale.key}", f"{instrument.name}: {scale.name}"
    no_value = Status.WRONG if was_reported else Status.NOT_OBTAINED
    if screening is None:
        return Observation(key, name, no_value)
    value, positive = _score(screening, scale), _is_positive(instrument, scale, screening)
    if value is not None:
        return Observation(key, name, status, value, positive, [_guide(scale, value, positive)])
    if positive:
        note = "Too few answers for a score, but those given already reach the cut-off."
        return Observation(key, name, status, None, True, [note])
    return Observation(key, name, no_value, notes=["Too few answers for a score."])


def _score(screening: Screening, scale: Scale) -> float | None:
    score: float | None = (screening.scores or {}).get(scale.key)
    return score


def _is_positive(instrument: Instrument, scale: Scale, screening: Screening) -> bool | None:
    """The stored verdict belongs to a scale only if no other scale has a cut-off."""
    if [each for each in instrument.scales if each.cutoff is not None] == [scale]:
        return screening.positive
    value = _score(screening, scale)
    return None if scale.cutoff is None or value is None else scale.reaches_cutoff(value)


def _guide(scale: Scale, value: float, positive: bool | None) -> str:
    guide = f"Range {scale.low:g} to {scale.high:g}; {scale.direction}."
    # An old result may have been judged by another cut-off than today's.
    if scale.cutoff is None or scale.reaches_cutoff(value) != positive:
        return guide
    side = "less" if scale.higher_is_better else "more"
    source = "published" if scale.cutoff_published else "local"
    return f"{guide} Positive at {scale.cutoff:g} or {side} ({source} cut-off)."


def _notes(work: Work, instrument: Instrument, screening: Screening) -> Iterator[str]:
    if screening.positive is not None:
        yield "Positive screen." if screening.positive else "Negative screen."
    answered = sum(code is not None for code in screening.answers.values())
    if screening.partial or answered < len(instrument.items):
        yield f"Partial result: {answered} of {len(instrument.items)} questions were answered."
    wording = catalogue.wording_of(work, screening)
    if wording and not wording.official:
        yield "Unvalidated wording: these are not the instrument's official questions."
    if screening.mode in _MODES:
        yield f"Answered {_MODES[screening.mode]}."
    if screening.amended_at:
        yield "The patient corrected an answer after finishing."
    yield _NOT_A_DIAGNOSIS
