"""Named instances, each designed to show one thing.

Links name these by slug, so a released instance never changes its elements, matroid or objective.
"""

from __future__ import annotations

from functools import cache
from importlib.resources import files

from ..errors import InstanceError, quoted, suggestion
from ..formats.document import from_dict, parse_json
from ..instance import Instance

#: The slugs that `example` accepts.
GALLERY = (
    "greedy-trap",
    "long-climb",
    "tight",
    "greedy-wins",
    "fibre-network",
    "three-directions",
    "volunteers",
    "clinics",
    "weather-probes",
    "florentine-families",
    "reading-list",
    "nothing-left",
    "island",
    "three-valleys",
    "montreal",
    "heirlooms",
    "summary",
    "two-at-once",
)


@cache
def _read(slug: str) -> Instance:
    return from_dict(parse_json(files(__name__).joinpath(f"{slug}.json").read_text(encoding="utf-8")))


def example(slug: str) -> Instance:
    """Get a ready-made instance from the gallery.

    Parameters
    ----------
    slug : str
        One of the names in `GALLERY`, such as "greedy-trap", "long-climb" or "montreal".

    Returns
    -------
    Instance
        Its `description` says what the problem is, and its `notice` what to watch for in a run.

    Examples
    --------
    >>> import nols_core as nols
    >>> trap = nols.example("greedy-trap")
    >>> trap.name, trap.elements
    ('Greedy trap', ('a1', 'a2', 'b1', 'b2'))
    """
    if slug not in GALLERY:
        raise InstanceError(f"The gallery has no example {quoted(slug)}.{suggestion(slug, GALLERY)}")
    return _read(slug)
