"""Words and lays out the patient's pages. Each is one small response, with no script."""

import hashlib
import re
import tomllib
from base64 import b64encode
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum, auto
from functools import cache
from importlib.resources import files

from flask import render_template
from markupsafe import Markup

from bot.care.answer_page import entry, notes, questions
from bot.care.answer_page.entry import Entry
from bot.care.answer_page.visits import Visit
from bot.care.core.clinic import Work
from bot.care.outbox import patient_texts
from bot.care.screenings import answer_links
from bot.dialogue.reading import languages
from bot.dialogue.reading.tokens import MAX_LENGTH
from bot.dialogue.texts import built_in_texts
from bot.settings import Settings

_HERE = files("bot.web.answer_page")
_STYLE = (_HERE / "page.css").read_text(encoding="utf-8")
_STYLE_HASH = b64encode(hashlib.sha256(_STYLE.encode()).digest()).decode()
HEADERS = {
    "Content-Security-Policy": f"default-src 'none'; style-src 'sha256-{_STYLE_HASH}'; "
    "img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Referrer-Policy": "no-referrer",
    "X-Robots-Tag": "noindex, nofollow",
}
_TROUBLES = {404: "gone", 413: "too_long", 429: "too_many"}
_YEAR_PROBLEMS = {Entry.NOT_A_YEAR: "year_needed", Entry.WRONG_YEAR: "year_wrong"}


class Notice(StrEnum):
    """Why they are not on the page that they expected. Each is the key of a sentence."""

    MOVED_ON = auto()
    ELSEWHERE = auto()


@dataclass(frozen=True)
class Words:
    """The page's own sentences in one language, with phone numbers that can be tapped."""

    settings: Settings
    language: str

    def __call__(self, key: str, **values: object) -> Markup:
        known = patient_texts.clinic_values(self.settings, self.language)
        numbers = {name: _to_ring(known[name]) for name in ("phone", "emergency")}
        return Markup.escape(_words(self.language)[key]).format(**{**known, **numbers, **values})


def first(
    work: Work, visit: Visit, token: str, *, admitted: bool = False, problem: Entry | None = None
) -> str:
    """Return the page that the link opens."""
    language = visit.link.patient.language
    if visit.is_locked or visit.is_stopped:
        return _notice(work.settings, "locked" if visit.is_locked else "stopped", [language])
    return _render(
        work.settings,
        "first",
        language,
        token=token,
        needs_year=entry.needs_year(visit, admitted=admitted),
        tries=entry.wrong_tries(visit),
        is_new=not visit.link.screening.answers,
        error=_YEAR_PROBLEMS[problem] if problem else None,
    )


def screening(
    work: Work, visit: Visit, token: str, *, notice: Notice | None = None, unanswered: bool = False
) -> str:
    """Return the visit's question, or the last page once there is none."""
    question = questions.open_question(work, visit)
    if question is None:
        return _last(work, visit, token, notice=notice)
    others = questions.other_languages(work, visit)
    error = "answer_needed" if question.options else "number_needed"
    return _render(
        work.settings,
        "question",
        visit.link.patient.language,
        **_form(work, visit, token),
        question=question,
        other_languages={code: built_in_texts(code)["language_name"] for code in others},
        notice=notice,
        error=error if unanswered else None,
    )


def resume(work: Work, visit: Visit, token: str, notice: Notice | None) -> str:
    """Return a page with no question, and a button that leads to the open one."""
    language, form = visit.link.patient.language, _form(work, visit, token)
    return _render(
        work.settings, "resume", language, **form, notice=notice, command=questions.RESUME
    )


def note_refused(work: Work, visit: Visit, token: str, text: str) -> str:
    """Return the last page again, for a note that is empty or too long."""
    return _last(work, visit, token, note=text, error="note_too_long" if text else "note_needed")


def after_note(work: Work, language: str, response: notes.Response) -> str:
    """Return what we say to a note: first of all, any warning."""
    return _render(work.settings, "after_note", language, response=response)


def trouble(settings: Settings, status: int) -> str:
    """Return a page that is the same for everyone, and so is in every language."""
    offered = sorted(filter(_is_translated, languages()), key=lambda code: code != "en")
    return _notice(settings, _TROUBLES.get(status, "failed"), offered)


def _last(work: Work, visit: Visit, token: str, **values: object) -> str:
    patient = visit.link.patient
    return _render(
        work.settings,
        "last",
        patient.language,
        **_form(work, visit, token),
        closing=questions.closing(work, visit),
        can_go_back=questions.can_go_back(visit),
        max_length=MAX_LENGTH,
        **values,
    )


def _form(work: Work, visit: Visit, token: str) -> dict[str, str]:
    entry_pass = answer_links.entry_pass(work, visit.link)
    return {"token": token, "turn": visit.turn, "entry_pass": entry_pass}


def _notice(settings: Settings, key: str, offered: list[str]) -> str:
    versions = [Words(settings, code) for code in offered]
    return _render(settings, "notice", offered[0], key=key, versions=versions)


def _render(settings: Settings, name: str, language: str, **values: object) -> str:
    return render_template(
        f"answer_page/{name}.html",
        say=Words(settings, language),
        clinic_name=settings.clinic_name,
        style=Markup(_STYLE),
        **{"error": None, "notice": None, "note": "", **values},
    )


def _to_ring(number: str) -> Markup:
    """Return a number as a link that dials it. One with words or an extension stays text."""
    if not re.fullmatch(r"\+?[0-9 ().-]+", number):
        return Markup.escape(number)
    return Markup('<a href="tel:{}">{}</a>').format(re.sub(r"[^+0-9]", "", number), number)


def _is_translated(language: str) -> bool:
    return (_HERE / "words" / f"{language}.toml").is_file()


@cache
def _words(language: str) -> Mapping[str, str]:
    source = _HERE / "words" / f"{language if _is_translated(language) else 'en'}.toml"
    return tomllib.loads(source.read_text(encoding="utf-8"))
