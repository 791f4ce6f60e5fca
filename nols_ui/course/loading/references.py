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
from nols_ui.course.lesson.figures import OF_AN_INSTANCE
from nols_ui.course.lesson.typeset import EXTERNAL_LINK, PAGE
from nols_ui.views.lesson_figures import FIGURES

from .files import Folder

GALLERY_CARDS = "gallery"
_SETTINGS = sorted(links.KEYS - {"v", "example", "i", "radius"})


def named_after(file: str, instance: Instance) -> Instance:
    """Unless it has a name of its own."""
    return instance if instance.name else from_dict(to_dict(instance) | {"name": PurePath(file).stem})


def _instance(folder: Folder, name: str) -> Instance:
    if name in GALLERY:
        return example(name)
    data = folder.data(name)
    try:
        reading = read_bytes(data, PurePosixPath(name).name)
        if not reading.has_constraint:
            raise InstanceError("It has no constraint. Give it a column called group, or choose one on Build.")
        instance = reading.instance(None, None)
    except InstanceError as error:
        raise InstanceError(f"{name}: {error}") from None
    folder.notes += [f"{name}: {doubt}" for doubt in reading.doubts]
    return named_after(name, instance)


def figure_called(folder: Folder, called: str) -> FigureReference:
    """One of the lesson's by its name, or one of an instance, such as player:town.json?algorithm=greedy."""
    if called in FIGURES:
        return FigureReference(called)
    kind, _, rest = called.partition(":")
    if kind not in OF_AN_INSTANCE:
        close = suggestion(kind, OF_AN_INSTANCE) if rest else suggestion(called, FIGURES)
        own = " or ".join(f"{each}:FILE" for each in OF_AN_INSTANCE)
        raise InstanceError(
            f"There is no figure {quoted(called)}.{close} Give {own}, or one of: "
            f"{', '.join([*FIGURES, GALLERY_CARDS])}."
        )
    file, _, asked = rest.partition("?")
    instance, query = _instance(folder, file), dict(parse_qsl(asked, keep_blank_values=True))
    for key in query:
        if key not in _SETTINGS:
            raise InstanceError(f"Unknown setting {quoted(key)}.{suggestion(key, _SETTINGS)}")
    if (algorithm := query.get("algorithm")) not in (None, *ALGORITHMS):
        raise InstanceError(f"{quoted(algorithm)} is no valid algorithm.{suggestion(algorithm, ALGORITHMS)}")
    settings = links.read_settings(query, instance, lead="")
    address = links.to_query(instance, settings)
    name = "-".join(
        [kind, file_stem(PurePosixPath(file).stem), instance.fingerprint[:6], *map("-".join, query.items())]
    )
    more = f"{OF_AN_INSTANCE[kind][1]}?{urlencode(address)}" if address else ""
    return FigureReference(re.sub(r"[^\w-]", "-", name, flags=re.ASCII), kind, instance.compact or "", settings, more)


def check_link(url: str, chapters: Collection[str]) -> None:
    if EXTERNAL_LINK.match(url):
        return
    parts = urlsplit(url) if PAGE.fullmatch(url) else None
    if not parts or parts.path not in links.PAGES:
        raise InstanceError(
            f"The link to {quoted(url)} leads nowhere. Give an https:// address, or a page of the app: "
            f"{', '.join(links.PAGES)}."
        )
    query = dict(parse_qsl(parts.query))
    if (chapter := query.get("chapter")) is not None and chapter not in chapters:
        raise InstanceError(
            f"The link names no chapter of this course: {quoted(chapter)}.{suggestion(chapter, chapters)}"
        )
    links.from_query(query)
