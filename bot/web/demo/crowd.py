"""The rest of the busy demo's 800 fictional patients, at two sites.

Their answers are stored directly, with no texts, so that the demo opens in seconds. The real rules
still raise their alerts, and staff work them through the real actions.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from random import Random

from sqlalchemy import delete, func, select, update

import scoring
from bot.care.accounts import staff
from bot.care.alerts import calls, lifecycle, results
from bot.care.core import locks
from bot.care.core.clinic import Clinic, Work
from bot.care.follow_ups import booking
from bot.care.instruments import catalogue
from bot.care.patients import registry
from bot.care.screenings import conversations
from bot.send_window import local_moment
from bot.web.demo.cast import INTERVAL_DAYS, SHORT_CAST, STAFF
from storage.models.alerts import Alert, FollowUpKind, Outcome
from storage.models.messages import Message
from storage.models.patients import Consent, ConsentState, Patient, Side
from storage.models.screenings import Enrolment, Screening, ScreeningStatus
from storage.models.staff import Staff

PATIENTS = 800
SITES = ("Hillside", "Riverside")

_INSTRUMENT, _ITEMS, _WORST_ANSWER = "lel", 13, 4
_FIRST_NAMES = """Ada Alma Amira Anita Anne Audrey Bernice Beth Brenda Celia Connie Daphne Diane
Edna Elena Elsie Esther Fatima Faye Gail Gloria Greta Hilda Imani Iris Janet Jean Judith Laura
Leila Lois Lorna Lydia Marion Maya Mei Miriam Nadia Nora Pearl Phyllis Rita Sheila Tessa Una Wanda
Yvonne Zora""".split()  # noqa: SIM905
_SURNAMES = """Dummy Example Fable Fancy Fiction Figment Imagined Invented Madeup Mockup Myth
Notreal Pretend Sample Specimen Standin Story""".split()  # noqa: SIM905
_CANCERS = ("Endometrial", "Endometrial", "Cervical", "Ovarian", "Vulvar", "Melanoma")
_NOTES = (
    "Left a message",
    "Daughter says to ring after 3",
    "Rang out twice",
    "Away until next week",
)
_ENDINGS = {
    Outcome.CONFIRMED: 9,
    Outcome.NOT_CONFIRMED: 8,
    Outcome.DECLINED: 1,
    Outcome.COULD_NOT_REACH: 1,
}
_HOLIDAYS = ((1, 1), (7, 4), (12, 25))
# This many came in on one roster within the last few days, and most of the backlog is theirs.
_NEW_ROSTER, _ROSTER_DAYS = 340, 8


class Crowd:
    def __init__(self, clinic: Clinic) -> None:
        self.clinic, self.chance = clinic, Random(2)
        self.totals: dict[int, int] = {}  # each patient's latest score
        self.slots_taken = 0
        with clinic.transaction() as work:
            self.wording_id = catalogue.wording_in_use(work, _INSTRUMENT, "en").id

    def gather(self) -> None:
        """Add them to a clinic that already holds the cast."""
        with self.clinic.transaction() as work:
            last_message = work.session.scalar(select(func.max(Message.id))) or 0
            for place, site in enumerate(SITES):
                work.session.execute(
                    update(Patient).where(Patient.id % 2 == place).values(site=site)
                )
            nurses = [staff.require(work, email) for _, email, _ in STAFF]
            for number, patient in enumerate(registry.register(work, self._people(work, nurses))):
                self._give_a_past(work, patient, nurses, is_new=number < _NEW_ROSTER)
            # The emails and texts of those days are long gone.
            work.session.execute(delete(Message).where(Message.id > last_message))
            work.session.execute(update(Alert).values(announce_at=None))

    def answer(self, screenings: Sequence[Screening]) -> None:
        """Answer most of the screenings just sent to the crowd, as time moves on."""
        theirs = [
            s for s in screenings if s.patient_id in self.totals and self.chance.random() < 0.9
        ]
        if not theirs:
            return
        with self.clinic.transaction() as work:
            for sent in theirs:
                patient = locks.patient(work, sent.patient_id)
                conversation = conversations.for_contact(work, patient.contact_id)
                screening = conversation.screening if conversation else None
                if conversation and screening and screening.instrument == _INSTRUMENT:
                    screening.answers = self._next_answers(patient.id)
                    results.conclude(work, screening, ScreeningStatus.COMPLETED)
                    conversations.end(work, conversation)

    def _people(self, work: Work, nurses: Sequence[Staff]) -> list[registry.Details]:
        chance, cast = self.chance, {person.name for person in SHORT_CAST}
        names = [f"{first} {last}" for first in _FIRST_NAMES for last in _SURNAMES]
        names = chance.sample(
            [name for name in names if name not in cast], PATIENTS - len(SHORT_CAST)
        )
        return [
            registry.Details(
                f"DEMO-{number:03}",
                name,
                f"+1{301 + number // 100}55501{number % 100:02}",
                date(chance.randint(1940, 1966), chance.randint(1, 12), chance.randint(1, 28)),
                work.settings.timezone,
                affected_side=chance.choice(list(Side)),
                cancer=chance.choice(_CANCERS),
                surgery_date=work.today() - timedelta(days=chance.randint(300, 1500)),
                site=SITES[number % 2],
                nurse_id=nurses[1 + number % 2].id if chance.random() < 0.4 else None,
            )
            for number, name in enumerate(names, len(SHORT_CAST) + 1)
        ]

    def _give_a_past(
        self, work: Work, patient: Patient, nurses: Sequence[Staff], *, is_new: bool
    ) -> None:
        chance, zone = self.chance, work.settings.zone
        latest = work.today() - timedelta(chance.randint(1, _ROSTER_DAYS if is_new else 60))
        count = 1 if is_new else chance.randint(2, 3)
        days = [latest - timedelta(INTERVAL_DAYS * back) for back in reversed(range(count))]
        patient.created_at = local_moment(days[0], time(9), zone)
        patient.consent = ConsentState.GIVEN
        due_on = latest + timedelta(INTERVAL_DAYS)
        enrolment = Enrolment(
            patient=patient,
            instrument=_INSTRUMENT,
            plan=f"{INTERVAL_DAYS}d",
            starts_on=days[0],
            due_on=due_on,
            missed_in_a_row=0,
            wake_at=work.settings.send_window.opening_on(due_on, zone),
        )
        agreed = Consent(
            patient_id=patient.id, given=True, at=patient.created_at, method="stated at enrolment"
        )
        work.session.add_all([enrolment, agreed])
        swollen = chance.random() < (0.33 if is_new else 0.06)
        self.totals[patient.id] = min(50, 5 + int(chance.expovariate(1 / 6))) if swollen else 0
        for day in days:
            at = local_moment(day, time(chance.randint(9, 18), chance.randint(0, 59)), zone)
            answered = chance.random() < 0.9
            enrolment.missed_in_a_row = 0 if answered else enrolment.missed_in_a_row + 1
            if alert := self._screen(replace(work, now=at), patient, answered=answered):
                self._work_on(work, alert, patient, alert.assignee or chance.choice(nurses))

    def _screen(self, work: Work, patient: Patient, *, answered: bool) -> Alert | None:
        screening = Screening(
            patient=patient,
            instrument=_INSTRUMENT,
            wording_id=self.wording_id,
            mode="sms",
            status=ScreeningStatus.COMPLETED if answered else ScreeningStatus.EXPIRED,
            due_on=work.today(),
            opened_at=work.now - timedelta(minutes=12),
            closed_at=work.now,
            answers=self._next_answers(patient.id) if answered else {},
            stopped_at_item=None if answered else 0,
        )
        work.session.add(screening)
        result = scoring.score(scoring.load(_INSTRUMENT), screening.coded_answers)
        screening.scores, screening.positive = result.scores, result.positive
        screening.borderline = result.borderline
        if not result.positive:  # which can raise nothing, so needs no look at the past
            return None
        work.session.flush()
        results.conclude(work, screening, ScreeningStatus.COMPLETED)
        return work.session.scalar(select(Alert).where(Alert.screening_id == screening.id))

    def _next_answers(self, patient_id: int) -> dict[str, int]:
        """Most stay about where they were, and a few get much worse."""
        chance, total = self.chance, self.totals[patient_id]
        if chance.random() < 0.12:
            total += 5 + int(chance.expovariate(1 / 11))
        elif total > 4:
            total += chance.randint(-3, 2)
        else:
            total = chance.choice((0, 0, 0, 1, 1, 2, 3))
        total = self.totals[patient_id] = min(total, 50)
        points = chance.sample([*range(1, _ITEMS + 1)] * _WORST_ANSWER, total)
        return {str(item): points.count(item) for item in range(1, _ITEMS + 1)}

    def _work_on(self, work: Work, alert: Alert, patient: Patient, nurse: Staff) -> None:
        """Close an old alert. Leave a recent one untouched, or part of the way there."""
        chance, age = self.chance, work.now - alert.created_at
        is_old, luck = age > timedelta(days=21), chance.random()
        if not is_old and luck < (0.7 if age < timedelta(days=4) else 0.12):
            return
        then = replace(work, now=self._soon_after(work, alert.created_at))
        by = nurse.email
        if is_old:
            (outcome,) = chance.choices(list(_ENDINGS), list(_ENDINGS.values()))
            if patient.known_lymphedema:
                outcome = Outcome.TREATMENT_CHANGED
            reached = outcome is not Outcome.COULD_NOT_REACH
            calls.record(then, alert.id, reached=reached, until=None, by=by)
            lifecycle.resolve(replace(work, now=then.now + timedelta(6)), alert.id, outcome, by=by)
            patient.known_lymphedema = patient.known_lymphedema or outcome is Outcome.CONFIRMED
            return
        lifecycle.acknowledge(then, alert.id, by=by)
        if luck < 0.3:
            return
        lifecycle.assign(then, alert.id, nurse.id, by=by)
        if luck < 0.85:
            until = then.today() + timedelta(days=chance.randint(3, 8))
            calls.record(
                then, alert.id, reached=False, note=chance.choice(_NOTES), until=until, by=by
            )
        else:
            slot = booking.Slot(FollowUpKind.VISIT, self._free_time(work), nurse.name, by, "Room 2")
            booking.book(then, patient.id, slot, alert.id, by=by)

    def _soon_after(self, work: Work, moment: datetime) -> datetime:
        """Return a time in office hours within a day or two, and no later than now."""
        zone, chance = work.settings.zone, self.chance
        day = moment.astimezone(zone).date() + timedelta(days=chance.choice((0, 1, 1, 2)))
        at = local_moment(day, time(chance.randint(9, 16), chance.randint(0, 59)), zone)
        return min(at if at > moment else at + timedelta(days=1), work.now)

    def _free_time(self, work: Work) -> datetime:
        """Four half hours on each weekday morning from tomorrow, before the cast's visits."""
        days = (work.today() + timedelta(days=ahead) for ahead in range(1, 200))
        working = [d for d in days if d.weekday() < 5 and (d.month, d.day) not in _HOLIDAYS]
        day = working[self.slots_taken // 4]
        first = local_moment(day, time(9), work.settings.zone)
        self.slots_taken += 1
        return first + timedelta(minutes=30 * (self.slots_taken % 4))
