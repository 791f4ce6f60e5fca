"""The gallery's cards: a picture of each example, and a question that opening it answers."""

from __future__ import annotations

from collections.abc import Iterable
from urllib.parse import urlencode

from nols_core import example
from nols_ui.common.markup import Markup, tag
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.picture_state import PictureState

from .tasks import CARD_SETTINGS

QUESTIONS = {
    "island": "One mast in each half. Is the best single mast part of the best plan?",
    "three-valleys": "Hill or shore, three times over. Does the search find the best plan?",
    "montreal": "Five stations for a real city. Which method wins, and does the radius matter?",
    "heirlooms": "Four heirlooms and three heirs. Should the piano go to whoever wants it most?",
    "summary": "One sentence from each section. Two tie as the richest: does it matter which you keep?",
    "clinics": "Three clinics for eleven villages. Should the best single site open?",
    "greedy-trap": "Four sets and four points. How badly can one tempting pick turn out?",
    "long-climb": "Four teams send one scout each. Does every step of the search go up?",
    "fibre-network": "Four cables must link five towns without a loop. Which swaps are even allowed?",
    "volunteers": "Three days, and volunteers who cannot come on all of them. Who staffs the desk?",
    "florentine-families": "Win over three families of Florence. Whose in-laws count most?",
    "reading-list": "Three books under two quotas. Can a book that was dropped come back?",
    "weather-probes": "Three probes gather information. What is a spare worth when nothing is covered?",
    "three-directions": "Three antennas must point in independent directions. Is there a trap at all?",
    "greedy-wins": "The bonus for a second cover is a bet. Does it always pay off?",
    "tight": "Every o looks a little better than its s. How low can the search end?",
    "two-at-once": "A search on f may swap two sets at a time. Does that get it out of every trap?",
    "nothing-left": "There is room for four sets, and three are the same. When does the score stop rising?",
}
#: How many cards are shown before the fold that holds the rest.
UNFOLDED_CARDS = 6


def _card(slug: str) -> Markup:
    instance = example(slug)
    best_element = int(instance.objective.singletons.argmax())
    view = PictureState((best_element,))
    picture = static_picture(instance, view)
    parts = (
        tag("div", picture, cls="thumbnail", inert=""),
        tag("b", instance.name),
        tag("span", QUESTIONS[slug]),
    )
    return tag("a", parts, href="Step_through?" + urlencode({"v": 1, "example": slug, **CARD_SETTINGS.get(slug, {})}))


def _cards(slugs: Iterable[str]) -> Markup:
    return tag("div", map(_card, slugs), cls="gallery")


def gallery() -> Markup:
    """The HTML of all the cards. Each links to its example on the Step through page."""
    slugs = list(QUESTIONS)
    rest = tag(
        "details",
        tag("summary", f"{len(slugs) - UNFOLDED_CARDS} more examples"),
        _cards(slugs[UNFOLDED_CARDS:]),
        cls="more",
    )
    return tag("div", _cards(slugs[:UNFOLDED_CARDS]), rest, id="gallery")
