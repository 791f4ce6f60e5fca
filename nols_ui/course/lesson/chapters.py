"""A lesson as data: its chapters, and the blocks that they are made of. course/loading reads one from a folder."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from nols_ui.common.settings import Settings

#: The slug of the Start page, which is written and read like a chapter.
START_CHAPTER = "start"
_RIGHT_TO_LEFT = ("ar", "ckb", "dv", "fa", "he", "ps", "ur", "yi")


@dataclass(frozen=True)
class FigureReference:
    """Which figure a chapter shows: a built-in one by its name, or one of a lecturer's instance."""

    #: Its anchor in the page, and the name of its saved files.
    name: str
    #: For a figure of the lecturer's own instance: "player" or "ratios", the instance's compact text, and the run.
    kind: str = ""
    instance: str = field(default="", repr=False)
    settings: Settings = field(default_factory=Settings)
    #: The address of the app's page that shows the same in more detail, if the instance fits into one.
    page_link: str = ""


@dataclass(frozen=True)
class Answer:
    """One choice of a chapter's multiple-choice question."""

    text: str
    #: What to say to a student who chooses it.
    reply: str
    right: bool


@dataclass(frozen=True)
class Block:
    """A top-level part of a chapter, such as a paragraph or a figure. Consecutive formulas are one block."""

    #: "figure", "gallery", "heading", "display" (formulas, a list, a table or code), "statement" (a quotation with
    #: words in bold), "fold" or "paragraph".
    kind: str
    #: Its Markdown. For a figure, what to do with it.
    text: str
    figure: FigureReference | None = None
    #: What a figure shows in its last key state, or what a fold says while it is closed.
    caption: str = ""
    line: int = 0


@dataclass(frozen=True)
class Chapter:
    """A chapter's content, and the question that ends it if it has one."""

    title: str
    language: str
    blocks: tuple[Block, ...]
    question: str = ""
    answers: tuple[Answer, ...] = ()

    @property
    def figures(self) -> list[FigureReference]:
        """The chapter's figures, in order."""
        return [block.figure for block in self.blocks if block.figure]


def language_attributes(language: str) -> dict[str, str]:
    """The HTML attributes `lang` and `dir` for text in this language."""
    base_language = language.lower().split("-")[0]
    return {"lang": language, "dir": "rtl" if base_language in _RIGHT_TO_LEFT else "ltr"}


@dataclass(frozen=True, eq=False)
class Lesson:
    """A course's Start page and chapters."""

    title: str
    language: str
    start: Chapter
    #: By their slugs, in order.
    chapters: Mapping[str, Chapter]
    #: The title of each part, by the chapter that opens it.
    parts: Mapping[str, str]
    #: The slug that each old slug now leads to.
    moved: Mapping[str, str]
    #: The words around the chapters, by the keys of the built-in course.toml.
    words: Mapping[str, str]

    @property
    def figures(self) -> list[FigureReference]:
        """Each figure of Start and of the chapters, once."""
        figures = (figure for chapter in (self.start, *self.chapters.values()) for figure in chapter.figures)
        return list(dict.fromkeys(figures))

    def chapter(self, slug: str) -> Chapter:
        """The chapter with this slug, which may be that of Start."""
        return self.start if slug == START_CHAPTER else self.chapters[slug]

    def chapter_number(self, slug: str) -> int:
        """The chapter's number, counted from 1."""
        return list(self.chapters).index(slug) + 1

    def chapter_heading(self, slug: str) -> str:
        """The chapter's number and title. Start has only a title."""
        return (
            self.start.title if slug == START_CHAPTER else f"{self.chapter_number(slug)}. {self.chapters[slug].title}"
        )

    def old_addresses(self, slug: str) -> list[str]:
        """The earlier slugs that now lead to this chapter."""
        return [old for old, new in self.moved.items() if new == slug]
