"""The jobs that the shell sends to the workers: reading links and drafts, and making the sidebar's downloads."""

from __future__ import annotations

import json
from urllib.parse import parse_qsl

from nols_core import Instance, limits, to_json
from nols_core.objectives import Coverage, unblended
from nols_ui.app.editor.drafts import from_draft
from nols_ui.common import links
from nols_ui.common.handles import Handle, make_handle
from nols_ui.common.settings import Settings
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.picture_state import PictureState

Names = tuple[str, ...]
#: The two quotes, the comma and the space around each name in a JSON list.
_JSON_BYTES_PER_NAME = 4


def rank_of(instance: Instance) -> int:
    return instance.rank


def checked_start(instance: Instance, names: Names) -> Names:
    """The names in the instance's order. Raises InstanceError unless they are an independent set."""
    return tuple(instance.names(instance.independent(names, "The starting set")))


def read_link(query: str) -> tuple[Handle, Settings]:
    instance, settings = links.from_query(dict(parse_qsl(query, keep_blank_values=True)))
    return make_handle(instance), settings


def read_link_settings(instance: Instance, query: str) -> Settings:
    return links.read_settings(dict(parse_qsl(query, keep_blank_values=True)), instance)


def read_draft(draft: str, start: Names) -> tuple[Handle, Names]:
    """The instance of an editor's draft, and `start` if that is still an independent set of it."""
    instance = from_draft(json.loads(draft))
    start_is_valid = set(start) <= set(instance.elements) and instance.is_independent(start)
    return make_handle(instance), start if start_is_valid else ()


def instance_file(instance: Instance) -> str:
    """The instance as JSON. A file that would be too large to open again is refused."""
    f = unblended(instance.objective)
    if isinstance(f, Coverage):  # the file repeats a point's name for each element that covers it
        size = 0
        for point, covers in zip(f.points, f.counts(range(f.n)), strict=True):
            size += int(covers) * (len(point) + _JSON_BYTES_PER_NAME)
        advice = "It could not be opened again, so keep the file that this instance came from."
        limits.require(size, limits.FILE_BYTES, "the size of the instance file in bytes", advice)
    return to_json(instance)


def bare_picture(instance: Instance) -> str:
    """The instance's picture with nothing chosen or scored, for an exam."""
    return static_picture(instance, PictureState())
