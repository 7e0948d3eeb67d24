"""Commands that enrol patients and set when they are asked."""

from dataclasses import replace
from datetime import date

import click
from click.core import ParameterSource

from bot.care.core.clinic import Work
from bot.care.hospital_records import look_up
from bot.care.patients import facts, new_numbers, registry, telegram_links
from bot.care.screenings import enrolments, intervals
from bot.care.screenings import scheduler as scheduling
from bot.cli.context import Day, actor, open_clinic, warn, working
from bot.startup import telegram_bot
from storage.models.patients import AnswerBy, Side
from storage.models.screenings import Enrolment

_EVERY = "An interval such as 90d, 12w or 6m, steps such as 3m:3y,6m, or `stepped` for those."
_WHICH = "Needed if the patient has several."


@click.command()
@click.argument("record_id", metavar="ID")
@click.option("--name", help="Required, unless --from-hospital gives it.")
@click.option("--from-hospital", is_flag=True, help="Take the details not given from their record.")
@click.option("--yes", is_flag=True, help="With --from-hospital: do not ask to confirm them.")
@click.option("--instrument", required=True, metavar="KEY", help="See `limbcheck instruments`.")
@click.option("--phone", help="Their mobile number, for SMS.")
@click.option("--telegram", is_flag=True, help="Print a single-use link for them to open.")
@click.option(
    "--answer-by",
    type=click.Choice([way.value for way in AnswerBy], False),
    help="By replying to texts, or on a page that a private link opens. [default: text]",
)
@click.option("--consented", is_flag=True, help="They have agreed. Otherwise the first text asks.")
@click.option("--birth-date", type=Day(), help="Their year of birth then opens each screening.")
@click.option("--timezone", metavar="TZ", help="Such as America/Chicago. [default: the clinic's]")
@click.option("--language", default="en", show_default=True)
@click.option("--every", default=intervals.DEFAULT, show_default=True, help=_EVERY)
@click.option("--start", type=Day(), help="The day the schedule counts from. [default: today]")
@click.option("--end", type=Day(), help="No screening falls due after this day.")
@click.option("--affected-side", "--side", type=click.Choice([side.value for side in Side], False))
@click.option(
    "--known-lymphedema/--no-known-lymphedema",
    default=None,
    help="If they are known to have it, only worsening raises an alert.",
)
@click.option("--cancer", help="Such as breast.")
@click.option("--surgery-date", type=Day())
@click.option("--site", help="Which of the clinic's sites they belong to.")
@click.option("--nurse", metavar="EMAIL", help="Their named nurse's account, or full name.")
def enroll(
    record_id: str,
    name: str | None,
    from_hospital: bool,
    yes: bool,
    instrument: str,
    phone: str | None,
    telegram: bool,
    answer_by: str | None,
    consented: bool,
    birth_date: date | None,
    timezone: str | None,
    language: str,
    every: str,
    start: date | None,
    end: date | None,
    affected_side: str | None,
    known_lymphedema: bool | None,
    cancer: str | None,
    surgery_date: date | None,
    site: str | None,
    nurse: str | None,
) -> None:
    """Enrol a patient under the clinic's own ID. Run it again to add another instrument."""
    if phone is not None and telegram:
        raise click.UsageError("Give --phone or --telegram, not both.")
    if name is None and not from_hospital:
        raise click.UsageError("Missing option '--name'.")
    named = click.get_current_context().get_parameter_source("language")
    with open_clinic() as clinic:
        bot = telegram_bot.bot_name(clinic) if telegram else None
        person = registry.Details(record_id, name or "", phone, birth_date, timezone, language)
        found = look_up.look_up(clinic, record_id, by=actor()) if from_hospital else None
        if found:
            person = _filled_in(person, found, keep_language=named is ParameterSource.COMMANDLINE)
            person = replace(person, phone=None) if telegram else person
            _confirm(person, found.cautions, ask=not yes)
        with clinic.transaction() as work:
            if person.phone is None and not telegram:
                known = registry.find(work, person.record_id)
                if known is None:
                    raise click.UsageError("Give --phone or --telegram.")
                person = replace(person, phone=known.phone)
            given = replace(
                person,
                affected_side=Side(affected_side) if affected_side else None,
                known_lymphedema=known_lymphedema,
                cancer=cancer,
                surgery_date=surgery_date,
                site=site,
                nurse_id=facts.find_nurse(work, nurse).id if nurse else None,
                answer_by=AnswerBy(answer_by) if answer_by else None,
            )
            new_numbers.check(work, given.phone)
            patient = registry.enrol(
                work,
                given,
                instrument,
                plan=every,
                starts_on=start,
                ends_on=end,
                consented=consented,
                by=actor(),
            )
            if found:
                look_up.remember_phone(work, patient, found.phone)
            lines = [f"Enrolled. {_in_words(enrolments.find(work, patient, instrument))}"]
            asked = registry.checked(work, given)
            if (timezone and asked.timezone != patient.timezone) or (
                named is ParameterSource.COMMANDLINE and asked.language != patient.language
            ):
                warn("The language and time zone on file are kept. Change them in the console.")
            if answer_by == AnswerBy.TEXT and work.settings.require_link:
                warn("This clinic requires links, so they will answer by link.")
            obstacle = scheduling.obstacle(patient)
            if bot and obstacle is scheduling.Obstacle.NOT_LINKED:
                lines += _link(work, patient.id, bot)
            elif obstacle is scheduling.Obstacle.NO_CONSENT and patient.consent != "declined":
                lines.append("The first text asks for their consent.")
            elif obstacle:
                warn(f"Nothing will be sent for now ({scheduling.OBSTACLES[obstacle]}).")
            _warn_if_not_set_up(work, patient.channel)
            warn(enrolments.warning(work, instrument, every))
    click.echo("\n".join(lines))


