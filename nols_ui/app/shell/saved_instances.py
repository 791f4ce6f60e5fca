"""The student's own instances, which the sidebar lists under "Yours".

The browser stores them. The server keeps a copy of their list, and storage_sync_component.js keeps the two in step.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from nols_ui.common.formatting import display_title
from nols_ui.common.handles import Handle, to_storage

#: Instances that were only opened give way to newer ones. Those that the student made stay until they are removed.
MAX_OPENED = 10
#: For one instance. A browser gives a site some 5 million characters in all.
MAX_STORED_BYTES = 750_000
MAX_LISTED = 1_000
MAX_NAME_LENGTH = 60
#: Changes are sent with every rerun until the browser confirms them. That costs a rerun, so it waits for this much.
MAX_UNCONFIRMED_BYTES = 30_000
_BYTES_PER_CHANGE = 200


class NeedsBrowserStorage(Exception):
    """Only the browser may have this instance, so it must be asked first."""

    def __init__(self, fingerprint: str) -> None:
        super().__init__(fingerprint)
        self.fingerprint = fingerprint


@dataclass(frozen=True)
class SavedEntry:
    name: str
    #: Whether the student made or changed it, and did not only open it.
    made: bool
    #: Whether it fits into the browser's storage. If not, it lasts only as long as the tab.
    stored: bool


@dataclass(frozen=True)
class _Change:
    """One change to the list: the fingerprints to drop, and perhaps an entry to put first."""

    number: int
    drop: tuple[str, ...]
    put: str = ""
    entry: SavedEntry | None = None
    data: str | None = None

    def applied_to(self, entries: dict[str, SavedEntry]) -> dict[str, SavedEntry]:
        kept = {key: entry for key, entry in entries.items() if key not in self.drop}
        if self.entry is None:
            return kept
        if self.put in kept and not self.entry.made:  # opening it again does not move it up
            return kept
        kept.pop(self.put, None)
        return {self.put: self.entry} | kept

    def for_browser(self) -> dict[str, Any]:
        entry = None
        if self.entry:
            entry = {"name": self.entry.name, "made": self.entry.made, "data": self.data}
        return {"number": self.number, "put": self.put, "entry": entry, "drop": self.drop}


@dataclass
class SavedInstances:
    #: By fingerprint, newest first.
    entries: dict[str, SavedEntry] = field(default_factory=dict)
    #: By fingerprint, the data that the browser has just sent on request; None if it has no such instance.
    fetched: dict[str, str | None] = field(default_factory=dict)
    _unconfirmed: list[_Change] = field(default_factory=list)
    _change_count: int = 0

    def add(self, instance: Handle, made: bool, replacing: str | None = None) -> None:
        """Lists the instance, in place of the one with the fingerprint `replacing`. The gallery's are never listed."""
        key = instance.fingerprint
        if instance.slug or (key in self.entries and not made):
            return
        drop = [replacing] if replacing and replacing != key else []
        if not made:
            only_opened = [other for other, entry in self.entries.items() if not entry.made]
            drop += only_opened[MAX_OPENED - 1 :]
        fits = len(instance.serialized.data) <= MAX_STORED_BYTES
        self._change(drop, key, SavedEntry(display_title(instance), made, fits), to_storage(instance) if fits else None)

    def remove(self, key: str) -> None:
        self._change([key])

    def stored_data(self, fingerprint: str) -> str | None:
        """What the browser has stored for this instance. Raises NeedsBrowserStorage until the browser has answered."""
        if fingerprint not in self.fetched:
            raise NeedsBrowserStorage(fingerprint)
        return self.fetched[fingerprint]

    def receive_list(self, last_applied: int, listed: list[dict[str, Any]]) -> None:
        """Takes the browser's list, which includes the server's changes up to the number `last_applied`."""
        entries = {}
        for item in listed[:MAX_LISTED]:
            name = str(item["name"])[:MAX_NAME_LENGTH]
            entries[str(item["id"])] = SavedEntry(name, bool(item["made"]), bool(item["stored"]))
        self._unconfirmed = [change for change in self._unconfirmed if change.number > last_applied]
        for change in self._unconfirmed:
            entries = change.applied_to(entries)
        self.entries = entries

    def for_browser(self) -> dict[str, Any]:
        """The list as the server has it, and the changes that the browser must make."""
        unconfirmed_bytes = sum(_BYTES_PER_CHANGE + len(change.data or "") for change in self._unconfirmed)
        return {
            "listed": ",".join(sorted(f"{key}:{str(entry.stored).lower()}" for key, entry in self.entries.items())),
            "changes": [change.for_browser() for change in self._unconfirmed],
            "confirm": unconfirmed_bytes > MAX_UNCONFIRMED_BYTES,
        }

    def _change(self, drop: list[str], put: str = "", entry: SavedEntry | None = None, data: str | None = None) -> None:
        self._change_count += 1
        change = _Change(self._change_count, tuple(drop), put, entry, data)
        self._unconfirmed = [*self._unconfirmed, change]
        self.entries = change.applied_to(self.entries)
