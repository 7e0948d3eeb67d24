"""Assigning, acknowledging or snoozing the alerts ticked on the worklist."""

from collections.abc import Callable
from functools import partial
from urllib.parse import parse_qsl, urlencode, urlsplit

from flask import flash, redirect, request, url_for
from werkzeug import Response

from bot.care.alerts import bulk, calls, lifecycle
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.care.reports.alert_filters import Unowned
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded, me
from bot.web.console.base.forms import Form
from bot.web.console.base.request import came_from, done, working
from bot.web.console.base.template_filters import short_day
from bot.web.console.daily.worklist_view import ids_in

pages = guarded("bulk_actions")


@pages.post("/alerts/bulk")
@allow(Level.COORDINATOR)
def apply() -> Response:
    ids = ids_in("-".join(request.form.getlist("alert")))
    try:
        with working() as work:
            action, result = _action(work, Form())
            tally = bulk.apply(work, ids, action)
            taken = ", ".join(
                f"{count} from {'you' if owner.id == me().id else owner.name}"
                for owner, count in tally.taken_from.most_common()
            )
    except Refused as refusal:
        flash(f"Nothing was changed. {refusal}", "bad")
        return redirect(_back_with_ticks(ids[: bulk.MAX_ALERTS]), 303)
    urgent = f"{counted(tally.urgent, 'urgent alert')} left as before: deal with each by itself."
    gone = f"{counted(tally.gone, 'alert')} had already been resolved."
    return done(
        f"{counted(tally.done, 'alert')} {result}.",
        url_for("today.show"),
        f"This took {taken}." if taken else None,
        urgent if tally.urgent else None,
        gone if tally.gone else None,
    )


def _action(work: Work, form: Form) -> tuple[Callable[[int], object], str]:
    """Return what to do to each alert, and the words for having done it."""
    if form["action"] == "acknowledge":
        return partial(lifecycle.acknowledge, work, by=actor()), "acknowledged"
    if form["action"] == "snooze":
        if (until := form.day("until")) is None:
            raise Refused("Enter the day to snooze until.")
        snooze = partial(calls.snooze, work, until=until, by=actor())
        return snooze, f"snoozed until {short_day(until)}"
    if form["action"] != "assign":
        raise Refused("Choose Assign, Acknowledge or Snooze.")
    if form["assignee"] == Unowned.NOBODY:
        return partial(lifecycle.assign, work, staff_id=None, by=actor()), "unassigned"
    if (staff_id := form.whole("assignee")) is None:
        raise Refused("Choose whom to assign them to.")
    return partial(lifecycle.assign, work, staff_id=staff_id, by=actor()), "assigned"


def _back_with_ticks(ids: list[int]) -> str:
    back = urlsplit(came_from() or url_for("today.show"))
    query = dict(parse_qsl(back.query)) | {"ticked": "-".join(map(str, ids))}
    return back._replace(query=urlencode({k: v for k, v in query.items() if v})).geturl()
