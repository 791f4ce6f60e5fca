"""Reading a whole course: course.toml, and the chapters that it lists."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from nols_core import InstanceError
from nols_core.errors import quoted, suggestion
from nols_ui.common.formatting import truncated_list
from nols_ui.course.lesson.chapters import START_CHAPTER, Chapter, Lesson
from nols_ui.grading.assignments import Assignment

from .assignments import read_assignments
from .files import CourseError, Folder
from .markdown import read_chapter
from .toml_tables import HEADER_MISSING, TomlTable

VERSION = 1
MANIFEST = "course.toml"
BUILT_IN = Path(__file__).parents[1] / "built_in"
MAX_MISTAKES = 10


@dataclass(frozen=True, eq=False)
class Course:
    lesson: Lesson
    assignments: Mapping[str, Assignment]
    folder: Folder


def chapter_file(slug: str) -> str:
    return f"chapters/{slug}.md"


def _manifest(folder: Folder) -> TomlTable:
    if not (folder.path / MANIFEST).exists():
        raise InstanceError(f"{folder.path} has no {MANIFEST}. nols course FOLDER writes a course to start from.")
    top = TomlTable.parse(folder.text(MANIFEST), folder.path / MANIFEST)
    if (version := top.get("version", int)) != VERSION:
        raise top.mistake("version", f"This course has version {version}, but this release reads version {VERSION}.")
    top.only("version", "title", "language", "secret", "parts", "moved", "languages", "words", "assignments")
    return top


@cache
def _built_in() -> TomlTable:
    return _manifest(Folder(BUILT_IN))


def _language(table: TomlTable, key: str, usual: str) -> str:
    if not re.fullmatch(r"[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8})*", language := table.get(key, str, usual)):
        raise table.mistake(key, f"{key}: expected a language's code, such as de or pt-BR, found {quoted(language)}.")
    return language


def _listed(top: TomlTable) -> dict[str, TomlTable]:
    """The chapters in order, each with the part that lists it."""
    found: dict[str, TomlTable] = {}
    for part in top.tables("parts"):
        part.only("title", "chapters")
        for slug in part.texts("chapters"):
            with part.blaming("chapters", slug):
                if not re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,59}", slug):
                    raise InstanceError(
                        f"{quoted(slug)} cannot be a chapter's address. Use a to z, digits and hyphens, without .md."
                    )
                if slug in found or slug == START_CHAPTER:
                    raise InstanceError(f"The course has {quoted(slug)} already.")
            found[slug] = part
    if not found:
        raise top.mistake("parts", 'There is no chapter. List some, as in: [[parts]] chapters = ["returns"]')
    return found


def _parts(listed: Mapping[str, TomlTable]) -> dict[str, str]:
    return {slug: part.get("title", str, "") for slug, part in listed.items() if part.texts("chapters")[0] == slug}


def _require_known(table: TomlTable, key: str, slug: str, known: list[str]) -> None:
    if slug not in known:
        hint = HEADER_MISSING if key in known else suggestion(slug, known)
        raise table.mistake(key, f"There is no chapter {quoted(slug)}.{hint}")


def _lesson(folder: Folder, top: TomlTable) -> Lesson:
    listed, language = _listed(top), _language(top, "language", "en")
    moves, languages, words = map(top.table, ("moved", "languages", "words"))
    usual_words, usual_moves = (_built_in().table(key).values for key in ("words", "moved"))
    words.only(*usual_words)
    # Dropping a chapter must not mean hunting down all that mentions it.
    written = [file.stem for file in sorted((folder.path / "chapters").glob("*.md"))]
    known = [START_CHAPTER, *listed, *written, *_listed(_built_in())]
    for slug in languages.values:
        _require_known(languages, slug, slug, known)
    for old in moves.values:
        _require_known(moves, old, moves.get(old, str), known)
        if not re.fullmatch(r"[\w-]{1,60}", old, re.ASCII):
            raise moves.mistake(old, f"{quoted(old)} cannot have been a chapter's address.")
    moved = {old: new for old, new in moves.values.items() if new in listed and old not in listed}
    dropped = {*known, *usual_moves} - {*listed, *moved}
    if unlisted := [slug for slug in written if slug != START_CHAPTER and slug not in listed]:
        folder.notes.append(
            f"Chapters left out, since {MANIFEST} does not list them: {truncated_list(unlisted[:4], len(unlisted))}."
        )

    chapters, mistakes = dict[str, Chapter](), list[CourseError]()
    for slug in (START_CHAPTER, *listed):
        try:
            with listed.get(slug, top).blaming("chapters", slug):
                name, own = chapter_file(slug), _language(languages, slug, language)
                chapters[slug] = read_chapter(folder, name, folder.text(name), own, [*listed, *moved], dropped)
        except CourseError as mistake:
            mistakes.append(mistake)
    if mistakes:
        raise InstanceError("\n".join(map(str, mistakes[:MAX_MISTAKES])))
    return Lesson(
        title=top.get("title", str),
        language=language,
        start=chapters.pop(START_CHAPTER),
        chapters=chapters,
        parts=_parts(listed),
        moved=moved,
        words={key: words.get(key, str, usual) for key, usual in usual_words.items()},
    )


def read_course(path: Path = BUILT_IN) -> Course:
    folder = Folder(path)
    top = _manifest(folder)
    return Course(_lesson(folder, top), read_assignments(top), folder)
