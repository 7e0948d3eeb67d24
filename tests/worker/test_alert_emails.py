"""An alert reaches a person whatever the mail server says, or else a monitor can tell."""

from datetime import timedelta

import pytest
from icalendar import Calendar

from bot.care.alerts import lifecycle
from bot.care.follow_ups import booking
from bot.care.sending import leases
from bot.worker.running import run_in_background
from storage.models.alerts import Alert, FollowUpKind
from tests.processes import PATIENCE
from tests.standins.mail import NO_SUCH_USER, OVER_QUOTA
from tests.worker.watching import CHEST_PAIN, ON_CALL, get, keep_trying, notices, problems, report

NURSE, LEAD, IT = (f"{name}@clinic.example" for name in ("nurse", "lead", "it"))


@pytest.fixture
def world(wire):
    return wire(urgent_sms_to=ON_CALL, operator_to=IT)


def paged(twilio):
    return [sms.body for sms in twilio.sent_to(ON_CALL)]


def urgent(mail, to):
    return [each for each in mail.sent_to(to) if "Urgent message" in each.subject]


def acknowledge(world):
    world.do(lifecycle.acknowledge, world.rows(Alert)[0].id)


@pytest.mark.parametrize("reply", [*OVER_QUOTA, "550 5.7.30 Basic authentication is off", "571 ?"])
def test_an_alert_outlasts_a_refusal_and_staff_learn_of_it_by_text(world, twilio, mail, reply):
    mail.over_quota = reply
    world.enrol().say(CHEST_PAIN)
    keep_trying(world, 1)
    assert (problems(world), get(world, "/healthz").status_code) == (["email_down"], 200)
    keep_trying(world, 8)
    assert problems(world) == ["alert_waiting", "email_down"]
    assert sum("emails are not getting out" in text for text in paged(twilio)) == 1
    mail.over_quota = None
    keep_trying(world, 1)
    assert (len(urgent(mail, NURSE)), problems(world), notices(world)) == (1, [], [])


def test_a_mail_server_that_is_away_is_reported_by_text_within_about_a_minute(world, twilio, mail):
    mail.stop()
    world.enrol().complete([1] * 13)
    for seconds in (1, 2, 4, 8, 16):
        world.wait(seconds=seconds)
    assert (paged(twilio), problems(world)) == ([], [])
    world.wait(seconds=32)
    assert (len(paged(twilio)), problems(world)) == (1, ["email_down"])


def test_a_second_failure_of_email_on_the_same_day_is_reported_too(world, twilio, mail):
    for phone in (world.enrol(), world.enrol()):
        mail.faults.script(OVER_QUOTA[0])
        phone.complete([1] * 13)
        world.wait(hours=2)
    assert len(paged(twilio)) == 2


def test_an_alert_for_a_mailbox_that_is_gone_is_passed_on_without_details(wire, twilio, mail):
    world = wire(urgent_sms_to=ON_CALL, operator_to=IT, alert_detail="full")
    mail.refuse[NURSE] = NO_SUCH_USER
    world.enrol().say(CHEST_PAIN)
    world.wait(seconds=1)
    (passed_on,) = urgent(mail, IT)
    assert NURSE in passed_on.text
    assert not any(word in each.text for each in mail.received for word in ("Ana", "chest"))
    assert problems(world) == ["alert_undeliverable"]
    assert "emails are not getting out" in paged(twilio)[-1]
    acknowledge(world)
    assert problems(world) == []


def test_one_bad_address_of_two_is_told_to_the_other_and_fails_no_check(wire, mail):
    world = wire(alert_to=f"{NURSE},{LEAD}")
    mail.refuse[NURSE] = NO_SUCH_USER
    world.enrol().say(CHEST_PAIN)
    keep_trying(world, 9)
    assert [NURSE in each.text for each in mail.sent_to(LEAD)] == [False, True]
    assert problems(world) == []


def test_an_address_that_is_refused_in_unknown_words_is_kept_and_named(world, mail):
    mail.refuse[NURSE] = "550 5.4.1 Recipient address rejected: Access denied"
    world.enrol().complete([1] * 13)
    keep_trying(world, 8)
    assert NURSE in mail.sent_to(IT)[0].text
    assert problems(world) == ["alert_waiting"]
    mail.refuse.clear()
    keep_trying(world, 1)
    assert "Positive" in mail.sent_to(NURSE)[0].subject
    assert (problems(world), notices(world)) == ([], [])


