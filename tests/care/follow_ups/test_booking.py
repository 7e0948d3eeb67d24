from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from icalendar import Calendar

from bot.care.follow_ups import booking, measurements
from bot.care.follow_ups.booking import Slot
from bot.errors import Refused
from storage.models.alerts import Alert, FollowUpKind

FRIDAY = Slot(
    FollowUpKind.VISIT, datetime(2027, 1, 8, 10), "the nurse", "nurse@clinic.example", "Room 2"
)


@pytest.fixture
def phone(world):
    phone = world.enrol()
    phone.complete([0] * 13)
    return phone


def events(world):
    calendars = [(e.to, Calendar.from_ical(e.calendar)) for e in world.emails() if e.calendar]
    return [(to, calendar["method"], calendar.events[0]) for to, calendar in calendars]


def test_the_patient_gets_the_booking_in_their_own_time_and_a_reminder_the_day_before(world):
    phone = world.enrol(timezone="America/Chicago")
    phone.complete([0] * 13)
    world.do(booking.book, phone.patient_id, FRIDAY)
    assert (
        "Friday, January 8, 2027 at 9:00 AM Central Time (10:00 AM Eastern Time). Place: Room 2."
        in phone.last
    )

    world.live(2)
    assert "reminder" not in phone.last
    world.live(3)
    assert sum("reminder" in text for text in phone.texts) == 1


def test_a_booking_for_tomorrow_needs_no_reminder(world, phone):
    world.do(booking.book, phone.patient_id, replace(FRIDAY, starts_at=datetime(2027, 1, 5, 15)))
    world.wait(hours=1)
    world.live(1)
    assert "reminder" not in phone.last


def test_a_reminder_is_dropped_if_the_worker_was_down_until_after_the_visit(world, phone):
    world.do(booking.book, phone.patient_id, FRIDAY)
    world.wait(days=5)
    assert "reminder" not in phone.last


@pytest.mark.parametrize("text", ["CONFIRM", "yes"])
def test_the_patient_can_confirm(world, phone, text):
    world.do(booking.book, phone.patient_id, FRIDAY)
    assert "is confirmed" in phone.say(text)
    assert phone.record["follow_ups"][0]["reply"] == "confirmed"


def test_a_number_after_a_booking_answers_the_question_and_is_shown_back(world):
    phone = world.enrol()
    phone.say("1")
    world.do(booking.book, phone.patient_id, FRIDAY)

    assert "Recorded: 1 A little bit" in phone.say("1")
    assert phone.record["follow_ups"][0]["reply"] is None


def test_the_button_of_a_booking_that_has_moved_does_nothing(world):
    phone = world.enrol(telegram=True)
    booked = world.do(booking.book, phone.patient_id, FRIDAY)
    old = phone.button("Confirm")
    world.do(booking.move, booked.id, replace(FRIDAY, starts_at=datetime(2027, 1, 11, 10)))

    assert phone.tap(old).chosen is None
    assert [phone.tap(phone.button("Confirm")).chosen for _ in range(2)] == ["Confirm", None]


def test_the_calendar_event_is_updated_and_cancelled_in_place(world, phone):
    booked = world.do(booking.book, phone.patient_id, FRIDAY)
    phone.say("confirm")
    moved = world.do(booking.move, booked.id, replace(FRIDAY, starts_at=datetime(2027, 1, 11, 9)))
    assert ("has changed" in phone.last, moved.reply) == (True, None)
    world.do(booking.cancel, booked.id)
    assert "is cancelled" in phone.last

    sent = events(world)
    assert [(method, event["sequence"]) for _, method, event in sent] == [
        ("REQUEST", 0),
        ("REQUEST", 1),
        ("CANCEL", 2),
    ]
    assert len({event["uid"] for *_, event in sent}) == 1
    assert sent[1][2].start == datetime(2027, 1, 11, 14, tzinfo=UTC)
    assert not any("Ana" in email.calendar for email in world.emails())


