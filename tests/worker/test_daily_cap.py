"""SMS_DAILY_SEGMENTS holds back what can wait, so that what cannot has room."""

from collections import Counter
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from bot.care.sending import daily_cap
from storage.models.messages import Message
from tests.worker.watching import CHEST_PAIN

CAP = 100


def segments_by_day(world):
    used = Counter()
    for text in world.rows(Message, Message.channel == "sms", Message.handed_at.is_not(None)):
        used[text.handed_at.astimezone(ZoneInfo("America/Los_Angeles")).date()] += text.segments
    return list(used.values())


@pytest.mark.parametrize("consented", [True, False])
def test_everyone_is_screened_in_the_end_and_no_day_passes_the_cap(make_world, consented):
    world = make_world(sms_daily_segments=CAP, repeat_seconds=0)
    waiting = [world.enrol(consented=consented) for _ in range(6)]
    for _ in range(6):
        for phone in [phone for phone in waiting if phone.texts]:
            if not consented:
                phone.say(1)
            phone.complete([0] * 13)
            assert len(phone.answers) == 13
            waiting.remove(phone)
        world.wait(days=1)
    used = segments_by_day(world)
    assert (waiting, len(used) > 1) == ([], True)
    assert CAP / 2 < max(used) <= CAP


def test_a_patient_who_is_held_back_is_not_counted_as_silent(make_world):
    world = make_world(sms_daily_segments=40)
    *_, last = (world.enrol() for _ in range(4))
    while not last.texts:
        assert [each["status"] for each in last.record["screenings"]] == ["invited"]
        assert world.clock() < datetime(2027, 2, 15, tzinfo=UTC)
        world.wait(days=1)
    assert world.clock() > datetime(2027, 1, 12, tzinfo=UTC)  # longer than a screening stays open
    assert "1/13" in last.say(1)


def test_reminders_are_not_crowded_out_by_a_backlog_of_invitations(make_world):
    world = make_world(sms_daily_segments=CAP)
    first, *_ = [world.enrol() for _ in range(10)]
    world.live(2)
    assert "reminder" in first.last


def test_warnings_and_telegram_go_when_the_day_is_full(make_world):
    world = make_world(sms_daily_segments=10)
    invited, held = world.enrol(), world.enrol()
    assert (len(invited.texts), held.texts) == (1, [])
    assert "911" in invited.say(CHEST_PAIN)
    assert world.enrol(telegram=True).texts


@pytest.mark.parametrize(
    ("now", "reset"),
    [
        ((2027, 1, 5, 7, 59), (2027, 1, 5, 8)),
        ((2027, 1, 5, 8, 0), (2027, 1, 6, 8)),
        ((2027, 3, 14, 9, 0), (2027, 3, 15, 7)),  # the clocks go forward
    ],
)
def test_the_day_ends_at_midnight_pacific(now, reset):
    assert daily_cap.next_reset(datetime(*now, tzinfo=UTC)) == datetime(*reset, tzinfo=UTC)
