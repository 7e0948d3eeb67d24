"""A year in a fictional clinic. The cast text and staff act; the real engine does the rest.

In a test: `build(world.clinic, world.clock, lambda: tick(world.clinic), world.send)`.
"""

import heapq
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from functools import partial
from itertools import count
from random import Random
from uuid import uuid4

from sqlalchemy import func, select

from bot.care.accounts import staff
from bot.care.alerts import lifecycle
from bot.care.core.clinic import Clinic, Work
from bot.care.follow_ups import booking, measurements
from bot.care.patients import diagnosis, registry, telegram_links
from bot.care.replies import inbox
from bot.care.replies.receive import receive
from bot.care.sending import outcomes
from bot.channels.messages import Arrival, DeliveryReport, Failure, Inbound
from bot.clock import MovableClock
from bot.errors import Refused
from bot.send_window import local_moment
from bot.web.demo.cast import CAST, STAFF, Person, answers
from bot.web.demo.crowd import Crowd
from storage.models.alerts import Alert, FollowUp, FollowUpKind, Outcome
from storage.models.messages import Message, Reply
from storage.models.patients import Contact, Patient
from storage.models.screenings import Conversation, Enrolment, Screening
from storage.models.staff import Staff

Step = Callable[[], object]

_NOTES = {
    Outcome.CONFIRMED: "Pitting swelling on examination. Fitted for compression.",
    Outcome.NOT_CONFIRMED: "No swelling on examination. Knee arthritis explains the symptoms.",
    Outcome.TREATMENT_CHANGED: "Sleeve was worn out. New one fitted, and massage taught again.",
    Outcome.COULD_NOT_REACH: "Missed the visit, and no answer to three calls. Letter sent.",
}
_LIMBS_CM = {"arm": (16, 21, 26, 28, 31), "leg": (22, 30, 37, 39, 47, 55)}


def build(clinic: Clinic, clock: MovableClock, tick: Step, send: Step) -> dict[str, int]:
    """Fills an empty clinic with the year up to now, and gives the patients' ids by name.

    It reads best when now is mid-morning on a weekday. `tick` and `send` each run the worker's
    job of that name once.
    """
    return Story(clinic, clock, tick, send).begin().ids


