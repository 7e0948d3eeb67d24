"""Today's table, its filters and bulk actions, and the pages that work one alert."""

import re
from html import unescape

import pytest

from bot.care.alerts import lifecycle
from bot.web.console.daily import today
from storage.models.alerts import Alert, Outcome
from storage.models.messages import Reply
from storage.models.patients import Patient
from storage.models.staff import Staff
from tests.care.alerts.working import book, patient, score
from tests.web.console.visiting import hire


def names(page):
    return re.findall(r'class="patient">.*?<bdi>(\w+)', page.html)


@pytest.fixture
def clinic(world, nurse):
    """Four alerts, oldest first: Mild 6, Bad 50, Risen 20 to 40, and Middling 3 to 25."""
    patient(world, 6, "Mild", site="St Mary's & North")
    patient(world, 50, "Bad", nurse_id=world.rows(Staff)[0].id)
    score(world, patient(world, 20, "Risen", known_lymphedema=True), 40)
    score(world, patient(world, 3, "Middling", site="St Mary's & North"), 25)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("", "Bad Risen Middling Mild"),
        ("sort=score&reverse=1", "Mild Middling Risen Bad"),
        ("sort=change", "Middling Risen Bad Mild"),
        ("sort=age", "Mild Bad Risen Middling"),
        ("sort=patient", "Bad Middling Mild Risen"),
        ("sort=kind", "Bad Middling Mild Risen"),
        ("kind=worsened", "Risen"),
        ("owner=me", "Bad"),
        ("show=mine", "Bad"),
        ("owner=nobody&site=St+Mary's+%26+North", "Middling Mild"),
        ("state=snoozed", ""),
    ],
)
def test_the_address_says_what_is_listed_and_in_what_order(clinic, nurse, query, expected):
    assert names(nurse.get(f"/?{query}")) == expected.split()


def test_a_row_gives_the_score_its_trend_and_the_change(clinic, nurse):
    page = nurse.get("/")
    assert "Risen 0003 Worsened 40 /52* 20, 40 20 worse" in page
    assert "To do 4 New 4 Mine 1 No owner 3 Snoozed 0 Never reached 0" in page


def test_a_change_that_may_be_chance_comes_after_the_real_ones(world, nurse):
    phones = [world.enrol("ull27", name=name) for name in ("Slight", "Steep")]
    for phone in phones:
        phone.complete([1] * 27)
    world.wait(days=90)
    phones[0].complete([2] * 12 + [1] * 15)
    phones[1].complete([4] * 27)
    patient(world, 5, "Positive")
    page = nurse.become(world.rows(Staff)[0]).get("/")
    assert (names(page), page.words.count("may be chance")) == (["Steep", "Positive", "Slight"], 1)


def test_a_search_keeps_its_words_out_of_the_address_and_its_filters_through_an_action(
    clinic, nurse
):
    nurse.post("/alerts/4/snooze", until="2027-01-08")
    found = nurse.post("/worklist", search="middl", site="St Mary's & North", sort="age")
    address = found.response.request.full_path
    assert (names(found), "middl" in address.lower()) == (["Middling"], False)
    after = nurse.post("/alerts/bulk", alert=4, action="acknowledge", next=found.field("next"))
    assert (names(after), after.response.request.full_path) == (["Middling"], address)


def test_pages_give_the_total_and_lose_nothing(clinic, nurse, monkeypatch):
    monkeypatch.setattr(today, "ALERTS_SHOWN", 3)
    first, second, beyond = (nurse.get(f"/?page={number}") for number in (1, 2, 9))
    assert "1 to 3 of 4" in first
    assert (len(names(first)), names(second), names(beyond)) == (3, ["Mild"], ["Mild"])


