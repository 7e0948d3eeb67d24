"""The words in which an instrument is put to a patient, in one language."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import Any, Self

from scoring.errors import ScoringError
from scoring.item import Item

FORMAT = 1


class Confirmed(StrEnum):
    """What was settled on loading, and cannot be seen from the words alone."""

    STEMS = auto()  # each stem was given, or the items are whole questions
    NOTICE = auto()  # the clinic gave the notice, although it is the same as ours


@dataclass(frozen=True)
class Question:
    """One item's words. `labels` names every code, or both ends of a long scale, or none."""

    text: str
    stem: str = ""
    labels: Mapping[int, str] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Wording:
    """Instructions, questions and answer labels. `official` is False for our own wording.

    `table` converts a raw sum to a score. `first_code` is set where a licensed form numbers its
    answers from another code than the instrument's default.
    """

    language: str
    official: bool
    instructions: str
    questions: tuple[Question, ...]
    notice: str = ""
    table: Mapping[int, float] | None = field(default=None, hash=False)
    first_code: int | None = None
    confirmed: tuple[Confirmed, ...] = ()

    def question(self, number: int) -> str:
        """The whole question, its stem included."""
        question = self._question(number)
        return f"{question.stem} {question.text}" if question.stem else question.text

    def labels(self, number: int) -> Mapping[int, str]:
        return self._question(number).labels

    def codes(self, item: Item) -> range:
        """The numbers a patient may answer with."""
        first = item.low if self.first_code is None else self.first_code
        return range(first, first + item.high - item.low + 1)

    def _question(self, number: int) -> Question:
        if not 1 <= number <= len(self.questions):
            raise ScoringError(f"This wording has no question {number}.")
        return self.questions[number - 1]

    def to_data(self) -> dict[str, Any]:
        """A JSON-safe form that every later release can read."""
        return {
            "format": FORMAT,
            "language": self.language,
            "official": self.official,
            "instructions": self.instructions,
            "notice": self.notice,
            "first_code": self.first_code,
            "questions": [
                {"text": q.text, "stem": q.stem, "labels": [list(p) for p in q.labels.items()]}
                for q in self.questions
            ],
            "table": [list(pair) for pair in self.table.items()] if self.table else None,
            **({"confirmed": list(map(str, self.confirmed))} if self.confirmed else {}),
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        if data.get("format") != FORMAT:
            raise ScoringError(
                f"This wording is stored in format {data.get('format')!r}, which this release "
                "cannot read. Upgrade limbcheck."
            )
        return cls(
            language=data["language"],
            official=data["official"],
            instructions=data["instructions"],
            questions=tuple(
                Question(q["text"], q["stem"], dict(q["labels"])) for q in data["questions"]
            ),
            notice=data["notice"],
            table=dict(data["table"]) if data["table"] else None,
            first_code=data["first_code"],
            confirmed=tuple(map(Confirmed, data.get("confirmed", ()))),
        )
