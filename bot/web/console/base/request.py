"""What a route works with: the clinic, one view of the database, and the way back."""

import re
from collections.abc import Iterable
from contextlib import AbstractContextManager, ExitStack
from typing import TypeVar

from flask import Flask, abort, after_this_request, current_app, flash, g, redirect, request
from werkzeug import Response
from werkzeug.routing import IntegerConverter

from bot.care.core.clinic import Clinic, Work
from storage.models import Base

_Row = TypeVar("_Row", bound=Base)
_ID = "[0-9]{1,15}"  # any longer would overflow a database's integer
_OWN_PAGE = re.compile(r"/(?!/)[\w/-]*(\?[\w=&%+.~!$'()*,;:@/?-]*)?(#[\w-]*)?", re.ASCII)
_LAST_PAGE = 100_000


class _Id(IntegerConverter):
    regex = _ID


def install(app: Flask, clinic: Clinic) -> None:
    app.extensions["clinic"] = clinic
    app.url_map.converters["id"] = _Id

    @app.teardown_request
    def close_view(_: BaseException | None) -> None:
        if stack := g.pop("view_stack", None):
            del g.view
            stack.close()


def clinic() -> Clinic:
    found: Clinic = current_app.extensions["clinic"]
    return found


def reading() -> Work:
    """The request's view. It stays open while the page is rendered."""
    if "view" not in g:
        stack = ExitStack()
        g.view, g.view_stack = stack.enter_context(clinic().read_only()), stack
    view: Work = g.view
    return view


def working() -> AbstractContextManager[Work]:
    return clinic().transaction()


def found(table: type[_Row], row_id: int) -> _Row:
    return reading().session.get(table, row_id) or abort(404)


def id_given(name: str) -> int | None:
    text = request.values.get(name, "")
    return int(text) if re.fullmatch(_ID, text) else None


def page_number() -> int:
    return min(id_given("page") or 1, _LAST_PAGE)


def own_page(address: str | None) -> str | None:
    """The address, if it is a page of this console. Nobody is ever sent elsewhere."""
    return address if address and _OWN_PAGE.fullmatch(address) else None


def here() -> str | None:
    path = request.script_root + request.path
    return own_page((request.script_root + request.full_path).rstrip("?")) or own_page(path)


def came_from() -> str | None:
    return own_page(request.values.get("next"))


def done(news: str, address: str, *warnings: str | None) -> Response:
    """Back to where they came from, or else to `address`.

    The news travels in the cookie, so it must name nobody and quote nothing that was typed.
    """

    @after_this_request
    def announce(response: Response) -> Response:
        # If the commit failed after all, an error page has taken the redirect's place.
        if response.status_code == 303:
            flash(news, "good")
            for warning in filter(None, warnings):
                flash(warning, "warn")
        return response

    return redirect(came_from() or address, 303)


def attachment(chunks: Iterable[bytes], media_type: str, name: str) -> Response:
    disposition = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(chunks, content_type=media_type, headers=disposition)
