"""A gain in g is an average over storms: draw p, let each element survive with that chance, and see what one adds."""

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
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.potential.increments import density_chart

DRAW_COUNTS = (*range(1, 13), 20, 50, 100, 200, 500, 1000, 2000)


def random_subsets_figure(instance: Instance, members: Set, x: int, c: float, seed: int) -> str:
    """What x adds to the survivors of `members`, which must not hold it."""
    f, both, name = instance.objective, plus(members, x), clip(instance.elements[x], 20)
    chances, kept = draw_mu(len(members), c, DRAW_COUNTS[-1], np.random.default_rng(seed))
    with_x, without = (f.values(both, np.insert(kept, both.index(x), held, axis=1)) for held in (True, False))
    means = np.cumsum(np.maximum(with_x - without, 0)) / np.arange(1, DRAW_COUNTS[-1] + 1)
    g, alone = g_potential(f, c, len(both)).value, float(f.singletons[x])
    exact = difference(g(both), g(members))

    def stop(total: int) -> SliderStop:
        p, gain = float(chances[total - 1]), difference(with_x[total - 1], without[total - 1])
        standing = tuple(y for y, stands in zip(members, kept[total - 1], strict=True) if stands)
        marks = {y: "down" for y in members if y not in standing} | {x: signed(gain, 3)}
        picture = static_picture(instance, PictureState(plus(standing, x), entering=x, marks=marks))
        mean = BarRow(
            f"{name}'s mean gain in {plural(total, 'storm')}",
            [BarSegment(means[total - 1], "g")],
            num(means[total - 1], 3),
        )
        bar = stacked_bars(
            [mean], alone, exact, f"Dashed: the mean in the long run, {num(exact, 3)}. That is its gain in g."
        )
        left = f"It leaves {set_name(instance.names(standing))} standing" if standing else "It leaves no other standing"
        said = f"This storm has p = {p:.2f}. {left}, so {name} adds {num(gain, 3) if gain else 'nothing'}."
        return f"{total:,}", [picture, tag("div", density_chart(c, height=170, drawn=p), bar, cls="column")], said

    # The tour shows the first storm, the first that turns out otherwise, and the long run.
    other = next((total for total in DRAW_COUNTS if (kept[total - 1] != kept[0]).any()), 2)
    key_states = [f"{total:,}" for total in sorted({1, other, 20, DRAW_COUNTS[-1]})]
    about = (
        f"Each storm draws a chance p from the density P, and {set_name(instance.names(members)) or 'nothing'} is put "
        f"to that chance. A bar shows the mean of what {name} adds to the survivors. It nears {num(exact, 3)}."
    )
    return slider_figure(
        "Storm number", list(map(stop, DRAW_COUNTS)), key_states, [tag("p", about), describe_instance(instance)]
    )
