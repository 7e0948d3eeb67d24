"""Which worsening rule the clinic uses for each instrument."""

from sqlalchemy import update

from bot.care.core import audit, preferences
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from scoring import Instrument, Rule, confirming
from storage.models.watches import Watch


def can_confirm(instrument: Instrument) -> bool:
    """Whether the confirming rule can apply: it needs a scale with known retest noise."""
    return confirming.lead_scale(instrument) is not None


def rule_for(work: Work, instrument: Instrument) -> Rule:
    """Return the rule in force, which is the simple one until an admin chooses otherwise."""
    if not can_confirm(instrument):
        return Rule.SIMPLE
    return Rule(preferences.get(work, f"rule:{instrument.key}", Rule.SIMPLE))


def set_rule(work: Work, key: str, rule: Rule, *, by: str) -> None:
    """Choose the rule for results from now on, and have the tick review falls being watched."""
    with catalogue.refusing("rule"):
        confirming.check_rule(catalogue.definition(work, key), rule)
    preferences.put(work, f"rule:{key}", rule.value)
    waiting = update(Watch).where(Watch.instrument == key, Watch.wake_at.is_not(None))
    work.session.execute(waiting.values(wake_at=work.now))
    audit.record(work, by, "changed the worsening rule", detail=f"{key} {rule}")
