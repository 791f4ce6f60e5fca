"""The data that slides.js shows. Each figure, formula, list, statement and question of a chapter is a slide."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from nols_ui.common.markup import Markup, join, tag
from nols_ui.course.lesson.chapters import START_CHAPTER, Block, FigureReference, Lesson, language_attributes
from nols_ui.course.lesson.reader import ENGLISH, question_html, reply_html
from nols_ui.course.lesson.typeset import block_html, inline_html

SLIDE_STYLES = "views/lesson_figures.css", "course/slides/slides.css"
_LINK = re.compile(r"(?<!!)\[([^]]+)\]\([A-Za-z][^)]*\)")
_SENTENCE_END = re.compile(r"(?<=[.?!؟।])\s+(?=[^\W\d_a-z]|\()|(?<=\.\))\s+|(?<=[。？！])(?=\S)")
#: Gives the number of a figure's key states.
CountKeyStates = Callable[[FigureReference], int]


@dataclass(frozen=True)
class Slide:
    """One slide. If it shows a figure, `figure` is that figure's name."""

    #: Its line in the overview.
    title: Markup
    html: Markup
    #: How many presses of the clicker it takes.
    steps: int = 1
    figure: str = ""


def _sentences(blocks: Sequence[Block], index: int) -> list[str]:
    """The sentences of the block with this index, or none unless it is a paragraph."""
    if 0 <= index < len(blocks) and blocks[index].kind == "paragraph":
        return _SENTENCE_END.split(blocks[index].text)
    return []


def _prompt(text: str) -> Markup | None:
    return tag("p", inline_html(text), cls="prompt") if text else None


def _figure_slide(block: Block, figure: FigureReference, steps: CountKeyStates) -> Slide:
    html = join(_prompt(block.text), tag("div", cls="figure", **ENGLISH))
    return Slide(inline_html(block.caption or block.text or figure.name), html, steps(figure), figure.name)


def _lead_in(blocks: Sequence[Block], index: int) -> str:
    """The sentence or the heading just before this block."""
    if index > 0 and blocks[index - 1].kind == "heading":
        return blocks[index - 1].text.lstrip("# ")
    sentences = _sentences(blocks, index - 1)
    return sentences[-1] if sentences else ""


def _display_slide(blocks: Sequence[Block], index: int) -> Slide:
    """A formula or a list, under the sentence that leads to it, and over the one that follows it."""
    lead = _lead_in(blocks, index)
    after = _sentences(blocks, index + 1)
    leads_to_next = len(after) == 1 and index + 2 < len(blocks) and blocks[index + 2].kind == "display"
    closing = tag("p", inline_html(after[0]), cls="say") if after and not leads_to_next else None
    display = tag("div", block_html(blocks[index].text), cls="display")
    return Slide(inline_html(lead.rstrip(":") or "…"), join(_prompt(lead), display, closing))


def _statement_slide(block: Block) -> Slide:
    """The slide of a theorem or a definition, whose words in bold are its title."""
    title = ", ".join(re.findall(r"\*\*(.+?)\.?\*\*", block.text, re.S))
    return Slide(inline_html(title[:1].upper() + title[1:]), tag("div", block_html(block.text), cls="display"))


def _slide(blocks: Sequence[Block], index: int, steps: CountKeyStates) -> Slide | None:
    """The block's slide, if it gets one. Paragraphs get slides only in a chapter that has nothing else to show."""
    block = blocks[index]
    if block.figure:
        return _figure_slide(block, block.figure, steps)
    if block.kind == "statement":
        return _statement_slide(block)
    if block.kind == "display":
        return _display_slide(blocks, index)
    if block.kind == "paragraph" and not any(other.kind in ("figure", "statement", "display") for other in blocks):
        return Slide(inline_html(_sentences(blocks, index)[0]), tag("div", block_html(block.text), cls="display"))
    return None


def _parts(lesson: Lesson, slug: str, steps: CountKeyStates) -> Iterator[tuple[str, Slide | None, Markup]]:
    """In reading order: the section's heading, a slide if there is one, and what the notes say there."""
    chapter = lesson.chapter(slug)
    section = ""
    # A link would lead out of the lecture.
    blocks = [replace(block, text=_LINK.sub(r"\1", block.text)) for block in chapter.blocks]
    for index, block in enumerate(blocks):
        if block.kind == "heading":
            section = block.text.lstrip("# ")
        yield section, _slide(blocks, index, steps), block_html(block.caption if block.figure else block.text)
    if question := question_html(lesson, slug):
        replies = (
            tag("p", inline_html(f"**{answer.text}**: "), reply_html(lesson, answer)) for answer in chapter.answers
        )
        yield "", Slide(inline_html(chapter.question), question, steps=2), join(block_html(chapter.question), replies)


def _chapter(lesson: Lesson, slug: str, steps: CountKeyStates) -> dict[str, object]:
    slides: list[dict[str, object]] = []
    notes = []
    heading = join(lesson.chapter_heading(slug))
    for section, slide, note in _parts(lesson, slug, steps):
        notes.append(tag("div", note, cls="slide-note") if slide else note)
        if slide:
            slides.append(
                vars(slide) | {"section": join(lesson.title) if slug == START_CHAPTER else inline_html(section)}
            )
    return {
        "slug": slug,
        "oldSlugs": lesson.old_addresses(slug),
        "language": language_attributes(lesson.chapter(slug).language),
        "heading": heading,
        "slides": slides or [vars(Slide(heading, Markup(""))) | {"section": ""}],
        "notes": join(notes),
    }


def slides_by_chapter(lesson: Lesson, steps: CountKeyStates) -> list[dict[str, object]]:
    """The slides and notes of Start and of every chapter.

    They are sent at once, so that a lecture goes on without its server.
    """
    return [_chapter(lesson, slug, steps) for slug in (START_CHAPTER, *lesson.chapters)]
