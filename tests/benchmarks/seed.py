"""Fills an empty database quickly, with rows shaped as the engine leaves them.

Ids follow the order of insertion, so patient n (from 1) is on contact n.
"""

import random
from dataclasses import asdict
from datetime import timedelta
from itertools import islice

from sqlalchemy import insert, text

import scoring
from bot.care.alerts import severity
from bot.care.instruments import catalogue
from storage.models.alerts import Alert, AlertEvent, AlertKind, FollowUp
from storage.models.messages import Message, Reply
from storage.models.patients import Contact, Patient
from storage.models.screenings import Conversation, Enrolment, Screening
from storage.models.staff import Staff
from tests.world import fictional_number

# Fiction has only this many numbers. Further patients are on Telegram.
NUMBERS = 79_000
NURSES, SITES = 3, ("North", "South")


def number(patient):
    return fictional_number(patient % NUMBERS)


def seed(clinic, patients, *, results=0, talking=0, position=1, answer=0):
    """The first `talking` patients have been asked the question at `position`."""
    with clinic.transaction() as work:
        rows = _Rows(work.now, patients, results, catalogue.wording_in_use(work, "lel", "en").id)
    for table, values in (
        (Staff, rows.nurses()),
        (Contact, rows.contacts()),
        (Patient, rows.patients()),
        (Enrolment, rows.enrolments()),
        (Screening, rows.results()),
        (Screening, rows.open_screenings(talking, position, answer)),
        (Conversation, rows.conversations(talking, position)),
        (Alert, rows.alerts()),
        (AlertEvent, rows.calls()),
        (FollowUp, rows.follow_ups()),
        (Reply, rows.replies()),
        (Message, rows.closings()),
        (Message, rows.questions(talking)),
    ):
        while batch := list(islice(values, 20_000)):
            with clinic.database.transaction() as connection:
                connection.execute(insert(table), batch)
    if not clinic.database.is_sqlite:
        # What autovacuum would have done long ago in a clinic that grew to this size.
        with clinic.database.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as c:
            c.execute(text("VACUUM ANALYZE"))


