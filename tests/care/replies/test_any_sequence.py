"""Whatever arrives, in whatever order, the promises to the patient hold."""

import contextlib
import os
import re
from datetime import date, datetime, time, timedelta

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from bot.care.follow_ups import booking
from bot.care.patients import consent, registry, telegram_links
from bot.care.replies import inbox, unsure_stops
from bot.care.screenings import enrolments
from bot.channels.messages import Arrival, ChannelError, Failure
from bot.errors import Refused
from storage.models.alerts import Alert, FollowUp, FollowUpKind
from storage.models.messages import UNSURE_STOPS, Reply
from storage.models.patients import PatientStatus
from storage.models.screenings import Screening
from tests.conftest import START
from tests.world import World

STOPS = ["STOP", "please stop texting me", "stop, I have chest pain"]
STARTS = ["START", "yes"]
COMMANDS = ["back", "skip", "later", "restart", "redo", "check", "help", "move", "español"]
SMALL_TALK = ["no", "ok", "1951", "1950", "thanks", "", "2 or 3", "wrong number"]
AUTOMATIC = ["Liked “1/7 Reply STOP”", "Driving right now, back in 10"]
CORRECTIONS = {"make that 3": 3, "*2": 2, "4 sorry": 4, "no 3": 3, "question 1 should be 5": 5}
PLAIN_YESES = ["confirm", "yes", "ok", "I'll be there"]
# Each of these holds words that only a person can deal with.
REMARKS = [
    *("3 but sore", "chest pain", "4 and it's hot and red", "my sleeve has a hole", "which arm?"),
    *("I don't think I'll be there", "I'll be there if I can get a ride", "Another day please"),
    *("my father died yesterday", "Stoo", "no puedo confirmar", "how do I stop this itching?"),
]
# No letters, so that it cannot happen to spell an opt-out that the model would not know of.
NOISE = st.text(st.characters(exclude_categories=["L", "So"]), max_size=12)
STAFF_ACTIONS = {
    "ask now": (enrolments.screen_now, None),
    "pause": (registry.set_status, PatientStatus.PAUSED),
    "resume": (registry.set_status, PatientStatus.ACTIVE),
    "lift the hold": (registry.lift_hold,),
    "record consent": (consent.record, True, "in person"),
}


