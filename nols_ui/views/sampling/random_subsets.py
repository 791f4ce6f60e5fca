"""A gain in g is an average over storms: draw p, let each element survive with that chance, and see what one adds."""

from __future__ import annotations

import numpy as np

from nols_core import Instance
from nols_core.potentials import g_potential
from nols_core.sampling import draw_mu
from nols_core.sets import Set, plus
from nols_ui.common.formatting import change, clip, count, listed, num, signed
from nols_ui.common.markup import tag
from nols_ui.render.animation.builders import Stop, sliding
from nols_ui.render.instances.description import described
from nols_ui.render.instances.picture import still_of
from nols_ui.render.svg.canvas import View
from nols_ui.render.svg.stacked_bars import Row, Term, ledger
from nols_ui.views.potential.increments import density_chart

STORMS = (*range(1, 13), 20, 50, 100, 200, 500, 1000, 2000)


def storms_deck(instance: Instance, members: Set, x: int, c: float, seed: int) -> str:
    """What x adds to the survivors of `members`, which must not hold it."""
    f, both, name = instance.objective, plus(members, x), clip(instance.elements[x], 20)
    chances, kept = draw_mu(len(members), c, STORMS[-1], np.random.default_rng(seed))
    with_x, without = (f.values(both, np.insert(kept, both.index(x), held, axis=1)) for held in (True, False))
    means = np.cumsum(np.maximum(with_x - without, 0)) / np.arange(1, STORMS[-1] + 1)
    g, alone = g_potential(f, c, len(both)).value, float(f.singletons[x])
    exact = change(g(both), g(members))

    def stop(total: int) -> Stop:
        p, gain = float(chances[total - 1]), change(with_x[total - 1], without[total - 1])
        standing = tuple(y for y, stands in zip(members, kept[total - 1], strict=True) if stands)
        marks = {y: "down" for y in members if y not in standing} | {x: signed(gain, 3)}
        picture = still_of(instance, View(plus(standing, x), entering=x, marks=marks))
        mean = Row(
            f"{name}'s mean gain in {count(total, 'storm')}", [Term(means[total - 1], "g")], num(means[total - 1], 3)
        )
        bar = ledger([mean], alone, exact, f"Dashed: the mean in the long run, {num(exact, 3)}. That is its gain in g.")
        left = f"It leaves {listed(instance.names(standing))} standing" if standing else "It leaves no other standing"
        said = f"This storm has p = {p:.2f}. {left}, so {name} adds {num(gain, 3) if gain else 'nothing'}."
        return f"{total:,}", [picture, tag("div", density_chart(c, height=170, drawn=p), bar, cls="column")], said

    # The tour shows the first storm, the first that turns out otherwise, and the long run.
    other = next((total for total in STORMS if (kept[total - 1] != kept[0]).any()), 2)
    tour = [f"{total:,}" for total in sorted({1, other, 20, STORMS[-1]})]
    about = (
        f"Each storm draws a chance p from the density P, and {listed(instance.names(members)) or 'nothing'} is put "
        f"to that chance. A bar shows the mean of what {name} adds to the survivors. It nears {num(exact, 3)}."
    )
    return sliding("Storm number", list(map(stop, STORMS)), tour, [tag("p", about), described(instance)])
