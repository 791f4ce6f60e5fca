import json

import pytest

import nols_core as nols
from benchmarks import heavy_inputs
from nols_core.readers.files import read_bytes
from nols_ui.app.shell.jobs import instance_file
from nols_ui.app.shell.saved_instances import MAX_OPENED, SavedInstances
from nols_ui.common.handles import from_storage, make_handle, to_storage
from nols_ui.workers.cache import MIN_ENTRY_BYTES, MISSING, LruCache, estimate_size
from tests.brute import SOME_KINDS, random_documents

OWN = [make_handle(nols.random_instance(seed=seed)) for seed in range(MAX_OPENED + 3)]


def test_the_least_recently_used_go_first():
    store = LruCache(3 * MIN_ENTRY_BYTES)
    for key in range(500):
        store.put(key, key, 1)
        store.get(0)
    kept = sum(store.get(key) is not MISSING for key in range(500))
    assert (kept, store.get(0), store.get(1), store.get(499)) == (3, 0, MISSING, 499)


def test_one_student_cannot_evict_the_others():
    store = LruCache(100 * MIN_ENTRY_BYTES)
    for student in range(70):
        store.put(student, "theirs", 1, student)
    for upload in range(50):
        store.put(("upload", upload), "large", 10 * MIN_ENTRY_BYTES, "greedy")
    assert all(store.get(student) == "theirs" for student in range(70))
    assert [store.get(("upload", upload)) for upload in (47, 48, 49)] == [MISSING, "large", "large"]


def test_long_names_count_once_however_many_sets_hold_them():
    upload = heavy_inputs.wide_table(300, 700)
    instance = read_bytes(upload, "wide.csv").instance(rank=5)
    handle = make_handle(instance)
    assert handle.token is None and len(handle.serialized.data) < estimate_size(handle) < len(upload)
    with pytest.raises(nols.InstanceError, match="could not be opened again"):
        instance_file(instance)


@pytest.mark.parametrize(("matroid", "objective"), SOME_KINDS)
def test_the_browser_gets_back_what_it_stored(matroid, objective):
    instance = nols.from_dict(next(random_documents(matroid, objective, 1)))
    assert from_storage(to_storage(make_handle(instance))).token == make_handle(instance).token is not None


@pytest.mark.parametrize("text", ["", "AAAA", "é", to_storage(OWN[0])[:-12]])
def test_damaged_storage_is_refused(text):
    with pytest.raises(nols.InstanceError):
        from_storage(text)


def test_opening_links_never_pushes_out_what_the_student_made():
    saved = SavedInstances()
    saved.add(OWN[0], made=True)
    for instance in OWN:
        saved.add(instance, made=False)
    assert list(saved.entries) == [each.key for each in (*OWN[:2:-1], OWN[0])]


def test_changes_that_the_browser_has_not_seen_survive_its_report():
    saved = SavedInstances()
    saved.add(OWN[0], made=True)
    saved.add(OWN[1], made=True, replacing=OWN[0].key)
    saved.receive_list(
        1, [{"id": key, "name": "x", "made": True, "stored": True} for key in (OWN[0].key, "from another tab")]
    )
    assert list(saved.entries) == [OWN[1].key, "from another tab"]
    assert [change["number"] for change in json.loads(json.dumps(saved.for_browser()))["changes"]] == [2]
