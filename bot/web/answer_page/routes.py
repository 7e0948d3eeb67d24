"""The routes of a private link.

`/s/<token>` says nothing of patient or questionnaire, because phones fetch it for a preview.
`/s/<token>/page` leads a browser that has the entry pass to where the screening stands.

A browser's Back restores the scroll position, which can hide a question's wording. So an address
only ever shows one question, and a form that is sent again is never answered with another.
"""

import logging
from collections.abc import Sequence
from typing import NoReturn

from flask import Blueprint, Response, abort, current_app, make_response, redirect, request, url_for
from werkzeug.exceptions import HTTPException

from bot.care.accounts.throttle import WINDOW, TooManyTries
from bot.care.answer_page import entry, guessing, notes, questions, visits
from bot.care.answer_page.entry import Entry
from bot.care.answer_page.questions import Outcome, Tap
from bot.care.answer_page.visits import Visit
from bot.care.core.clinic import Clinic, Work
from bot.care.screenings import answer_links
from bot.dialogue.reading.tokens import MAX_LENGTH
from bot.dialogue.state import Stage
from bot.web.answer_page import render
from bot.web.answer_page.render import Notice

log = logging.getLogger(__name__)

COOKIE = "limbcheck-answers"
_COOKIE_SECONDS = 3600  # since the last page; after that the year of birth is asked again
_NO_PASS_YET = "new"  # shows only that the browser keeps cookies
_LARGEST_FORM = 100_000  # bytes


class _NoSuchLink(Exception):
    """The link is unknown or over. Which of the two is never said."""


def blueprint() -> Blueprint:
    """Return the patient's pages, for an app that has a clinic among its extensions."""
    pages = Blueprint(
        "answer_page", __name__, template_folder="templates", url_prefix=answer_links.PATH
    )
    pages.add_url_rule("/<token>", "first", _first_page)
    pages.add_url_rule("/<token>", "enter", _enter, methods=["POST"])
    pages.add_url_rule("/<token>/page", "page", _page)
    pages.add_url_rule("/<token>/page/<int:position>", "question", _question)
    pages.add_url_rule("/<token>/page/end", "last", _question)
    pages.add_url_rule("/<token>/page", "answer", _answer, methods=["POST"])
    pages.add_url_rule("/<token>/note", "after_note", _page)
    pages.add_url_rule("/<token>/note", "note", _note, methods=["POST"])
    pages.add_url_rule("/", "cut_short", _no_such_page)
    pages.add_url_rule("/<path:rest>", "mistyped", _no_such_page, methods=["GET", "POST"])
    pages.before_request(_limit_size)
    pages.after_request(_add_headers)
    pages.register_error_handler(Exception, _explain)
    return pages


def _first_page(token: str) -> Response:
    with _clinic().read_only() as work:
        visit = _visit(work, token)
        if visit.conversation is None:
            return _to_open_page(token, visit)
        admitted = _is_admitted(work, visit)
        response = make_response(render.first(work, visit, token, admitted=admitted))
    return response if COOKIE in request.cookies else _with_cookie(response, token, _NO_PASS_YET)


def _enter(token: str) -> Response:
    year, tries, shown = request.form.get("year", ""), request.form.get("tries", ""), _passes()
    with _clinic().read_only() as work:
        _visit(work, token)  # a guess takes no write lock

    def job(work: Work) -> tuple[Entry | None, str]:
        visit = visits.find(work, token, lock=True)
        if visit is None or visit.is_locked or visit.is_stopped:
            return None, ""
        admitted = answer_links.admits(work, visit.link, shown)
        result = entry.enter(work, visit, year, tries, admitted=admitted)
        return result, answer_links.entry_pass(work, visit.link)

    result, entry_pass = _clinic().run_batched(job)
    if result is Entry.ADMITTED:
        return _onward(token, entry_pass, Outcome.REPEATED)
    with _clinic().read_only() as work:
        return make_response(render.first(work, _visit(work, token), token, problem=result))


def _page(token: str) -> Response:
    with _clinic().read_only() as work:
        visit = _visit(work, token)
        if not _may_answer(work, visit, _passes()):
            return _to_first_page(token)
        return _to_open_page(token, visit)


def _question(token: str, position: int | None = None) -> Response:
    """Show the question at a position, or with none the last page."""
    with _clinic().read_only() as work:
        visit = _visit(work, token)
        if not _may_answer(work, visit, _passes()):
            return _to_first_page(token)
        if position == visit.position:
            notice = next((each for each in Notice if each in request.args), None)
            page = render.screening(work, visit, token, notice=notice)
        elif earlier := visit.turned_back_to(position):
            page = render.screening(work, earlier, token)
        else:
            return _to_open_page(token, visit, Notice.ELSEWHERE)
        return _with_cookie(make_response(page), token, answer_links.entry_pass(work, visit.link))


