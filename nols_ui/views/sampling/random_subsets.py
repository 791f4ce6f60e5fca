"""A gain in g as an average of gains in f over random subsets.

A random subset is made by drawing p from the density P, and keeping each element with probability p. The app's text
calls one such draw a storm.
"""

from __future__ import annotations

import numpy as np

from nols_core import Instance
from nols_core.potentials import g_potential
from nols_core.sampling import draw_mu
from nols_core.sets import Set, plus
from nols_ui.common.formatting import clip, difference, num, plural, set_name, signed
from nols_ui.common.markup import tag
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.potential.increments import density_chart

#: The stops of the slider: how many random subsets have been drawn.
DRAW_COUNTS = (*range(1, 13), 20, 50, 100, 200, 500, 1000, 2000)


def random_subsets_figure(instance: Instance, members: Set, x: int, c: float, seed: int) -> str:
    """One random subset of `members` after another, and the running mean of what x adds to them.

    The mean nears x's gain in g. x must not be one of the `members`.
    """
    objective = instance.objective
    name = clip(instance.elements[x], 20)
    extended = plus(members, x)
    # A row of `is_kept` is one subset, with a column for each of the members.
    ps, is_kept = draw_mu(len(members), c, DRAW_COUNTS[-1], np.random.default_rng(seed))
    f_with_x = objective.values(extended, np.insert(is_kept, extended.index(x), True, axis=1))
    f_without_x = objective.values(extended, np.insert(is_kept, extended.index(x), False, axis=1))
    running_means = np.cumsum(np.maximum(f_with_x - f_without_x, 0)) / np.arange(1, DRAW_COUNTS[-1] + 1)
    g = g_potential(objective, c, len(extended)).value
    g_gain = difference(g(extended), g(members))

    def stop(count: int) -> SliderStop:
        last = count - 1
        p = float(ps[last])
        gain = difference(f_with_x[last], f_without_x[last])
        subset = tuple(y for y, kept in zip(members, is_kept[last], strict=True) if kept)
        marks = {y: "down" for y in members if y not in subset} | {x: signed(gain, 3)}
        picture = static_picture(instance, PictureState(plus(subset, x), entering=x, marks=marks))
        mean = running_means[last]
        row = BarRow(f"{name}'s mean gain in {plural(count, 'storm')}", [BarSegment(mean, "g")], num(mean, 3))
        caption = f"Dashed: the mean in the long run, {num(g_gain, 3)}. That is its gain in g."
        bar = stacked_bars([row], float(objective.singletons[x]), g_gain, caption)
        charts = tag("div", density_chart(c, height=170, marked_p=p), bar, cls="column")
        survivors = set_name(instance.names(subset)) if subset else "no other"
        added = num(gain, 3) if gain else "nothing"
        sentence = f"This storm has p = {p:.2f}. It leaves {survivors} standing, so {name} adds {added}."
        return f"{count:,}", [picture, charts], sentence

    # The key states are the first subset, the first that differs from it, and the long run.
    first_different = next((count for count in DRAW_COUNTS if (is_kept[count - 1] != is_kept[0]).any()), 2)
    key_states = [f"{count:,}" for count in sorted({1, first_different, 20, DRAW_COUNTS[-1]})]
    summary = (
        f"Each storm draws a chance p from the density P, and {set_name(instance.names(members)) or 'nothing'} is put "
        f"to that chance. A bar shows the mean of what {name} adds to the survivors. It nears {num(g_gain, 3)}."
    )
    description = tag("p", summary), describe_instance(instance)
    return slider_figure("Storm number", [stop(count) for count in DRAW_COUNTS], key_states, description)
