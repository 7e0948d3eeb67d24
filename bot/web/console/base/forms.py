"""A form's values and its errors. The rules are in `bot.care`; this only reads what was typed."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date, time
from enum import StrEnum
from hashlib import sha256
from typing import Any, TypeVar

from flask import render_template, request

from bot.care.accounts.throttle import TooManyTries
from bot.errors import Refused

_Choice = TypeVar("_Choice", bound=StrEnum)


class Form:
    """Shows its `defaults` until it is sent, and then what was sent."""

    def __init__(self, **defaults: object) -> None:
        self.sent = request.method == "POST"
        given = request.form.to_dict() if self.sent else defaults
        self._values = {
            name: "" if value is None else str(value).replace("\0", "")
            for name, value in given.items()
        }
        self.errors: dict[str, str] = {}  # by field; "" is the form as a whole
        self.queries: Mapping[str, str] = {}  # what to check before saving, by field
        self._status = 200

    def __getitem__(self, name: str) -> str:
        return self._values.get(name, "")

    def __setitem__(self, name: str, value: str) -> None:
        self._values[name] = value

    def ticked(self, name: str) -> bool:
        return self[name] == "yes"

    def day(self, name: str) -> date | None:
        try:
            return date.fromisoformat(self[name].strip()) if self[name].strip() else None
        except ValueError:
            raise Refused("Enter a real date, such as 2027-03-27.", field=name) from None

    def time(self, name: str) -> time:
        try:
            return time.fromisoformat(self[name].strip().zfill(5)).replace(tzinfo=None)
        except ValueError:
            raise Refused("Enter a time, such as 14:30.", field=name) from None

    def number(self, name: str) -> float | None:
        """A decimal comma is read as a point."""
        if not self[name].strip():
            return None
        try:
            value = float(self[name].replace(",", "."))
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise Refused("Enter a number.", field=name)
        return value

    def whole(self, name: str) -> int | None:
        value = self.number(name)
        if value is not None and not (value.is_integer() and abs(value) < 1e15):
            raise Refused("Enter a whole number.", field=name)
        return None if value is None else int(value)

    def choice(self, name: str, options: type[_Choice], what: str) -> _Choice:
        try:
            return options(self[name])
        except ValueError:
            raise Refused(f"Choose {what}.", field=name) from None

    @contextmanager
    def checking(self, field: str | None = None, **renamed: str) -> Iterator[None]:
        """Keeps a refusal, to be shown beside its field. Put it outside the transaction.

        `field` takes any refusal that names none. `renamed` maps the rules' names to the form's.
        """
        try:
            yield
        except Refused as refusal:
            name = refusal.field or field or ""
            self.refuse(renamed.get(name, name), str(refusal))
            if isinstance(refusal, TooManyTries):
                self._status = 429

    def refuse(self, field: str, message: str) -> None:
        self.errors.setdefault(field, message)
        self._status = 422

    def confirms(self, queries: Mapping[str, str]) -> bool:
        """Whether there is nothing to query, or the form was sent again after these very queries.

        Otherwise they are kept for the page to show.
        """
        self.queries = queries
        return not queries or self["queried"] == self.queries_digest

    @property
    def queries_digest(self) -> str:
        return sha256(repr(sorted(self.queries.items())).encode()).hexdigest()[:16]

    def page(self, template: str, **values: Any) -> tuple[str, int]:
        return render_template(template, form=self, **values), self._status