def _answer(token: str) -> Response:
    form, shown = request.form, _passes()
    means = form.get("command") or form.get("answer", "").strip()
    sent = Tap(form.get("turn", ""), form.get("question", type=int), means)
    with _clinic().read_only() as work:
        visit = _visit(work, token)
        if not _may_answer(work, visit, shown):
            return _to_first_page(token)
        entry_pass = answer_links.entry_pass(work, visit.link)

    def job(work: Work) -> Outcome:
        visit = visits.find(work, token, lock=True)
        if visit is None or not _may_answer(work, visit, shown):
            return Outcome.OUT_OF_DATE
        return questions.tap(work, visit, sent)

    return _onward(token, entry_pass, _clinic().run_batched(job), sent.position)


def _note(token: str) -> Response:
    text = request.form.get("note", "").replace("\r\n", "\n").strip()
    with _clinic().read_only() as work:
        visit = visits.find(work, token, grace=notes.GRACE)
        if visit is None or not _is_admitted(work, visit):
            _visit(work, token)
            return _to_first_page(token)
        language = visit.link.patient.language
        if not text or len(text) > MAX_LENGTH:
            return make_response(render.note_refused(work, visit, token, text))
    response = notes.leave(_clinic(), token, text)
    if response is None:
        raise _NoSuchLink
    with _clinic().read_only() as work:
        return make_response(render.after_note(work, language, response))


def _no_such_page(rest: str = "") -> NoReturn:
    raise _NoSuchLink


def _onward(token: str, entry_pass: str, outcome: Outcome, position: int | None = None) -> Response:
    """Redirect, so that Back and reload send nothing again. With no cookies, show the page."""
    notice = Notice.MOVED_ON if outcome is Outcome.OUT_OF_DATE else None
    with _clinic().read_only() as work:
        visit = _visit(work, token)
        if not _may_answer(work, visit, [entry_pass]):
            return _to_first_page(token)
        may_be_sent_again = outcome is not Outcome.TAKEN and visit.link.screening.answers
        if outcome is Outcome.NOT_OFFERED:
            asked = visit.turned_back_to(position) or visit
            response = make_response(render.screening(work, asked, token, unanswered=True))
        elif COOKIE in request.cookies:
            response = _to_open_page(token, visit, notice)
        elif may_be_sent_again and visit.topic:
            response = make_response(render.resume(work, visit, token, notice))
        else:
            response = make_response(render.screening(work, visit, token, notice=notice))
    return _with_cookie(response, token, entry_pass)


def _to_open_page(token: str, visit: Visit, notice: Notice | None = None) -> Response:
    address = url_for(".question" if visit.topic else ".last", token=token, position=visit.position)
    return make_response(redirect(f"{address}?{notice}" if notice else address, 303))


def _visit(work: Work, token: str) -> Visit:
    """Return what the link opens. A finished screening is only for the browser that answered."""
    visit = visits.find(work, token)
    if visit and _is_admitted(work, visit):
        return visit
    if guessing.is_shut_out(work, _address()):
        abort(429)
    if visit is None or visit.conversation is None:
        raise _NoSuchLink
    return visit


def _may_answer(work: Work, visit: Visit, shown: Sequence[str]) -> bool:
    waits = visit.is_locked or visit.is_stopped or visit.is_at(Stage.INVITATION, Stage.IDENTITY)
    return not waits and answer_links.admits(work, visit.link, shown)


def _is_admitted(work: Work, visit: Visit) -> bool:
    return answer_links.admits(work, visit.link, _passes())


def _passes() -> list[str]:
    return [request.form.get("pass", ""), request.cookies.get(COOKIE, "")]


def _to_first_page(token: str) -> Response:
    return make_response(redirect(url_for(".first", token=token), 303))


def _with_cookie(response: Response, token: str, value: str) -> Response:
    response.set_cookie(
        COOKIE,
        value,
        max_age=_COOKIE_SECONDS,
        path=url_for(".first", token=token),
        secure=_clinic().settings.base_url.lower().startswith("https:"),
        httponly=True,
        samesite="Lax",
    )
    return response


def _limit_size() -> None:
    request.max_content_length = _LARGEST_FORM


def _add_headers(response: Response) -> Response:
    response.headers.update(render.HEADERS)
    return response


def _explain(error: Exception) -> Response:
    status = 500
    if isinstance(error, _NoSuchLink):
        status = _count_miss()
    elif isinstance(error, HTTPException):
        status = error.code or status
    else:
        log.error("%s %s failed", request.method, request.endpoint, exc_info=error)
    response = make_response(render.trouble(_clinic().settings, status), status)
    if status == 429:
        response.headers["Retry-After"] = str(WINDOW.seconds)
    return response


def _count_miss() -> int:
    try:
        guessing.count_miss(_clinic(), _address())
    except TooManyTries:
        return 429
    return 404


def _address() -> str:
    return request.remote_addr or ""


def _clinic() -> Clinic:
    found: Clinic = current_app.extensions["clinic"]
    return found
