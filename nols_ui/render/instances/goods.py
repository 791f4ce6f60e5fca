"""Dividing goods: a column per good, a row per person, and beside each row the curve of that person's happiness."""

from __future__ import annotations

import numpy as np

from nols_core.instance import Instance
from nols_core.matroids import Partition
from nols_core.objectives import ConcaveFeatures, unblended
from nols_ui.common.formatting import num, short_number, signed
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import Canvas
from nols_ui.render.svg.geometry import path_through
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.primitives import Point, text_label

from .groups import group_state
from .target_discs import potential_bonus
from .targets import read_targets

MAX_GOODS = 6
MAX_PEOPLE = 4
#: From left to right: the people's names, a column for each good, and the charts, which end in their numbers.
NAMES_WIDTH = 48
COLUMN_WIDTH = 56
CHART_WIDTH = 200
NUMBERS_WIDTH = 76
HEADER_HEIGHT = 28
ROW_HEIGHT = 88


def is_division(instance: Instance) -> bool:
    """Whether the document asks for this picture, and each element gives one good to one person."""
    if (instance.document or {}).get("picture") != "goods":
        return False
    matroid = instance.matroid
    f = unblended(instance.objective)
    if not (isinstance(matroid, Partition) and isinstance(f, ConcaveFeatures)) or matroid.is_uniform:
        return False
    if not (0 < len(matroid.groups) <= MAX_GOODS and 0 < f.width <= MAX_PEOPLE):
        return False
    receives = f.amounts > 0  # elements by people
    all_in_groups = sum(len(group.members) for group in matroid.groups) == instance.n
    one_person_each = bool((receives.sum(axis=1) == 1).all())
    return (
        all_in_groups
        and one_person_each
        and all(group.capacity == 1 for group in matroid.groups)
        and all(receives[list(group.members)].sum(axis=0).max() <= 1 for group in matroid.groups)
    )


