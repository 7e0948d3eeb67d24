"""What someone chose to see on the worklist, read from an address and written back into one."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from enum import StrEnum
from typing import Any, TypeVar

from flask import url_for

from bot.care.reports import alert_filters
from bot.care.reports.alert_filters import Filters, Sort, State, Unowned
from storage.models.alerts import AlertKind

ME = "me"

_Choice = TypeVar("_Choice", bound=StrEnum)
_ID = re.compile("[0-9]{1,15}")


@dataclass(frozen=True)
class View:
    """Each field is a parameter of the address. The words of a search are never among them."""

    state: State = State.TO_DO
    kind: AlertKind | None = None
    owner: str = ""  # "me", "nobody" or an account's id
    site: str = ""
    searched: bool = False
    sort: Sort = Sort.WORST
    reverse: bool = False

    @classmethod
    def read(cls, asked: Mapping[str, str], sites: list[str]) -> "View":
        """Read a query or a form. Anything that is not understood keeps its default."""
        shown = asked.get("show")  # bookmarks from before there were filters
        owner = asked.get("owner", ME if shown == "mine" else "")
        return cls(
            _chosen(State, asked.get("state", shown)) or State.TO_DO,
            _chosen(AlertKind, asked.get("kind")),
            owner if owner in (ME, Unowned.NOBODY) or _ID.fullmatch(owner) else "",
            asked["site"] if asked.get("site") in sites else "",
            "searched" in asked,
            _chosen(Sort, asked.get("sort")) or Sort.WORST,
            asked.get("reverse") == "1",
        )

    def filters(self, my_id: int, search: str) -> Filters:
        owners: dict[str, int | Unowned | None] = {"": None, ME: my_id, "nobody": Unowned.NOBODY}
        owner = owners[self.owner] if self.owner in owners else int(self.owner)
        return Filters(self.state, self.kind, owner, self.site, search if self.searched else "")

    @property
    def is_filtered(self) -> bool:
        return self != View(sort=self.sort, reverse=self.reverse)

    @property
    def is_descending(self) -> bool:
        return alert_filters.is_descending(self.sort, self.reverse)

    def address(self, page: int = 1, ticked: str = "") -> str:
        usual = asdict(View())
        query: dict[str, Any] = {
            name: int(value) if isinstance(value, bool) else value
            for name, value in asdict(self).items()
            if value != usual[name]
        }
        return url_for(
            "today.show", **query, page=page if page > 1 else None, ticked=ticked or None
        )

    def sorted_by(self, column: str) -> "View":
        """Return this view sorted by a column, or the other way round if it already is."""
        sort = Sort(column)
        return replace(self, sort=sort, reverse=sort is self.sort and not self.reverse)

    def listing(self, state: str, owner: str = "") -> "View":
        """Return one of the standard lists, in this view's order."""
        return View(State(state), owner=owner, sort=self.sort, reverse=self.reverse)


def ids_in(text: str) -> list[int]:
    return [int(part) for part in text.split("-") if _ID.fullmatch(part)]


def _chosen(options: type[_Choice], text: str | None) -> _Choice | None:
    return next((option for option in options if option == text), None)