def test_an_address_refused_for_days_while_others_work_is_given_up_and_passed_on(world, mail):
    mail.refuse[NURSE] = "552 5.2.2 Mailbox full"
    world.enrol().complete([1] * 13)
    world.wait(days=3, minutes=1)
    assert any("Could not be emailed: Positive" in each.subject for each in mail.sent_to(IT))


def test_a_relay_that_refuses_every_recipient_never_loses_an_alert(world, mail):
    mail.known_greeting = "another.example"
    world.enrol().say(CHEST_PAIN)
    world.live(5)
    assert "email_down" in problems(world)
    mail.known_greeting = None
    keep_trying(world, 1)
    assert urgent(mail, NURSE)


def test_an_alert_with_no_recipient_fails_the_check_after_15_minutes(wire):
    world = wire(alert_to=())
    world.enrol().complete([1] * 13)
    world.wait(minutes=15)
    assert problems(world) == []
    world.wait(minutes=1)
    assert problems(world) == ["alert_waiting"]


def test_a_worker_that_has_stopped_fails_the_check(world):
    assert problems(world) == ["worker_stale"]


def test_no_more_than_three_emails_are_in_flight_whoever_sends_them(wire):
    world = wire(alert_to=",".join(f"nurse{n}@clinic.example" for n in range(8)))
    world.stranger().deliver(CHEST_PAIN)
    taken = []
    for _ in range(2):
        with world.clinic.transaction() as work:
            (lane,) = (lane for lane in leases.due_lanes(work) if lane.channel == "email")
            taken.append(len(leases.take(work, lane, 2)))
    assert taken == [2, 1]


def test_a_burst_of_alerts_keeps_to_exchanges_three_connections(wire, mail):
    world = wire(alert_to=",".join(f"nurse{n}@clinic.example" for n in range(9)))
    mail.max_connections, mail.faults.delay = 3, 0.05
    world.stranger().deliver(CHEST_PAIN)
    with run_in_background(world.clinic, {"email": world.channels["email"]}):
        mail.wait_for(9, PATIENCE)
    assert mail.peak_connections <= 3


def test_an_invitations_organizer_is_its_sender(wire, mail):
    world = wire(alert_from=None, public_url="https://checkin.clinic.example")
    slot = booking.Slot(
        FollowUpKind.VISIT, world.clock() + timedelta(days=9), "Sam", staff_email=NURSE
    )
    world.do(booking.book, world.enrol().patient_id, slot)
    (sent,) = mail.sent_to(NURSE)
    (part,) = (each for each in sent.message.walk() if each.get_content_type() == "text/calendar")
    (event,) = Calendar.from_ical(part.get_content()).walk("VEVENT")
    assert event["ORGANIZER"] == f"mailto:{sent.message['From'].addresses[0].addr_spec}"


def test_the_nurse_on_call_is_texted_at_night_and_on_escalation_with_only_a_link(world, twilio):
    phone = world.enrol()
    world.wait(hours=16)  # 02:00
    phone.say(CHEST_PAIN)
    world.wait(minutes=31)
    first, second = paged(twilio)
    assert "not acknowledged" in second
    for text in (first, second):
        assert text.endswith(f"http://localhost:8000/patients/{phone.patient_id}")
        assert not any(word in text for word in ("Ana", "Ruiz", "chest", phone.address[-7:]))


def test_a_routine_alert_or_an_acknowledged_one_texts_nobody(world, twilio):
    world.enrol().say(CHEST_PAIN)
    acknowledge(world)
    world.enrol().complete([1] * 13)
    world.live(5)
    assert len(paged(twilio)) == 1


def test_a_text_to_the_nurse_on_call_is_retried_in_seconds(world, twilio):
    world.enrol().say(CHEST_PAIN)
    report(world, twilio.sent_to(ON_CALL)[0], "undelivered", 30003)
    world.wait(seconds=5)
    assert len(paged(twilio)) == 2


def test_an_on_call_phone_that_sent_stop_is_reported_to_the_operator(world, twilio, mail):
    twilio.opted_out.add(ON_CALL)
    world.enrol().say(CHEST_PAIN)
    assert "ending 0177" in mail.sent_to(IT)[0].text
