"""The server's end of storage_sync_component.js, which keeps "Yours" in step with the browser's storage."""

from __future__ import annotations

from functools import partial

from .compute import session_id
from .mount import component_state, mount
from .saved_instances import SavedInstances

KEY = "storage-sync"


def mount_storage_sync(saved: SavedInstances, wanted: str | None) -> None:
    """Sends the list's changes to the browser, and asks it for the instance with the fingerprint `wanted`, if any."""
    data = saved.for_browser() | {"session": session_id(), "wanted": wanted}
    mount("app/shell/storage_sync_component.js", KEY, data, partial(read_storage_report, saved))


def read_storage_report(saved: SavedInstances) -> None:
    """Takes the browser's list of instances, and the one that it was asked for."""
    report = component_state(KEY)
    if not report:
        return
    last_applied = report["lastApplied"] if report["session"] == session_id() else 0
    saved.receive_list(last_applied, report["entries"])
    if fetched := report.get("fetched"):
        saved.fetched = {fetched["id"]: fetched["data"]}
