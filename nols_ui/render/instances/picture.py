"""The one picture of an instance, wherever it is shown."""

from __future__ import annotations

from functools import lru_cache

from nols_core import Instance
from nols_ui.common.formatting import num, title_of
from nols_ui.common.markup import Markup
from nols_ui.render.svg.canvas import Canvas, DomPatch, PictureState, apply_patch
from nols_ui.render.svg.primitives import scrollable_svg

from .detailed import draw_detailed
from .goods import draw_division, is_division
from .graphs import is_graph
from .large_instance import draw_large_instance
from .large_map import draw_large_map, fits_large_map
from .matroids import rule_of
from .text_summary import draw_text_summary, sentences_of

MAX_ELEMENTS, MAX_GROUPS = 26, 52
#: A map with more elements and points than this has no room to name them all.
MAX_NAMED = 30
_MARKS = {"in": "in", "out": "out", "tried": "refused", "stays": "stays"}


def is_drawn(instance: Instance) -> bool:
    """Whether the picture shows every element, and not a summary."""
    return instance.n <= MAX_ELEMENTS and len(getattr(instance.matroid, "groups", ())) <= MAX_GROUPS


def takes_clicks(instance: Instance) -> bool:
    """Whether each element has a place in the picture at which it can be clicked."""
    return is_drawn(instance) or (fits_large_map(instance) and not sentences_of(instance))


class Picture:
    def __init__(
        self, instance: Instance, c: float | None = None, coloured: bool = False, clickable: bool = False
    ) -> None:
        """With a `c`, it shows what g adds at that c. If `coloured`, it can show the colours of a run.

        A small instance can always be clicked. A large map must be made `clickable`, which slows each patch.
        """
        self.instance, self._canvas, self.complete = instance, Canvas(instance, c, coloured), is_drawn(instance)
        self._each = self.complete or (clickable and takes_clicks(instance))
        self.html = self._draw()
        self.legend, self.fractional = self._canvas.legend, self._canvas.fractional

    def _is_small(self) -> bool:
        instance = self.instance
        if not self.complete or not fits_large_map(instance):
            return self.complete
        return is_graph(instance) or instance.n + instance.objective.width <= MAX_NAMED

    def _draw(self) -> Markup:
        canvas, instance = self._canvas, self.instance
        if sentences := sentences_of(instance):
            return draw_text_summary(canvas, sentences, self.complete)
        if is_division(instance):
            kind, size = "goods", draw_division(canvas)
        elif self._is_small():
            kind, size = "small", draw_detailed(canvas)
        elif fits_large_map(instance):
            kind, size = "large-map", draw_large_map(canvas, self._each)
        else:
            kind, size = "summary", draw_large_instance(canvas)
        description = f"{title_of(instance)}. {rule_of(instance.matroid)}"
        return scrollable_svg([canvas.back, canvas.front], size, f"nols-picture {kind}", description)

    def patch(self, view: PictureState) -> DomPatch:
        out, colours = DomPatch(), view.colours(True) | view.colours()
        for x in range(self.instance.n if self._each else 0):
            state, share = view.state(x), view.shares[x] if view.shares is not None else 0
            mark = "✕" if x in view.circuit else _MARKS.get(state, "")
            out[f"e{x}.data-s"], out[f"e{x}.data-c"] = state, "1" if x in view.circuit else ""
            out[f"y{x}.opacity"] = f"{0.5 * share:.2f}"
            out[f"m{x}.text"] = num(round(share, 2)) if share else view.marks.get(x, mark)
            if self._canvas.coloured:
                out[f"h{x}.text"] = out[f"e{x}.data-h"] = str(colours[x] + 1) if x in colours else ""
        for patcher in self._canvas.patchers:
            out |= patcher(view)
        return out

    def still(self, view: PictureState) -> Markup:
        """The picture with the view drawn in, for pages and paper."""
        return apply_patch(self.html, self.patch(view))


@lru_cache(maxsize=4)
def _picture(instance: Instance, c: float | None, coloured: bool, clickable: bool) -> Picture:
    return Picture(instance, c, coloured, clickable)


def static_picture(instance: Instance, view: PictureState, c: float | None = None, clickable: bool = False) -> Markup:
    return _picture(instance, c, bool(view.palette), clickable).still(view)