class _Division:
    """The geometry of the picture, and the drawing and patching that share it.

    A group of the matroid is a good, and a feature of the objective is a person. Each person's chart has the amount
    received along x, and the happiness along y.
    """

    def __init__(self, canvas: Canvas) -> None:
        instance = canvas.instance
        f = unblended(instance.objective)
        targets = read_targets(instance)
        assert isinstance(instance.matroid, Partition) and isinstance(f, ConcaveFeatures) and targets
        self.canvas = canvas
        self.f = f
        self.targets = targets
        self.goods = instance.matroid.groups
        #: For each element, the person who gets the good.
        self.receiver = f.amounts.argmax(axis=1)
        self.chart_left = NAMES_WIDTH + COLUMN_WIDTH * len(self.goods) + 8
        self.width = self.chart_left + CHART_WIDTH
        self.height = HEADER_HEIGHT + ROW_HEIGHT * f.width + 4
        self.x_scale = (CHART_WIDTH - NUMBERS_WIDTH - 6) / (float(f.amounts.sum(axis=0).max()) or 1.0)
        self.y_scale = (ROW_HEIGHT - 30) / (float(targets.max_values.max()) or 1.0)
        #: For each person, the y of the chart's horizontal axis.
        self.baselines = [float(HEADER_HEIGHT + ROW_HEIGHT * (person + 1) - 22) for person in range(f.width)]

    def draw_goods(self) -> None:
        canvas = self.canvas
        for index, good in enumerate(self.goods):
            x = NAMES_WIDTH + COLUMN_WIDTH * (index + 0.5)
            key = f"G{index}"
            width = COLUMN_WIDTH - 2
            column = {"x": x - width / 2, "y": 3, "width": width, "height": self.height - 6, "rx": 12}
            canvas.back.append(tag("rect", tag("title", good.name), cls=f"land tint{index % 2}", k=key, **column))
            canvas.front.append(tag("g", text_label(good.name, (x, 17), width), cls="group-label", k=key))
            for element in good.members:
                y = self.baselines[self.receiver[element]] - 24
                canvas.chip(element, (x, y), 46, text=short_number(self.f.amounts[element].sum()))

    def draw_person(self, person: int) -> None:
        canvas, f = self.canvas, self.f
        left = self.chart_left
        baseline = self.baselines[person]
        amounts = np.linspace(0, 1, 30) ** 2 * f.amounts[:, person].sum()  # densest near 0, where the curve is steep
        xs = left + self.x_scale * amounts
        ys = baseline - self.y_scale * f.weights[person] * f.shape(amounts)
        canvas.back += [
            tag(
                "path", d=f"M{left} {baseline - ROW_HEIGHT + 28}V{baseline}h{CHART_WIDTH - NUMBERS_WIDTH}", cls="guide"
            ),
            tag("path", d=path_through(zip(xs, ys, strict=True)), cls="happiness"),
            *(tag("path", cls=part, k=f"{part}{person}") for part in ("portions", "reached", "bonus")),
            tag("circle", r=0, cls="trial", k=f"trial{person}"),
        ]
        numbers_x = self.width - NUMBERS_WIDTH / 2
        canvas.front += [
            text_label(f.labels[person], (NAMES_WIDTH / 2, baseline - 24), NAMES_WIDTH - 4, "value"),
            tag("text", x=left + CHART_WIDTH / 2 - 10, y=baseline + 13, cls="caption", k=f"sum{person}"),
            tag("text", x=numbers_x, y=baseline - 52, cls="happiness-text", k=f"happiness{person}"),
            tag("text", x=numbers_x, y=baseline - 33, cls="mark", k=f"tried{person}"),
            tag("text", x=numbers_x, y=baseline - 14, cls="bonus-text", k=f"bonus-text{person}"),
        ]

    def patch(self, state: PictureState) -> DomPatch:
        chosen = state.most_likely(self.canvas.instance.rank)
        attempted = state.attempted
        patch = {f"G{index}.data-s": group_state(good, attempted) for index, good in enumerate(self.goods)}
        happiness = self.targets.values(chosen)
        tried = self.targets.values(attempted)
        bonuses = potential_bonus(
            self.canvas, self.targets, state if state.probabilities is None else PictureState(chosen)
        )
        for person, baseline in enumerate(self.baselines):
            amounts = self.f.amounts[:, person]
            portions = [float(amounts[x]) for x in chosen if self.receiver[x] == person]
            *starts, right = self.chart_left + self.x_scale * np.cumsum([0, *portions])
            top = baseline - self.y_scale * happiness[person]
            would_change = state.is_trial and tried[person] != happiness[person]
            has_bonus = bonuses[person] > 1e-9 * happiness[person]
            patch |= {
                f"portions{person}.d": "".join(
                    f"M{start:.1f} {baseline}h{max(1, self.x_scale * portion - 2):.1f}"
                    for start, portion in zip(starts, portions, strict=True)
                ),
                f"reached{person}.d": f"M{right:.1f} {baseline}V{top:.1f}",
                f"bonus{person}.d": f"M{right:.1f} {top:.1f}v{-self.y_scale * bonuses[person]:.1f}",
                f"sum{person}.text": "has " + (" + ".join(num(portion, 3) for portion in portions) or "nothing"),
                f"happiness{person}.text": num(happiness[person], 3),
                f"tried{person}.text": f"→ {num(tried[person], 3)}" if would_change else "",
                f"bonus-text{person}.text": signed(bonuses[person], 3) if has_bonus else "",
                f"trial{person}.r": "6" if would_change else "0",
                f"trial{person}.cx": f"{self.chart_left + self.x_scale * amounts[list(attempted)].sum():.1f}",
                f"trial{person}.cy": f"{baseline - self.y_scale * tried[person]:.1f}",
            }
        return patch


def _legend(canvas: Canvas) -> str:
    share = canvas.instance.objective.share
    if share < 1:
        return f"A number is a good's value to a person. Blend: f is {share:.0%} happiness, and the rest a plain sum."
    legend = "Each good goes to one person, who values it at its number. Blue: happiness, which f adds up."
    if canvas.c is not None:
        legend += " Orange: g's bonus, as one good would soften the loss of another."
    return legend


def draw_division(canvas: Canvas) -> Point:
    """Draw an instance for which `is_division` holds. Returns the picture's size."""
    division = _Division(canvas)
    canvas.back.append(tag("rect", width=division.width, height=division.height, rx=12, cls="sea"))
    division.draw_goods()
    canvas.caption("happiness", (division.chart_left + CHART_WIDTH / 2, 17))
    for person in range(division.f.width):
        division.draw_person(person)
    canvas.patchers.append(division.patch)
    canvas.legend = _legend(canvas)
    canvas.fractional_legend = "Shading shows the chance of each gift. The curves show the likeliest gifts."
    return division.width, division.height
