"""A chapter's HTML as reader.js shows it: its text, places for its figures, its question and the table of contents."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from nols_ui.common.markup import Markup, join, tag
from nols_ui.views.lesson_figures import PUZZLES

from .chapters import START_CHAPTER, Answer, Block, Lesson, in_language
from .typeset import phrase, prose

READER_STYLES = "course/lesson/reader.css", "views/lesson_figures.css", "course/lesson/print.css"
#: What the figures, and the app's own words, are written in.
ENGLISH = in_language("en")
#: Gives the gallery's cards, which take a while to draw.
Gallery = Callable[[], Markup]


def _figure(block: Block) -> Markup:
    """On paper its caption stands in for its prompt."""
    assert block.figure
    name, more = block.figure.name, block.figure.more
    texts = tag("span", phrase(block.text), cls="on-screen"), tag("span", phrase(block.caption), cls="on-paper")
    caption = tag("figcaption", texts) if block.text or block.caption else None
    link = tag("p", tag("a", "Look closer →", href=more), cls="on-screen", **ENGLISH) if more else None
    return tag("figure", caption, tag("div", data_figure=name, **ENGLISH), link, id=name)


def _block(block: Block, gallery: Gallery) -> Markup:
    if block.kind == "figure":
        return _figure(block)
    if block.kind == "gallery":
        return tag("figure", gallery(), **ENGLISH)
    if block.kind == "fold":
        return tag("details", tag("summary", phrase(block.caption)), prose(block.text), cls="folded")
    return prose(block.text)


def _body(blocks: Iterable[Block], gallery: Gallery) -> list[Markup]:
    return [_block(block, gallery) for block in blocks]


def _present(lesson: Lesson, address: str) -> Markup:
    return tag("a", lesson.words["present"], href=address, cls="present", title="Show it as slides, for a clicker")


def _link(slug: str, *content: object, **attributes: object) -> Markup:
    return tag("a", content, href=f"Lesson?chapter={slug}", **attributes)


def _contents(lesson: Lesson, current: str) -> Markup:
    items = []
    for number, (slug, chapter) in enumerate(lesson.chapters.items(), 1):
        if lesson.parts.get(slug):
            items.append(tag("p", lesson.parts[slug]))
        asks = chapter.answers or any(figure.name in PUZZLES for figure in chapter.figures)
        items.append(
            _link(
                slug,
                tag("span", number),
                tag("bdi", chapter.title, lang=chapter.language),
                data_chapter=" ".join([slug, *lesson.old_addresses(slug)]),
                data_asks="" if asks else None,
                aria_current="page" if slug == current else None,
            )
        )
    summary = tag("summary", f"{lesson.words['chapters']} ", tag("span", data_progress=lesson.words["answered"]))
    return tag("nav", tag("details", summary, items), aria_label=lesson.words["chapters"])


def reply_to(lesson: Lesson, answer: Answer) -> Markup:
    return join(tag("b", lesson.words["right" if answer.right else "wrong"], " "), phrase(answer.reply))


def question_of(lesson: Lesson, slug: str) -> Markup | None:
    chapter = lesson.chapter(slug)
    if not chapter.answers:
        return None
    choices = (
        tag(
            "li",
            tag("button", phrase(answer.text), type="button", aria_pressed="false"),
            tag("template", reply_to(lesson, answer)),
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


def _onward(lesson: Lesson, slug: str) -> Markup:
    slugs, titles = list(lesson.chapters), [chapter.title for chapter in lesson.chapters.values()]
    at = slugs.index(slug)
    back = _link(slugs[at - 1], f"← {titles[at - 1]}") if at else None
    if slug == slugs[-1]:
        ahead = tag("a", f"{lesson.words['practise']} →", href="Practice", cls="main")
    else:
        ahead = _link(slugs[at + 1], f"{lesson.words['next']}: {titles[at + 1]} →", cls="main")
    return tag("p", back, ahead, cls="onward", dir="ltr")


def chapter_html(lesson: Lesson, slug: str, gallery: Gallery) -> Markup:
    chapter = lesson.chapter(slug)
    text, language = (_body(chapter.blocks, gallery), question_of(lesson, slug)), in_language(chapter.language)
    if slug == START_CHAPTER:
        return tag("div", _present(lesson, "./?present=1"), tag("article", text, **language), cls="nols reader start")
    resume = tag("p", tag("a"), data_resume=lesson.words["resume"], hidden="")
    article = tag("article", resume, text, _onward(lesson, slug), **language)
    parts = _present(lesson, f"Lesson?chapter={slug}&present=1"), tag("div", _contents(lesson, slug), article)
    return tag("div", parts, cls="nols reader lesson", lang=lesson.language)


def handout_html(lesson: Lesson, gallery: Gallery) -> list[Markup]:
    """All chapters, one after the other, and then their folds and answers."""
    sheets, answers = [], []
    for slug, chapter in lesson.chapters.items():
        language = in_language(chapter.language)
        text = _body((block for block in chapter.blocks if block.kind != "fold"), gallery)
        article = tag("article", text, question_of(lesson, slug))
        sheets.append(tag("div", tag("h2", lesson.heading_of(slug)), article, cls="nols reader handout", **language))
        said = [prose(block.text) for block in chapter.blocks if block.kind == "fold"]
        said += [join(tag("b", phrase(each.text), ". "), phrase(each.reply)) for each in chapter.answers if each.right]
        if said:
            answers.append(tag("li", tag("div", said, **language), value=lesson.number_of(slug)))
    key = tag("article", tag("h2", lesson.words["answers"]), tag("ol", answers, dir="ltr"))
    return [*sheets, tag("div", key, cls="nols reader answers")] if answers else sheets
