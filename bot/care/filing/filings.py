"""Queues an HL7 message for each result, correction and removal, in the same transaction."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import exists, select

import scoring
from bot.care.core import audit, locks
from bot.care.core.answer_times import LAST_ANSWER
from bot.care.core.clinic import Work
from bot.care.filing import content, refusals
from bot.care.outbox import queue
from bot.channels import HL7
from bot.channels.hl7 import oru
from bot.errors import Refused
from bot.settings import PREFIX
from storage.models.hospital import Filing, FilingKind
from storage.models.screenings import Screening


def file_result(work: Work, screening: Screening) -> Filing | None:
    """Queue a result that has just been scored or amended. The caller holds the patient's lock.

    What the chart already has is corrected even while HL7 is off: the message then waits.
    """
    is_on = HL7 in work.clinic.channels_on
    if not is_on and screening.amended_at is None:
        return None
    earlier = _of_screening(work, screening.id)
    sent = [each for each in earlier if _may_be_in_chart(each)]
    scales = content.scales_with_a_result(work, screening)
    if not sent and not (is_on and scales):
        refusals.supersede(work, earlier)
        return None
    filing = Filing(
        patient=screening.patient,
        screening_id=screening.id,
        kind=FilingKind.CORRECTION if sent else FilingKind.RESULT,
        record_id=sent[-1].record_id if sent else screening.patient.record_id,
        instrument=screening.instrument,
        observed_at=sent[-1].observed_at if sent else _answered_at(work, screening),
        reported_scales=sorted({*scales, *(sent[-1].reported_scales if sent else ())}),
    )
    return _queue(work, filing, screening, earlier)


def file_removal(work: Work, screening_id: int) -> None:
    """Take a removed result out of the chart, if it may have got there."""
    earlier = _of_screening(work, screening_id)
    last = next(filter(_may_be_in_chart, reversed(earlier)), None)
    if last is None:
        refusals.supersede(work, earlier)
        return
    filing = Filing(
        patient=last.patient,
        screening_id=screening_id,
        kind=FilingKind.REMOVAL,
        record_id=last.record_id,
        instrument=last.instrument,
        observed_at=last.observed_at,
        reported_scales=last.reported_scales,
    )
    _queue(work, filing, None, earlier)


def send_again(work: Work, filing_id: int, *, by: str) -> None:
    """Replace a refused message with a new one, from today's details and settings."""
    require_hl7(work)
    filing = refusals.lock_unfiled(work, filing_id)
    screening = work.session.get(Screening, filing.screening_id)
    if screening is None:
        file_removal(work, filing.screening_id)
    else:
        file_result(work, screening)
    audit.record(work, by, "sent a result again", filing.patient_id, f"filing {filing.id}")


def never_sent(work: Work, since: datetime, patient_id: int | None = None) -> Sequence[int]:
    """Return the screenings scored since then that were never queued, oldest first."""
    query = select(Screening.id, Screening.scores, Screening.positive).where(
        Screening.closed_at >= since,
        ~exists().where(Filing.screening_id == Screening.id),
    )
    if patient_id is not None:
        query = query.where(Screening.patient_id == patient_id)
    rows = work.session.execute(query.order_by(Screening.closed_at, Screening.id))
    return [
        screening_id
        for screening_id, scores, positive in rows
        if scores and scoring.usable(scoring.Result(scores, positive))
    ]


def send_earlier_result(work: Work, screening_id: int, *, by: str) -> bool:
    """Queue one of `never_sent`, and say whether it had a result to send."""
    patient_id = work.session.scalar(select(Screening.patient_id).filter_by(id=screening_id))
    if patient_id is None:
        return False
    locks.patient(work, patient_id)
    screening = work.session.get(Screening, screening_id)
    if screening is None or _of_screening(work, screening_id) or not file_result(work, screening):
        return False
    audit.record(work, by, "sent an earlier result", patient_id, f"screening {screening_id}")
    return True


def of_patient(work: Work, patient_id: int) -> Sequence[Filing]:
    """Return a patient's filings, oldest first."""
    theirs = select(Filing).where(Filing.patient_id == patient_id).order_by(Filing.id)
    return work.session.scalars(theirs).all()


def require_hl7(work: Work) -> None:
    """Refuse unless sending results to a chart is set up."""
    if HL7 not in work.clinic.channels_on:
        raise Refused(f"Results are not being sent to a chart. Set {PREFIX}HL7_URL first.")


def _answered_at(work: Work, screening: Screening) -> datetime:
    assert screening.closed_at is not None
    last = select(LAST_ANSWER).select_from(Screening).where(Screening.id == screening.id)
    return (work.session.scalar(last) if screening.partial else None) or screening.closed_at


def _of_screening(work: Work, screening_id: int) -> Sequence[Filing]:
    about = select(Filing).where(Filing.screening_id == screening_id).order_by(Filing.id)
    return work.session.scalars(about).all()


def _may_be_in_chart(filing: Filing) -> bool:
    """A refused message may have been taken on an earlier try whose answer was lost."""
    message = filing.message
    return message.state not in refusals.UNFILED or message.handed_at is not None


def _queue(
    work: Work, filing: Filing, screening: Screening | None, earlier: Sequence[Filing]
) -> Filing:
    filing.control_id = oru.new_control_id()
    subject = content.subject(filing.patient, filing.record_id)
    report = content.report(work, filing, screening)
    body = oru.write(work.settings, subject, report, filing.control_id, work.now)
    filing.message = queue.hl7(work, filing.patient, body)
    work.session.add(filing)
    refusals.supersede(work, earlier)
    return filing
