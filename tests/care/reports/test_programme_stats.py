from datetime import timedelta

from bot.care.alerts import lifecycle
from bot.care.reports import programme_stats
from storage.models.alerts import Outcome
from storage.models.messages import Message
from storage.models.patients import Patient


def counted(world, period="year"):
    with world.clinic.read_only() as work:
        return programme_stats.figures(work, period)


def test_the_figures_agree_with_a_clinic_counted_by_hand(world):
    for answers in ([2] * 13, [2] * 13, [2] * 13, [0] * 13, [0] * 3):
        world.enrol().complete(answers)
    world.enrol()
    world.wait(hours=2)
    world.do(lifecycle.resolve, 1, Outcome.CONFIRMED)
    world.do(lifecycle.resolve, 2, Outcome.NOT_CONFIRMED)
    world.wait(days=8)
    figures = counted(world)
    total = figures.total
    assert (figures.patients, figures.joined) == ({"active": 6}, 6)
    assert (total.completed, total.closed, total.positive, total.judged) == (4, 6, 3, 4)
    assert figures.by_instrument["lel"].gave_up_at == {0: 1, 4: 1}
    assert [figures.outcomes[key] for key in ("confirmed", "not_confirmed", "")] == [1, 1, 1]
    assert (figures.alerts, figures.waits["1 to 4 hours"]) == (3, 2)
    assert timedelta(hours=2) < figures.median_wait < timedelta(hours=2, minutes=5)
    assert total.segments == sum(message.segments for message in world.rows(Message)) > 0


def test_a_period_leaves_out_what_came_before_it(world):
    world.enrol().complete([0] * 13)
    world.clock.advance(timedelta(weeks=12))
    assert [counted(world, period).total.completed for period in ("quarter", "year")] == [0, 1]


def test_a_large_programme_is_counted_by_the_worker_and_the_figures_kept_a_while(world):
    world.enrol().complete([2] * 13)
    world.do(lifecycle.acknowledge, 1)
    with world.clinic.transaction() as work:
        same = {"name": "", "name_key": "", "timezone": "UTC", "language": "en", "channel": "sms"}
        large = programme_stats.LARGE[Patient] + 1
        work.session.add(Patient(id=large, record_id="late", created_at=work.now, **same))
        exact = programme_stats.count(work, "year")
    assert counted(world) is None
    programme_stats.refresh(world.clinic)
    world.enrol()
    programme_stats.refresh(world.clinic)
    assert counted(world) == exact
    world.clock.advance(programme_stats.KEPT_FOR)
    programme_stats.refresh(world.clinic)
    assert counted(world).joined == 3
