"""Curvature as a picture: a bar per element for its value alone, filled up to what it adds beside others."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from nols_core import Instance
from nols_core.coefficients import Floats
from nols_ui.common.formatting import clip, difference, num, percent
from nols_ui.common.markup import Markup
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

MAX_BARS = 4


def gain_row(name: str, alone: float, gain: float, attributes: Mapping[str, object] | None = None) -> BarRow:
    """A bar as long as an element's value `alone`, split into its `gain` and the part that is lost."""
    lost = difference(alone, gain)
    terms = [BarSegment(gain, "f"), BarSegment(lost, "lost", f"{num(lost, 3)} lost")]
    return BarRow(clip(name, 20), terms, f"adds {num(gain, 3)} of {num(alone, 3)}", attributes or {})


def _lost_shares(instance: Instance) -> Floats:
    """For each element, the share of its value alone that it loses by coming after all the others."""
    alone = instance.objective.singletons
    last = instance.objective.last_gains
    return np.where(alone > 0, np.clip(1 - last / np.where(alone > 0, alone, 1), 0, 1), 0).round(12)


def _by_lost_share(instance: Instance) -> list[int]:
    """The elements by the share that they lose, the largest first. Of equals, the most valuable comes first."""
    return np.lexsort((-instance.objective.singletons, -_lost_shares(instance).round(9))).tolist()


def last_gain_row(instance: Instance, x: int, attributes: Mapping[str, object] | None = None) -> BarRow:
    """The bar for what element x adds after all the others."""
    alone = float(instance.objective.singletons[x])
    return gain_row(instance.elements[x], alone, alone * (1 - float(_lost_shares(instance)[x])), attributes)


def curvature_sentence(instance: Instance) -> str:
    """A sentence that names the element which sets the curvature."""
    f = instance.objective
    if f.curvature == 0:
        return "No element loses anything by coming after all the others, so the curvature is 0."
    x = _by_lost_share(instance)[0]
    return (
        f"After all the others, {clip(instance.elements[x], 16)} loses {percent(f.curvature)} of its "
        f"{num(f.singletons[x], 3)}. The curvature is the largest such share."
    )


def gain_bars(instance: Instance) -> Markup:
    """Bars for the few elements that lose the largest share. The one that sets the curvature is highlighted."""
    shown = _by_lost_share(instance)[:MAX_BARS]
    marked = shown[0] if instance.objective.curvature else None
    return stacked_bars([last_gain_row(instance, x, {"data_s": "on" if x == marked else ""}) for x in sorted(shown)])
