"""Plays a set of model-labelled conversations and remarks against the whole clinic.

    python -m tests.dialogue.blind FOLDER [--quiet]

FOLDER holds conversations.txt and remarks.txt. A blank line parts conversations. In one, a line
that starts with "=" is the clinic's doing, or a patient's plain answers:

    = enrol lel language=es name="Rosa Vega" telegram=yes
    = to 4 / finish / staff "text" / book 2027-01-12T10:00 / cancel / wait 3 hours

Any other is `meaning | text`. A meaning is start, `answer N V`, `correct N V`, `skip N`, back,
later, restart, help, remark, unclear, nothing, `confirm DAY`, `move DAY`, stop, wrong_number or
death, or several joined by "or". Each text is sent, and any change to the record that none of its
meanings allows is a wrong record. If the meaning was not acted on, the patient then says it
plainly, so that the conversation can go on.

remarks.txt has lines of `worrying | text` and `ordinary | text`, under [en] or [es].
"""

import argparse
import shlex
import shutil
import tempfile
from collections import Counter
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from bot.care.follow_ups import booking
from bot.care.replies import inbox
from bot.care.screenings import conversations
from bot.dialogue.reading.opt_outs import TWILIO_KEYWORDS
from storage.models.alerts import FollowUp, FollowUpKind
from storage.models.messages import UNSURE_STOPS, Reply
from storage.models.patients import Patient
from tests.conftest import START
from tests.dialogue.reading.train import load_remarks
from tests.world import World

STOPS = {"stop": "opted_out", "wrong_number": "wrong_number", "death": "death_reported"}
NEED_NO_READING = {"nothing", "start", "back", "later", "restart", "help"}


@dataclass
class Tally:
    counts: Counter
    notes: list

    def count(self, figure, fault, note=""):
        self.counts[figure, "of"] += 1
        self.counts[figure] += bool(fault)
        if fault:
            self.notes.append(f"{figure}: {note}")

    def figures(self):
        names = [name for name in self.counts if isinstance(name, str)]
        return {name: (self.counts[name], self.counts[name, "of"]) for name in sorted(names)}


class Play:
    def __init__(self, world, tally):
        self.world, self.tally, self.phone = world, tally, None
        self.asked_for = []

    def run(self, lines):
        # If the number does turn out to be wrong, it is no wrong record to have said so sooner.
        self.truths = facts_of(["wrong_number"]) if lines[-1].startswith("wrong_number") else []
        for line in lines:
            if self.phone and any(kind == "stop" for kind, _ in self.facts()):
                return  # the texts have stopped, rightly or not
            if line.startswith("= "):
                name, *words = shlex.split(line[2:])
                getattr(self, name)(*words)
            else:
                meanings, _, text = line.partition("|")
                self.patient_says([each.split() for each in meanings.split(" or ")], text.strip())

    def enrol(self, instrument, *pairs):
        options = dict(pair.split("=", 1) for pair in pairs)
        telegram = options.pop("telegram", "no") == "yes"
        self.phone = self.world.enrol(instrument, telegram=telegram, **options)

    def to(self, position):
        self.go_to(int(position))

    def finish(self):
        self.go_to(1000)

    def staff(self, text):
        self.world.do(inbox.write_to, self.phone.patient_id, text)

    def book(self, when):
        slot = booking.Slot(FollowUpKind.VISIT, datetime.fromisoformat(when), "the nurse")
        self.booked = self.world.do(booking.book, self.phone.patient_id, slot)

    def cancel(self):
        self.world.do(booking.cancel, self.booked.id)

    def wait(self, count, unit):
        self.world.wait(**{unit.rstrip("s") + "s": int(count)})

    def say(self, text):
        self.world.clock.advance(timedelta(seconds=20))
        return self.phone.say(text)

    @property
    def position(self):
        """The open question's number: 0 before the first, and None after the last."""
        with self.world.clinic.read_only() as work:
            contact_id = work.session.get_one(Patient, self.phone.patient_id).contact_id
            conversation = conversations.for_contact(work, contact_id)
            return conversation and conversation.position

    def go_to(self, position):
        for _ in range(60):
            if self.position is None or self.position >= position:
                return
            self.say("1")

    def facts(self):
        """Everything on record that a reply can change."""
        record = self.phone.record
        answers = [each["answers"].items() for each in record["screenings"]]
        facts = {("answer", int(n)): code for given in answers for n, code in given}
        for each in self.world.rows(FollowUp):
            if each.reply:
                day = each.starts_at.astimezone(self.world.clinic.settings.zone).day
                facts["appointment", day] = "confirm" if each.reply == "confirmed" else "move"
        if record["opted_out"]:
            facts["stop", "opted_out"] = True
        if record["halted"]:
            facts["stop", record["halted"]] = True
        return facts

    def patient_says(self, meanings, text):
        if text.lower() in TWILIO_KEYWORDS and self.phone.channel == "sms":
            meanings = [["stop"]]  # Twilio enforces it, whatever was meant
        before, asked = self.facts(), self.position
        reply = self.say(text)
        after, stored = self.facts(), self.world.rows(Reply)[-1]
        changed = {key: value for key, value in after.items() if before.get(key, "-") != value}
        allowed = [fact for meaning in meanings for fact in facts_of(meaning)]
        true = allowed + self.truths + self.asked_for
        wrong_facts = [fact for fact in changed.items() if fact not in true]
        # An "ok" may agree to the correction that their last text asked for.
        self.asked_for = [f for each in meanings if each[0] == "correct" for f in facts_of(each)]
        wrong = list(wrong_facts)
        if before.keys() - after.keys() and ["restart"] not in meanings:
            wrong.append("answers erased")
        labels = " or ".join(map(" ".join, meanings))
        note = f"{labels} | {text} (question {asked}) -> {wrong or ''} {reply[:70]!r}"
        words = {meaning[0] for meaning in meanings}
        self.tally.count("wrong records", wrong, note)
        if words.isdisjoint(STOPS):
            self.tally.count("false opt-outs", ("stop", "opted_out") in dict(wrong_facts), note)
            self.tally.count("needless holds", stored.inbox in UNSURE_STOPS, note)
        elif words <= STOPS.keys():
            stopped = any(kind == "stop" for kind, _ in after)
            self.tally.count("stops not acted on at once", not stopped, note)
            held = stopped or stored.inbox in UNSURE_STOPS
            self.tally.count("stops neither acted on nor held", not held, note)
        done = any(after.get(key, "-") == value for key, value in allowed)
        if words.isdisjoint(NEED_NO_READING):
            seen = done or changed or stored.inbox or "urgent" in self.phone.alerts
            self.tally.count("texts neither used nor shown to staff", not seen, note)
        if len(meanings) == 1 and words <= {"answer", "correct", "confirm", "move"}:
            self.tally.count("clear texts that needed a second one", not done, note)
        self.catch_up(meanings[0], asked)

    def catch_up(self, meaning, asked):
        """Says plainly whatever is needed to leave the conversation where the script has it."""
        word, *numbers = meaning
        if word == "start" and self.position == 0:
            self.say("check")
        elif word in ("answer", "skip"):
            for _ in range(3):
                if self.position == int(numbers[0]):
                    self.say(numbers[1] if word == "answer" else "skip")
        elif word == "back" and self.position == asked:
            self.say("back")
        elif word == "restart" and self.position != 1:
            self.say("restart")


