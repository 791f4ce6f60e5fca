"""The memory and the cores that this process may really use. In a container, the machine's own figures are too high."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator
from pathlib import Path

import psutil

ROOT = Path("/")


def _read_words(file: Path) -> list[str]:
    """The words in a file, or none if it cannot be read."""
    try:
        return file.read_text().split()
    except OSError:
        return []


def _control_groups(controller: str, root: Path) -> Iterator[Path]:
    """The folders of this process's cgroup and its ancestors, in versions 1 and 2. A cap in any of them applies."""
    for line in _read_words(root / "proc/self/cgroup"):
        _, _, after_id = line.partition(":")  # id:controllers:path, with no controllers in version 2
        controllers, _, path = after_id.partition(":")
        if not controllers or controller in controllers.split(","):
            group = Path(path.lstrip("/"))
            for folder in (group, *group.parents):
                yield root / "sys/fs/cgroup" / controllers / folder


def memory(root: Path = ROOT) -> int:
    """The bytes that this process may use, including those that it has taken already."""
    bounds = [psutil.virtual_memory().available + psutil.Process().memory_info().rss]
    for folder in _control_groups("memory", root):
        caps = _read_words(folder / "memory.max") + _read_words(folder / "memory.limit_in_bytes")
        bounds += [int(cap) for cap in caps if cap.isdigit()]
    return min(bounds)


def cores(root: Path = ROOT) -> int:
    """The number of cores that this process may keep busy, rounded up."""
    bounds = [len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1]
    for folder in _control_groups("cpu", root):
        cap = _read_words(folder / "cpu.max")
        if not cap:  # version 1 has two files
            cap = _read_words(folder / "cpu.cfs_quota_us") + _read_words(folder / "cpu.cfs_period_us")
        if len(cap) == 2 and cap[0].isdigit():  # without a cap, the quota is "max" or -1
            quota, period = map(int, cap)
            bounds.append(math.ceil(quota / period))
    return min(bounds)
