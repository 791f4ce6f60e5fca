"""The server's limits follow from what the host, or its container, really offers."""

import pytest

from nols_core import InstanceError
from nols_ui.workers import host, limits
from nols_ui.workers.limits import MB

CONTAINERS = {
    "version 2": ("0::/", {"memory.max": 300 * MB, "cpu.max": "50000 100000"}),
    "version 2, capped further up": (
        "0::/class/app",
        {"class/app/memory.max": "max", "class/app/cpu.max": "max 100000"}
        | {"class/memory.max": 300 * MB, "class/cpu.max": "100000 100000"},
    ),
    "version 1, which names a folder that the container cannot see": (
        "5:memory:/docker/1f\n3:cpu,cpuacct:/docker/1f\n1:name=systemd:/docker/1f",
        {"memory/memory.limit_in_bytes": 300 * MB}
        | {"cpu,cpuacct/cpu.cfs_quota_us": 100000, "cpu,cpuacct/cpu.cfs_period_us": 100000},
    ),
}


def container(root, groups, files):
    for name, text in {"proc/self/cgroup": groups, **{f"sys/fs/cgroup/{k}": v for k, v in files.items()}}.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(f"{text}\n")
    return root


@pytest.fixture(autouse=True)
def eight_cores(monkeypatch):
    monkeypatch.setattr("os.sched_getaffinity", lambda pid: range(8), raising=False)


@pytest.mark.parametrize("kind", CONTAINERS)
def test_a_containers_caps_apply(kind, tmp_path):
    root = container(tmp_path, *CONTAINERS[kind])
    assert (host.memory(root), host.cores(root)) == (300 * MB, 1)


def test_without_caps_the_machine_counts(tmp_path):
    files = {"memory/memory.limit_in_bytes": 2**63 - 4096, "cpu/cpu.cfs_quota_us": -1, "cpu/cpu.cfs_period_us": 100000}
    for root in (tmp_path / "no Linux", container(tmp_path, "2:memory:/\n1:cpu:/", files)):
        assert 300 * MB < host.memory(root) < 2**50 and host.cores(root) == 8


def test_the_allocation_fits_in_the_memory_and_wastes_little():
    for megabytes in range(832, 3000, 37):
        for cores in (1, 2, 16):
            allocation = limits.allocate(megabytes * MB, cores)
            taken = limits.SERVER_BYTES + 2 * allocation.cache_bytes + 2 * allocation.slots * allocation.worker_bytes
            assert taken <= megabytes * MB and 1 <= allocation.slots <= cores
            assert taken > 0.99 * megabytes * MB or allocation.worker_bytes == 1024 * MB
    assert limits.allocate(16_000 * MB, 2) == limits.Allocation(2, 1024 * MB, 256 * MB)
    assert limits.allocate(512 * MB, 2).total_bytes > 512 * MB  # so the server warns


def test_the_setting_overrides_the_host(monkeypatch):
    monkeypatch.setenv("NOLS_MEMORY_MB", "1024")
    assert limits._memory() == 2**30
    monkeypatch.setenv("NOLS_MEMORY_MB", "1 GB")
    with pytest.raises(InstanceError, match="NOLS_MEMORY_MB: expected megabytes"):
        limits._memory()