def test_urgent_alerts_are_cards_whatever_the_filter_and_no_bulk_action_touches_them(
    world, clinic, nurse, monkeypatch
):
    for number in range(2):
        world.stranger(f"+131255501{number:02}").say("chest pain and I cannot breathe")
    monkeypatch.setattr(today, "URGENT_SHOWN", 1)
    page = nurse.get("/?owner=me&kind=positive")
    assert ('href="tel:+13125550100"' in page.html, "See all 2 urgent" in page) == (True, True)
    assert nurse.get("/?kind=urgent").html.count("<article") == 2
    for action in ("assign", "acknowledge", "snooze"):
        sent = {"alert": [1, 5], "assignee": 1, "until": "2027-01-08"}
        assert "1 urgent alert left" in nurse.post("/alerts/bulk", action=action, **sent)
    routine, *_, urgent, _ = world.rows(Alert)
    assert (routine.assignee_id, routine.status, bool(routine.snoozed_until)) == (
        1,
        "acknowledged",
        True,
    )
    assert (urgent.assignee_id, urgent.status, urgent.snoozed_until) == (None, "open", None)


@pytest.mark.parametrize(
    "sent", [{"action": "assign"}, {"action": "snooze", "until": "2020-01-01"}, {"action": "x"}]
)
def test_a_refused_bulk_action_changes_nothing_and_keeps_the_ticks(world, clinic, nurse, sent):
    page = nurse.post("/alerts/bulk", alert=[1, 3], next="/?sort=age", **sent)
    ticked = [a["value"] for _, a in page.elements if a.get("name") == "alert" and "checked" in a]
    assert ("Nothing was changed" in page, ticked) == (True, ["1", "3"])
    assert {alert.status for alert in world.rows(Alert)} == {"open"}


def test_the_next_step_follows_an_alert_from_the_first_call_to_its_outcome(world, nurse):
    phone = patient(world, 9)

    def step(query=""):
        page = nurse.become(world.rows(Staff)[0]).get(f"/?{query}")
        cell = re.search(r'<td class="step">(.*?)</td>', page.html, re.S)[1]
        return " ".join(
            unescape(re.sub(r'<span class="unseen">.*?</span>|<.*?>', " ", cell)).split()
        )

    assert step() == "Call"
    nurse.post("/alerts/1/call", reached="no", until="2027-01-06", note="Try after 3")
    assert step("state=snoozed") == "Back on Wed, Jan 6 No answer: Try after 3"
    world.wait(days=2)
    assert step() == "Call again No answer: Try after 3"
    nurse.post("/alerts/1/call", reached="yes", until="2027-01-07", note="Will come")
    assert step() == "Book a visit Spoke to them: Will come"
    book(world, phone, 1)
    assert step() == "Visit on Fri, Jan 8 Will come"
    world.wait(days=3)
    assert step().startswith("Record attendance")
    nurse.post("/follow-ups/1/attendance", attended="no")
    assert step().startswith("Book again Follow-up missed")
    nurse.post("/follow-ups/1/attendance", attended="yes")
    assert step().startswith("Record the outcome")
    nurse.post("/alerts/1/resolve", outcome="confirmed", record_lymphedema="yes")
    assert step("state=resolved").startswith("Reopen Lymphedema confirmed")
    assert world.rows(Patient)[0].known_lymphedema
    assert "Call: no answer" in nurse.post("/alerts/1/reopen", next="/patients/1")


def test_each_kind_is_offered_the_outcomes_that_fit_it(world, nurse):
    patient(world, 9).say("chest pain")
    result, urgent = (nurse.get(f"/alerts/{number}/resolve") for number in (1, 2))
    assert ("Lymphedema confirmed" in result, "Lymphedema confirmed" in urgent) == (True, False)
    assert "Sent to urgent care" in urgent


def test_a_priority_message_is_shown_ahead_of_older_ones(world, nurse):
    for number in range(5):
        world.enrol().say(f"my sleeve has worn out, note {number}")
    with world.clinic.transaction() as work:
        work.session.merge(world.rows(Reply, Reply.inbox.is_not(None))[-1]).priority = True
    assert re.findall(r"note (\d)", nurse.get("/").words) == ["4", "0", "1"]
    assert "Ana Ruiz Priority" in nurse.get("/")


