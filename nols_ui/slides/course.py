"""The data that slides.js shows. Each figure, formula, list, statement and question of a chapter is a slide."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from nols_ui.basics.markup import Markup, join, tag
from nols_ui.figures.deck import sealed
from nols_ui.lesson.chapters import CHAPTERS, START, Block, Chapter, heading_of
from nols_ui.lesson.figures import deck_of
from nols_ui.lesson.gallery import CARDS
from nols_ui.lesson.reader import question_of, reply_to
from nols_ui.lesson.typeset import phrase, prose

SLIDE_STYLES = "lesson/figures/figures.css", "slides/slides.css"
#: Start's place among the chapters.
OPENING = "start"
_LINK = re.compile(r"\[([^]]+)\]\([A-Za-z][^)]*\)")
_SENTENCE_END = re.compile(r"(?<=[.?])\s+(?=[A-Z(])|(?<=\.\))\s+")


@dataclass(frozen=True)
class Slide:
    #: Its line in the overview.
    title: Markup
    html: Markup
    #: How many presses it takes.
    steps: int = 1
    figure: str = ""


def _sentences(blocks: Sequence[Block], at: int) -> list[str]:
    if 0 <= at < len(blocks) and blocks[at].kind == "paragraph":
        return _SENTENCE_END.split(blocks[at].text)
    return []


def _prompt(text: str) -> Markup | None:
    return tag("p", phrase(text), cls="prompt") if text else None


def _figure_slide(block: Block) -> Slide:
    steps = len(json.loads(deck_of(block.name))["tour"])
    return Slide(phrase(block.caption), join(_prompt(block.text), tag("div", cls="figure")), steps, block.name)


def _lead(blocks: Sequence[Block], at: int) -> str:
    """The sentence or the heading just before this block."""
    if at and blocks[at - 1].kind == "heading":
        return blocks[at - 1].text.lstrip("# ")
    return "".join(_sentences(blocks, at - 1)[-1:])


def _display_slide(blocks: Sequence[Block], at: int) -> Slide:
    """A formula or a list, under the sentence that leads to it, and over the one that follows it."""
    lead, after = _lead(blocks, at), _sentences(blocks, at + 1)
    leads_on = len(after) == 1 and at + 2 < len(blocks) and blocks[at + 2].kind == "display"
    closing = tag("p", phrase(after[0]), cls="say") if after and not leads_on else None
    shown = tag("div", prose(blocks[at].text), cls="display")
    return Slide(phrase(lead.rstrip(":")), join(_prompt(lead), shown, closing))


def _statement_slide(block: Block) -> Slide:
    """Its title is its words in bold."""
    title = ", ".join(re.findall(r"\*\*(.+?)\.?\*\*", block.text))
    return Slide(phrase(title[0].upper() + title[1:]), tag("div", prose(block.text), cls="display"))


def _slide(blocks: Sequence[Block], at: int) -> Slide | None:
    block = blocks[at]
    if block.kind == "figure" and block.name not in CARDS:
        return _figure_slide(block)
    if block.kind == "statement":
        return _statement_slide(block)
    return _display_slide(blocks, at) if block.kind == "display" else None


def _parts(slug: str, chapter: Chapter) -> Iterator[tuple[str, Slide | None, Markup]]:
    """In reading order: the section's heading, a slide if there is one, and what the notes say there."""
    # A link would lead out of the lecture.
    section, blocks = "", [replace(block, text=_LINK.sub(r"\1", block.text)) for block in chapter.blocks]
    for at, block in enumerate(blocks):
        section = block.text.lstrip("# ") if block.kind == "heading" else section
        yield section, _slide(blocks, at), prose(block.caption if block.kind == "figure" else block.text)
    if chapter.answers:
        replies = (tag("p", phrase(f"**{answer.text}**: "), reply_to(answer)) for answer in chapter.answers)
        yield "", Slide(phrase(chapter.question), question_of(slug), 2), join(prose(chapter.question), replies)


def _chapter(slug: str, heading: str, chapter: Chapter) -> dict[str, object]:
    slides, notes = list[dict[str, object]](), []
    for section, slide, said in _parts(slug, chapter):
        notes.append(tag("div", said, cls="cue") if slide else said)
        if slide:
            slides.append(vars(slide) | {"section": phrase(section)})
    return {"slug": slug, "heading": join(heading), "slides": slides, "notes": join(notes)}


def course() -> str:
    """All chapters come at once, so that a lecture goes on without its server."""
    chapters = [_chapter(OPENING, START.title, START)]
    chapters += [_chapter(slug, heading_of(slug), chapter) for slug, chapter in CHAPTERS.items()]
    names = [name for chapter in (START, *CHAPTERS.values()) for name in chapter.figures if name not in CARDS]
    return sealed({"chapters": chapters, "decks": {name: deck_of(name) for name in names}})
