"""What a chapter points to: figures, instance files and pages."""

from __future__ import annotations

import re
from collections.abc import Collection
from pathlib import PurePath, PurePosixPath
from urllib.parse import parse_qsl, urlencode, urlsplit

from nols_core import ALGORITHMS, GALLERY, Instance, InstanceError, example, from_dict, to_dict
from nols_core.errors import quoted, suggestion
from nols_core.readers.files import read_bytes
from nols_ui.common import links
from nols_ui.common.spreadsheets import file_stem
from nols_ui.course.lesson.chapters import FigureReference
from nols_ui.course.lesson.figures import INSTANCE_FIGURES
from nols_ui.course.lesson.typeset import EXTERNAL_LINK, PAGE_LINK
from nols_ui.views.lesson_figures import FIGURES

from .files import Folder

#: The name under which a chapter includes the gallery, as it would a figure.
GALLERY_CARDS = "gallery"
_SETTINGS = sorted(links.KEYS - {"v", "example", "i", "radius"})


def with_default_name(file: str, instance: Instance) -> Instance:
    """The instance, named after its file if it has no name."""
    return instance if instance.name else from_dict(to_dict(instance) | {"name": PurePath(file).stem})


def _load_instance(folder: Folder, name: str) -> Instance:
    if name in GALLERY:
        return example(name)
    data = folder.read_bytes(name)
    try:
        reading = read_bytes(data, PurePosixPath(name).name)
        if not reading.has_constraint:
            raise InstanceError("It has no constraint. Give it a column called group, or choose one on Build.")
        instance = reading.instance(None, None)
    except InstanceError as error:
        raise InstanceError(f"{name}: {error}") from None
    folder.notes += [f"{name}: {doubt}" for doubt in reading.warning_notes]
    return with_default_name(name, instance)


def resolve_figure(folder: Folder, target: str) -> FigureReference:
    """The figure that an image's target names: a built-in one, or one like player:town.json?algorithm=greedy."""
    if target in FIGURES:
        return FigureReference(target)
    kind, _, rest = target.partition(":")
    if kind not in INSTANCE_FIGURES:
        hint = suggestion(kind, INSTANCE_FIGURES) if rest else suggestion(target, FIGURES)
        instance_forms = " or ".join(f"{name}:FILE" for name in INSTANCE_FIGURES)
        raise InstanceError(
            f"There is no figure {quoted(target)}.{hint} Give {instance_forms}, or one of: "
            f"{', '.join([*FIGURES, GALLERY_CARDS])}."
        )
    file, _, query_text = rest.partition("?")
    instance = _load_instance(folder, file)
    query = dict(parse_qsl(query_text, keep_blank_values=True))
    for key in query:
        if key not in _SETTINGS:
            raise InstanceError(f"Unknown setting {quoted(key)}.{suggestion(key, _SETTINGS)}")
    algorithm = query.get("algorithm")
    if algorithm is not None and algorithm not in ALGORITHMS:
        raise InstanceError(f"{quoted(algorithm)} is no valid algorithm.{suggestion(algorithm, ALGORITHMS)}")
    settings = links.read_settings(query, instance, lead="")
    address = links.to_query(instance, settings)
    name = "-".join(
        [kind, file_stem(PurePosixPath(file).stem), instance.fingerprint[:6], *map("-".join, query.items())]
    )
    page_link = f"{INSTANCE_FIGURES[kind].page}?{urlencode(address)}" if address else ""
    return FigureReference(
        re.sub(r"[^\w-]", "-", name, flags=re.ASCII), kind, instance.compact or "", settings, page_link
    )


def check_link(url: str, chapters: Collection[str]) -> None:
    """Refuses a link unless it leads to another site, or to a page of the app with a valid query."""
    if EXTERNAL_LINK.match(url):
        return
    parts = urlsplit(url) if PAGE_LINK.fullmatch(url) else None
    if not parts or parts.path not in links.PAGES:
        raise InstanceError(
            f"The link to {quoted(url)} leads nowhere. Give an https:// address, or a page of the app: "
            f"{', '.join(links.PAGES)}."
        )
    query = dict(parse_qsl(parts.query))
    chapter = query.get("chapter")
    if chapter is not None and chapter not in chapters:
        raise InstanceError(
            f"The link names no chapter of this course: {quoted(chapter)}.{suggestion(chapter, chapters)}"
        )
    links.from_query(query)
