"""Words a follow-up's time for its patient."""

from bot.care.core.clinic import Work
from bot.dialogue.texts import Texts
from storage.models.alerts import FollowUp, FollowUpKind


def for_patient(work: Work, texts: Texts, follow_up: FollowUp) -> str:
    """Write the time on the patient's clock, and name its zone if the clinic's clock differs.

    They may travel to a visit, so for one of those the clinic's time is given too.
    """
    theirs = follow_up.starts_at.astimezone(follow_up.patient.zone)
    ours = follow_up.starts_at.astimezone(work.settings.zone)
    if theirs.utcoffset() == ours.utcoffset():
        return texts.when(theirs)
    named = f"{texts.when(theirs)} {texts.zone(theirs)}"
    if follow_up.kind is FollowUpKind.CALL:
        return named
    there = texts.time(ours) if ours.date() == theirs.date() else texts.when(ours)
    return f"{named} ({there} {texts.zone(ours)})"
