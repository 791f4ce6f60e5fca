"""A lesson as data: its chapters, and the blocks that they are made of. nols_ui/course reads one from a folder."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from nols_ui.common.settings import Settings

#: Start's place among the chapters.
START_CHAPTER = "start"
_RIGHT_TO_LEFT = ("ar", "ckb", "dv", "fa", "he", "ps", "ur", "yi")


@dataclass(frozen=True)
class FigureReference:
    #: Its anchor in the page, and the name of its saved files.
    name: str
    #: For a figure of the lecturer's own instance: "player" or "ratios", the instance's compact text, and the run.
    kind: str = ""
    instance: str = field(default="", repr=False)
    settings: Settings = field(default_factory=Settings)
    #: The address of the page that has more of it, if the instance fits into one.
    more: str = ""


@dataclass(frozen=True)
class Answer:
    text: str
    #: What to say to a student who chooses it.
    reply: str
    right: bool


@dataclass(frozen=True)
class Block:
    """Formulas that follow each other are one block."""

    #: "figure", "gallery", "heading", "display" (formulas, a list, a table or code), "statement" (a quotation with
    #: words in bold), "fold" or "paragraph".
    kind: str
    #: Its Markdown. For a figure, what to do with it.
    text: str
    figure: FigureReference | None = None
    #: What a figure shows at the end of its key_states, or what a fold says while it is closed.
    caption: str = ""
    line: int = 0


@dataclass(frozen=True)
class Chapter:
    title: str
    language: str
    blocks: tuple[Block, ...]
    question: str = ""
    answers: tuple[Answer, ...] = ()

    @property
    def figures(self) -> list[FigureReference]:
        return [block.figure for block in self.blocks if block.figure]


def in_language(language: str) -> dict[str, str]:
    """The attributes of a node with text in it."""
    return {"lang": language, "dir": "rtl" if language.lower().split("-")[0] in _RIGHT_TO_LEFT else "ltr"}


@dataclass(frozen=True, eq=False)
class Lesson:
    title: str
    language: str
    start: Chapter
    #: By their addresses, in order.
    chapters: Mapping[str, Chapter]
    #: The title of each part, by the chapter that opens it.
    parts: Mapping[str, str]
    #: The chapter that each old address opens.
    moved: Mapping[str, str]
    #: The words around the chapters, by the keys of the built-in course.toml.
    words: Mapping[str, str]

    @property
    def figures(self) -> list[FigureReference]:
        every = (figure for chapter in (self.start, *self.chapters.values()) for figure in chapter.figures)
        return list(dict.fromkeys(every))

    def chapter(self, slug: str) -> Chapter:
        return self.start if slug == START_CHAPTER else self.chapters[slug]

    def number_of(self, slug: str) -> int:
        return list(self.chapters).index(slug) + 1

    def heading_of(self, slug: str) -> str:
        return self.start.title if slug == START_CHAPTER else f"{self.number_of(slug)}. {self.chapters[slug].title}"

    def old_addresses(self, slug: str) -> list[str]:
        return [old for old, new in self.moved.items() if new == slug]
