"""A step of the tick that keeps raising is reported, and holds up no other."""

from bot.care.alerts import emails
from bot.care.core import checkpoints
from tests.worker.watching import CHEST_PAIN, get, notices, problems


def broken(*_):
    raise RuntimeError


def test_an_escalation_that_keeps_raising_reaches_the_operator_and_the_monitor(world, monkeypatch):
    world.enrol().say(CHEST_PAIN)
    with monkeypatch.context() as patch:
        patch.setattr(emails, "escalate", broken)
        world.wait(minutes=30)
        assert (notices(world), problems(world)) == ([], [])
        for _ in range(4):
            world.wait(seconds=5)
        (email,) = world.emails("cannot do some of its work")
        assert "lifecycle.escalate" in email.body
        assert (problems(world), get(world, "/healthz").status_code) == (["tick_down"], 200)
    world.wait(seconds=5)
    assert (len(world.emails("Not acknowledged")), problems(world)) == (1, [])


def test_a_chore_that_raises_before_it_starts_holds_up_no_reminder(world, monkeypatch):
    phone, read = world.enrol(), checkpoints.get
    monkeypatch.setattr(
        checkpoints, "get", lambda work, key: broken() if key == "digest" else read(work, key)
    )
    world.live(2)
    assert "reminder" in phone.last
    assert "digest.send" in notices(world)[0]
