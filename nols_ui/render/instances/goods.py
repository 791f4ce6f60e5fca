"""Dividing goods: a column per good, a row per person, and beside each row the curve of that person's happiness."""

from __future__ import annotations

import numpy as np

from nols_core.instance import Instance
from nols_core.matroids import Partition
from nols_core.objectives import ConcaveFeatures, unblended
from nols_ui.common.formatting import num, short_number, signed
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import Box, Canvas, DomPatch, PictureState, path_through
from nols_ui.render.svg.primitives import Point, text_label

from .target_discs import potential_bonus, targets_of

MAX_GOODS, MAX_PEOPLE = 6, 4
NAMES, COLUMN, CURVE, HEAD, ROW = 48, 56, 200, 28, 88
NUMBERS = 76  # the room for them, right of each curve


def is_division(instance: Instance) -> bool:
    """The document must ask for this picture, and each element must give one good to one person."""
    matroid, f = instance.matroid, unblended(instance.objective)
    if (instance.document or {}).get("picture") != "goods":
        return False
    if not (isinstance(matroid, Partition) and isinstance(f, ConcaveFeatures)) or matroid.is_uniform:
        return False
    takers = f.amounts > 0
    return (
        0 < len(matroid.groups) <= MAX_GOODS
        and 0 < f.width <= MAX_PEOPLE
        and sum(len(group.members) for group in matroid.groups) == instance.n
        and bool((takers.sum(axis=1) == 1).all())
        and all(group.capacity == 1 and takers[list(group.members)].sum(axis=0).max() <= 1 for group in matroid.groups)
    )


def draw_division(canvas: Canvas) -> Point:
    instance, matroid, targets = canvas.instance, canvas.instance.matroid, targets_of(canvas.instance)
    f = unblended(instance.objective)
    assert isinstance(matroid, Partition) and isinstance(f, ConcaveFeatures) and targets
    left, owner = NAMES + COLUMN * len(matroid.groups) + 8, f.amounts.argmax(axis=1)
    bounds, most = Box(0, 0, left + CURVE, HEAD + ROW * f.width + 4), float(f.amounts.sum(axis=0).max()) or 1.0
    across, up = (CURVE - NUMBERS - 6) / most, (ROW - 30) / (float(targets.worth.max()) or 1.0)
    floors = [float(HEAD + ROW * (person + 1) - 22) for person in range(f.width)]
    canvas.back.append(tag("rect", width=bounds.width, height=bounds.height, rx=12, cls="sea"))
    for index, group in enumerate(matroid.groups):
        x = NAMES + COLUMN * (index + 0.5)
        column = {"x": x - COLUMN / 2 + 1, "y": 3, "width": COLUMN - 2, "height": bounds.height - 6, "rx": 12}
        canvas.back.append(tag("rect", tag("title", group.name), cls=f"land tint{index % 2}", k=f"G{index}", **column))
        canvas.front.append(tag("g", text_label(group.name, (x, 17), COLUMN - 2), cls="district", k=f"G{index}"))
        for element in group.members:
            canvas.chip(element, (x, floors[owner[element]] - 24), 46, text=short_number(f.amounts[element].sum()))
    canvas.caption("happiness", (left + CURVE / 2, 17))
    for person, floor in enumerate(floors):
        totals = np.linspace(0, 1, 30) ** 2 * f.amounts[:, person].sum()
        curve = zip(left + across * totals, floor - up * f.weights[person] * f.shape(totals), strict=True)
        canvas.front.append(text_label(f.labels[person], (NAMES / 2, floor - 24), NAMES - 4, "value"))
        canvas.back += [
            tag("path", d=f"M{left} {floor - ROW + 28}V{floor}h{CURVE - NUMBERS}", cls="guide"),
            tag("path", d=path_through(curve), cls="happiness"),
            *(tag("path", cls=part, k=f"{part}{person}") for part in ("portions", "reached", "bonus")),
            tag("circle", r=0, cls="ghost", k=f"ghost{person}"),
        ]
        texts = [("sum", "caption", floor + 13), ("joy", "joy", floor - 52)]
        texts += [("tried", "mark", floor - 33), ("spare", "spare", floor - 14)]
        for key, cls, y in texts:
            x = left + CURVE / 2 - 10 if key == "sum" else bounds.width - NUMBERS / 2
            canvas.front.append(tag("text", x=x, y=y, cls=cls, k=f"{key}{person}"))

    def patch(view: PictureState) -> DomPatch:
        out, chosen = DomPatch(), view.likeliest(instance.rank)
        for index, group in enumerate(matroid.groups):
            out[f"G{index}.data-s"] = "over" if len({*view.attempted} & {*group.members}) > 1 else ""
        joys, tried = targets.yields(chosen), targets.yields(view.attempted)
        spare = potential_bonus(canvas, targets, view if view.shares is None else PictureState(chosen))
        for person, floor in enumerate(floors):
            parts = [float(f.amounts[x, person]) for x in chosen if owner[x] == person]
            ends, top = left + across * np.cumsum([0, *parts]), floor - up * joys[person]
            moves = view.is_trial and tried[person] != joys[person]
            bonus = signed(spare[person], 3) if spare[person] > 1e-9 * joys[person] else ""
            out |= {
                f"portions{person}.d": "".join(
                    f"M{end:.1f} {floor}h{max(1, across * part - 2):.1f}"
                    for end, part in zip(ends, parts, strict=False)
                ),
                f"reached{person}.d": f"M{ends[-1]:.1f} {floor}V{top:.1f}",
                f"bonus{person}.d": f"M{ends[-1]:.1f} {top:.1f}v{-up * spare[person]:.1f}",
                f"sum{person}.text": "has " + " + ".join(num(part, 3) for part in parts) if parts else "has nothing",
                f"joy{person}.text": num(joys[person], 3),
                f"tried{person}.text": f"→ {num(tried[person], 3)}" if moves else "",
                f"spare{person}.text": bonus,
                f"ghost{person}.r": "6" if moves else "0",
                f"ghost{person}.cx": f"{left + across * f.amounts[list(view.attempted), person].sum():.1f}",
                f"ghost{person}.cy": f"{floor - up * tried[person]:.1f}",
            }
        return out

    canvas.patchers.append(patch)
    canvas.legend = "Each good goes to one person, who values it at its number. Blue: happiness, which f adds up."
    if canvas.c is not None:
        canvas.legend += " Orange: g's bonus, as one good would soften the loss of another."
    if (share := instance.objective.share) < 1:
        canvas.legend = (
            f"A number is a good's value to a person. Blend: f is {share:.0%} happiness, and the rest a plain sum."
        )
    canvas.fractional = "Shading shows the chance of each gift. The curves show the likeliest gifts."
    return bounds.width, bounds.height
