"""The glossary: what each term means, which chapter introduces it, and marking its first use in a text."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from nols_ui.common.markup import Markup, join, tag


class GlossaryEntry(NamedTuple):
    """The slug of the chapter that introduces a term, and the term's meaning."""

    chapter: str
    meaning: str


_BY_CHAPTER = {
    "returns": {
        "element": "One of the things to choose from, such as a mast.",
        "objective": "The function f that scores a set of elements. We want it as large as the rule allows.",
        "coverage": "An objective in which each element covers some weighted points, and f is the weight covered.",
        "gain": "What an element adds to the score of a set.",
        "submodular": "Having diminishing returns: an element never adds more to a set than to a part of that set.",
        "monotone": "Adding an element never lowers the value.",
    },
    "matroids": {
        "instance": "One problem to solve, such as the island: its elements, its objective and its rule.",
        "matroid": "A rule for which sets are allowed, such that parts of allowed sets are allowed, and a smaller "
        "allowed set can always take an element from a larger one.",
        "independent": "Allowed by the matroid.",
        "dependent": "Not allowed by the matroid.",
        "base": "A full plan: an allowed set to which nothing more can be added. All bases have the same size.",
        "rank": "The size of every base, written r.",
        "circuit": "A set that is not allowed, but becomes allowed when any one element is removed.",
    },
    "greedy": {
        "guarantee": "A share of the optimum that the algorithm is proven to reach on every instance.",
        "swap": "Dropping one chosen element and adding one that was not chosen.",
        "oblivious": "Looking only at f. Oblivious search swaps for as long as f itself rises enough.",
        "local optimum": "A base that no single swap improves enough. The search stops there.",
    },
    "potential": {
        "potential": "The score that guides a search in place of f. The paper's, g, also pays for spare cover."
    },
    "e": {
        "worth": "What a point's first, second, third… cover counts in g, as a share of the point's weight.",
        "threshold": "What a swap must beat: a hair more than the present potential.",
        "tolerance": "The small number ε that is taken off the guarantee. A swap must raise g by a share that "
        "is at most ε divided by the rank.",
    },
    "storms": {
        "storm": "A random trial: draw a chance p, and let each chosen element survive with that chance.",
        "density": "The curve P that says how often a storm has each chance p of survival.",
        "coefficient": "How many times g counts the f of one subset. The paper calls these numbers m.",
    },
    "curvature": {
        "curvature": "How much the elements overlap: the largest share of its value that one can lose to the others. "
        "It is 0 for a plain sum, and 1 if some element can become worthless.",
        "plain sum": "An objective with no overlap: each element always adds its own value, whatever else is chosen.",
        "c given": "The curvature for which Algorithm 1 makes its g. It is normally the instance's own. A lower one "
        "makes a spare cover worth more, and the app promises nothing for one below the instance's.",
        "blend": "A mix of f with the plain sum of its elements' values. It turns the curvature down.",
    },
    "proof": {
        "loss": "What g would lose without a chosen element.",
        "offer": "What g would gain with an element of the optimum. If that one is chosen already, its loss.",
    },
    "density": {
        "tilt": "How fast a density grows. The paper's tilt is the curvature.",
        "locality ratio": "The share of the optimum in the worst trap for a potential.",
    },
    "theorem": {
        "polish": "Finishing a run with swaps on f. They can only raise f, so a guarantee stays.",
        "SVW": "The later method of Sviridenko, Vondrák and Ward. Its guarantee is higher between curvatures 0 and 1.",
    },
    "modelling": {
        "upper bound": "A value that no allowed set can exceed, proven without finding the best one. It comes from an "
        "easier problem whose answer can only be higher, such as one in which sets may be chosen in fractions.",
    },
    "beyond": {
        "colour": "In Buchbinder and Feldman's search, a label on each chosen element. It stands in for storms."
    },
}
GLOSSARY = {
    term: GlossaryEntry(chapter, meaning) for chapter, terms in _BY_CHAPTER.items() for term, meaning in terms.items()
}
#: These are everyday words too, so a page lists them only if it asks to.
_UNMARKED = ("gain", "worth", "loss", "offer", "instance", "colour")
#: The term that each spelling, in lower case, stands for.
_FORMS = {form.lower(): term for term in GLOSSARY if term not in _UNMARKED for form in (term, term + "s")}
_FORMS |= {"local optima": "local optimum", "polished": "polish"}
_PATTERN = re.compile(
    r"(?<![\w-])(" + "|".join(map(re.escape, sorted(_FORMS, key=len, reverse=True))) + r")(?![\w-])", re.I
)


def with_related_terms(terms: Iterable[str]) -> list[str]:
    """The terms, and those that their meanings use, in alphabetical order."""
    needed = list(dict.fromkeys(terms))
    unread = list(needed)
    while unread:
        for form in _PATTERN.findall(GLOSSARY[unread.pop()].meaning):
            term = _FORMS.get(form.lower())
            if term and term not in needed:
                needed.append(term)
                unread.append(term)
    return sorted(needed, key=str.lower)


def mark_terms(text: str, seen: list[str]) -> Markup:
    """`text` as HTML, with a tooltip on each term that is not yet in `seen`. It adds those terms to `seen`."""
    parts: list[object] = []
    for index, fragment in enumerate(_PATTERN.split(text)):
        is_match = index % 2 == 1  # split() alternates between the text around matches and the matches
        term = _FORMS.get(fragment.lower()) if is_match else None
        if term and term not in seen:
            seen.append(term)
            parts.append(tag("dfn", fragment, tabindex=0, data_meaning=GLOSSARY[term].meaning))
        else:
            parts.append(fragment)
    return join(parts)
