"""Today: urgent alerts and messages on top, then the table of everything else."""

from dataclasses import replace

from flask import redirect, render_template, request
from sqlalchemy import select
from sqlalchemy.orm import joinedload
from werkzeug import Response

from bot.care.accounts import sessions, staff
from bot.care.alerts import calls, watches
from bot.care.patients import facts
from bot.care.reports import alert_filters, alert_rows, paging, patient_search, worklist
from bot.care.reports.alert_filters import IS_URGENT, UNRESOLVED, State
from bot.web.console.base.access import Level, allow, guarded, looked_at, me, my_session
from bot.web.console.base.forms import Form
from bot.web.console.base.request import page_number, reading, working
from bot.web.console.daily.worklist_view import View, ids_in
from storage.models.alerts import Alert, AlertKind, AlertStatus
from storage.models.watches import Watch

pages = guarded("today")

ALERTS_SHOWN = 25
URGENT_SHOWN = 10
_MESSAGES_SHOWN = 3
_MAX_PRIORITY_MESSAGES = 10
_FOLLOW_UPS_SHOWN = 6


@pages.get("/")
@allow(Level.VIEWER)
def show() -> str:
    looked_at("the worklist")
    work = reading()
    sites = facts.sites(work)
    view = View.read(request.args, sites)
    filters = view.filters(me().id, my_session().search or "")
    # An unresolved urgent alert is a card, whatever the filters. Asking for that kind pages them.
    cards_only = view.kind is AlertKind.URGENT and view.state is not State.RESOLVED
    is_card = IS_URGENT & UNRESOLVED
    cards = select(Alert.id).where(is_card)
    cards = cards.order_by(
        Alert.status != AlertStatus.OPEN, Alert.contacted_at.is_not(None), Alert.id
    )
    if cards_only:
        urgent = listing = alert_rows.page(work, cards, page_number(), ALERTS_SHOWN)
    else:
        urgent = alert_rows.page(work, cards, 1, URGENT_SHOWN)
        others = select(Alert.id).where(alert_filters.matching(work, filters), ~is_card)
        in_order = alert_filters.ordered(others, view.sort, reverse=view.reverse)
        listing = alert_rows.page(work, in_order, page_number(), ALERTS_SHOWN)
    rows = [] if cards_only else alert_rows.rows(work, listing.alerts)
    follow_ups = worklist.todays_follow_ups(work)
    return render_template(
        "today.html",
        watched=watches.count_waiting(work),
        view=view,
        form=Form(search=filters.search, **vars(view)),
        sites=sites,
        people=[person for person in staff.everyone(work) if staff.takes_alerts(person)],
        urgent=urgent.alerts,
        urgent_total=urgent.total,
        cards_only=cards_only,
        booked=worklist.booked_for(work, [alert.id for alert in urgent.alerts]),
        rows=rows,
        listing=listing,
        ticked=ids_in(request.args.get("ticked", "")),
        totals=alert_rows.totals(work, me().id),
        snooze_day=calls.suggested_day(work),
        no_patients=not (rows or patient_search.has_patients(work)),
        follow_up_count=paging.count(work, follow_ups),
        unrecorded_count=paging.count(work, worklist.unrecorded(work)),
        follow_ups=paging.page(work, follow_ups, 1, _FOLLOW_UPS_SHOWN),
        messages=worklist.first_to_read(work, _MESSAGES_SHOWN, _MAX_PRIORITY_MESSAGES),
    )


@pages.post("/worklist")
@allow(Level.VIEWER)
def search() -> Response:
    """Put the filters in the address, and keep the words with the session, out of any address."""
    words = Form()["search"].strip()[: patient_search.MAX_SEARCH_LENGTH]
    if words:
        with working() as work:
            sessions.keep(work, my_session(), search=words)
    view = View.read(request.form, facts.sites(reading()))
    if words and view.state is State.TO_DO:  # someone looked for by name may be snoozed
        view = replace(view, state=State.ALL)
    return redirect(replace(view, searched=bool(words)).address(), 303)


@pages.get("/watching")
@allow(Level.VIEWER)
def watching() -> str:
    """List the patients whose marginal fall waits for a re-check."""
    looked_at("the patients being watched")
    query = watches.waiting().options(joinedload(Watch.patient), joinedload(Watch.screening))
    listed = paging.page(reading(), query, page_number(), ALERTS_SHOWN)
    total = watches.count_waiting(reading())
    return render_template("today/watching.html", listed=listed, total=total)
