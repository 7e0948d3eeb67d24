"""Three nurses who work only what their own lists show, with a ledger of what they decided."""

from collections import Counter, defaultdict
from datetime import timedelta

from sqlalchemy import select

from bot.care.alerts import calls, lifecycle, reopening
from bot.care.follow_ups import booking
from bot.care.patients import diagnosis, hand_over
from bot.care.reports import alert_filters
from bot.care.reports.alert_filters import Filters, State
from storage.models.alerts import Alert, FollowUp, FollowUpKind, Outcome
from tests.web.console.visiting import hire

ASSESSED = {"confirmed", "not_confirmed", "treatment_changed"}
SET_ASIDE = {"declined", "advice_given"}


class Nurses:
    def __init__(self, world, rng):
        self.world, self.rng = world, rng
        self.team = [hire(world, name=name, email=f"{name}@clinic.example") for name in "abc"]
        self.at_work = list(self.team)
        self.ledger = defaultdict(list)  # by alert: when, and its outcome, or None once reopened
        self.known_since = {}
        self.visits = []
        self.happened = Counter()

    def outcome(self, alert_id, at):
        return next((what for when, what in self.ledger[alert_id][::-1] if when <= at), None)

    def visible(self, state):
        """The alerts in this state that belong to someone at work, or to nobody."""
        ids = [nurse.id for nurse in self.at_work]
        ours = Alert.assignee_id.in_(ids) | Alert.assignee_id.is_(None)
        with self.world.clinic.read_only() as work:
            shown = select(Alert).where(alert_filters.matching(work, Filters(state)), ours)
            return work.session.scalars(shown.order_by(Alert.id)).all()

    def work(self):
        self.world.clock.advance(timedelta(seconds=1))
        for visit in [visit for visit in self.visits if visit.starts_at < self.world.clock()]:
            self.visits.remove(visit)
            self._hold(visit)
        booked = {visit.alert_id for visit in self.visits}
        for alert in self.visible(State.TO_DO):
            if alert.screening_id is None:
                self._close(alert.id, "other")
            elif alert.id not in booked:
                self._ring(alert)
        self.world.clock.advance(timedelta(seconds=1))

    def lose_one(self):
        """One leaves for good, as soon as she has an open alert and a visit booked."""
        with self.world.clinic.read_only() as work:
            loads = [(nurse, hand_over.load_of(work, nurse)) for nurse in self.at_work]
        for nurse, load in loads:
            if load.alerts and load.bookings:
                self.at_work.remove(nurse)
                self.world.do(hand_over.disable, nurse.id)
                self.happened["left"] += 1
                assert nurse.email not in {
                    visit.staff_email
                    for visit in self.world.rows(FollowUp, FollowUp.status == "booked")
                }
                return

    def _ring(self, alert):
        luck, today = self.rng.random(), self.world.clock().date()
        if luck < 0.4:
            until = today + timedelta(days=self.rng.randint(2, 12))
            self.world.do(calls.record, alert.id, reached=False, until=until)
            self.happened["no answer"] += 1
        elif luck < 0.62:
            self._close(alert.id, self.rng.choice(["could_not_reach"] * 2 + sorted(SET_ASIDE)))
        else:
            nurse = next((n for n in self.at_work if n.id == alert.assignee_id), self.at_work[0])
            start = self.world.clock() + timedelta(days=self.rng.randint(3, 14))
            slot = booking.Slot(FollowUpKind.VISIT, start, nurse.name, nurse.email)
            self.world.do(lifecycle.assign, alert.id, nurse.id)
            self.visits.append(self.world.do(booking.book, alert.patient_id, slot, alert.id))
            if luck > 0.8:  # she takes the booking for the end of the matter
                self._close(alert.id, "other")

    def _hold(self, visit):
        luck, alert_id = self.rng.random(), visit.alert_id
        if luck < 0.4:
            if luck < 0.3:
                self.world.do(booking.record_attendance, visit.id, False)
            else:
                self.world.do(booking.cancel, visit.id)
            self.ledger[alert_id].append((self.world.clock(), None))
            self.happened["missed" if luck < 0.3 else "cancelled"] += 1
            assert alert_id in [alert.id for alert in self.visible(State.NEW)]
            return
        self.world.do(booking.record_attendance, visit.id, True)
        if self.outcome(alert_id, self.world.clock()):
            self.world.do(reopening.reopen, alert_id)
        if luck > 0.9:
            self.world.do(diagnosis.resolve_and_record, alert_id, Outcome.CONFIRMED, "")
            self.known_since.setdefault(visit.patient_id, self.world.clock())
            self.ledger[alert_id].append((self.world.clock(), "confirmed"))
        else:
            self._close(alert_id, self.rng.choice(sorted(ASSESSED)))

    def _close(self, alert_id, outcome):
        self.world.do(lifecycle.resolve, alert_id, Outcome(outcome))
        self.ledger[alert_id].append((self.world.clock(), outcome))
        self.happened[outcome] += 1