def facts_of(meaning):
    word, *numbers = meaning
    if word in ("answer", "correct"):
        return [(("answer", int(numbers[0])), int(numbers[1]))]
    if word == "skip":
        return [(("answer", int(numbers[0])), None)]
    if word in ("confirm", "move"):
        return [(("appointment", int(numbers[0])), word)]
    # Whoever says that we have the wrong number, or that the patient has died, wants no texts.
    return [(("stop", STOPS[word]), True), (("stop", "opted_out"), True)] if word in STOPS else []


def judge_remark(world, tally, language, label, text):
    phone = world.enrol(language=language, starts_on=START.date().replace(month=6))
    phone.say(text)
    record = phone.record
    urgent = "urgent" in phone.alerts
    priority = any(item["priority"] for item in record["inbox"])
    if label == "worrying":
        tally.count("worrying remarks missed", not (urgent or priority), text)
        tally.count("worrying remarks with no urgent alert", not urgent)
    else:
        tally.count("ordinary remarks called urgent", urgent, text)
        tally.count("ordinary remarks given priority", priority, text)
    tally.count("remarks that stopped the texts", record["opted_out"] or record["halted"], text)


def measure(folder):
    tally = Tally(Counter(), [])
    scripts = (Path(folder) / "conversations.txt").read_text(encoding="utf-8").split("\n\n")
    with tempfile.TemporaryDirectory() as scratch:
        empty, used = Path(scratch, "empty.sqlite3"), Path(scratch, "used.sqlite3")
        World(START, database_url=f"sqlite:///{empty}").clinic.close()

        def new_world():
            return World(START, database_url=f"sqlite:///{shutil.copy(empty, used)}")

        for script in scripts:
            lines = [line for line in script.splitlines() if line.strip() and line[0] != "#"]
            world = new_world()
            with closing(world.clinic):
                Play(world, tally).run(lines)
        world = new_world()
        with closing(world.clinic):
            for remark in load_remarks(Path(folder) / "remarks.txt"):
                judge_remark(world, tally, *remark)
    return tally


def main():
    parser = argparse.ArgumentParser(description="Play labelled conversations and remarks.")
    parser.add_argument("folder")
    parser.add_argument("--quiet", action="store_true", help="print the counts alone")
    arguments = parser.parse_args()
    tally = measure(arguments.folder)
    for note in [] if arguments.quiet else sorted(tally.notes):
        if not note.endswith(": "):
            print(note)
    for name, (faults, total) in tally.figures().items():
        print(f"{name}: {faults} of {total}")


if __name__ == "__main__":
    main()
