"""Measures the reader on a file of labelled replies.

    python -m tests.dialogue.reading.measure FILE [--quiet]

The file is UTF-8 text. Blank lines and lines that start with "#" are passed over. A heading
gives the patient's language and the open scale for the lines below it:

    [en 0-4]

The scales are those in SCALES: 0-4 (Not at all ... Very much), 1-5 (Never ... Always), 0-10 and
0-100 (no labels), 1-2 (an invitation) and none. Under `answered`, question 4 is open on 0-4 and
the first three were just answered 1. Under `appointment`, our last text booked Thursday the 7th at
10:00. Every other line is `expected | reply`:

    2                    | Somewhat
    3 or remark          | 3 but worse after walking
    opt_out +emergency   | stop, I have chest pain
    remark ?infection    | my arm is a little pink

`expected` is one outcome, or several joined by "or" when any would be right:

- a number: that answer. Standing alone, it marks the answer as unambiguous;
- a command: back, skip, help, later, restart, check, confirm, move;
- a kind: unclear, remark, courtesy, yes, no, opt_out, opt_in, wrong_number, death, reaction,
  auto_reply, empty, correction, language;
- any of those after maybe_, for an unsure reading.

After it, +infection, +emergency or +self_harm is a red flag that must be raised, and the same
with "?" is one that may be. In the reply, \\n is a new line and \\uXXXX is that character.
The exit status is 1 if any reply was read otherwise than labelled.
"""

import argparse
import re
from collections import Counter
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from bot.dialogue.reading import (
    Answered,
    Awaited,
    Choices,
    Command,
    Expectation,
    Kind,
    RedFlag,
    read,
)

LABELS = {
    ("en", "0-4"): ("Not at all", "A little bit", "Somewhat", "Quite a bit", "Very much"),
    ("en", "1-5"): ("Never", "Rarely", "Sometimes", "Often", "Always"),
    ("es", "0-4"): ("Nada", "Un poco", "Algo", "Bastante", "Mucho"),
    ("es", "1-5"): ("Nunca", "Rara vez", "A veces", "A menudo", "Siempre"),
}
SCALES = {
    "0-4": range(5),
    "1-5": range(1, 6),
    "0-10": range(11),
    "0-100": range(101),
    "1-2": range(1, 3),
    "none": None,
}
HEADINGS = {*SCALES, "answered", "appointment"}
THURSDAY = datetime(2027, 1, 7, 10)
OUTCOMES = {*Kind, *Command} - {Kind.ANSWER, Kind.COMMAND}
OUTCOMES |= {f"maybe_{each}" for each in OUTCOMES}
FLAGS = set(RedFlag)


@dataclass(frozen=True)
class Case:
    line: int
    language: str
    expecting: Expectation
    text: str
    outcomes: frozenset[str]
    required: frozenset[str]
    allowed: frozenset[str]


def choices_for(language, scale):
    codes = SCALES[scale]
    return codes and Choices(
        codes, dict(zip(codes, LABELS.get((language, scale), ()), strict=False))
    )


def expectation_for(language, heading):
    if heading == "appointment":
        return Expectation(Awaited.APPOINTMENT, appointments=(THURSDAY,))
    if heading == "answered":
        choices = choices_for(language, "0-4")
        answered = {at: Answered("", choices, 1) for at in (1, 2, 3)}
        return Expectation(Awaited.QUESTION, choices, 4, "", answered, 3, just_answered=True)
    return asking(choices_for(language, heading))


def asking(choices):
    return Expectation(Awaited.QUESTION, choices) if choices else Expectation()


def read_on(text, language, choices=None):
    """Reads a reply to a question with these choices, or to nothing."""
    return read(text, language, asking(choices))


def load(path):
    cases, heading = [], None
    lines = Path(path).read_text(encoding="utf-8-sig").split("\n")
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.startswith("#"):
            continue
        if (found := re.fullmatch(r"\[(\S+) (\S+)\]", line.strip())) and found[2] in HEADINGS:
            heading = found[1], expectation_for(found[1], found[2])
            continue
        expected, bar, text = line.partition("|")
        marks = [mark for mark in expected.split() if mark != "or"]
        outcomes = frozenset(mark for mark in marks if mark[0] not in "+?")
        required = frozenset(mark[1:] for mark in marks if mark[0] == "+")
        allowed = frozenset(mark[1:] for mark in marks if mark[0] in "+?")
        known = all(each.isdigit() or each in OUTCOMES for each in outcomes) and allowed <= FLAGS
        if not (heading and bar and outcomes and known):
            raise ValueError(f"{path}, line {number}: not a heading or a labelled reply under one")
        text = re.sub(r"\\u([0-9a-fA-F]{4})", lambda code: chr(int(code[1], 16)), text)
        text = text.removeprefix(" ").replace("\\n", "\n")
        cases.append(Case(number, *heading, text, outcomes, required, allowed))
    return cases


def judge(case):
    """What was read, and for each figure that the case counts towards, whether it is a fault."""
    reading = read(case.text, case.language, case.expecting)
    got = str(reading.value if reading.kind is Kind.ANSWER else reading.command or reading.kind)
    if not reading.sure:
        got = f"maybe_{got}"
    right = got in case.outcomes
    raised = set(reading.red_flags)
    faults = {"wrong stored answers": reading.kind is Kind.ANSWER and not right}
    if len(case.outcomes) == 1 and min(case.outcomes).isdigit():
        faults["unambiguous answers not taken"] = not right
    if "opt_out" in case.outcomes and case.outcomes <= {"opt_out", "wrong_number", "death"}:
        faults["missed opt-outs"] = not (right or reading.also_opt_out)
    elif "opt_out" not in case.outcomes:
        faults["false opt-outs"] = got == "opt_out"
    if case.required:
        faults["missed red flags"] = not case.required <= raised
    elif case.outcomes == {"remark"} and not case.allowed:
        faults["false urgent alerts on ordinary remarks"] = bool(raised)
    faults["read otherwise than labelled"] = not (right and case.required <= raised <= case.allowed)
    return " +".join([got, *reading.red_flags]), faults


def measure(cases):
    """Faults and totals by figure, and a line for each reply that was misread."""
    faults, totals, misread = Counter(), Counter(), []
    for case in cases:
        got, judged = judge(case)
        totals.update(judged.keys())
        faults.update(name for name, fault in judged.items() if fault)
        if any(judged.values()):
            wanted = " +".join([" or ".join(sorted(case.outcomes)), *sorted(case.required)])
            misread.append(f"line {case.line}: {case.text!r}: wanted {wanted}, read {got}")
    return faults, totals, misread


def main():
    parser = argparse.ArgumentParser(description="Measure the reader on labelled replies.")
    parser.add_argument("file")
    parser.add_argument("--quiet", action="store_true", help="print the counts alone")
    arguments = parser.parse_args()
    try:
        faults, totals, misread = measure(load(arguments.file))
    except (OSError, ValueError) as error:
        parser.error(str(error))
    for line in [] if arguments.quiet else misread:
        print(line)
    for name, total in sorted(totals.items()):
        print(f"{name}: {faults[name]} of {total}")
    return 1 if misread else 0


if __name__ == "__main__":
    raise SystemExit(main())
