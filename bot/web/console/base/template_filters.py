"""How pages write dates, numbers and names, and what else every template may call."""

from datetime import date, datetime, timedelta, tzinfo
from urllib.parse import urlencode

import phonenumbers
import segno
from babel import Locale
from babel.dates import format_time
from dateutil.relativedelta import relativedelta
from flask import Flask, g, request
from jinja2 import StrictUndefined
from markupsafe import Markup

from bot.care.accounts import staff
from bot.care.alerts import cautions, descriptions
from bot.care.core import dates, preferences
from bot.care.core.plurals import counted
from bot.care.follow_ups import booking
from bot.care.instruments import catalogue
from bot.care.outbox import operator_notices
from bot.care.patients import consent
from bot.care.replies import inbox
from bot.care.reports import paging, worklist
from bot.care.screenings import intervals, scheduler
from bot.web.console.base import regional
from bot.web.console.base.request import came_from, clinic, here, reading
from scoring import Wording
from storage.models.alerts import Alert
from storage.models.patients import Contact
from storage.models.screenings import Screening
from storage.models.staff import Staff
from storage.models.watches import Watch


def install(app: Flask) -> None:
    pages = app.jinja_env
    pages.undefined = StrictUndefined
    pages.finalize = lambda value: "" if value is None else value
    pages.trim_blocks = pages.lstrip_blocks = True
    pages.filters.update(
        {each.__name__: each for each in (day, short_day, hour, moment, ago, span, local)},
        **{each.__name__: each for each in (day_of_year, weekday, years_since, from_today)},
        tally=tally,
        thousands="{:,}".format,
        share=share,
        qr=qr,
        score=score,
        who=who,
        consent_method=consent_method,
        reach=reach,
        counted=counted,
        language=lambda code: Locale("en").languages.get(code, code),
        plan=lambda text: intervals.parse(text).in_words(),
        instrument=lambda key: catalogue.definition(reading(), key),
        wording=wording,
        reasons=reasons,
        explanation=explanation,
        obstacle=scheduler.contact_obstacle,
        not_texted=lambda follow_up: booking.warning(reading(), follow_up),
        caution=lambda patient: cautions.for_patient(reading(), patient),
    )
    pages.globals.update(
        HEADLINES=descriptions.HEADLINES,
        OUTCOMES=descriptions.OUTCOMES,
        INBOX_REASONS=inbox.REASONS,
        OBSTACLES=scheduler.OBSTACLES,
        clinic=clinic,
        now=lambda: reading().now,
        here=here,
        came_from=came_from,
        same_page=same_page,
        assignees=lambda: [person for person in _staff().values() if staff.takes_alerts(person)],
        waiting=waiting,
        troubles=troubles,
    )
    regional.install(app, app.extensions["clinic"].settings.region)


def local(at: datetime) -> datetime:
    return at.astimezone(clinic().settings.zone)


def day(at: date) -> str:
    """Write a date in the region's order, with the month as a word so that none is misread."""
    return _written(at, dates.Parts.WITH_YEAR)


def short_day(at: date) -> str:
    return _written(at, dates.Parts.WITH_WEEKDAY)


def day_of_year(at: date) -> str:
    return _written(at, dates.Parts.DAY_AND_MONTH)


def weekday(at: date) -> str:
    return f"{_date(at):%A}"


def years_since(born: date) -> int:
    return relativedelta(reading().today(), born).years


def from_today(at: date) -> str:
    """Say roughly how far off a day is, as in "5 months ago" or "in 3 days"."""
    today = reading().today()
    if at == today:
        return "today"
    gap = relativedelta(max(at, today), min(at, today))
    months = 12 * gap.years + gap.months
    if months >= 24:
        length = counted(gap.years, "year")
    else:
        length = counted(months, "month") if months else counted(gap.days, "day")
    return f"{length} ago" if at < today else f"in {length}"


