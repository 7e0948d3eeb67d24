"""Puts a roster's plan into words, for the command line and the console."""

from collections.abc import Mapping

from bot.dialogue.texts import built_in_texts
from bot.exchange.rosters import updates
from bot.exchange.rosters.importer import Roster
from bot.exchange.rosters.plan import Action, Step

# What is counted, and what happens to it.
_OUTCOMES = {
    Action.NEW: ("patient", "will be enrolled"),
    Action.ENROL: ("questionnaire", "will be added for patients on the list"),
    Action.UPDATE: ("patient", "will have details changed"),
    Action.CONSENT: ("patient", "will have consent recorded"),
    Action.REFUSAL: ("patient", "on file will be marked as refusing texts"),
    Action.DEATH: ("patient", "on file will be recorded as having died, and discharged"),
    Action.DEAD: ("row", "will be left out because the patient has died"),
    Action.NOTHING: ("row", "will change nothing"),
}


def outcomes(roster: Roster) -> list[str]:
    """Say what will happen, in one sentence for each kind of row."""
    counts = roster.counts
    said = {
        action: f"{count:,} {noun if count == 1 else f'{noun}s'} {outcome}"
        for action, (noun, outcome) in _OUTCOMES.items()
        if (count := counts[action])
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
        if detail == "language":
            return built_in_texts(str(value))["language_name"]
        if isinstance(value, bool):
            return "yes" if value else "no"
        return "not recorded" if value is None else str(value)

    said = ["Said no: texts stop"] if step.consent is False else []
    for change in updates.worth_showing(step.changes):
        old, new = (shown(change.detail, value) for value in (change.old, change.new))
        said.append(f"{change.label}: {old} → {new}")
    return said
