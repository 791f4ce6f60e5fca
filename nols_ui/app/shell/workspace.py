"""The workspace: the open instance and the algorithm's settings, which every page shows."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, NamedTuple

from nols_core import GALLERY, InstanceError, curvature
from nols_ui.common import links
from nols_ui.common.handles import Handle, example_handle, from_storage
from nols_ui.common.parameters import Query
from nols_ui.common.settings import Settings
from nols_ui.workers import limits
from nols_ui.workers.cache import MISSING, LruCache, estimate_size

from . import jobs
from .compute import compute, session_id
from .saved_instances import SavedInstances

#: The students' own instances, by fingerprint. Nobody can guess one without having the instance.
_held_instances = LruCache(limits.CACHE_BYTES)


class OpenedBy(StrEnum):
    """What opened an instance. The editor's history.js reads these values."""

    FIRST_VISIT = "first visit"
    LINK = "link"  # or Back, or Forward
    CHOICE = "choice"


@dataclass
class EditSession:
    """One instance from the moment it is opened, through all its edits. Each draft names the one it is for."""

    id: str
    opened_by: OpenedBy
    #: The number of the last draft that was read.
    last_draft_number: int = 0
    #: Why that draft was refused, or "".
    error: str = ""
    #: The id of the edit session from whose instance the open one descends. Undo can bring back a draft of an earlier
    #: one. Such a draft is listed under "Yours" beside the open instance, and any other takes its place.
    lineage: str = ""


class RefusedStart(NamedTuple):
    """A starting set that is not independent. Its widget keeps showing it, so that the student can mend it."""

    names: tuple[str, ...]
    reason: str


@dataclass
class Workspace:
    """A page changes it through its methods, and only inside an action (see `Session.request`)."""

    instance: Handle = field(default_factory=lambda: example_handle(GALLERY[0]))
    settings: Settings = field(default_factory=Settings)
    #: Rises with every change.
    change_count: int = 0
    saved: SavedInstances = field(default_factory=SavedInstances)
    editing: EditSession = field(default_factory=lambda: EditSession(f"{session_id()}-0", OpenedBy.FIRST_VISIT))
    refused_start: RefusedStart | None = None

    @property
    def rank(self) -> int:
        return compute("Finding the rank", jobs.rank_of, self.instance)

    @property
    def curvature(self) -> float:
        return compute("Measuring the curvature", curvature, self.instance)

    @property
    def c(self) -> float:
        """The c given to the algorithm."""
        return self.curvature if self.settings.c is None else self.settings.c

    def to_query(self) -> Query:
        """The part of a link that opens this workspace."""
        return links.to_query(self.instance, self.settings) or links.held_query(self.instance, self.settings)

    def change_settings(self, **changes: Any) -> None:
        """A choice of inner run belongs to the old settings, so it is dropped unless it is among the changes."""
        changes.setdefault("run", None)
        self._replace(self.instance, replace(self.settings, **changes))

    def open(self, instance: Handle, settings: Settings | None = None, opened_by: OpenedBy = OpenedBy.CHOICE) -> None:
        """Without settings, it resets c, the start and the inner run for this instance, and keeps the rest."""
        if settings is None:
            settings = replace(self.settings, c=None, start=instance.suggested_start, run=None)
        # A link to the instance that is open, as after a reload, must not throw away the editor's draft.
        if opened_by is OpenedBy.CHOICE or instance.key != self.instance.key:
            self.editing = EditSession(f"{session_id()}-{self.change_count + 1}", opened_by)
            self.change_count += 1
        self._replace(instance, settings)

    def open_and_save(self, instance: Handle, settings: Settings | None = None, made: bool = False) -> None:
        """Opens it, and lists it under "Yours". `made` says that the student made it, so that it stays there."""
        self.open(instance, settings)
        self.saved.add(instance, made)

    def apply_edit(self, instance: Handle, start: tuple[str, ...], replaces_saved: bool) -> None:
        """Takes the editor's result. With `replaces_saved`, it takes the open instance's place under "Yours"."""
        self.saved.add(instance, made=True, replacing=self.instance.fingerprint if replaces_saved else None)
        self._replace(instance, replace(self.settings, start=start, run=None))

    def find(self, key: str) -> Handle:
        """The gallery's instance with this slug, or the student's with this fingerprint."""
        if key in GALLERY:
            return example_handle(key)
        if key == self.instance.key:
            return self.instance
        instance = _held_instances.get(key)
        if instance is not MISSING:
            return instance
        stored = self.saved.stored_data(key)
        if stored is None:
            raise InstanceError(
                "This instance was too large for a link, and neither the server nor this browser has it. "
                "Upload its file."
            )
        return compute("Opening your instance", from_storage, stored)

    def _replace(self, instance: Handle, settings: Settings) -> None:
        if not instance.slug:
            _held_instances.put(instance.fingerprint, instance, estimate_size(instance), session_id())
        if instance.key == self.instance.key and settings == self.settings:
            return
        if instance.key != self.instance.key:
            self.refused_start = None
        self.instance = instance
        self.settings = settings
        self.change_count += 1
