"""The picture for summarising a text, in which elements are sentences, groups are sections and points are words.

It shows the text itself as HTML, with the chosen sentences highlighted and each recurring word marked by its cover.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from nols_core.instance import Instance
from nols_core.matroids import Partition
from nols_core.objectives import Coverage, unblended
from nols_core.readers.summaries import MAX_SENTENCES, WORD, key_of
from nols_ui.common.formatting import num
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.canvas import Canvas
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState

from .groups import group_label, group_state

#: In a text with more characters, only the sentences that are chosen or moving are spelt out.
MAX_SHORT_TEXT = 900


def summary_sentences(instance: Instance) -> list[str] | None:
    """The document's sentence for each element, or None if the instance cannot be drawn as a text."""
    by_name = (instance.document or {}).get("sentences")
    if not isinstance(by_name, dict) or not 0 < instance.n <= MAX_SENTENCES:
        return None
    matroid = instance.matroid
    if not isinstance(matroid, Partition) or not isinstance(unblended(instance.objective), Coverage):
        return None
    if sum(len(group.members) for group in matroid.groups) != instance.n:  # some sentence is in no section
        return None
    sentences = []
    for name in instance.elements:
        sentence = by_name.get(name)
        if not isinstance(sentence, str) or not sentence.isprintable():
            return None
        sentences.append(sentence)
    return sentences


def _with_bold_words(text: str, points: Mapping[str, int], f: Coverage) -> Iterator[object]:
    """The pieces of the text. Each word that is one of these `points` is bold, with its weight as a subscript."""
    position = 0
    for word in WORD.finditer(text):
        point = points.get(key_of(word[0]))
        if point is not None:
            yield text[position : word.start()]
            yield tag("b", word[0], tag("sub", num(f.weights[point], 3)), k=f"w{point}")
            position = word.end()
    yield text[position:]


def _word_state(times_covered: int) -> str:
    if times_covered == 0:
        return ""
    return "once" if times_covered == 1 else "twice"


def draw_text_summary(canvas: Canvas, sentences: list[str], clickable: bool) -> Markup:
    """The text as HTML. If it is `clickable`, every sentence keeps its number in sight, and has a mark."""
    instance = canvas.instance
    matroid = instance.matroid
    f = unblended(instance.objective)
    assert isinstance(matroid, Partition) and isinstance(f, Coverage)

    def sentence_node(x: int) -> Markup:
        """It has the same keys as a chip of `Canvas.chip`."""
        name = instance.elements[x]
        colour = tag("u", k=f"h{x}") if canvas.coloured else None
        words = _with_bold_words(sentences[x], {f.points[p]: p for p in f.covers[x].tolist()}, f)
        mark = tag("em", k=f"m{x}") if clickable else None
        parts = tag("i", name, colour), " ", tag("span", words), " ", mark
        return tag("span", parts, cls="chip", k=f"e{x}", data_element=x, data_name=name, title=sentences[x])

    sections = []
    for i, group in enumerate(matroid.groups):
        body = [(sentence_node(x), " ") for x in group.members]
        sections.append(tag("p", tag("strong", group_label(group, 400)), " ", body, k=f"G{i}"))

    def patch_text(state: PictureState) -> DomPatch:
        chosen = state.most_likely(instance.rank)
        patch = {f"w{p}.data-s": _word_state(count) for p, count in enumerate(f.counts(chosen).tolist())}
        for i, group in enumerate(matroid.groups):
            patch[f"G{i}.data-s"] = group_state(group, state.attempted)
        if clickable:  # then `Picture.patch` sets the sentences, as it does chips
            return patch
        colours = state.shown_colours()
        for x in range(instance.n):
            patch[f"e{x}.data-s"] = (state.element_state(x) or "on") if x in chosen else ""
            if canvas.coloured:
                patch[f"h{x}.text"] = str(colours[x] + 1) if x in colours else ""
        return patch

    canvas.patchers.append(patch_text)
    classes = "prose"
    canvas.legend = "Bold words recur, and carry their weight. Blue: covered. Underlined in orange: more than once."
    if sum(map(len, sentences)) > MAX_SHORT_TEXT:
        classes += " long"
        canvas.legend += f" Of {instance.n} sentences, only the chosen are spelt out."
    if clickable:
        classes += " numbered"
    share = instance.objective.share
    if share < 1:
        canvas.legend += f" Blend: f is {share:.0%} this, and the rest a plain sum."
    canvas.fractional_legend = "Blue words are those of the sentences with the largest chances so far."
    return tag("div", sections, cls=classes, tabindex=0, role="group", aria_label="The text")
