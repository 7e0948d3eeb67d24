"""`limbcheck explain`: how a text is read, and by which rule."""

from datetime import datetime, timedelta

import click

import scoring
from bot.clock import system_clock
from bot.dialogue.reading import Answered, Awaited, Expectation, Reading, languages, read
from bot.dialogue.state import Form

_INSTRUMENTS = [key for key, each in scoring.built_in().items() if each.wordings]


@click.command()
@click.argument("text")
@click.option(
    "--awaiting",
    type=click.Choice([each.value for each in Awaited]),
    default=Awaited.QUESTION.value,
    show_default=True,
    help="What our last text asked for.",
)
@click.option("--instrument", type=click.Choice(_INSTRUMENTS), default="lel", show_default=True)
@click.option(
    "--question",
    type=click.IntRange(1),
    default=2,
    show_default=True,
    help="The open question. Those before it count as just answered.",
)
@click.option("--language", type=click.Choice(languages()), default="en", show_default=True)
@click.option("--name", help="The patient's name.")
def explain(
    text: str, awaiting: str, instrument: str, question: int, language: str, name: str | None
) -> None:
    """Show how a patient's text would be read, and by which rule.

    Nothing is stored or sent. With --awaiting appointment, the appointment is this time next week.
    """
    awaited, names = Awaited(awaiting), (name,) if name else ()
    expecting = Expectation(awaited, names=names)
    if awaited is Awaited.QUESTION:
        expecting = _at_question(instrument, language, question, names)
    elif awaited is Awaited.APPOINTMENT:
        expecting = Expectation(awaited, appointments=(_next_week(),), names=names)
    for label, value in _described(read(text, language, expecting)):
        click.echo(f"{label + ':':<11}{value}")


def _next_week() -> datetime:
    return system_clock().astimezone().replace(minute=0) + timedelta(weeks=1)


def _at_question(key: str, language: str, position: int, names: tuple[str, ...]) -> Expectation:
    instrument = scoring.load(key)
    if position > len(instrument.items):
        raise click.BadParameter(
            f"{key} has {len(instrument.items)} questions.", param_hint="--question"
        )
    form = Form(instrument, instrument.wordings.get(language) or instrument.wordings["en"])
    answered = {
        at: Answered(form.question(at), form.choices(at), None) for at in range(1, position)
    }
    return Expectation(
        Awaited.QUESTION,
        form.choices(position),
        position,
        form.question(position),
        answered,
        last_answered=max(answered, default=None),
        just_answered=bool(answered),
        names=names,
    )


def _described(reading: Reading) -> list[tuple[str, str]]:
    meaning = (reading.command or reading.kind).replace("_", " ")
    if reading.position:
        meaning += f" of question {reading.position} to"
    if reading.value is not None:
        meaning += f" {reading.value}"
    if reading.also_opt_out:
        meaning += ", and opt out"
    if reading.remark:
        meaning += ", with words for the inbox"
    certainty = "sure" if reading.sure else "unsure: no record changes until it is settled"
    rows = [("Reading", meaning), ("Certainty", certainty)]
    rows += [("Red flag", f"{flag.replace('_', '-')} (urgent alert)") for flag in reading.red_flags]
    if reading.concern:
        rows.append(("Concern", f"{reading.concern.replace('_', '-')} (priority in the inbox)"))
    if reading.subject:
        rows.append(("About", reading.subject.replace("_", " ")))
    if reading.language:
        rows.append(("Language", reading.language))
    return rows + [("Rule", rule) for rule in reading.rules]