def hour(at: datetime, zone: tzinfo | None = None) -> str:
    at = at.astimezone(zone) if zone else local(at)
    written = format_time(at.time(), "short", locale=dates.locale(clinic().settings.region))
    return written.replace("\u202f", "\u00a0")  # many fonts make nothing of the narrow space


def moment(at: datetime) -> str:
    return f"{day(at)}, {hour(at)}"


def span(length: timedelta) -> str:
    minutes = int(length.total_seconds()) // 60
    if minutes < 90:
        return counted(minutes, "minute") if minutes > 0 else "under a minute"
    hours = round(minutes / 60)
    return counted(hours, "hour") if hours < 48 else counted(hours // 24, "day")


def ago(at: datetime) -> str:
    age = reading().now - at
    return "just now" if age < timedelta(minutes=1) else f"{span(age)} ago"


def tally(count: int) -> str:
    """For a figure from `paging.count`."""
    return f"{paging.MAX_COUNTED}+" if count > paging.MAX_COUNTED else str(count)


def share(part: int, whole: int) -> str:
    return f"{part / whole:.0%}" if whole else "–"


def qr(text: str) -> Markup:
    """Drawn in the page, so that what it holds is in no address."""
    return Markup(segno.make(text, micro=False).svg_inline(omitsize=True, light="#fff"))


def score(value: float | None) -> str:
    return "–" if value is None else descriptions.number(value)


def who(actor: str) -> str:
    person = _staff().get(actor)
    return person.name if person else actor


def consent_method(method: str) -> str:
    """Say how consent was given. What staff typed is left as it is."""
    if method == consent.AT_ENROLMENT:
        return regional.respelt(method, clinic().settings.region)
    return "by text" if method == "reply" else method


def reach(contact: Contact | None) -> str:
    """A number as staff would dial it."""
    if contact is None or contact.channel != "sms":
        return "Telegram"
    try:
        number = phonenumbers.parse(contact.address)
    except phonenumbers.NumberParseException:
        return contact.address
    home = number.country_code == phonenumbers.country_code_for_region(clinic().settings.region)
    formats = phonenumbers.PhoneNumberFormat
    return phonenumbers.format_number(number, formats.NATIONAL if home else formats.INTERNATIONAL)


def reasons(alert: Alert) -> tuple[list[str], list[str]]:
    """Return the sentences that must be read, and those on further scores that can wait."""
    why = explanation(alert)
    return [*why.opening, *why.scores[:1], *why.notes], why.scores[1:]


def explanation(row: Alert | Watch) -> descriptions.Explanation:
    return descriptions.explain(reading(), row.screening, row.reasons)


def wording(screening: Screening) -> Wording | None:
    return catalogue.wording_of(reading(), screening)


def same_page(**changes: object) -> str:
    """This page's address with some of its query changed. None removes a parameter."""
    query = {name: value for name, value in {**request.args, **changes}.items() if value}
    return f"{request.script_root}{request.path}?{urlencode(query)}".rstrip("?")


def waiting() -> dict[str, int]:
    """The counts in the navigation."""
    if "waiting" not in g:
        g.waiting = {
            "today": paging.count(reading(), worklist.new_alerts()),
            "inbox": paging.count(reading(), worklist.messages(unread=True)),
        }
    counts: dict[str, int] = g.waiting
    return counts


def troubles() -> list[str]:
    """What the banner says."""
    stopped = "The worker has stopped, so no texts or alert emails are going out."
    found = [notice.text for notice in operator_notices.active(reading())]
    if not preferences.recipients(reading(), "alert_to"):
        found.append("No address is set for alert emails.")
    return found if operator_notices.worker_is_running(reading()) else [stopped, *found]


def _staff() -> dict[str, Staff]:
    if "staff" not in g:
        g.staff = {person.email: person for person in staff.everyone(reading())}
    by_email: dict[str, Staff] = g.staff
    return by_email


def _date(at: date) -> date:
    return local(at).date() if isinstance(at, datetime) else at


def _written(at: date, parts: dates.Parts) -> str:
    return dates.written(_date(at), clinic().settings.region, parts)
