"""A chapter's HTML as reader.js shows it: its text, places for its figures, its question and the table of contents."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from nols_ui.common.markup import Markup, join, tag
from nols_ui.views.lesson_figures import PUZZLES

from .chapters import START_CHAPTER, Answer, Block, Lesson, language_attributes
from .typeset import block_html, inline_html

READER_STYLES = "course/lesson/reader.css", "views/lesson_figures.css", "course/lesson/print.css"
#: The HTML attributes for figures and for the app's own words, which are English in any course.
ENGLISH = language_attributes("en")
#: Gives the gallery's cards, which take a while to draw.
DrawGallery = Callable[[], Markup]


def _figure(block: Block) -> Markup:
    """The place where reader.js mounts a figure. The screen shows its prompt above it, and paper its caption."""
    assert block.figure
    name = block.figure.name
    page_link = block.figure.page_link
    texts = (
        tag("span", inline_html(block.text), cls="on-screen"),
        tag("span", inline_html(block.caption), cls="on-paper"),
    )
    caption = tag("figcaption", texts) if block.text or block.caption else None
    link = tag("p", tag("a", "Look closer →", href=page_link), cls="on-screen", **ENGLISH) if page_link else None
    return tag("figure", caption, tag("div", data_figure=name, **ENGLISH), link, id=name)


def _block(block: Block, gallery: DrawGallery) -> Markup:
    if block.kind == "figure":
        return _figure(block)
    if block.kind == "gallery":
        return tag("figure", gallery(), **ENGLISH)
    if block.kind == "fold":
        return tag("details", tag("summary", inline_html(block.caption)), block_html(block.text), cls="folded")
    return block_html(block.text)


def _body(blocks: Iterable[Block], gallery: DrawGallery) -> list[Markup]:
    return [_block(block, gallery) for block in blocks]


def _present_link(lesson: Lesson, address: str) -> Markup:
    return tag("a", lesson.words["present"], href=address, cls="present", title="Show it as slides, for a clicker")


def _chapter_link(slug: str, *content: object, **attributes: object) -> Markup:
    return tag("a", content, href=f"Lesson?chapter={slug}", **attributes)


def _contents(lesson: Lesson, current: str) -> Markup:
    items = []
    for number, (slug, chapter) in enumerate(lesson.chapters.items(), 1):
        if lesson.parts.get(slug):
            items.append(tag("p", lesson.parts[slug]))
        has_question = chapter.answers or any(figure.name in PUZZLES for figure in chapter.figures)
        items.append(
            _chapter_link(
                slug,
                tag("span", number),
                tag("bdi", chapter.title, lang=chapter.language),
                data_chapter=" ".join([slug, *lesson.old_addresses(slug)]),
                data_has_question="" if has_question else None,
                aria_current="page" if slug == current else None,
            )
        )
    summary = tag("summary", f"{lesson.words['chapters']} ", tag("span", data_progress=lesson.words["answered"]))
    return tag("nav", tag("details", summary, items), aria_label=lesson.words["chapters"])


def reply_html(lesson: Lesson, answer: Answer) -> Markup:
    """What a student is told on choosing this answer."""
    return join(tag("b", lesson.words["right" if answer.right else "wrong"], " "), inline_html(answer.reply))


def question_html(lesson: Lesson, slug: str) -> Markup | None:
    """The chapter's question with a button for each answer, or None if it has no question."""
    chapter = lesson.chapter(slug)
    if not chapter.answers:
        return None
    choices = (
        tag(
            "li",
            tag("button", inline_html(answer.text), type="button", aria_pressed="false"),
            tag("template", reply_html(lesson, answer)),
            data_right="" if answer.right else None,
        )
        for answer in chapter.answers
    )
    question = tag("p", tag("b", inline_html(chapter.question)))
    return tag(
        "section",
        question,
        tag("ul", choices),
        tag("p", role="status"),
        cls="question",
        aria_label=f"Question on {chapter.title}",
        data_slug=slug,
    )


def _previous_and_next(lesson: Lesson, slug: str) -> Markup:
    """Links to the neighbouring chapters. The last chapter leads on to Practice."""
    slugs = list(lesson.chapters)
    index = slugs.index(slug)
    back = None
    if index > 0:
        previous = slugs[index - 1]
        back = _chapter_link(previous, f"← {lesson.chapters[previous].title}")
    if slug == slugs[-1]:
        ahead = tag("a", f"{lesson.words['practise']} →", href="Practice", cls="main")
    else:
        following = slugs[index + 1]
        ahead = _chapter_link(following, f"{lesson.words['next']}: {lesson.chapters[following].title} →", cls="main")
    return tag("p", back, ahead, cls="chapter-links", dir="ltr")


def chapter_html(lesson: Lesson, slug: str, gallery: DrawGallery) -> Markup:
    """The page of a chapter, or of Start. Its figures are empty until reader.js mounts them."""
    chapter = lesson.chapter(slug)
    content = [*_body(chapter.blocks, gallery), question_html(lesson, slug)]
    language = language_attributes(chapter.language)
    if slug == START_CHAPTER:
        present = _present_link(lesson, "./?present=1")
        return tag("div", present, tag("article", content, **language), cls="nols reader start")
    present = _present_link(lesson, f"Lesson?chapter={slug}&present=1")
    resume = tag("p", tag("a"), data_resume=lesson.words["resume"], hidden="")
    article = tag("article", resume, content, _previous_and_next(lesson, slug), **language)
    columns = tag("div", _contents(lesson, slug), article)
    return tag("div", present, columns, cls="nols reader lesson", lang=lesson.language)


def handout_html(lesson: Lesson, gallery: DrawGallery) -> list[Markup]:
    """The handout's sections: one for each chapter, and a last one with their folds and right answers."""
    sections = []
    key_items = []
    for slug, chapter in lesson.chapters.items():
        language = language_attributes(chapter.language)
        content = _body((block for block in chapter.blocks if block.kind != "fold"), gallery)
        article = tag("article", content, question_html(lesson, slug))
        sections.append(
            tag("div", tag("h2", lesson.chapter_heading(slug)), article, cls="nols reader handout", **language)
        )
        solutions = [block_html(block.text) for block in chapter.blocks if block.kind == "fold"]
        for answer in chapter.answers:
            if answer.right:
                solutions.append(join(tag("b", inline_html(answer.text), ". "), inline_html(answer.reply)))
        if solutions:
            key_items.append(tag("li", tag("div", solutions, **language), value=lesson.chapter_number(slug)))
    if key_items:
        key = tag("article", tag("h2", lesson.words["answers"]), tag("ol", key_items, dir="ltr"))
        sections.append(tag("div", key, cls="nols reader answers"))
    return sections
