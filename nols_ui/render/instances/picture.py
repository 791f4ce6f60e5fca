"""The one picture of an instance, wherever it is shown."""

from __future__ import annotations

from functools import lru_cache

from nols_core import Instance
from nols_ui.common.formatting import num, title_of
from nols_ui.common.markup import Markup
from nols_ui.render.svg.canvas import Canvas, Paint, View, painted
from nols_ui.render.svg.primitives import pane

from .detailed import draw_small
from .goods import draw_division, is_division
from .graphs import is_graph
from .large_instance import draw_summary
from .large_map import draw_atlas, fits_atlas
from .matroids import rule_of
from .text_summary import draw_prose, sentences_of

MOST_ELEMENTS, MOST_GROUPS = 26, 52
#: A map with more elements and points than this has no room to name them all.
MOST_NAMED = 30
_MARKS = {"in": "in", "out": "out", "tried": "refused", "stays": "stays"}


def is_drawn(instance: Instance) -> bool:
    """Whether the picture shows every element, and not a summary."""
    return instance.n <= MOST_ELEMENTS and len(getattr(instance.matroid, "groups", ())) <= MOST_GROUPS


def takes_clicks(instance: Instance) -> bool:
    """Whether each element has a place in the picture at which it can be clicked."""
    return is_drawn(instance) or (fits_atlas(instance) and not sentences_of(instance))


class Picture:
    def __init__(
        self, instance: Instance, c: float | None = None, coloured: bool = False, clickable: bool = False
    ) -> None:
        """With a `c`, it shows what g adds at that c. If `coloured`, it can show the colours of a run.

        A small instance can always be clicked. A large map must be made `clickable`, which slows each paint.
        """
        self.instance, self._canvas, self.complete = instance, Canvas(instance, c, coloured), is_drawn(instance)
        self._each = self.complete or (clickable and takes_clicks(instance))
        self.html = self._draw()
        self.legend, self.fractional = self._canvas.legend, self._canvas.fractional

    def _is_small(self) -> bool:
        instance = self.instance
        if not self.complete or not fits_atlas(instance):
            return self.complete
        return is_graph(instance) or instance.n + instance.objective.width <= MOST_NAMED

    def _draw(self) -> Markup:
        canvas, instance = self._canvas, self.instance
        if sentences := sentences_of(instance):
            return draw_prose(canvas, sentences, self.complete)
        if is_division(instance):
            kind, size = "goods", draw_division(canvas)
        elif self._is_small():
            kind, size = "small", draw_small(canvas)
        elif fits_atlas(instance):
            kind, size = "atlas", draw_atlas(canvas, self._each)
        else:
            kind, size = "summary", draw_summary(canvas)
        description = f"{title_of(instance)}. {rule_of(instance.matroid)}"
        return pane([canvas.back, canvas.front], size, f"nols-picture {kind}", description)

    def paint(self, view: View) -> Paint:
        out, colours = Paint(), view.colours(True) | view.colours()
        for x in range(self.instance.n if self._each else 0):
            state, share = view.state(x), view.shares[x] if view.shares is not None else 0
            mark = "✕" if x in view.circuit else _MARKS.get(state, "")
            out[f"e{x}.data-s"], out[f"e{x}.data-c"] = state, "1" if x in view.circuit else ""
            out[f"y{x}.opacity"] = f"{0.5 * share:.2f}"
            out[f"m{x}.text"] = num(round(share, 2)) if share else view.marks.get(x, mark)
            if self._canvas.coloured:
                out[f"h{x}.text"] = out[f"e{x}.data-h"] = str(colours[x] + 1) if x in colours else ""
        for painter in self._canvas.painters:
            out |= painter(view)
        return out

    def still(self, view: View) -> Markup:
        """The picture with the view painted in, for pages and paper."""
        return painted(self.html, self.paint(view))


@lru_cache(maxsize=4)
def _picture(instance: Instance, c: float | None, coloured: bool, clickable: bool) -> Picture:
    return Picture(instance, c, coloured, clickable)


def still_of(instance: Instance, view: View, c: float | None = None, clickable: bool = False) -> Markup:
    return _picture(instance, c, bool(view.palette), clickable).still(view)
