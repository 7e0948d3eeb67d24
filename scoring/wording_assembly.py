"""Puts a form's lines together as items under their stems, instructions and a notice."""

from collections.abc import Sequence

from scoring import form_lines
from scoring.errors import ScoringError
from scoring.instrument import Instrument
from scoring.wording import Question
from scoring.wording_draft import Draft
from scoring.wording_lines import Line, LineKind, read_labels, read_lines


def read_draft(instrument: Instrument, text: str, *, whole_questions: bool) -> Draft:
    draft = Draft(whole_questions=whole_questions)
    _Assembler(instrument, draft).read(read_lines(instrument, text, draft))
    return draft


class _Assembler:
    """Puts the lines into a draft, in order, keeping the stem and the labels that apply."""

    def __init__(self, instrument: Instrument, draft: Draft) -> None:
        self._instrument, self._draft = instrument, draft
        self._stem, self._stem_was_guessed = "", False
        self._labels: dict[int, str] = {}
        self._instructions: list[Line] = []
        self._notices: list[Line] = []
        self._titles: set[str] = set()
        self._states_notice = False

    def read(self, lines: Sequence[Line]) -> None:
        draft = self._draft
        self._states_notice = any(line.setting == "notice" and line.text for line in lines)
        for line in lines:
            if line.setting == "whole questions" and line.text:
                draft.whole_questions = _is_yes(line) or draft.whole_questions
        for line in lines:
            if line.kind is LineKind.SETTING:
                self._setting(line)
            elif line.kind is LineKind.ITEM:
                draft.questions.append(Question(line.text, self._stem, self._labels))
            else:
                self._prose(line)
        self._settle("instructions", self._instructions)
        self._settle("notice", self._notices)

    @property
    def _next(self) -> int:
        return len(self._draft.questions) + 1

    def _setting(self, line: Line) -> None:
        name, settings = line.setting, self._draft.settings
        if name == "stem":
            self._stem, self._stem_was_guessed = line.text, False
            if line.text:
                self._draft.stems_at.add(self._next)
        elif name == "answers":
            self._labels = read_labels(line.number, line.text)
        elif settings.get(name, line.text) != line.text:
            raise ScoringError(f"Line {line.number} gives '{name}' a second time.")
        elif line.text:
            settings[name] = line.text

    def _prose(self, line: Line) -> None:
        draft, text = self._draft, line.text
        is_first = self._next == 1
        if form_lines.is_notice(text) and self._states_notice:
            draft.remark(line.number, "left out, since the text has a 'notice:' line")
        elif form_lines.is_notice(text):
            self._notices.append(line)
        elif form_lines.is_heading(text, self._instrument) or text in self._titles:
            self._heading(line)
        elif self._take_stem(line):
            return
        elif form_lines.is_instruction(text) or (is_first and text[-1] in ".?" and " " in text):
            self._instruction(line.number, text)
        elif is_first:
            self._titles.add(text)
            draft.remark(line.number, "left out, since it comes before item 1")
        elif text.isupper() and not draft.questions[-1].text.isupper():
            self._heading(line)
        else:
            raise ScoringError(
                f"Line {line.number} has no item number, and may be the rest of item "
                f"{self._next - 1}, a stem or a heading. Join it to the line above, start it "
                "with 'stem:', or delete it."
            )

    def _heading(self, line: Line) -> None:
        self._draft.remark(line.number, "removed, as a heading")
        is_fresh = self._next in self._draft.stems_at
        if self._stem_was_guessed and not is_fresh and not self._instrument.form.stems:
            self._stem = ""

    def _take_stem(self, line: Line) -> bool:
        """Take the line as a stem if it is one, apart from any instruction within it."""
        if self._draft.whole_questions or self._next > len(self._instrument.items):
            return False
        parts = form_lines.sentences(line.text)
        instructions = [
            part
            for part in parts
            if form_lines.is_instruction(part) and not form_lines.asks_the_patient(part)
        ]
        stem = " ".join(part for part in parts if part not in instructions)
        is_expected = self._next in self._instrument.form.stems
        is_stem = form_lines.could_be_a_stem(stem) if is_expected else form_lines.leads_on(stem)
        if not is_stem or (stem.endswith(".") and not form_lines.leads_on(stem)):
            return False
        if instructions:
            self._instruction(line.number, " ".join(instructions))
        if self._next in self._draft.stems_at:  # the stem runs over two lines
            stem = f"{self._stem} {stem}"
        self._stem, self._stem_was_guessed = stem, True
        self._draft.stems_at.add(self._next)
        self._draft.remark(line.number, "taken as a stem, to go before each item below it")
        return True

    def _instruction(self, number: int, text: str) -> None:
        if self._next == 1:
            self._instructions.append(Line(number, text))
        else:
            self._draft.remark(number, "an instruction among the items was removed")

    def _settle(self, name: str, lines: Sequence[Line]) -> None:
        """Add the lines that looked like this setting to what the text states for it."""
        parts = [self._draft.settings.get(name, ""), *(line.text for line in lines)]
        for line in lines:
            self._draft.remark(line.number, f"taken for the {name}")
        if lines:
            self._draft.settings[name] = " ".join(dict.fromkeys(filter(None, parts)))


def _is_yes(line: Line) -> bool:
    if line.text.lower() not in ("yes", "no"):
        raise ScoringError(f"Line {line.number}: write yes or no.")
    return line.text.lower() == "yes"