class Story:
    """Goes on when the demo moves time, for everyone whose phone has not been `taken`."""

    def __init__(self, clinic: Clinic, clock: MovableClock, tick: Step, send: Step) -> None:
        self.clinic, self.clock, self.tick, self.send = clinic, clock, tick, send
        self.zone, self.chance = clinic.settings.zone, Random(1)
        self.opens_at = clock()
        self.today = clock().astimezone(self.zone).date()
        self.ids: dict[str, int] = {}
        self.people: dict[int, Person] = {}
        self.addresses: dict[str, str] = {}
        self.taken: set[str] = set()
        self.diary: list[tuple[datetime, int, Step]] = []
        self.order = count()
        self.screenings: Counter[int] = Counter()
        self.alerts: Counter[int] = Counter()
        self.visits: Counter[date] = Counter()
        self.last_screening = self.last_alert = 0
        self.crowd: Crowd | None = None

    def begin(self, cast: Sequence[Person] = CAST) -> "Story":
        now = self.clock()
        self.clock.move_to(now - timedelta(days=400))
        with self.clinic.transaction() as work:
            for name, email, role in STAFF:
                staff.add(work, email, name, role, by=STAFF[0][1])
        for number, person in enumerate(cast, 1):
            enrolled = self._on(-person.enrolled_days_ago, 9)
            self._plan(min(enrolled, now), partial(self._enrol, number, person))
            for hours, text in person.says:
                self._plan(now - timedelta(hours=hours), partial(self._write, person, text))
            if person.review_in_days is not None:
                self._plan(self._on(-3, 15), partial(self._review, person, person.review_in_days))
        self.live_until(now)
        return self

    def live_until(self, end: datetime) -> None:
        self._forget_the_changed()
        ticked = self.clock()
        while True:
            self._notice_news()
            due = max(self._next_due(end), ticked + timedelta(minutes=1))
            moment = min(due, self.diary[0][0] if self.diary else due)
            self.clock.move_to(max(min(moment, end), self.clock()))
            if moment > end:
                break
            while self.diary and self.diary[0][0] <= moment:
                with suppress(Refused):  # whoever is trying the demo may have got there first
                    heapq.heappop(self.diary)[2]()
            if due <= moment:
                ticked = self.clock()
                self.tick()
            self.send()
        self.tick()
        self.send()

    def _forget_the_changed(self) -> None:
        with self.clinic.read_only() as work:
            reached = select(Patient.id, Contact.address).join(Patient.contact)
            current = dict(work.session.execute(reached).all())
        for name, address in self.addresses.items():
            if current.get(self.ids[name]) != address:
                self.taken.add(address)

    def _plan(self, moment: datetime, step: Step) -> None:
        heapq.heappush(self.diary, (moment, next(self.order), step))

    def _on(self, days_from_today: int, hour: int) -> datetime:
        return local_moment(self.today + timedelta(days=days_from_today), time(hour), self.zone)

    def _next_due(self, end: datetime) -> datetime:
        moments = (Enrolment.wake_at, Conversation.wake_at, FollowUp.remind_at, Alert.escalate_at)
        firsts = select(*(select(func.min(at)).scalar_subquery() for at in moments))
        with self.clinic.read_only() as work:
            due: list[datetime] = list(filter(None, work.session.execute(firsts).one()))
        return min(due, default=end + timedelta(days=1))

    def _enrol(self, number: int, person: Person) -> None:
        address = f"{7000 + number}" if person.telegram else f"+120255501{number + 10}"
        address = self.addresses[person.name] = self.addresses.get(
            person.shares_with or "", address
        )
        details = registry.Details(
            f"DEMO-{number:03}",
            person.name,
            None if person.telegram else address,
            date(person.born, 3, 14) if person.born else None,
            language=person.language,
        )
        by = STAFF[number % len(STAFF)][1]
        with self.clinic.transaction() as work:
            patient = registry.enrol(
                work, details, person.instrument, consented=person.consented, by=by
            )
            link = person.telegram and telegram_links.issue(work, patient.id, "example_bot", by=by)
        self.ids[person.name], self.people[patient.id] = patient.id, person
        if link:
            self._say(person, link.partition("=")[2], Arrival.LINK)
        if not person.consented and person.course[0]:
            self._plan(self.clock() + timedelta(minutes=20), partial(self._say, person, "1"))
        if person.landline:
            self._plan(self.clock() + timedelta(minutes=1), partial(self._bounce, patient.id))

    def _notice_news(self) -> None:
        with self.clinic.read_only() as work:
            opened = select(Screening).where(Screening.id > self.last_screening)
            raised = select(Alert).where(Alert.id > self.last_alert)
            screenings = work.session.scalars(opened.order_by(Screening.id)).all()
            new_alerts = work.session.scalars(raised.order_by(Alert.id)).all()
        if self.crowd:
            in_hand = self._patients_in_hand()
            self.crowd.answer(
                [s for s in screenings if not s.closed_at and s.patient_id not in in_hand]
            )
        replies = {}
        for screening in screenings:
            self.last_screening, person = screening.id, self.people.get(screening.patient_id)
            if person and screening.instrument == person.instrument and not screening.closed_at:
                self.screenings[screening.patient_id] += 1
                written = person.at_screening(self.screenings[screening.patient_id])
                if codes := answers(person.instrument, written, self.chance):
                    replies[person] = [str(person.born or 1), *codes]
        if replies:
            # Those asked together answer together, which spares the sender most of its rounds.
            soon = self.clock() + timedelta(minutes=self.chance.randint(10, 200))
            self._plan(soon, partial(self._answer, replies))
        for alert in new_alerts:
            self.last_alert = alert.id
            if person := self.people.get(alert.patient_id or 0):
                self._take_up(alert.id, person)

    def _patients_in_hand(self) -> set[int]:
        """Return the patients whose phone the visitor has picked up."""
        theirs = select(Patient.id).join(Patient.contact).where(Contact.address.in_(self.taken))
        with self.clinic.read_only() as work:
            return set(work.session.scalars(theirs))

    def _answer(self, replies: dict[Person, list[str]]) -> None:
        for turn in range(max(map(len, replies.values()))):
            self.clock.advance(timedelta(seconds=self.chance.randint(8, 25)))
            for person, texts in replies.items():
                if turn < len(texts):
                    self._say(person, texts[turn])
            self.send()

    def _say(self, person: Person, text: str, arrival: Arrival = Arrival.TEXT) -> None:
        channel = "telegram" if person.telegram else "sms"
        address = self.addresses[person.name]
        if address not in self.taken:
            receive(self.clinic, Inbound(channel, uuid4().hex, address, text, arrival))

    def _write(self, person: Person, text: str) -> None:
        self._say(person, text)
        read_at = self.clock() + timedelta(days=1)
        if read_at < self.opens_at:  # from then on, the inbox is the visitor's to read
            self._staff(read_at, self._read_inbox, self.ids[person.name])

    def _bounce(self, patient_id: int) -> None:
        with self.clinic.read_only() as work:
            sent = work.session.scalars(select(Message).filter_by(patient_id=patient_id)).one()
        report = DeliveryReport(
            sent.id, sent.provider_id or "", False, Failure.UNREACHABLE, "30006"
        )
        outcomes.record_report(self.clinic, report)

    def _staff(self, moment: datetime, action: Callable[..., object], *arguments: object) -> None:
        def act() -> None:
            with self.clinic.transaction() as work:
                action(work, *arguments)

        self._plan(moment, act)

    def _read_inbox(self, work: Work, patient_id: int) -> None:
        unread = select(Reply.id).where(inbox.UNREAD, Reply.patient_id == patient_id)
        for reply_id in work.session.scalars(unread).all():
            inbox.mark_handled(work, reply_id, by=STAFF[0][1])

    def _take_up(self, alert_id: int, person: Person) -> None:
        patient_id = self.ids[person.name]
        self.alerts[patient_id] += 1
        for outcome in person.outcomes[self.alerts[patient_id] - 1 :][:1]:
            noticed = self.clock() + timedelta(minutes=self.chance.randint(25, 240))
            self._staff(noticed, self._book_from_alert, alert_id, person, outcome)

    def _book_from_alert(self, work: Work, alert_id: int, person: Person, outcome: Outcome) -> None:
        visit = self._book(work, person, work.today() + timedelta(days=4), alert_id)
        nurse = work.session.scalar(select(Staff.id).filter_by(email=visit.booked_by))
        lifecycle.assign(work, alert_id, nurse, by=visit.booked_by)
        if outcome is not Outcome.COULD_NOT_REACH:
            self._plan(work.now + timedelta(minutes=15), partial(self._say, person, "Confirm"))
        self._staff(visit.starts_at + timedelta(minutes=40), self._see, visit, person, outcome)

    def _review(self, person: Person, in_days: int) -> None:
        with self.clinic.transaction() as work:
            self._book(work, person, self.today + timedelta(days=in_days))
        if in_days < 2:
            self._plan(self.clock() + timedelta(hours=1), partial(self._say, person, "Confirm"))

    def _book(self, work: Work, person: Person, day: date, alert_id: int | None = None) -> FollowUp:
        while day.weekday() > 4 and day != self.today:
            day += timedelta(days=1)
        self.visits[day] += 1
        name, email, _ = STAFF[1 + self.visits.total() % 2]
        start = local_moment(day, time(10), self.zone) + timedelta(minutes=90 * self.visits[day])
        slot = booking.Slot(FollowUpKind.VISIT, start, name, email, "Room 4, second floor")
        return booking.book(work, self.ids[person.name], slot, alert_id, by=email)

    def _see(self, work: Work, visit: FollowUp, person: Person, outcome: Outcome) -> None:
        came, by = outcome is not Outcome.COULD_NOT_REACH, visit.booked_by
        booking.record_attendance(work, visit.id, came, by=by)
        close = diagnosis.resolve_and_record if outcome is Outcome.CONFIRMED else lifecycle.resolve
        close(work, visit.alert_id or 0, outcome, _NOTES[outcome], by=by)
        if not came:
            return
        limb = "leg" if person.instrument == "lel" else "arm"
        swelling = 1.005 if outcome is Outcome.NOT_CONFIRMED else self.chance.uniform(1.05, 1.09)
        measurements.record(
            work,
            visit.patient_id,
            limb=limb,
            affected_side="left",
            spacing_cm=10,
            left_cm=[round(length * swelling, 1) for length in _LIMBS_CM[limb]],
            right_cm=_LIMBS_CM[limb],
            follow_up_id=visit.id,
            by=by,
        )
        if outcome is Outcome.CONFIRMED:
            note = "Shown skin care and daily exercises. Review at the next check-in."
            registry.add_note(work, visit.patient_id, note, by=by)
