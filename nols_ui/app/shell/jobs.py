"""What the workers do for the open work: open links and drafts, and answer plain questions about an instance."""

from __future__ import annotations

import json
from urllib.parse import parse_qsl

from nols_core import Instance, limits, to_json
from nols_core.objectives import Coverage, unblended
from nols_ui.app.editor.drafts import from_draft
from nols_ui.common import links
from nols_ui.common.handles import Handle, handle_of
from nols_ui.common.settings import Settings
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.canvas import PictureState

Names = tuple[str, ...]


def rank_of(instance: Instance) -> int:
    return instance.rank


def checked_start(instance: Instance, names: Names) -> Names:
    return tuple(instance.names(instance.independent(names, "The starting set")))


def linked(query: str) -> tuple[Handle, Settings]:
    instance, settings = links.from_query(dict(parse_qsl(query, keep_blank_values=True)))
    return handle_of(instance), settings


def linked_settings(instance: Instance, query: str) -> Settings:
    return links.read_settings(dict(parse_qsl(query, keep_blank_values=True)), instance)


def drafted(draft: str, start: Names) -> tuple[Handle, Names]:
    """The draft's instance, and `start` if that is still an independent set of it."""
    instance = from_draft(json.loads(draft))
    return handle_of(instance), start if set(start) <= set(instance.elements) and instance.is_independent(start) else ()


def instance_file(instance: Instance) -> str:
    if isinstance(f := unblended(instance.objective), Coverage):
        named = sum(int(times) * (len(point) + 4) for point, times in zip(f.points, f.counts(range(f.n)), strict=True))
        advice = "It could not be opened again, so keep the file that this instance came from."
        limits.require(named, limits.FILE_BYTES, "the size of the instance file in bytes", advice)
    return to_json(instance)


def bare_picture(instance: Instance) -> str:
    """With nothing chosen or scored, for an exam."""
    return static_picture(instance, PictureState())