def test_discharging_asks_about_open_alerts_and_closes_only_routine_ones_it_showed(world, nurse):
    phone = patient(world, 9)
    phone.say("chest pain")
    sent = {
        "status": "discharged",
        "alerts_shown": nurse.get("/patients/1/status").field("alerts_shown"),
    }
    assert nurse.post("/patients/1/status", **sent).error("open_alerts")
    assert world.rows(Patient)[0].status == "active"
    score(world, phone, 30)
    assert "still have 2 open alerts" in nurse.post(
        "/patients/1/status", open_alerts="close", **sent
    )
    assert [alert.outcome for alert in world.rows(Alert)] == ["discharged", None, None]


def test_leaving_going_away_and_losing_the_role_all_hand_work_over(world, app, nurse, admin):
    first, second = world.rows(Staff)[0], hire(world, email="second@clinic.example")
    patient(world, 9, nurse_id=first.id)
    assert "Handed over 1 alert, 1 patient" in nurse.post("/account/away", to=second.id)
    assert "1 patient returned" in admin.post(f"/settings/staff/{first.id}/away", back="yes")
    admin.post(f"/settings/staff/{second.id}", name="Second", role="viewer")
    assert world.rows(Alert)[0].assignee_id == first.id
    admin.post(f"/settings/staff/{first.id}/disable")
    assert "Ana Ruiz" in admin.get("/?owner=me")


def test_a_site_is_given_recipients_in_settings(world, admin):
    phone = patient(world, site="North")
    page = admin.get("/settings/recipients")
    (box,) = [a["name"] for _, a in page.elements if a.get("name", "").startswith("site_")]
    assert admin.post("/settings/recipients", **{box: "nonsense"}).error(box)
    admin.post("/settings/recipients", **{box: "north@clinic.example"})
    score(world, phone, 9)
    assert [email.to for email in world.emails()] == ["north@clinic.example"]


def test_the_funnel_and_who_is_stuck_agree_with_a_clinic_counted_by_hand(world, nurse):
    world.enrol(name="Silent")
    world.enrol(name="Stopped", send=False, starts_on=world.clock().date().replace(day=6)).say(
        "STOP"
    )
    patient(world, 0)
    patient(world, 20, known_lymphedema=True)
    phones = [patient(world, 9) for _ in range(6)]
    world.wait(hours=3)
    book(world, phones[1], 2)
    for number, outcome in enumerate(
        ("could_not_reach", "declined", "not_confirmed", "confirmed"), 3
    ):
        world.do(lifecycle.resolve, number, Outcome(outcome))
    world.wait(days=8)
    page = nurse.become(world.rows(Staff)[0]).get("/programme")
    assert (
        "Due 10 1 not yet asked 1 missed their latest screening Answered 8 80% "
        "Positive 6 75% 1 not yet contacted 1 never reached Contacted 4 67% 1 not yet assessed "
        "Assessed 2 50% Confirmed 1 50% Time to first contact: 3 hours"
    ) in page
    assert "1 of the positive was set aside" in page
    assert "Silent" in nurse.get("/programme/stuck?step=unanswered")
    assert "Stopped" in nurse.get("/programme/stuck?step=unsent")


def test_bulk_assigning_says_how_many_were_taken_from_whom(world, clinic, nurse):
    tom, priya = (hire(world, name=name, email=f"{name}@clinic.example") for name in ("Tom", "Pri"))
    sent = {"action": "assign", "assignee": tom.id}
    assert "This took" not in nurse.post("/alerts/bulk", alert=[1, 3], **sent)
    page = nurse.post("/alerts/bulk", alert=[1, 2, 3, 4], action="assign", assignee=priya.id)
    assert "This took 2 from Tom, 1 from you." in page
    again = nurse.post("/alerts/bulk", alert=[1, 2], action="assign", assignee=priya.id)
    assert "This took" not in again


def test_programme_gives_one_figure_for_patients_confirmed(world, nurse):
    phones = [patient(world, 9) for _ in range(2)]
    for number in (1, 2):
        world.do(lifecycle.resolve, number, Outcome.NOT_CONFIRMED)
    score(world, phones[0], 40)
    world.do(lifecycle.resolve, 3, Outcome.CONFIRMED)
    page = nurse.get("/programme")
    assert "Assessed 2 100% Confirmed 1 50%" in page
    assert "Positives confirmed 50% 1 of 2 positive patients" in page