@click.command()
@click.argument("record_id", metavar="ID")
@click.option("--instrument", metavar="KEY", help="[default: each of theirs, in turn]")
def screen(record_id: str, instrument: str | None) -> None:
    """Ask a patient now, within the send window. Their schedule does not change."""
    with working() as work:
        patient = registry.require(work, record_id)
        outcome = enrolments.screen_now(work, patient.id, instrument, by=actor())
        _warn_if_not_set_up(work, patient.channel)
    click.echo(outcome)


@click.command()
@click.argument("record_id", metavar="ID")
@click.option("--instrument", metavar="KEY", help=_WHICH)
@click.option("--every", help=_EVERY)
@click.option("--start", type=Day(), help="The day the schedule counts from.")
@click.option("--end", type=Day(), help="No screening falls due after this day.")
@click.option("--no-end", is_flag=True, help="Remove the end date.")
@click.option("--pause/--resume", "paused", default=None)
@click.option("--until", type=Day(), help="With --pause: the day on which it resumes by itself.")
def schedule(
    record_id: str,
    instrument: str | None,
    every: str | None,
    start: date | None,
    end: date | None,
    no_end: bool,
    paused: bool | None,
    until: date | None,
) -> None:
    """Show, change, pause or resume a patient's schedule."""
    if end and no_end:
        raise click.UsageError("Give --end or --no-end, not both.")
    if until and not paused:
        raise click.UsageError("--until goes with --pause.")
    with working() as work:
        patient = registry.require(work, record_id)
        enrolment = enrolments.find(work, patient, instrument)
        if every or start or end or no_end:
            plan, ends_on = every or enrolment.plan, None if no_end else end or enrolment.ends_on
            starts_on = start or enrolment.starts_on
            enrolments.change(work, patient.id, instrument, plan, starts_on, ends_on, by=actor())
            warn(enrolments.warning(work, enrolment.instrument, plan))
        if paused is not None:
            enrolments.set_paused(work, patient.id, instrument, paused, until, by=actor())
    click.echo(_in_words(enrolment))


@click.command()
@click.argument("record_id", metavar="ID")
def link(record_id: str) -> None:
    """Print a new Telegram link for a patient. Any earlier one stops working."""
    with open_clinic() as clinic:
        bot = telegram_bot.bot_name(clinic)
        with clinic.transaction() as work:
            lines = _link(work, registry.require(work, record_id).id, bot)
    click.echo("\n".join(lines))


def _link(work: Work, patient_id: int, bot: str) -> list[str]:
    return [
        f"Give the patient this link. It works once, within {work.settings.link_days:g} days:",
        telegram_links.issue(work, patient_id, bot, by=actor()),
    ]


def _in_words(enrolment: Enrolment) -> str:
    state = f"next due {enrolment.due_on}" if enrolment.due_on else "no more are due"
    plan = intervals.parse(enrolment.plan).in_words()
    if enrolment.paused:
        state = f"paused until {enrolment.paused_until}" if enrolment.paused_until else "paused"
    return f"{enrolment.instrument} {plan}; {state}."


def _filled_in(
    given: registry.Details, found: look_up.Found, *, keep_language: bool
) -> registry.Details:
    """Return the hospital's details, except those that were given as options."""
    if not given.name:
        given = replace(
            given, name=found.name, given_name=found.given_name, family_name=found.family_name
        )
    return replace(
        given,
        record_id=found.record_id,
        phone=given.phone or found.phone,
        birth_date=given.birth_date or found.birth_date,
        language=given.language if keep_language else found.language,
    )


def _confirm(person: registry.Details, cautions: list[str], *, ask: bool) -> None:
    born, phone = person.birth_date or "not known", person.phone or "none"
    click.echo(f"{person.name}, ID {person.record_id}")
    click.echo(f"Born: {born}. Phone: {phone}. Language: {person.language}.")
    for caution in cautions:
        warn(caution)
    if ask:
        click.confirm("Enrol this patient?", abort=True)


def _warn_if_not_set_up(work: Work, channel: str) -> None:
    if channel not in work.clinic.channels_on:
        warn(f"The {channel} channel is not set up, so texts will wait.")
