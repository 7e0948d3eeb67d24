"""Puts a roster's plan into words, for the command line and the console."""

from collections.abc import Mapping

from bot.care.core.plurals import counted
from bot.exchange.rosters import updates
from bot.exchange.rosters.importer import Roster
from bot.exchange.rosters.plan import Action, Step

_OUTCOMES = {
    Action.NEW: "{patients} will be enrolled",
    Action.ENROL: "{questionnaires} will be added for patients on the list",
    Action.UPDATE: "{patients} will have details changed",
    Action.CONSENT: "{patients} will have consent recorded",
    Action.REFUSAL: "{patients} on file will be marked as refusing texts",
    Action.DEATH: "{patients} on file will be recorded as having died, and discharged",
    Action.DEAD: "{rows} will be left out because the patient has died",
    Action.NOTHING: "{rows} will change nothing",
}


def outcomes(roster: Roster) -> list[str]:
    """Say what will happen, in one sentence for each kind of row."""
    counts = roster.counts
    nouns = ("patient", "questionnaire", "row")
    said = {
        action: sentence.format(**{f"{noun}s": counted(counts[action], noun) for noun in nouns})
        for action, sentence in _OUTCOMES.items()
        if counts[action]
    }
    if refusing := [s for s in roster.steps if s.action is Action.NEW and not s.will_be_texted]:
        said[Action.NEW] += f" ({len(refusing):,} said no, and will not be texted)"
    return list(said.values())


def changes(step: Step, nurses: Mapping[int, str]) -> list[str]:
    """Say what a step does to a patient on file. `nurses` are the staff's names by id."""
    if step.action is Action.DEATH:
        return ["Has died: discharged, and texts stop"]

    def shown(detail: str, value: object) -> str:
        if detail == "nurse_id" and isinstance(value, int):
            return nurses[value]
        if isinstance(value, bool):
            return "yes" if value else "no"
        return "not recorded" if value is None else str(value)

    said = ["Said no: texts stop"] if step.consent is False else []
    for change in updates.worth_showing(step.changes):
        old, new = (shown(change.detail, value) for value in (change.old, change.new))
        said.append(f"{change.label}: {old} → {new}")
    return said
