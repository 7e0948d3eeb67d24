"""`limbcheck thresholds`."""

import click

from bot.care.alerts import watches
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.care.instruments import catalogue, worsening_rules
from bot.care.screenings import extra_questions
from bot.cli.context import actor, viewing, working
from scoring import Instrument, Rule, Scale, confirming

_APPLIES = "This applies to results from now on."


@click.group(invoke_without_command=True)
@click.pass_context
def thresholds(context: click.Context) -> None:
    """Show or set when a result raises an alert."""
    if context.invoked_subcommand is None:
        context.invoke(show)


@thresholds.command()
@click.argument("key", required=False)
def show(key: str | None) -> None:
    """Show the thresholds of the instrument KEY, or of all, and where each comes from."""
    with viewing() as work:
        keys = [key] if key else catalogue.keys(work)
        click.echo("\n".join(_describe(work, each) for each in keys))


@thresholds.command("set")
@click.argument("key")
@click.argument("scale", required=False)
@click.option("--cutoff", metavar="N|off", help="A screen is positive at this score or worse.")
@click.option("--worsening", metavar="N|off", help="Alert on a change this bad or worse.")
def set_(key: str, scale: str | None, **given: str | None) -> None:
    """Set the thresholds of one SCALE of KEY: by default its first.

    `python -m scoring.burden` simulates what each ULL-27 threshold catches and costs.
    """
    values = {name: _number(name, text) for name, text in given.items() if text is not None}
    if not values:
        raise click.UsageError("Give --cutoff or --worsening.")
    with working() as work:
        scale = scale or catalogue.definition(work, key).scales[0].key
        current = catalogue.thresholds_for_update(work, key)
        changed = {**current, scale: {**current.get(scale, {}), **values}}
        catalogue.set_thresholds(work, key, changed, by=actor())
        description = _describe(work, key)
    click.echo(f"{description}\n{_APPLIES}")


@thresholds.command()
@click.argument("key")
def reset(key: str) -> None:
    """Return the instrument KEY to its default thresholds."""
    with working() as work:
        catalogue.set_thresholds(work, key, {}, by=actor())
        description = _describe(work, key)
    click.echo(f"{description}\n{_APPLIES}")


@thresholds.command("rule")
@click.argument("key")
@click.argument("rule", type=click.Choice([rule.value for rule in Rule]), required=False)
def rule_(key: str, rule: str | None) -> None:
    """Show or choose the rule that decides when a score of KEY has worsened.

    `simple` alerts on any change that reaches a threshold. `confirm` compares with an average and
    asks again after a marginal change: fewer false alerts, but many true ones come weeks later.
    """
    with working() as work:
        lines = []
        if rule is not None:
            worsening_rules.set_rule(work, key, Rule(rule), by=actor())
            lines.append(_APPLIES)
        if rule == Rule.SIMPLE and (watched := watches.count_waiting(work, key)):
            lines.append(f"The worker will judge {counted(watched, 'watched fall')} by it now.")
        description = _describe(work, key)
    click.echo("\n".join([description, *lines]))


@thresholds.command("follow-up-questions")
@click.argument("state", type=click.Choice(["on", "off"]), required=False)
def follow_up_questions(state: str | None) -> None:
    """Show or set whether three more questions follow a result that alerts or is watched.

    They ask which side, whether it is new, and whether the patient would like a call.
    """
    with working() as work:
        if state is not None:
            extra_questions.set_enabled(work, state == "on", by=actor())
        enabled = extra_questions.is_enabled(work)
    click.echo(f"Follow-up questions are {'on' if enabled else 'off'}.")


def _number(name: str, text: str) -> float | None:
    try:
        return None if text.lower() == "off" else float(text)
    except ValueError:
        raise click.BadParameter("give a number, or off.", param_hint=f"--{name}") from None


def _describe(work: Work, key: str) -> str:
    lines = [key]
    defaults = catalogue.definition(work, key)
    instrument = catalogue.instrument(work, key)
    rule = worsening_rules.rule_for(work, instrument)
    for scale in instrument.scales:
        rules = "; ".join(_rules(scale, defaults.scale(scale.key), rule)) or "no alert"
        lines.append(f"  {scale.key} ({scale.direction}): {rules}")
    lines.append(f"  rule: {_rule_in_words(instrument, rule)}")
    return "\n".join(lines)


def _rule_in_words(instrument: Instrument, rule: Rule) -> str:
    if rule is Rule.SIMPLE:
        return "simple"
    days = confirming.recheck_days(instrument)
    return f"confirm (a marginal change is asked again after {days} days, so its alert waits)"


def _rules(scale: Scale, default: Scale, rule: Rule) -> list[str]:
    def origin(published: bool, unchanged: bool) -> str:
        return "published" if published else "local default" if unchanged else "set by this clinic"

    rules = []
    if scale.cutoff is not None:
        side = "less" if scale.higher_is_better else "more"
        source = origin(scale.cutoff_published, scale.cutoff == default.cutoff)
        rules.append(f"positive at {scale.cutoff:g} or {side} ({source})")
    if scale.worsening is not None and scale.noise and rule is Rule.CONFIRM:
        rules.append(
            f"worsening follows the confirming rule, not the threshold of {scale.worsening:g}"
        )
    elif scale.worsening is not None:
        change = "fall" if scale.higher_is_better else "rise"
        condition = " while positive" if scale.worsens_only_while_positive else ""
        source = origin(scale.worsening_published, scale.worsening == default.worsening)
        rules.append(f"worsened by a {change} of {scale.worsening:g} or more{condition} ({source})")
    if rules and scale.noise is not None:
        rules.append(f"retest noise is about {scale.noise:g}")
    return rules