class _Rows:
    def __init__(self, now, patients, results, wording_id):
        self.now, self.results_each, self.wording_id = now, results, wording_id
        self.ids = range(1, patients + 1)

    def channel(self, n):
        return "sms" if n < NUMBERS else "telegram"

    def past(self):
        """Each result's id, patient and time: every 90 days, spread evenly over the patients."""
        for cycle in range(self.results_each):
            for n in self.ids:
                ago = 90 * (self.results_each - cycle - n / len(self.ids)) + 0.1
                yield cycle * len(self.ids) + n, n, self.now - timedelta(days=ago)

    def nurses(self):
        for n in range(1, NURSES + 1):
            named = {"email": f"nurse{n}@clinic.example", "name": f"Fictional Nurse {n}"}
            yield named | {"role": "coordinator", "created_at": self.now}

    def contacts(self):
        for n in self.ids:
            yield {"channel": self.channel(n), "address": number(n) if n < NUMBERS else str(n)}

    def patients(self):
        rng = random.Random(1)
        for n in self.ids:
            name = "Fictional " + "".join(rng.choices("abcdefghilmnoprstu", k=8)).title()
            yield {
                **{"record_id": f"{n:07}", "name": name, "name_key": name.lower()},
                **{"site": SITES[n % len(SITES)], "nurse_id": _nurse(n)},
                **{"timezone": "America/New_York", "language": "en", "channel": self.channel(n)},
                **{
                    "contact_id": n,
                    "consent": "given",
                    "created_at": self.now - timedelta(days=999),
                },
            }

    def enrolments(self):
        for n in self.ids:
            due = self.now + timedelta(days=2 + n % 88)
            yield {
                **{"patient_id": n, "instrument": "lel", "plan": "90d", "wake_at": due},
                "missed_in_a_row": int(n % 10 == 0),
                **{"starts_on": due.date() - timedelta(days=990), "due_on": due.date()},
            }

    def screening(self, n, status, at, answers):
        return {
            **{"patient_id": n, "instrument": "lel", "wording_id": self.wording_id, "mode": "sms"},
            **{"status": status, "opened_at": at, "answers": answers},
        }

    def results(self):
        for row_id, n, at in self.past():
            code = int(_alerted(row_id))
            row = self.screening(n, "completed", at, {str(item): code for item in range(1, 14)})
            yield row | {"closed_at": at, "scores": {"total": 13.0 * code}, "positive": bool(code)}

    def open_screenings(self, talking, position, answer):
        answers = {str(item): answer for item in range(1, position)}
        return (self.screening(n, "in_progress", self.now, answers) for n in self.ids[:talking])

    def conversations(self, talking, position):
        for n in self.ids[:talking]:
            yield {
                **{"contact_id": n, "patient_id": n, "stage": "question", "position": position},
                "screening_id": self.results_each * len(self.ids) + n,
                **{"active_at": self.now, "wake_at": self.now + timedelta(days=1)},
            }

    def alerts(self):
        """One result in 11 raised one, and those of the past month are still unresolved.

        A third of those are snoozed after a call. One in 20 of the rest was never reached.
        """
        lel = scoring.load("lel")
        finding = scoring.assess(lel, scoring.score(lel, dict.fromkeys(range(1, 14), 1)))
        for row_id, n, at in self.past():
            if _alerted(row_id):
                done = at + timedelta(hours=5) if self.now - at > timedelta(days=30) else None
                called = not done and row_id % 3 == 0
                outcome = done and ("could_not_reach" if row_id % 20 == 0 else "confirmed")
                yield {
                    **{
                        "patient_id": n,
                        "screening_id": row_id,
                        "kind": "positive",
                        "created_at": at,
                    },
                    "rank": severity.rank(AlertKind.POSITIVE, None),
                    "reasons": [asdict(reason) for reason in finding.reasons],
                    "status": "resolved" if done else "acknowledged" if called else "open",
                    **{"acknowledged_at": at if called else done, "resolved_at": done},
                    **{
                        "outcome": outcome,
                        "contacted_at": done if outcome == "confirmed" else None,
                    },
                    **{"severity": 0.25, "worsened_by": 0.25, "assignee_id": _nurse(n)},
                    "snoozed_until": self.now + timedelta(days=3) if called else None,
                }

    def calls(self):
        for row_id, _, at in self.past():
            if _alerted(row_id) and row_id % 3 == 0:
                yield {"alert_id": row_id // 11, "kind": "no_answer", "at": at, "note": "Rang out"}

    def follow_ups(self):
        for row_id, n, at in self.past():
            if row_id % 33 == 0:
                starts = at + timedelta(days=7)
                yield {
                    **{"patient_id": n, "kind": "visit", "starts_at": starts, "minutes": 30},
                    **{"place": "Room 2", "staff_name": "the nurse", "uid": str(row_id)},
                    "status": "booked" if starts > self.now else "attended",
                    **{"booked_at": at, "booked_by": "the nurse"},
                }

    def replies(self):
        """One text each way for every result, and one reply in 50 went to the inbox."""
        for row_id, n, at in self.past():
            kept = row_id % 50 == 0
            yield {
                **{"contact_id": n, "patient_id": n, "body": "0", "read_as": "answer"},
                **{"received_at": at, "inbox": "remark" if kept else None, "announced": kept},
                "handled_at": at if kept and self.now - at > timedelta(days=7) else None,
            }

    def message(self, n, at):
        return {
            **{"channel": self.channel(n), "contact_id": n, "patient_id": n, "purpose": "reply"},
            **{"priority": 0, "body": "x" * 140, "segments": 1, "state": "sent", "attempts": 1},
            **{"created_at": at, "handed_at": at},
        }

    def closings(self):
        return (self.message(n, at) for _, n, at in self.past())

    def questions(self, talking):
        asked = self.now - timedelta(minutes=1)
        return (
            self.message(n, asked) | {"conversation_id": n, "turn": 1} for n in self.ids[:talking]
        )


def _nurse(patient):
    return patient % (NURSES + 1) or None


def _alerted(row_id):
    return row_id % 11 == 0