class Conversation(RuleBasedStateMachine):
    def __init__(self, database_url, telegram):
        super().__init__()
        self.world, self.telegram = World(START, database_url=database_url), telegram
        self.phone = self.world.enrol("arm-check", telegram=telegram)
        if not telegram:
            self.world.enrol(
                "arm-check",
                name="Luis Ruiz",
                phone=self.phone.address,
                consented=False,
                birth_date=date(1951, 3, 9),
            )
        self.answers, self.confirmed = {}, set()
        self.wish = None  # "stop" or "block", while they want no texts
        # Opening a Telegram link is the patient's own choice. Being enrolled by staff is not.
        self.chose_at = START if telegram else START - timedelta(days=1)
        self.texts_by_then = 0
        self.phone.say("1")

    def teardown(self):
        self.world.clinic.close()

    def arrives(self, text, send=True, *, after=3, late=0, **details):
        """Delivers a message that was sent `late` seconds ago, and checks what it changed."""
        shown = self.phone.texts
        self.world.clock.advance(timedelta(seconds=after))
        sent_at = self.world.clock() - timedelta(seconds=late)
        self.phone.deliver(text, sent_at=sent_at if late else None, **details)
        arrival = details.get("arrival", Arrival.TEXT)
        self.check_answers(text, arrival, shown)
        self.check_confirmations(text, arrival)
        if text in REMARKS:
            self.check_that_a_person_gets(text, arrival)
        self.note_choice(text, arrival, sent_at, shown[-1])
        if send:
            self.world.send()

    def check_answers(self, text, arrival, shown):
        now = {
            (screening.id, item): code
            for screening in self.world.rows(Screening)
            for item, code in screening.answers.items()
        }
        changed, before, self.answers = dict(now.items() - self.answers.items()), self.answers, now
        assert not (changed and arrival in (Arrival.EDIT, Arrival.MEDIA))
        asked = [found for sent in shown for found in re.findall(r"^(\d)/7 ", sent, re.M)][-1:]
        agreed = re.search("Reply OK to change|Responda OK", shown[-1])
        for key, code in changed.items():
            if text in CORRECTIONS:
                assert code == CORRECTIONS[text]
                assert key in before or key[1] in asked, "corrected an answer never given"
            elif not (agreed and key in before):
                assert key[1] in asked, "stored an answer to a question that was not asked"

    def check_confirmations(self, text, arrival):
        now = {each.id for each in self.world.rows(FollowUp) if each.reply == "confirmed"}
        if now - self.confirmed:
            pressed = arrival is Arrival.TAP
            texts = [each for each in self.phone.texts if "appointment" in each or "cita" in each]
            chose = text in "123" and re.search("are you confirming|cita confirma", texts[-1])
            assert pressed or chose or text in PLAIN_YESES, "confirmed without a plain yes"
        self.confirmed = now

    def check_that_a_person_gets(self, text, arrival):
        alerted = {alert.reply_id for alert in self.world.rows(Alert)}
        same = self.world.rows(Reply, Reply.body == text)
        repeated = "chest" in text or "hot" in text or arrival is Arrival.EDIT
        if same[-1].read_as == "later" and not repeated:
            return  # "another day", at a question, is a command
        shown = [bool(each.inbox or each.id in alerted) for each in same]
        assert any(shown) if repeated else shown[-1], "their words were dropped"

    def note_choice(self, text, arrival, sent_at, last_text):
        """The latest choice, by when it was sent, is the one that stands."""
        asked_to_stop = re.search("want these texts to stop|Quiere dejar de", last_text)
        says_yes = text.endswith(":yes") or (text == "yes" and arrival is Arrival.TEXT)
        wish = self.wish
        if text in STOPS or (says_yes and asked_to_stop and self.phone.record["opted_out"]):
            wish = "stop"
        elif arrival is Arrival.BLOCKED:
            wish = wish or "block"
        elif arrival is Arrival.LINK or (text in STARTS and arrival is Arrival.TEXT):
            if not wish and text == "yes":
                return
            wish = None
        elif arrival is Arrival.UNBLOCKED and wish == "block":
            wish = None
        else:
            return
        if sent_at >= self.chose_at or (wish == "stop" and self.wish):
            if wish and not self.wish:
                self.texts_by_then = len(self.phone.texts)
            self.wish, self.chose_at = wish, max(sent_at, self.chose_at)

    def staff(self, action, *arguments, **options):
        with contextlib.suppress(Refused):
            return self.world.do(action, *arguments, **options)
        return None

    @rule(codes=st.lists(st.sampled_from("1123"), min_size=1, max_size=8), send=st.booleans())
    def answers_come(self, codes, send):
        for code in codes:
            self.arrives(code, send)

    @rule(code=st.sampled_from("23"))
    def an_answer_comes_twice(self, code):
        before = self.answers
        self.arrives(code)
        once = self.answers
        self.arrives(code, after=1)
        assert once == before or self.answers == once, "a repeat was counted"

    @rule(text=st.sampled_from(sorted(CORRECTIONS)), send=st.booleans())
    def a_correction_comes(self, text, send):
        self.arrives(text, send)

    @rule(text=st.sampled_from(COMMANDS + SMALL_TALK + AUTOMATIC), send=st.booleans())
    def words_come(self, text, send):
        self.arrives(text, send)

    @rule(text=st.sampled_from(REMARKS + PLAIN_YESES), send=st.booleans())
    def a_remark_or_a_yes_comes(self, text, send):
        self.arrives(text, send)

    @rule(text=st.sampled_from(STOPS + 3 * STARTS) | NOISE, send=st.booleans())
    def a_choice_or_noise_comes(self, text, send):
        self.arrives(text, send)

    @rule(
        text=st.sampled_from(["2", "STOP", "START", *REMARKS[:4]]), late=st.sampled_from([5, 600])
    )
    def a_text_comes_late(self, text, late):
        self.arrives(text, late=late)

    @rule(
        text=st.sampled_from(["2", "back", *STOPS]),
        how=st.sampled_from([Arrival.EDIT, Arrival.MEDIA]),
    )
    def an_edit_or_photo_comes(self, text, how):
        if how is Arrival.MEDIA or text != self.world.rows(Reply)[-1].body:
            self.arrives(text, arrival=how)

    @precondition(lambda self: self.telegram)
    @rule(back=st.integers(0, 12))
    def a_button_is_pressed(self, back):
        buttons = [data for sent in self.phone.messages for row in sent.buttons for _, data in row]
        self.arrives(buttons[-1 - back % len(buttons)], arrival=Arrival.TAP)

    @precondition(lambda self: self.telegram)
    @rule(how=st.sampled_from([Arrival.BLOCKED, Arrival.UNBLOCKED]), late=st.sampled_from([0, 600]))
    def the_bot_is_blocked_or_unblocked(self, how, late):
        self.arrives("", arrival=how, late=late)

    @precondition(lambda self: self.telegram)
    @rule(late=st.sampled_from([0, 600]))
    def a_new_link_is_opened(self, late):
        link = self.world.do(telegram_links.issue, self.phone.patient_id, "example_bot")
        self.arrives(link.partition("=")[2], arrival=Arrival.LINK, late=late)

    @rule(failure=st.sampled_from([Failure.RETRY, Failure.REJECTED, Failure.UNREACHABLE]))
    def the_provider_will_refuse(self, failure):
        self.world.channels[self.phone.channel].fail_next(ChannelError(failure, "refused"))

    @rule(hours=st.sampled_from([0.01, 2, 13, 24, 24 * 8, 24 * 90]))
    def time_passes(self, hours):
        self.world.wait(hours=hours)

    @rule(name=st.sampled_from(sorted(STAFF_ACTIONS)))
    def staff_act(self, name):
        action, *arguments = STAFF_ACTIONS[name]
        self.staff(action, self.phone.patient_id, *arguments)

    @rule(reply=st.sampled_from(["not yet", "tomorrow", "2", "👍", "skip", "confirm"]))
    def a_nurse_writes_and_is_answered(self, reply):
        self.staff(inbox.write_to, self.phone.patient_id, "How are you?")
        before = self.answers, self.confirmed
        asked = self.phone.last.endswith("How are you?") and not self.wish
        held = self.phone.record["halted"]
        self.arrives(reply)
        if asked and not held:
            assert self.world.rows(Reply)[-1].inbox == "reply_to_staff"
            assert (self.answers, self.confirmed) == before

    @rule(days=st.sampled_from([3, 5]))
    def staff_book(self, days):
        start = datetime.combine(self.world.clock().date() + timedelta(days), time(12))
        self.staff(
            booking.book, self.phone.patient_id, booking.Slot(FollowUpKind.CALL, start, "Sam")
        )

    @rule()
    def staff_cancel_the_last_booking(self):
        for follow_up in self.world.rows(FollowUp)[-1:]:
            self.staff(booking.cancel, follow_up.id)

    @rule()
    def staff_let_the_texts_go_on(self):
        for reply in self.world.rows(Reply, Reply.inbox.in_(UNSURE_STOPS), inbox.UNREAD):
            self.staff(unsure_stops.settle, reply.id, stop=False)

    @invariant()
    def an_opted_out_contact_gets_at_most_the_confirmation(self):
        assert self.phone.record["opted_out"] is (self.wish is not None)
        if self.wish:
            since = self.phone.texts[self.texts_by_then :]
            assert len(since) <= 1
            assert all(re.search("no more texts|No le enviaremos otros", text) for text in since)


@pytest.mark.parametrize("telegram", [False, True], ids=["sms", "telegram"])
def test_no_sequence_of_messages_breaks_a_promise(new_database, telegram):
    run_state_machine_as_test(
        lambda: Conversation(new_database(), telegram),
        settings=settings(
            max_examples=400 if os.environ.get("LONG_TESTS") else 25,
            stateful_step_count=40,
            phases=[Phase.generate],  # shrinking a failure takes over five minutes
        ),
    )


def test_a_stop_that_was_sent_just_before_enrolment_stands(world):
    phone = world.enrol()
    phone.say("STOP", sent_at=START - timedelta(minutes=10))
    assert phone.record["opted_out"]
