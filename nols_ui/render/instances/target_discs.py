"""Points, clients or features drawn as discs, which show what each contributes to f and to g."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from nols_core.analysis.increment_traps import bonuses
from nols_core.coefficients import Floats
from nols_core.colours import colour_sum
from nols_core.objectives import Coverage, unblended
from nols_ui.common.formatting import num, short_number, signed
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.canvas import Canvas
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.primitives import text_label, text_width

from .layout import MIN_TARGET_RADIUS, PRIVATE_RADIUS, PrivateDisc, TargetDisc, radius_for_text
from .targets import Targets

#: Without a closed form, g is a sum over all subsets. Beyond this rank, that is too slow to draw the bonuses.
MAX_SUBSET_SUM_RANK = 8
MAX_NAME_WIDTH = 110


def potential_bonus(canvas: Canvas, targets: Targets, state: PictureState, attempted: bool = False) -> Floats:
    """For each target, what the potential adds to f before any blend, under the chosen or the `attempted` set.

    All are zero if the picture shows no potential.
    """
    objective = unblended(canvas.instance.objective)
    members = state.attempted if attempted else state.chosen
    colours = state.colours(attempted)
    if state.increments and isinstance(objective, Coverage):
        return bonuses(objective, members, state.increments)
    if colours:
        potential = colour_sum(targets.values, members, [colours[x] for x in members], state.palette)
        return np.maximum(potential - targets.values(members), 0)
    is_quick = objective.has_closed_form or canvas.instance.rank <= MAX_SUBSET_SUM_RANK
    if canvas.c is None or not is_quick:
        return np.zeros(len(targets.names))
    return targets.g_bonus(members, canvas.c)


def _disc_nodes(disc: TargetDisc, radius: float, j: int, tooltip: str, number: str) -> list[Markup]:
    """The nodes of target j. Their keys start with "r" (ring), "w" (fill), "o" (trial outline) and "n" (number)."""
    x, y = disc.at
    return [
        tag("title", tooltip),
        tag("circle", r=0, cls="ring", k=f"r{j}", cx=x, cy=y),
        tag("circle", r=radius, cls="disc", cx=x, cy=y),
        tag("circle", r=radius, cls="fill", k=f"w{j}", cx=x, cy=y),
        tag("circle", r=0, cls="trial", k=f"o{j}", cx=x, cy=y),
        tag("text", number, x=x, y=y, cls="value", k=f"n{j}"),
    ]


def _legend(canvas: Canvas, targets: Targets, unit: str) -> str:
    is_blend = targets.private_values is not None
    if targets.is_unweighted and not is_blend:
        legend = "Blue: covered. Each point counts 1."
    elif unit:
        legend = f"Blue: {unit} reached."
    else:
        legend = f"Number: {targets.number_meaning}. Blue: counted by f."
    if canvas.c is not None:
        legend += f" Orange: g's bonus for {targets.bonus_meaning}."
    if is_blend:
        legend += " Dashed disc: value no longer shared."
    return legend


def draw_targets(canvas: Canvas, targets: Targets, discs: Sequence[TargetDisc], unit: str) -> None:
    """Draw each target as a disc that is blue as far as f counts it, in a ring whose area is the bonus that g adds.

    `unit` is what the weights count, such as "homes", or "".
    """
    scale = targets.scale
    is_blend = targets.private_values is not None
    radii = np.zeros(len(discs))
    for j, disc in enumerate(discs):
        name = targets.names[j]
        value = targets.max_values[j] * scale[j]
        # Where all points weigh the same, a number in each would only be taken for its name.
        omits_number = targets.is_unweighted and (not is_blend or disc.radius < MIN_TARGET_RADIUS)
        number = "" if omits_number else short_number(value)
        radii[j] = min(disc.radius, max(radius_for_text(text_width(number)), disc.radius * scale[j] ** 0.5))
        parts = _disc_nodes(disc, float(radii[j]), j, f"{name}: {num(value)} {unit}".strip(), number)
        if disc.name_at:
            parts.append(text_label(name, disc.name_at, MAX_NAME_WIDTH, "name halo"))
        if disc.bonus_at:
            parts.append(tag("text", x=disc.bonus_at[0], y=disc.bonus_at[1], k=f"u{j}", cls="bonus-text halo"))
        canvas.front.append(tag("g", parts, cls="point"))
    divisors = np.where(targets.max_values > 0, targets.max_values, 1)
    negligible = 1e-12 * (targets.max_values.max(initial=0) or 1.0)

    def ring_radii(bonus: Floats) -> Floats:
        """Each ring is wide enough to be seen, or has radius 0 if there is no bonus."""
        visible = np.maximum(radii * np.sqrt(1 + bonus / divisors), radii + 2.5)
        return np.where(bonus * scale > negligible, visible, 0.0)

    def fill_fractions(state: PictureState, values: Floats) -> Floats:
        if state.probabilities is not None:  # the probability that some element reaches the target
            return 1 - np.where(targets.reach.T, 1 - np.array(state.probabilities), 1).prod(axis=1)
        if targets.partial_values:
            return values / divisors
        return np.where(targets.is_reached(state.chosen), 1.0, 0.0)

    def trial_radii(state: PictureState, values: Floats, rings: Floats) -> Floats:
        """A dotted circle around each target that the tried swap would change, and radius 0 for the others."""
        if not state.is_trial:
            return np.zeros(len(discs))
        tried_rings = ring_radii(potential_bonus(canvas, targets, state, attempted=True))
        would_change = (np.abs(tried_rings - rings) > 0.05) | (targets.values(state.attempted) != values)
        return np.where(would_change & (scale > 0), np.maximum(tried_rings, radii + 4), 0.0)

    def patch_discs(state: PictureState) -> DomPatch:
        values = targets.values(state.chosen)
        bonus = potential_bonus(canvas, targets, state)
        fills = fill_fractions(state, values)
        rings = ring_radii(bonus)
        trials = trial_radii(state, values, rings)
        patch = {}
        for j in range(len(discs)):
            patch[f"w{j}.opacity"] = f"{0.55 * fills[j]:.2f}"
            patch[f"r{j}.r"] = f"{rings[j]:.1f}"
            patch[f"o{j}.r"] = f"{trials[j]:.1f}"
            patch[f"u{j}.text"] = signed(bonus[j] * scale[j], 3) if rings[j] else ""
            if targets.partial_values:
                patch[f"n{j}.text"] = short_number(values[j] * scale[j])
        return patch

    canvas.patchers.append(patch_discs)
    canvas.legend = _legend(canvas, targets, unit)


def draw_private_values(canvas: Canvas, targets: Targets, discs: Sequence[PrivateDisc]) -> None:
    """For a blend, draw a dashed disc for the value that each element has to itself in place of what it shared."""
    if targets.private_values is None:
        return
    largest = max(targets.max_values.max(initial=0), targets.private_values.max(initial=0)) or 1.0
    for x in np.flatnonzero(targets.private_values).tolist():
        value = float(targets.private_values[x])
        number = short_number(value)
        cx, cy = discs[x].at
        by_area = PRIVATE_RADIUS * (value / largest) ** 0.5
        radius = float(min(PRIVATE_RADIUS + 1, max(radius_for_text(text_width(number)), by_area)))
        parts = (
            tag("title", f"Private to {canvas.instance.elements[x]}: {num(value)}"),
            tag("circle", r=radius, cls="disc", cx=cx, cy=cy),
            tag("circle", r=radius, cls="fill", cx=cx, cy=cy),
            tag("text", number, x=cx, y=cy, cls="value"),
        )
        canvas.front.append(tag("g", parts, cls="private", k=f"e{x}"))
