"""The picture of an instance, wherever it is shown. This module chooses among the kinds of picture."""

from __future__ import annotations

from functools import lru_cache

from nols_core import Instance
from nols_ui.common.formatting import display_title, num
from nols_ui.common.markup import Markup
from nols_ui.render.svg.canvas import Canvas
from nols_ui.render.svg.patches import DomPatch, apply_patch
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.primitives import scrollable_svg

from .detailed import draw_detailed
from .goods import draw_division, is_division
from .graphs import is_graph
from .large_instance import draw_large_instance
from .large_map import draw_large_map, fits_large_map
from .matroids import describe_constraint
from .text_summary import draw_text_summary, summary_sentences

#: The most that a picture draws one by one.
MAX_ELEMENTS = 26
MAX_GROUPS = 52
#: A map with more elements and points than this has no space to name them all.
MAX_NAMED_NODES = 30
#: The text above an element, by its state.
_MARKS = {"in": "in", "out": "out", "tried": "refused", "stays": "stays"}


def is_drawn_in_full(instance: Instance) -> bool:
    """Whether the picture shows every element, and not a summary."""
    return instance.n <= MAX_ELEMENTS and len(getattr(instance.matroid, "groups", ())) <= MAX_GROUPS


def takes_clicks(instance: Instance) -> bool:
    """Whether each element has a place in the picture at which it can be clicked."""
    return is_drawn_in_full(instance) or (fits_large_map(instance) and not summary_sentences(instance))


class Picture:
    """An instance drawn once as `html`, with its `legend`. `patch` gives the changes that show a state in it."""

    def __init__(
        self, instance: Instance, c: float | None = None, coloured: bool = False, clickable: bool = False
    ) -> None:
        """With a `c`, it shows what g adds at that c. If `coloured`, it can show the colours of a run.

        A small instance can always be clicked. A large map must be made `clickable`, which slows each patch.
        """
        self.instance = instance
        #: Whether it shows every element, and not a summary.
        self.shows_all_elements = is_drawn_in_full(instance)
        self._canvas = Canvas(instance, c, coloured)
        self._has_element_nodes = self.shows_all_elements or (clickable and takes_clicks(instance))
        self.html = self._draw()
        self.legend = self._canvas.legend
        #: The legend while a fractional point is shown.
        self.fractional_legend = self._canvas.fractional_legend

    def _fits_detailed(self) -> bool:
        """Whether the detailed picture suits. A map with few elements may still have too many points for it."""
        instance = self.instance
        if not self.shows_all_elements:
            return False
        if fits_large_map(instance) and not is_graph(instance):
            return instance.n + instance.objective.width <= MAX_NAMED_NODES
        return True

    def _draw(self) -> Markup:
        canvas, instance = self._canvas, self.instance
        if sentences := summary_sentences(instance):
            return draw_text_summary(canvas, sentences, self.shows_all_elements)
        if is_division(instance):
            kind, size = "goods", draw_division(canvas)
        elif self._fits_detailed():
            kind, size = "small", draw_detailed(canvas)
        elif fits_large_map(instance):
            kind, size = "large-map", draw_large_map(canvas, self._has_element_nodes)
        else:
            kind, size = "summary", draw_large_instance(canvas)
        description = f"{display_title(instance)}. {describe_constraint(instance.matroid)}"
        return scrollable_svg([canvas.back, canvas.front], size, f"nols-picture {kind}", description)

    def patch(self, state: PictureState) -> DomPatch:
        """The changes to `html` that show this state."""
        patch = self._patch_elements(state) if self._has_element_nodes else {}
        for patcher in self._canvas.patchers:
            patch |= patcher(state)
        return patch

    def _patch_elements(self, state: PictureState) -> DomPatch:
        """Set the nodes of each element, by the keys that `Canvas.chip` lists. picture.css explains the attributes."""
        patch = {}
        colours = state.shown_colours()
        for x in range(self.instance.n):
            element_state = state.element_state(x)
            probability = 0 if state.probabilities is None else state.probabilities[x]
            if probability:
                mark = num(round(probability, 2))
            elif x in state.marks:
                mark = state.marks[x]
            elif x in state.circuit:
                mark = "✕"
            else:
                mark = _MARKS.get(element_state, "")
            patch[f"e{x}.data-s"] = element_state
            patch[f"e{x}.data-c"] = "1" if x in state.circuit else ""
            patch[f"y{x}.opacity"] = f"{0.5 * probability:.2f}"
            patch[f"m{x}.text"] = mark
            if self._canvas.coloured:
                colour_number = str(colours[x] + 1) if x in colours else ""
                patch[f"h{x}.text"] = colour_number
                patch[f"e{x}.data-h"] = colour_number
        return patch

    def static_html(self, state: PictureState) -> Markup:
        """The picture in this state, as markup that needs no script."""
        return apply_patch(self.html, self.patch(state))


@lru_cache(maxsize=4)
def _cached_picture(instance: Instance, c: float | None, coloured: bool, clickable: bool) -> Picture:
    return Picture(instance, c, coloured, clickable)


def static_picture(instance: Instance, state: PictureState, c: float | None = None, clickable: bool = False) -> Markup:
    """The instance in one state, as markup that needs no script."""
    coloured = state.palette > 0
    return _cached_picture(instance, c, coloured, clickable).static_html(state)
