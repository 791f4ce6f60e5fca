"""The label and the state of a matroid's group, which all kinds of picture show alike."""

from __future__ import annotations

from nols_core.matroids import Group
from nols_core.sets import Set
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.primitives import text_width, truncate_to_width

#: A name that would have to be cut to less than this width is left out.
_MIN_NAME_WIDTH = 48


def group_label(group: Group, max_width: float) -> str:
    """The group's name and its capacity or, where both would not fit, only the capacity."""
    capacity = f"max {group.capacity}"
    width_for_name = max_width - text_width(f" ({capacity})")
    if width_for_name < min(_MIN_NAME_WIDTH, text_width(group.name)):
        return capacity
    return f"{truncate_to_width(group.name, width_for_name)} ({capacity})"


def group_tooltip(group: Group) -> Markup:
    return tag("title", f"{group.name}: at most {group.capacity}")


def group_state(group: Group, members: Set) -> str:
    """The group's `data-s` attribute: "over" if the set exceeds its capacity, and else ""."""
    return "over" if len(set(members).intersection(group.members)) > group.capacity else ""