def test_handing_a_visit_to_a_colleague_takes_it_off_the_first_calendar(world, phone):
    booked = world.do(booking.book, phone.patient_id, FRIDAY)
    world.do(booking.move, booked.id, replace(FRIDAY, staff_email="other@clinic.example"))
    assert [(to, method) for to, method, _ in events(world)[1:]] == [
        ("nurse@clinic.example", "CANCEL"),
        ("other@clinic.example", "REQUEST"),
    ]


def test_what_staff_type_stays_text_in_the_calendar(world, phone):
    place = 'Room 2; "B", C\r\nATTENDEE:mailto:x@clinic.example'
    world.do(booking.book, phone.patient_id, replace(FRIDAY, place=place, staff_name='A "B": C'))
    ((*_, event),) = events(world)
    assert event["location"] == " ".join(place.split())
    assert event["attendee"] == "mailto:nurse@clinic.example"


def test_a_booking_cancelled_before_its_text_left_is_never_mentioned(world, phone):
    world.clock.advance(timedelta(hours=12))
    sent = len(phone.texts)
    world.do(booking.cancel, world.do(booking.book, phone.patient_id, FRIDAY).id)
    world.live(5)
    assert len(phone.texts) == sent


@pytest.mark.parametrize(
    ("change", "clashes"),
    [
        ({"starts_at": datetime(2027, 1, 8, 10, 29)}, 1),
        ({"starts_at": datetime(2027, 1, 8, 9, 31), "staff_email": None}, 1),
        ({"starts_at": datetime(2027, 1, 8, 10, 30)}, 0),
        ({"staff_name": "the therapist", "staff_email": None}, 0),
    ],
)
def test_a_double_booking_is_noticed(world, phone, change, clashes):
    world.do(booking.book, phone.patient_id, FRIDAY)
    other = world.enrol()
    with world.clinic.read_only() as work:
        assert len(booking.clashes(work, other.patient_id, replace(FRIDAY, **change))) == clashes


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"starts_at": datetime(2027, 1, 4, 9)}, "starts_at"),
        ({"starts_at": datetime(2027, 3, 14, 2, 30)}, "starts_at"),
        ({"starts_at": datetime(9999, 12, 31, 23)}, "starts_at"),
        ({"minutes": 0}, "minutes"),
        ({"staff_name": " "}, "staff_name"),
        ({"staff_email": "a@clinic.example\nBcc: b@clinic.example"}, "staff_email"),
    ],
)
def test_a_bad_slot_is_refused_at_its_field(world, phone, change, field):
    with pytest.raises(Refused) as refusal:
        world.do(booking.book, phone.patient_id, replace(FRIDAY, **change))
    assert refusal.value.field == field


def test_booking_from_an_alert_acknowledges_it(world):
    phone = world.enrol()
    phone.complete([4] * 13)
    world.do(booking.book, phone.patient_id, FRIDAY, world.rows(Alert)[0].id)
    assert phone.record["alerts"][0]["status"] == "acknowledged"


def test_a_visit_can_be_missed_only_once_it_has_begun(world, phone):
    booked = world.do(booking.book, phone.patient_id, FRIDAY)
    with pytest.raises(Refused, match="still to come"):
        world.do(booking.record_attendance, booked.id, False)
    world.wait(days=5)
    assert world.do(booking.record_attendance, booked.id, False).status == "missed"


def test_circumferences_give_volume_difference_and_grade(world, phone):
    taken = world.do(
        measurements.record,
        phone.patient_id,
        limb="arm",
        affected_side="right",
        spacing_cm=10,
        left_cm=[20, 20, 20],
        right_cm=[25, 25, 25],
    )
    volumes = measurements.volumes(taken)
    # Cylinders: 20 cm long, and C² / 4π in cross-section.
    assert (round(volumes.left), round(volumes.right), volumes.grade) == (637, 995, "II")
