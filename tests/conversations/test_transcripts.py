"""Replays each transcript in this folder, and compares what the bot does now with what it holds.

    = enrol lel          a step: enrol, wait, book, or staff (who write to the patient)
    = score 62           the patient answers a whole ULL-27 so; only our last text is shown
    = use confirm        an admin turns on the confirming rule, or follow-up-questions
    > 2                  the patient types
    * 2 Somewhat         the patient presses a button
    < text               the bot says
    @ subject            the clinic gets an email
    ! ...                what is on record at the end

After a deliberate change, run with REWRITE_TRANSCRIPTS=1 and read the difference.
"""

import os
import shlex
from datetime import date, datetime
from pathlib import Path

import pytest

from bot.care.follow_ups import booking
from bot.care.instruments import worsening_rules
from bot.care.replies import inbox
from bot.care.screenings import extra_questions
from scoring import Rule
from storage.models.alerts import FollowUpKind
from tests.arm_answers import answers_for

TRANSCRIPTS = sorted(Path(__file__).parent.glob("*.txt"))
OPTIONS = {"birth_date": date.fromisoformat, "consented": "yes".__eq__, "telegram": "yes".__eq__}


@pytest.mark.parametrize("path", TRANSCRIPTS, ids=lambda path: path.stem)
def test_the_conversation_goes_as_its_transcript_says(path, world):
    stored = path.read_text(encoding="utf-8")
    replayed = Replay(world).of(stored)
    if os.environ.get("REWRITE_TRANSCRIPTS"):
        path.write_text(replayed, encoding="utf-8")
    assert replayed == stored


class Replay:
    def __init__(self, world):
        self.world, self.phones, self.texts, self.emails = world, [], 0, 0

    def of(self, transcript):
        lines = []
        for line in transcript.splitlines():
            if line.startswith("#"):
                lines.append(line)
            elif line.startswith(("= ", "> ", "* ")):
                self.step(line[0], line[2:])
                lines += ["", line, *self.news()]
        return "\n".join([*lines, "", *self.outcome()]) + "\n"

    def step(self, mark, text):
        if mark == ">":
            self.phones[0].say(text)
        elif mark == "*":
            self.phones[0].tap(self.phones[0].button(text))
        else:
            name, *words = shlex.split(text)
            getattr(self, name)(*words)

    def enrol(self, instrument, *pairs):
        given = dict(pair.split("=") for pair in pairs)
        options = {name: OPTIONS.get(name, str)(value) for name, value in given.items()}
        self.phones.append(self.world.enrol(instrument, **options))

    def wait(self, count, unit):
        self.world.wait(**{unit.rstrip("s") + "s": int(count)})

    def book(self, when):
        slot = booking.Slot(FollowUpKind.VISIT, datetime.fromisoformat(when), "the nurse")
        self.world.do(booking.book, self.phones[0].patient_id, slot)

    def staff(self, text):
        self.world.do(inbox.write_to, self.phones[0].patient_id, text)

    def score(self, wanted):
        self.phones[0].complete(answers_for(int(wanted)))
        self.texts = len(self.phones[0].messages) - 1

    def use(self, policy):
        if policy == "follow-up-questions":
            self.world.do(extra_questions.set_enabled, True)
        else:
            self.world.do(worsening_rules.set_rule, "ull27", Rule(policy))

    def news(self):
        messages = self.phones[0].messages if self.phones else []
        emails = self.world.emails()
        for message in messages[self.texts :]:
            first, *rest = message.body.splitlines()
            buttons = " ".join(f"[{label}]" for row in message.buttons for label, _ in row)
            yield f"< {first}"
            yield from (f"  {line}".rstrip() for line in (*rest, *filter(None, [buttons])))
        yield from (f"@ {email.subject}" for email in emails[self.emails :])
        self.texts, self.emails = len(messages), len(emails)

    def outcome(self):
        for record in {phone.patient_id: phone.record for phone in self.phones}.values():
            yield "! {name}: consent {consent}, opted out {opted_out}".format_map(record)
            for each in record["screenings"]:
                codes = " ".join("-" if c is None else str(c) for c in each["answers"].values())
                scores = {k: round(v, 2) for k, v in each["scores"].items() if v is not None}
                yield f"! {each['instrument']} {each['status']} [{codes}] {scores}"
            yield from (f"! alert {each['kind']} {each['status']}" for each in record["alerts"])
            yield from (f"! watch {each['state']}" for each in record["watches"])
            for each in record["alerts"] if record["watches"] else []:
                yield from (f"!   {sentence}" for sentence in each["reasons"])
            yield from (f"! inbox {each['reason']}: {each['text']}" for each in record["inbox"])
            yield from (f"! follow-up {each['reply']}" for each in record["follow_ups"])
