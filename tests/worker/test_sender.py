"""When messages leave: the window, the pace, leases, and nothing holding up the rest."""

from contextlib import contextmanager
from datetime import timedelta
from threading import Event, Thread

from bot.care.sending import leases, outcomes
from bot.channels.messages import DeliveryReport
from bot.channels.sandbox import SandboxChannel
from bot.worker.sender import Sender, attempt, record
from storage.models.messages import Message
from tests.processes import PATIENCE
from tests.standins.faults import eventually


class Hanging(SandboxChannel):
    def __init__(self):
        super().__init__()
        self.released, self.calls = Event(), []

    def send(self, message):
        self.calls.append(message)
        self.released.wait(PATIENCE)
        return super().send(message)


class Choking(SandboxChannel):
    def send(self, message):
        if "Poison" in message.body:
            raise RuntimeError
        return super().send(message)


@contextmanager
def sending(world, senders=1):
    stop = Event()
    threads = [
        Thread(target=Sender(world.clinic, world.channels).run, args=[stop]) for _ in range(senders)
    ]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        stop.set()
        for channel in world.channels.values():
            getattr(channel, "released", stop).set()
        for thread in threads:
            thread.join()


def lease_all(world):
    with world.clinic.transaction() as work:
        return [c for lane in leases.due_lanes(work) for c in leases.take(work, lane, 99)]


def settle(world, outcome):
    with world.clinic.transaction() as work:
        record(work, outcome)


def test_the_window_is_checked_again_at_the_moment_of_sending(world):
    phone = world.enrol(send=False)  # at 10:00
    world.wait(hours=9)
    world.wait(hours=13, minutes=59)
    assert phone.texts == []
    world.wait(minutes=1)
    assert len(phone.texts) == 1


def test_a_reply_leaves_at_any_hour(world):
    phone = world.enrol()
    world.wait(hours=16)
    assert "1/13" in phone.say(1)


def test_the_provider_is_told_not_to_keep_an_invitation_into_the_night(world):
    phone = world.enrol()
    phone.say(1)
    assert [message.valid_for for message in phone.messages] == [9 * 3600 + 300, None]


def test_invitations_keep_to_the_rate_and_all_get_out(make_world):
    world = make_world(sms_rate=1)
    for _ in range(20):
        world.enrol(send=False)
    each = world.rows(Message)[0].segments
    for second in range(20 * each):
        world.send()
        assert len(world.channels["sms"].sent) * each <= second + leases.BURST.seconds + each
        world.clock.advance(timedelta(seconds=1))
    assert len(world.channels["sms"].sent) == 20


def test_a_queue_of_invitations_delays_no_reply_and_no_urgent_alert(make_world):
    world = make_world(sms_rate=0.1)
    phone = world.enrol()
    waiting = [world.enrol(send=False) for _ in range(10)]
    assert "1/13" in phone.say(1)
    assert "911" in phone.say("I have chest pain and can't breathe")
    assert len(world.emails("Urgent")) == 1
    assert waiting[-1].texts == []


def test_a_dead_senders_message_is_taken_over_within_30_seconds(world):
    phone = world.enrol(send=False)
    lease_all(world)
    world.wait(seconds=leases.LEASE.seconds - 1)
    assert phone.texts == []
    world.wait(seconds=30 - leases.LEASE.seconds)
    assert len(phone.texts) == 1


def test_a_live_sender_keeps_its_lease(world):
    world.enrol(send=False)
    held = lease_all(world)
    for _ in range(4):
        world.clock.advance(leases.LEASE / 2)
        with world.clinic.transaction() as work:
            leases.renew(work, held)
        assert lease_all(world) == []


def test_a_sender_that_was_taken_over_cannot_overwrite_the_outcome(world):
    world.enrol(send=False)
    (slow,) = lease_all(world)
    world.wait(seconds=30)
    settle(world, (slow, "from the slow sender"))
    assert world.rows(Message)[0].provider_id.startswith("sandbox")


def test_a_report_that_beats_our_own_record_of_the_send_stands(world):
    world.enrol(send=False)
    (lease,) = lease_all(world)
    outcome = attempt(world.channels["sms"], lease)
    outcomes.record_report(world.clinic, DeliveryReport(lease.message.id, outcome[1], True))
    settle(world, outcome)
    assert world.rows(Message)[0].state == "delivered"


def test_several_senders_send_each_message_once_and_each_contacts_in_order(world):
    phones = [world.enrol() for _ in range(12)]
    for phone in phones:
        for _ in range(4):
            phone.deliver("help")
    with sending(world, senders=3):
        eventually(lambda: not world.rows(Message, Message.due_at.is_not(None)), PATIENCE)
    for phone in phones:
        queued = world.rows(Message, Message.patient_id == phone.patient_id)
        assert [message.id for message in phone.messages] == [message.id for message in queued]
        assert len(queued) == 5


def test_a_channel_that_hangs_holds_up_no_other(world):
    world.channels["sms"] = Hanging()
    for _ in range(30):
        world.enrol(send=False).deliver("help")
    with sending(world):
        eventually(lambda: world.channels["sms"].calls, PATIENCE)
        phone = world.enrol(telegram=True, send=False)
        phone.deliver("I have chest pain and can't breathe")
        eventually(lambda: phone.texts and world.emails("Urgent"), PATIENCE)
        assert world.channels["sms"].sent == []


def test_invitations_that_hang_leave_threads_free_for_replies(world):
    talking = world.enrol()
    sms = world.channels["sms"] = Hanging()
    for _ in range(30):
        world.enrol(send=False)
    with sending(world):
        eventually(lambda: sms.calls, PATIENCE)
        talking.deliver("1")
        eventually(lambda: any("1/13" in message.body for message in sms.calls), PATIENCE)
        assert sms.sent == []


def test_a_message_that_breaks_the_channel_holds_up_no_other(world):
    world.channels["sms"] = Choking()
    poisoned, other = world.enrol(name="Poison Ivy", send=False), world.enrol()
    assert (poisoned.texts, len(other.texts)) == ([], 1)


def test_a_damaged_row_is_failed_and_reported_and_holds_up_no_other(world):
    damaged, other = world.enrol(send=False), world.enrol(send=False)
    with world.clinic.transaction() as work:
        work.session.get_one(Message, world.rows(Message)[0].id).extras = {"buttons": 5}
    world.send()
    assert (damaged.texts, len(other.texts)) == ([], 1)
    assert world.rows(Message)[0].state == "failed"
    assert len(world.emails("not being sent")) == 1
