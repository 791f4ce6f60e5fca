"""The data that slides.js shows. Each figure, formula, list, statement and question of a chapter is a slide."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from nols_ui.common.markup import Markup, join, tag
from nols_ui.course.lesson.chapters import START_CHAPTER, Block, FigureReference, Lesson, in_language
from nols_ui.course.lesson.reader import ENGLISH, question_of, reply_to
from nols_ui.course.lesson.typeset import phrase, prose

SLIDE_STYLES = "views/lesson_figures.css", "course/slides/slides.css"
_LINK = re.compile(r"(?<!!)\[([^]]+)\]\([A-Za-z][^)]*\)")
_SENTENCE_END = re.compile(r"(?<=[.?!؟।])\s+(?=[^\W\d_a-z]|\()|(?<=\.\))\s+|(?<=[。？！])(?=\S)")
#: Gives the length of a figure's tour.
Steps = Callable[[FigureReference], int]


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


def _figure_slide(block: Block, figure: FigureReference, steps: Steps) -> Slide:
    html = join(_prompt(block.text), tag("div", cls="figure", **ENGLISH))
    return Slide(phrase(block.caption or block.text or figure.name), html, steps(figure), figure.name)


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
    return Slide(phrase(lead.rstrip(":") or "…"), join(_prompt(lead), shown, closing))


def _statement_slide(block: Block) -> Slide:
    """Its title is its words in bold."""
    title = ", ".join(re.findall(r"\*\*(.+?)\.?\*\*", block.text, re.S))
    return Slide(phrase(title[:1].upper() + title[1:]), tag("div", prose(block.text), cls="display"))


def _slide(blocks: Sequence[Block], at: int, steps: Steps) -> Slide | None:
    """A chapter that has nothing else to show gets a slide for each paragraph."""
    block = blocks[at]
    if block.figure:
        return _figure_slide(block, block.figure, steps)
    if block.kind == "statement":
        return _statement_slide(block)
    if block.kind == "display":
        return _display_slide(blocks, at)
    if block.kind == "paragraph" and not any(each.kind in ("figure", "statement", "display") for each in blocks):
        return Slide(phrase(_sentences(blocks, at)[0]), tag("div", prose(block.text), cls="display"))
    return None


def _parts(lesson: Lesson, slug: str, steps: Steps) -> Iterator[tuple[str, Slide | None, Markup]]:
    """In reading order: the section's heading, a slide if there is one, and what the notes say there."""
    chapter, section = lesson.chapter(slug), ""
    # A link would lead out of the lecture.
    blocks = [replace(block, text=_LINK.sub(r"\1", block.text)) for block in chapter.blocks]
    for at, block in enumerate(blocks):
        section = block.text.lstrip("# ") if block.kind == "heading" else section
        yield section, _slide(blocks, at, steps), prose(block.caption if block.figure else block.text)
    if question := question_of(lesson, slug):
        replies = (tag("p", phrase(f"**{answer.text}**: "), reply_to(lesson, answer)) for answer in chapter.answers)
        yield "", Slide(phrase(chapter.question), question, 2), join(prose(chapter.question), replies)


def _chapter(lesson: Lesson, slug: str, steps: Steps) -> dict[str, object]:
    slides, notes, heading = list[dict[str, object]](), [], join(lesson.heading_of(slug))
    for section, slide, said in _parts(lesson, slug, steps):
        notes.append(tag("div", said, cls="cue") if slide else said)
        if slide:
            slides.append(vars(slide) | {"section": join(lesson.title) if slug == START_CHAPTER else phrase(section)})
    return {
        "slug": slug,
        "also": lesson.old_addresses(slug),
        "language": in_language(lesson.chapter(slug).language),
        "heading": heading,
        "slides": slides or [vars(Slide(heading, Markup(""))) | {"section": ""}],
        "notes": join(notes),
    }


def slides_by_chapter(lesson: Lesson, steps: Steps) -> list[dict[str, object]]:
    """All come at once, so that a lecture goes on without its server."""
    return [_chapter(lesson, slug, steps) for slug in (START_CHAPTER, *lesson.chapters)]
