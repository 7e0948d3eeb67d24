"""What an instrument's data file says about the layout of its official form."""

from dataclasses import dataclass
from typing import Literal

Amount = Literal["none", "most"]


@dataclass(frozen=True)
class Anchors:
    """From item `first` on, the lowest code means `lowest`: none (or never), or the most."""

    first: int
    lowest: Amount


@dataclass(frozen=True)
class OfficialForm:
    """`stems` are the items at which a stem begins, where the official items are fragments.

    With `licensed_text`, the answer labels and the notice must come from the clinic's own form.
    """

    stems: tuple[int, ...] = ()
    anchors: tuple[Anchors, ...] = ()
    licensed_text: bool = False

    def anchors_of(self, number: int) -> Anchors | None:
        return next((each for each in reversed(self.anchors) if each.first <= number), None)
