"""A chapter as reader.js shows it: its text, the decks of its figures, its question and the table of contents."""

from __future__ import annotations

from nols_ui.basics.markup import Markup, join, tag
from nols_ui.figures.deck import sealed

from .chapters import CHAPTERS, PARTS, START, Answer, Block, Chapter, heading_of
from .figures import deck_of
from .gallery import CARDS
from .typeset import phrase, prose

READER_STYLES = "lesson/reader.css", "lesson/figures/figures.css", "lesson/paper.css"


def _figure(block: Block) -> Markup:
    """On paper its caption stands in for its prompt."""
    texts = tag("span", phrase(block.text), cls="on-screen"), tag("span", phrase(block.caption), cls="on-paper")
    caption = tag("figcaption", texts) if block.text else None
    if block.name in CARDS:
        return tag("figure", caption, CARDS[block.name]())
    return tag("figure", caption, tag("div", data_figure=block.name), id=block.name)


def _body(chapter: Chapter) -> list[Markup]:
    return [_figure(block) if block.kind == "figure" else prose(block.text) for block in chapter.blocks]


def _present(address: str) -> Markup:
    return tag("a", "Present", href=address, cls="present", title="Show it as slides, for a clicker")


def _link(slug: str, *content: object, **attributes: object) -> Markup:
    return tag("a", content, href=f"Lesson?chapter={slug}", **attributes)


def _contents(current: str) -> Markup:
    items = []
    for number, (slug, chapter) in enumerate(CHAPTERS.items(), 1):
        here = "page" if slug == current else None
        if slug in PARTS:
            items.append(tag("p", PARTS[slug]))
        items.append(_link(slug, tag("span", number), chapter.title, data_chapter=slug, aria_current=here))
    summary = tag("summary", "Chapters ", tag("span", data_progress=""))
    return tag("nav", tag("details", summary, items), aria_label="Chapters")


def reply_to(answer: Answer) -> Markup:
    return join(tag("b", "Right. " if answer.right else "Not quite. "), phrase(answer.reply))


def question_of(slug: str) -> Markup:
    chapter = CHAPTERS[slug]
    choices = (
        tag(
            "li",
            tag("button", phrase(answer.text), type="button", aria_pressed="false"),
            tag("template", reply_to(answer)),
            data_right="" if answer.right else None,
        )
        for answer in chapter.answers
    )
    asked = tag("p", tag("b", phrase(chapter.question)))
    return tag(
        "section",
        asked,
        tag("ul", choices),
        tag("p", role="status"),
        cls="question",
        aria_label=f"Question on {chapter.title}",
        data_of=slug,
    )


def _onward(slug: str) -> Markup:
    slugs = list(CHAPTERS)
    at = slugs.index(slug)
    back = _link(slugs[at - 1], f"← {CHAPTERS[slugs[at - 1]].title}") if at else None
    if slug == slugs[-1]:
        ahead = tag("a", "Now practise →", href="Practice", cls="main")
    else:
        ahead = _link(slugs[at + 1], f"Next: {CHAPTERS[slugs[at + 1]].title} →", cls="main")
    return tag("p", back, ahead, cls="onward")


def _sealed(chapter: Chapter, html: Markup, slug: str | None) -> str:
    decks = {name: deck_of(name) for name in chapter.figures if name not in CARDS}
    return sealed({"html": html, "decks": decks, "chapter": slug})


def chapter_page(slug: str) -> str:
    chapter = CHAPTERS[slug]
    resume = tag("p", "Welcome back. ", tag("a"), data_resume="", hidden="")
    article = tag("article", resume, _body(chapter), question_of(slug), _onward(slug))
    parts = _present(f"Lesson?chapter={slug}&present=1"), tag("div", _contents(slug), article)
    return _sealed(chapter, tag("div", parts, cls="nols reader lesson"), slug)


def start_page() -> str:
    parts = _present("./?present=1"), tag("article", _body(START))
    return _sealed(START, tag("div", parts, cls="nols reader start"), None)


def handout_chapter(slug: str) -> str:
    """For a page that has all the chapters, one after the other."""
    article = tag("article", _body(CHAPTERS[slug]), question_of(slug))
    return _sealed(CHAPTERS[slug], tag("div", tag("h2", heading_of(slug)), article, cls="nols reader handout"), None)


def answers() -> Markup:
    right = (answer for chapter in CHAPTERS.values() for answer in chapter.answers if answer.right)
    items = (tag("li", tag("b", phrase(answer.text), ". "), phrase(answer.reply)) for answer in right)
    return tag("div", tag("article", tag("h2", "Answers"), tag("ol", items)), cls="nols reader answers")
