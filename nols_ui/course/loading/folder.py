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
MAX_ERRORS_SHOWN = 10


@dataclass(frozen=True, eq=False)
class Course:
    """A lesson, its assignments by name, and the folder that they were read from."""

    lesson: Lesson
    assignments: Mapping[str, Assignment]
    folder: Folder


def chapter_file(slug: str) -> str:
    """The path of a chapter's Markdown in the course's folder."""
    return f"chapters/{slug}.md"


def _read_manifest(folder: Folder) -> TomlTable:
    if not (folder.path / MANIFEST).exists():
        raise InstanceError(f"{folder.path} has no {MANIFEST}. nols course FOLDER writes a course to start from.")
    manifest = TomlTable.parse(folder.read_text(MANIFEST), folder.path / MANIFEST)
    version = manifest.get("version", int)
    if version != VERSION:
        raise manifest.error_at(
            "version", f"This course has version {version}, but this release reads version {VERSION}."
        )
    manifest.allow_only("version", "title", "language", "secret", "parts", "moved", "languages", "words", "assignments")
    return manifest


@cache
def _built_in_manifest() -> TomlTable:
    return _read_manifest(Folder(BUILT_IN))


def _language(table: TomlTable, key: str, default: str) -> str:
    language = table.get(key, str, default)
    if not re.fullmatch(r"[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8})*", language):
        raise table.error_at(key, f"{key}: expected a language's code, such as de or pt-BR, found {quoted(language)}.")
    return language


def _listed_chapters(manifest: TomlTable) -> dict[str, TomlTable]:
    """The chapters in order, each with the part that lists it."""
    parts_by_chapter: dict[str, TomlTable] = {}
    for part in manifest.tables("parts"):
        part.allow_only("title", "chapters")
        for slug in part.strings("chapters"):
            with part.locating_errors("chapters", slug):
                if not re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,59}", slug):
                    raise InstanceError(
                        f"{quoted(slug)} cannot be a chapter's address. Use a to z, digits and hyphens, without .md."
                    )
                if slug in parts_by_chapter or slug == START_CHAPTER:
                    raise InstanceError(f"The course has {quoted(slug)} already.")
            parts_by_chapter[slug] = part
    if not parts_by_chapter:
        raise manifest.error_at("parts", 'There is no chapter. List some, as in: [[parts]] chapters = ["returns"]')
    return parts_by_chapter


def _part_titles(listed: Mapping[str, TomlTable]) -> dict[str, str]:
    """The title of each part, by the slug of its first chapter."""
    return {slug: part.get("title", str, "") for slug, part in listed.items() if part.strings("chapters")[0] == slug}


def _require_known(table: TomlTable, key: str, slug: str, known: list[str]) -> None:
    if slug not in known:
        hint = HEADER_MISSING if key in known else suggestion(slug, known)
        raise table.error_at(key, f"There is no chapter {quoted(slug)}.{hint}")


def _read_lesson(folder: Folder, manifest: TomlTable) -> Lesson:
    listed = _listed_chapters(manifest)
    language = _language(manifest, "language", "en")
    moves = manifest.table("moved")
    languages = manifest.table("languages")
    words = manifest.table("words")
    default_words = _built_in_manifest().table("words").values
    default_moves = _built_in_manifest().table("moved").values
    words.allow_only(*default_words)
    # Chapters that are not listed count as known, so that a lecturer can drop one without removing each mention of it.
    on_disk = [file.stem for file in sorted((folder.path / "chapters").glob("*.md"))]
    known = [START_CHAPTER, *listed, *on_disk, *_listed_chapters(_built_in_manifest())]
    for slug in languages.values:
        _require_known(languages, slug, slug, known)
    for old in moves.values:
        _require_known(moves, old, moves.get(old, str), known)
        if not re.fullmatch(r"[\w-]{1,60}", old, re.ASCII):
            raise moves.error_at(old, f"{quoted(old)} cannot have been a chapter's address.")
    moved = {old: new for old, new in moves.values.items() if new in listed and old not in listed}
    dropped = {*known, *default_moves} - {*listed, *moved}
    unlisted = [slug for slug in on_disk if slug != START_CHAPTER and slug not in listed]
    if unlisted:
        folder.notes.append(
            f"Chapters left out, since {MANIFEST} does not list them: {truncated_list(unlisted[:4], len(unlisted))}."
        )

    chapters: dict[str, Chapter] = {}
    errors: list[CourseError] = []
    for slug in (START_CHAPTER, *listed):
        try:
            with listed.get(slug, manifest).locating_errors("chapters", slug):
                name = chapter_file(slug)
                chapter_language = _language(languages, slug, language)
                text = folder.read_text(name)
                chapters[slug] = read_chapter(folder, name, text, chapter_language, [*listed, *moved], dropped)
        except CourseError as error:
            errors.append(error)
    if errors:
        raise InstanceError("\n".join(map(str, errors[:MAX_ERRORS_SHOWN])))
    return Lesson(
        title=manifest.get("title", str),
        language=language,
        start=chapters.pop(START_CHAPTER),
        chapters=chapters,
        parts=_part_titles(listed),
        moved=moved,
        words={key: words.get(key, str, default) for key, default in default_words.items()},
    )


def read_course(path: Path = BUILT_IN) -> Course:
    """Reads and checks the course in this folder. Errors name their file and line."""
    folder = Folder(path)
    manifest = _read_manifest(folder)
    return Course(_read_lesson(folder, manifest), read_assignments(manifest), folder)
