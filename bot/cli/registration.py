"""`limbcheck registration`."""

from datetime import timedelta
from functools import partial

import click
from jinja2 import Environment, PackageLoader, StrictUndefined

from bot.care.core import validation
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.outbox import patient_texts
from bot.care.screenings import answer_links, intervals
from bot.cli.context import viewing, warn
from bot.dialogue import prompts
from bot.dialogue.state import Form, Stage, Topic
from bot.dialogue.texts import Texts
from bot.settings import Settings


@click.command()
@click.option("--privacy-url", default="[the privacy policy's address]", metavar="URL")
@click.option("--terms-url", default="[the terms' address]", metavar="URL")
@click.option("--instrument", default="lel", show_default=True, help="For the sample question.")
@click.option("--every", default=intervals.DEFAULT, show_default=True, help="The usual schedule.")
@click.option("--language", default="en", show_default=True, help="Of the messages.")
def registration(
    privacy_url: str, terms_url: str, instrument: str, every: str, language: str
) -> None:
    """Print a consent script, this clinic's own messages, and drafts for US carriers' review."""
    interval = intervals.parse(every).shortest
    with viewing() as work:
        settings, english = work.settings, patient_texts.for_patient(work, None)
        texts = patient_texts.for_patient(work, None, validation.language(language))
        templates = Environment(
            loader=PackageLoader("bot.cli"), undefined=StrictUndefined, trim_blocks=True
        )
        drafts = templates.get_template("registration.txt").render(
            english.values,
            interval=english.interval(interval),
            privacy_url=privacy_url,
            terms_url=terms_url,
            on_call=bool(settings.urgent_sms_to),
            samples=_samples(work, texts, instrument, interval),
            confirmation=texts.render("consent_given"),
            opted_out=texts.render("opted_out"),
            help=texts.render("help"),
        )
    click.echo(drafts)
    if settings.clinic_name == Settings.model_fields["clinic_name"].default:
        warn("Set LIMBCHECK_CLINIC_NAME first. Reviewers compare it with the brand.")
    if not settings.clinic_phone:
        warn("Set LIMBCHECK_CLINIC_PHONE first. The help message must give a way to reach you.")


def _samples(work: Work, texts: Texts, instrument: str, interval: timedelta) -> list[str]:
    form = Form(
        catalogue.definition(work, instrument),
        catalogue.require_wording(work, instrument, texts.language),
    )
    visit = texts.render("visit", staff="[staff name]", when="[day and time]")
    settings, invited = work.settings, Topic(Stage.INVITATION, form)
    link = f"{settings.base_url}{answer_links.PATH}[private code]"
    by_link = partial(prompts.link_prompt, texts, invited, link, may_text=not settings.require_link)
    if settings.require_link:
        screening = [by_link().text, by_link(resuming=True).text]
    else:
        reminder = prompts.invitation(texts, form, "reminder_to_start")
        screening = [
            prompts.invitation(texts, form),
            prompts.question(texts, form, 1, introduce=True),
            by_link(resuming=True).text if settings.public_url else reminder,
        ]
    return [
        texts.render("consent", interval=texts.interval(interval)),
        *screening,
        f"{texts.render('booked', appointment=visit)} {texts.render('confirm_or_move')}",
    ]
