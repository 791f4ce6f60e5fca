"""The JSON in the site's pages that is slow to compute.

Each item's key is a hash of its inputs, so writing the site again can reuse the items in the earlier pages.
"""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

import nols_core
import nols_ui
from nols_ui.common.markup import Markup, tag

_EMBEDDED_SCRIPT = re.compile(r'<script type="application/json" id="([0-9a-f]{24})">([^<]*)</script>')


@cache
def _code_hash() -> str:
    """A hash of the code and the gallery, so that a new release reuses nothing."""
    digest = hashlib.sha256()
    for package in (nols_core, nols_ui):
        for file in sorted(Path(package.__path__[0]).rglob("*.*")):
            if file.suffix in (".py", ".json"):
                digest.update(file.read_bytes())
    return digest.hexdigest()


class EmbeddedData:
    """A cache of JSON texts by key, which starts with those found in the earlier pages."""

    def __init__(self, earlier_pages: Iterable[str] = ()) -> None:
        self._texts = {key: text for page in earlier_pages for key, text in _EMBEDDED_SCRIPT.findall(page)}

    def add(self, compute: Callable[[], str], *inputs: object) -> str:
        """Returns the key of the JSON that `compute` gives, and calls it only if that is not cached.

        The `inputs` are all that it depends on, each with a repr that tells it apart.
        """
        key = hashlib.sha256(repr((_code_hash(), inputs)).encode()).hexdigest()[:24]
        if key not in self._texts:
            self._texts[key] = compute().replace("<", "\\u003c")
        return key

    def value(self, key: str) -> Any:
        """The parsed JSON with this key."""
        return json.loads(self._texts[key])

    def scripts(self, keys: Iterable[str]) -> list[Markup]:
        """The script elements that put these items into a page, where embedded_data.js reads them."""
        return [tag("script", Markup(self._texts[key]), type="application/json", id=key) for key in dict.fromkeys(keys)]
