"""Whatever arrives, in whatever order, the promises to the patient hold."""

import contextlib
import os
import re
from datetime import date, datetime, timedelta

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from bot.care.follow_ups import booking
from bot.care.patients import consent, registry
from bot.care.replies import inbox
from bot.care.screenings import enrolments
from bot.channels.messages import Arrival, ChannelError, Failure
from bot.errors import Refused
from storage.models.alerts import FollowUpKind
from storage.models.patients import PatientStatus
from storage.models.screenings import Screening
from tests.conftest import START
from tests.world import World

STOPS = ["STOP", "please stop texting me", "stop, I have chest pain"]
STARTS = ["START", "yes"]
OTHERS = [
    *("back", "skip", "later", "restart", "check", "help", "confirm", "move", "no", "ok", "1951"),
    *("2 or 3", "3 but sore", "chest pain", "4 and it's hot and red", "thanks", "", "1950"),
    *("Liked “1/7 Reply STOP”", "Driving right now, back in 10", "wrong number"),
]
# No letters, so that it cannot happen to spell an opt-out that the model would not know of.
NOISE = st.text(st.characters(exclude_categories=["L", "So"]), max_size=12)


class Conversation(RuleBasedStateMachine):
    def __init__(self, database_url, telegram):
        super().__init__()
        self.world = World(START, database_url=database_url)
        self.phone = self.world.enrol("arm-check", telegram=telegram)
        if not telegram:
            self.world.enrol(
                "arm-check",
                name="Luis Ruiz",
                phone=self.phone.address,
                consented=False,
                birth_date=date(1951, 3, 9),
            )
        self.answers = {}
        self.opted_out_at = None  # how many texts they had had by then
        self.phone.say("1")

    def teardown(self):
        self.world.clinic.close()

    def arrives(self, text, send=True, **details):
        asked = [
            found for sent in self.phone.texts for found in re.findall(r"^(\d)/7 ", sent, re.M)
        ]
        self.world.clock.advance(timedelta(seconds=2))
        self.phone.deliver(text, **details)
        now = {
            (screening.id, item): code
            for screening in self.world.rows(Screening)
            for item, code in screening.answers.items()
        }
        changed = {item for (_, item), _ in now.items() - self.answers.items()}
        assert changed <= set(asked[-1:]), "stored an answer to a question that was not asked"
        assert not (changed and details.get("arrival") in (Arrival.EDIT, Arrival.MEDIA))
        self.answers = now
        if text in STOPS and self.opted_out_at is None:
            self.opted_out_at = len(self.phone.texts)
        elif text in STARTS and not details:
            self.opted_out_at = None
        if send:
            self.world.send()

    @rule(codes=st.lists(st.sampled_from("1123"), min_size=1, max_size=8), send=st.booleans())
    def answers_come(self, codes, send):
        for code in codes:
            self.arrives(code, send)

    @rule(text=st.sampled_from(OTHERS), send=st.booleans())
    def words_come(self, text, send):
        self.arrives(text, send)

    @rule(text=st.sampled_from(STOPS + 3 * STARTS) | NOISE, send=st.booleans())
    def a_choice_or_noise_comes(self, text, send):
        self.arrives(text, send)

    @rule(
        text=st.sampled_from(["2", "back", *STOPS]),
        how=st.sampled_from([Arrival.EDIT, Arrival.MEDIA]),
    )
    def an_edit_or_photo_comes(self, text, how):
        self.arrives(text, arrival=how)

    @rule(back=st.integers(0, 12))
    def a_button_is_pressed(self, back):
        buttons = [data for sent in self.phone.messages for row in sent.buttons for _, data in row]
        if buttons:
            self.arrives(buttons[-1 - back % len(buttons)], arrival=Arrival.TAP)

    @rule(failure=st.sampled_from([Failure.RETRY, Failure.REJECTED, Failure.UNREACHABLE]))
    def the_provider_will_refuse(self, failure):
        self.world.channels[self.phone.channel].fail_next(ChannelError(failure, "refused"))

    @rule(hours=st.sampled_from([0.01, 2, 13, 24, 24 * 8, 24 * 90]))
    def time_passes(self, hours):
        self.world.wait(hours=hours)

    @rule(which=st.integers(0, 6))
    def staff_act(self, which):
        soon = datetime.combine(self.world.clock().date(), datetime.min.time()) + timedelta(
            days=3.5
        )
        action, *arguments = [
            (enrolments.screen_now, None),
            (inbox.write_to, "How are you?"),
            (booking.book, booking.Slot(FollowUpKind.CALL, soon, "the nurse")),
            (registry.set_status, PatientStatus.PAUSED),
            (registry.set_status, PatientStatus.ACTIVE),
            (registry.lift_hold,),
            (consent.record, True, "in person"),
        ][which]
        with contextlib.suppress(Refused):
            self.world.do(action, self.phone.patient_id, *arguments)

    @invariant()
    def an_opted_out_contact_gets_at_most_the_confirmation(self):
        assert self.phone.record["opted_out"] is (self.opted_out_at is not None)
        if self.opted_out_at is not None:
            since = self.phone.texts[self.opted_out_at :]
            assert len(since) <= 1
            assert all("no more texts" in text for text in since)


@pytest.mark.parametrize("telegram", [False, True], ids=["sms", "telegram"])
def test_no_sequence_of_messages_breaks_a_promise(new_database, telegram):
    run_state_machine_as_test(
        lambda: Conversation(new_database(), telegram),
        settings=settings(
            max_examples=400 if os.environ.get("LONG_TESTS") else 25, stateful_step_count=40
        ),
    )
