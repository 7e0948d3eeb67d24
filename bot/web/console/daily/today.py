"""Today: everything that waits for a person, most urgent first."""

from flask import render_template, request

from bot.care.reports import paging, patient_search, worklist
from bot.web.console.base.access import Level, allow, guarded, looked_at, me
from bot.web.console.base.request import page_number, reading

pages = guarded("today")

ALERTS_SHOWN = 15
_OTHERS_SHOWN = 6


@pages.get("/")
@allow(Level.VIEWER)
def show() -> str:
    looked_at("the worklist")
    work = reading()
    lists = {
        "all": worklist.open_alerts(),
        "new": worklist.open_alerts(unacknowledged=True),
        "mine": worklist.open_alerts(assignee_id=me().id),
    }
    chosen = request.args.get("show", "")
    chosen = chosen if chosen in lists else "all"
    alerts = paging.page(work, lists[chosen], page_number(), ALERTS_SHOWN)
    follow_ups = worklist.todays_follow_ups(work)
    return render_template(
        "today.html",
        chosen=chosen,
        alerts=alerts,
        no_patients=not (alerts.rows or patient_search.has_patients(work)),
        booked=worklist.booked_for(work, [alert.id for alert in alerts.rows]),
        open_count=paging.count(work, lists["all"]),
        mine_count=paging.count(work, lists["mine"]),
        follow_up_count=paging.count(work, follow_ups),
        unrecorded_count=paging.count(work, worklist.unrecorded(work)),
        follow_ups=paging.page(work, follow_ups, 1, _OTHERS_SHOWN),
        messages=paging.page(work, worklist.messages(unread=True), 1, _OTHERS_SHOWN),
    )
