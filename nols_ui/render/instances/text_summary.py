"""A summary: the text itself, with the chosen sentences lit and each recurring word marked by its cover."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from nols_core.instance import Instance
from nols_core.matroids import Partition
from nols_core.objectives import Coverage, unblended
from nols_core.readers.summaries import MAX_SENTENCES, WORD, key_of
from nols_ui.common.formatting import num
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.canvas import Canvas, DomPatch, PictureState

from .map_backdrop import group_label

#: In a longer text, only the sentences that are chosen or moving are spelt out.
SHORT_TEXT = 900


def sentences_of(instance: Instance) -> list[str] | None:
    """The document's sentence for each element, if it has them all, and sections and words to go with them."""
    given, matroid = (instance.document or {}).get("sentences"), instance.matroid
    if not isinstance(given, dict) or not 0 < instance.n <= MAX_SENTENCES:
        return None
    if not isinstance(matroid, Partition) or not isinstance(unblended(instance.objective), Coverage):
        return None
    texts = [text for name in instance.elements if isinstance(text := given.get(name), str) and text.isprintable()]
    return texts if len(texts) == instance.n == sum(len(group.members) for group in matroid.groups) else None


def _marked(text: str, points: Mapping[str, int], f: Coverage) -> Iterator[object]:
    done = 0
    for word in WORD.finditer(text):
        if (point := points.get(key_of(word[0]))) is not None:
            yield text[done : word.start()]
            yield tag("b", word[0], tag("sub", num(f.weights[point], 3)), k=f"w{point}")
            done = word.end()
    yield text[done:]


def draw_text_summary(canvas: Canvas, sentences: list[str], chips: bool) -> Markup:
    """With `chips`, every sentence keeps its number in sight, to be clicked."""
    instance, matroid, f = canvas.instance, canvas.instance.matroid, unblended(canvas.instance.objective)
    assert isinstance(matroid, Partition) and isinstance(f, Coverage)

    def sentence(x: int) -> Markup:
        name, words = instance.elements[x], _marked(sentences[x], {f.points[p]: p for p in f.covers[x].tolist()}, f)
        parts = tag("i", name, tag("u", k=f"h{x}") if canvas.coloured else None), " ", tag("span", words), " "
        gain = tag("em", k=f"m{x}") if chips else None
        return tag("span", parts, gain, cls="chip", k=f"e{x}", data_element=x, data_name=name, title=sentences[x])

    sections = [
        tag("p", tag("strong", group_label(group, 400)), " ", ((sentence(x), " ") for x in group.members), k=f"G{i}")
        for i, group in enumerate(matroid.groups)
    ]

    def patch(view: PictureState) -> DomPatch:
        chosen = view.likeliest(instance.rank)
        out = {f"w{p}.data-s": ("", "once", "twice")[min(k, 2)] for p, k in enumerate(f.counts(chosen).tolist())}
        for i, group in enumerate(matroid.groups):
            out[f"G{i}.data-s"] = "over" if len({*view.attempted} & {*group.members}) > group.capacity else ""
        if chips:
            return out
        colours = view.colours(True) | view.colours()
        for x in range(instance.n):
            out[f"e{x}.data-s"] = view.state(x) or "on" if x in chosen else ""
            if canvas.coloured:
                out[f"h{x}.text"] = str(colours[x] + 1) if x in colours else ""
        return out

    canvas.patchers.append(patch)
    long = sum(map(len, sentences)) > SHORT_TEXT
    canvas.legend = "Bold words recur, and carry their weight. Blue: covered. Underlined in orange: more than once."
    canvas.legend += f" Of {instance.n} sentences, only the chosen are spelt out." if long else ""
    if (share := instance.objective.share) < 1:
        canvas.legend += f" Blend: f is {share:.0%} this, and the rest a plain sum."
    canvas.fractional = "Blue words are those of the sentences with the largest chances so far."
    looks = "prose" + (" long" if long else "") + (" numbered" if chips else "")
    return tag("div", sections, cls=looks, tabindex=0, role="group", aria_label="The text")
