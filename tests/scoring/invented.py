"""Invented wording. No licensed sentence appears in the tests."""

import re
from dataclasses import replace

import scoring


def plain_list(key, form="{n}. Invented question {n}?"):
    return "\n".join(form.format(n=item.number) for item in scoring.load(key).items)


def filled_template(key, language="en"):
    """The template with every gap filled. A conversion table rises by 2, then ends at 100."""
    instrument = scoring.load(key)
    text = scoring.wording_template(instrument, language)
    text = re.sub(r"^(\d+)\.$", r"\1. Invented question \1?", text, flags=re.M)
    text = text.replace("instructions:", "instructions: Invented instructions.")
    text = text.replace("1 =  | 2 =  | 3 =  | 4 =", "1 = Awful | 2 = Poor | 3 = Fair | 4 = Grand")
    if instrument.form.stems:
        text = text.replace("whole questions: no", "whole questions: yes")
    if instrument.form.licensed_text:
        text = text.replace("notice:", "notice: © 2019 An invented owner")
    count = len(instrument.items)

    def row(match):
        raw = int(match[1])
        return f"{raw} = {100 if raw == 4 * count else 2 * (raw - count)}"

    return re.sub(r"^(\d+) =$", row, text, flags=re.M)


def with_boxes():
    """An LEL wording as the first release stored a pasted form."""
    wording = scoring.parse_wording(scoring.load("lel"), plain_list("lel")).wording
    boxed = (replace(one, text=f"{one.text} ☐ ☐ ☐ ☐ ☐") for one in wording.questions)
    return replace(wording, questions=tuple(boxed))
