"""The list of all the sets that a rule allows. The rule need not be a matroid."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from itertools import combinations

from nols_core.sets import Set, plus
from nols_ui.common.markup import Markup, tag


@dataclass(frozen=True)
class AllowedSets:
    """The sets that a rule allows, smallest first, and those of them to which no element can be added."""

    sets: list[Set]
    maximal: list[Set]

    @classmethod
    def under(cls, is_allowed: Callable[[Set], object], n: int) -> AllowedSets:
        """Tries the rule on every subset of `n` elements."""
        sets: list[Set] = []
        for size in range(n + 1):
            sets += [members for members in combinations(range(n), size) if is_allowed(members)]

        def can_grow(members: Set) -> bool:
            return any(is_allowed(plus(members, x)) for x in range(n) if x not in members)

        return cls(sets, [members for members in sets if not can_grow(members)])

    def html(self, name: Callable[[Set], str], highlighted: Collection[Set], remark: str = "") -> Markup:
        """The sets in a row for each size. The maximal ones have a bold frame, and the `highlighted` are filled."""

        def item(members: Set) -> Markup:
            frame = "full" if members in self.maximal else ""
            return tag("span", name(members), cls=frame, data_s="on" if members in highlighted else "")

        rows = []
        for size in range(len(self.sets[-1]) + 1):
            items = [item(members) for members in self.sets if len(members) == size]
            rows.append(tag("div", tag("small", f"{size} chosen"), tag("div", items)))
        legend = tag("p", "All allowed plans. Those in bold frames are full. ", remark, cls="soft")
        return tag("div", rows, legend, cls="allowed-sets")
