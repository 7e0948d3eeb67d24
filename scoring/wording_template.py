"""The form that a clinic fills in with an instrument's official wording."""

from collections.abc import Iterator

from scoring.instrument import Instrument
from scoring.item import Item

_MAX_LABELS = 7

_HEAD = """\
# Official wording for: {name}
# {permission}
# Fill this in, keeping each entry on one line. Lines that start with # are ignored.
# Then check it with: limbcheck wording load {key} FILE --dry-run

instrument: {key}
language: {language}

# Sent once, before the first item. Include the recall period{recall}.
instructions:

# {about_notice}
notice: {notice}

# A 'stem' is put before each item below it, and 'answers' label each item below them.
# Repeat either line wherever it changes. {about_labels}"""


def wording_template(instrument: Instrument, language: str = "en") -> str:
    """A text that `parse_wording` reads once its items are filled in."""
    licensed = instrument.form.licensed_text
    head = _HEAD.format(
        name=instrument.name,
        permission=" ".join(instrument.permission.split()) or "Load only what you may use.",
        key=instrument.key,
        language=language,
        recall=f" ({instrument.recall_days} days)" if instrument.recall_days else ", if any",
        notice="" if licensed else instrument.notice,
        about_notice="The copyright notice, in the licensed form's exact words."
        if licensed
        else "The copyright notice to show the patient, if the licence asks for one.",
        about_labels="Label every code." if licensed else "Label every code, or only the two ends.",
    )
    lines = [*head.splitlines(), *_items(instrument, language), *_table(instrument)]
    return "".join(f"{line.rstrip()}\n" for line in lines)


def _items(instrument: Instrument, language: str) -> Iterator[str]:
    form = instrument.form
    if form.stems:
        yield "# The official items are fragments. Write yes only if yours need no stems."
        yield "whole questions: no"
    if instrument.needs_table:
        yield "# Use the licensed form's own codes. The highest must be the best answer."
    current = ""
    for item in instrument.items:
        if item.number in (form.stems or (1,)):
            yield from ("", "stem:")
        anchors = form.anchors_of(item.number)
        begins = anchors is not None and anchors.first == item.number
        if anchors and begins:
            code = item.low if anchors.lowest == "none" else item.high
            yield f"# From here, the answer that means none or never is coded {code}."
        if (answers := _answers(instrument, item, language)) != current or begins:
            current = answers
            yield f"answers: {answers}"
        yield f"# {item.topic} (higher is {'better' if item.higher_is_better else 'worse'})"
        yield f"{item.number}."


def _answers(instrument: Instrument, item: Item, language: str) -> str:
    ours = instrument.wordings.get(language)
    every = range(item.low, item.high + 1)
    blank = dict.fromkeys(every if len(every) <= _MAX_LABELS else (item.low, item.high), "")
    labels = (ours.labels(item.number) if ours else None) or blank
    return " | ".join(f"{code} = {label}" for code, label in labels.items())


def _table(instrument: Instrument) -> Iterator[str]:
    for scale in instrument.scales:
        if scale.method == "table":
            item, count = instrument.item(scale.items[0]), len(scale.items)
            yield from ("", "# The licensed score for each sum.", "conversion table:")
            yield from (f"{raw} =" for raw in range(count * item.low, count * item.high + 1))
