""" "Yours": the student's own instances. The browser stores them (keeper.js), and the session mirrors their list."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from nols_ui.common.formatting import title_of
from nols_ui.common.handles import Handle, to_storage

#: Instances that were only opened make room for newer ones. Those that the student made stay until removed.
MAX_OPENED = 10
MAX_STORED_BYTES = 750_000  # a browser gives a site some 5 million characters in all
MAX_LISTED = 1_000
#: Changes are sent again with every rerun until the browser confirms them, which itself costs a rerun.
MAX_UNCONFIRMED_BYTES = 30_000


@dataclass(frozen=True)
class SavedEntry:
    name: str
    made: bool
    stored: bool


@dataclass(frozen=True)
class _Change:
    number: int
    drop: tuple[str, ...]
    put: str = ""
    entry: SavedEntry | None = None
    data: str | None = None

    def applied_to(self, entries: dict[str, SavedEntry]) -> dict[str, SavedEntry]:
        kept = {key: entry for key, entry in entries.items() if key not in self.drop}
        if self.entry is None or (self.put in kept and not self.entry.made):
            return kept
        return {self.put: self.entry} | {key: entry for key, entry in kept.items() if key != self.put}

    def for_browser(self) -> dict[str, Any]:
        entry = self.entry and {"name": self.entry.name, "made": self.entry.made, "data": self.data}
        return {"number": self.number, "put": self.put, "entry": entry, "drop": self.drop}


@dataclass
class SavedInstances:
    #: By fingerprint, newest first.
    entries: dict[str, SavedEntry] = field(default_factory=dict)
    _unconfirmed: list[_Change] = field(default_factory=list)
    _count: int = 0

    def keep(self, instance: Handle, made: bool, replacing: str | None = None) -> None:
        key, storable = instance.fingerprint, len(instance.serialized.data) <= MAX_STORED_BYTES
        drop = [replacing] if replacing and replacing != key else []
        if not made:
            if key in self.entries:
                return
            drop += [old for old, entry in self.entries.items() if not entry.made][MAX_OPENED - 1 :]
        if not instance.slug:
            self._change(
                drop, key, SavedEntry(title_of(instance), made, storable), to_storage(instance) if storable else None
            )

    def remove(self, key: str) -> None:
        self._change([key])

    def _change(self, drop: list[str], put: str = "", entry: SavedEntry | None = None, data: str | None = None) -> None:
        self._count += 1
        change = _Change(self._count, tuple(drop), put, entry, data)
        self._unconfirmed = [*self._unconfirmed, change]
        self.entries = change.applied_to(self.entries)

    def hear(self, applied: int, listed: list[dict[str, Any]]) -> None:
        """The browser's list, after our changes up to the number `applied`."""
        entries = {
            str(each["id"]): SavedEntry(str(each["name"])[:60], bool(each["made"]), bool(each["stored"]))
            for each in listed[:MAX_LISTED]
        }
        self._unconfirmed = [change for change in self._unconfirmed if change.number > applied]
        for change in self._unconfirmed:
            entries = change.applied_to(entries)
        self.entries = entries

    def for_browser(self) -> dict[str, Any]:
        unconfirmed = sum(200 + len(change.data or "") for change in self._unconfirmed)
        return {
            "listed": ",".join(sorted(f"{key}:{str(entry.stored).lower()}" for key, entry in self.entries.items())),
            "changes": [change.for_browser() for change in self._unconfirmed],
            "confirm": unconfirmed > MAX_UNCONFIRMED_BYTES,
        }
