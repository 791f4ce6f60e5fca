"""Points, clients or features as discs, which show what each yields to f and to g."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nols_core.analysis.spare import bonuses
from nols_core.coefficients import Floats
from nols_core.colours import colour_sum
from nols_core.instance import Instance
from nols_core.objectives import Coverage, unblended
from nols_ui.common.formatting import num, short_number, signed
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import Canvas, DomPatch, PictureState
from nols_ui.render.svg.primitives import Point, text_label, text_width

from .layout import MIN_RADIUS, OWN_RADIUS, Place, radius_for
from .targets import Targets, target_reader

MAX_SUBSET_SUM_RANK, WIDEST_NAME = 8, 110


def potential_bonus(canvas: Canvas, targets: Targets, view: PictureState, attempted: bool = False) -> Floats:
    """Per target, what the potential adds to f before any blend. Zero where the drawing does not show it."""
    objective, colours = unblended(canvas.instance.objective), view.colours(attempted)
    members = view.attempted if attempted else view.chosen
    if view.worths and isinstance(objective, Coverage):
        return bonuses(objective, members, view.worths)
    if colours:
        whole = colour_sum(targets.yields, members, [colours[x] for x in members], view.palette)
        return np.maximum(whole - targets.yields(members), 0)
    if canvas.c is None or not (objective.has_closed_form or canvas.instance.rank <= MAX_SUBSET_SUM_RANK):
        return np.zeros(len(targets.names))
    return targets.spare(members, canvas.c)


def has_targets(instance: Instance) -> bool:
    """Without the table of elements by targets that `targets_of` builds, which only a small instance can afford."""
    return target_reader(instance.objective) is not None


def targets_of(instance: Instance) -> Targets | None:
    f, share = unblended(instance.objective), instance.objective.share
    if (make := target_reader(f)) is None:
        return None
    targets = make(f)
    if share == 1:
        return targets
    # A target that only one element reaches is private already, and a blend leaves it as it is.
    shared = targets.reach.sum(axis=0) > 1
    alone = [targets.yields((x,)) for x in range(f.n)]
    own = (1 - share) * np.array(alone).reshape(f.n, len(shared)) @ shared
    return replace(targets, kept=np.where(shared, share, 1.0), own=own)


def _disc(place: Place, radius: float, j: int, title: str, number: str) -> object:
    middle = {"cx": place.at[0], "cy": place.at[1]}
    return (
        tag("title", title),
        tag("circle", r=0, cls="ring", k=f"r{j}", **middle),
        tag("circle", r=radius, cls="disc", **middle),
        tag("circle", r=radius, cls="fill", k=f"w{j}", **middle),
        tag("circle", r=0, cls="ghost", k=f"o{j}", **middle),
        tag("text", number, x=place.at[0], y=place.at[1], cls="value", k=f"n{j}"),
    )


def draw_targets(canvas: Canvas, targets: Targets, places: Sequence[Place], unit: str) -> None:
    """A disc each, blue as far as f counts it, in a ring whose area is what g adds. Weights count `unit`s."""
    scale, top = targets.scale, targets.worth.max(initial=0) or 1.0
    # Where all points weigh the same, a number in each would only be taken for its name.
    plain = targets.earned is None and bool((targets.worth == 1).all())
    radii = np.zeros(len(places))
    for j, place in enumerate(places):
        name, worth = targets.names[j], targets.worth[j] * scale[j]
        number = "" if plain and (targets.own is None or place.radius < MIN_RADIUS) else short_number(worth)
        radii[j] = min(place.radius, max(radius_for(text_width(number)), place.radius * scale[j] ** 0.5))
        parts = [_disc(place, float(radii[j]), j, f"{name}: {num(worth)} {unit}".strip(), number)]
        if place.name_at:
            parts.append(text_label(name, place.name_at, WIDEST_NAME, "name halo"))
        if place.bonus_at:
            parts.append(tag("text", x=place.bonus_at[0], y=place.bonus_at[1], k=f"u{j}", cls="spare halo"))
        canvas.front.append(tag("g", parts, cls="point"))
    whole = np.where(targets.worth > 0, targets.worth, 1)

    def rings_of(spare: Floats) -> Floats:
        return np.maximum(radii * np.sqrt(1 + spare / whole), radii + 2.5) * (spare * scale > 1e-12 * top)

    def patch(view: PictureState) -> DomPatch:
        yields, spare = targets.yields(view.chosen), potential_bonus(canvas, targets, view)
        full = yields / whole if targets.earned else np.minimum(targets.reach[list(view.chosen)].sum(axis=0), 1.0)
        if view.shares is not None:
            full = 1 - np.where(targets.reach.T, 1 - np.array(view.shares), 1).prod(axis=1)
        rings, ghosts = rings_of(spare), np.zeros(len(places))
        if view.is_trial:
            tried = rings_of(potential_bonus(canvas, targets, view, attempted=True))
            differs = (np.abs(tried - rings) > 0.05) | (targets.yields(view.attempted) != yields)
            ghosts = np.maximum(tried, radii + 4) * differs * (scale > 0)
        out: DomPatch = {}
        for j in range(len(places)):
            out[f"w{j}.opacity"], out[f"r{j}.r"] = f"{0.55 * full[j]:.2f}", f"{rings[j]:.1f}"
            out[f"o{j}.r"] = f"{ghosts[j]:.1f}"
            out[f"u{j}.text"] = signed(spare[j] * scale[j], 3) if rings[j] else ""
            if targets.earned:
                out[f"n{j}.text"] = short_number(yields[j] * scale[j])
        return out

    canvas.patchers.append(patch)
    number, spare_for = targets.legend
    canvas.legend = f"Blue: {unit} reached." if unit else f"Number: {number}. Blue: counted by f."
    if plain and targets.own is None:
        canvas.legend = "Blue: covered. Each point counts 1."
    if canvas.c is not None:
        canvas.legend += f" Orange: g's bonus for {spare_for}."
    if targets.own is not None:
        canvas.legend += " Dashed disc: value no longer shared."


def draw_private_values(canvas: Canvas, targets: Targets, spots: Sequence[Point]) -> None:
    """For a blend, what each element has won for itself in place of what it shared."""
    if targets.own is None:
        return
    top = max(targets.worth.max(initial=0), targets.own.max(initial=0)) or 1.0
    for x in np.flatnonzero(targets.own).tolist():
        worth, middle = float(targets.own[x]), {"cx": spots[x][0], "cy": spots[x][1]}
        radius = min(
            OWN_RADIUS + 1, max(radius_for(text_width(short_number(worth))), OWN_RADIUS * (worth / top) ** 0.5)
        )
        parts = (
            tag("title", f"Private to {canvas.instance.elements[x]}: {num(worth)}"),
            (tag("circle", r=float(radius), cls=cls, **middle) for cls in ("disc", "fill")),
            tag("text", short_number(worth), x=spots[x][0], y=spots[x][1], cls="value"),
        )
        canvas.front.append(tag("g", parts, cls="own", k=f"e{x}"))
