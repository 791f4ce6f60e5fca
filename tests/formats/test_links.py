import base64
import hashlib
import json
import zlib
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

import nols_core as nols
from nols_core.formats.packing import pack, unpack
from nols_ui.common import links
from nols_ui.common.settings import Settings
from tests.brute import SOME_KINDS, random_documents

RELEASED = json.loads((Path(__file__).parent / "released.json").read_text(encoding="utf-8"))
TOKEN = pack(nols.example("greedy-trap"))


def token(data):
    return "1." + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


@pytest.mark.parametrize(("matroid", "objective"), SOME_KINDS)
def test_links_hold_everything(matroid, objective):
    instance = nols.from_dict(next(random_documents(matroid, objective, 1)))
    settings = Settings("clean", 0.1 + 0.2, 0.0, tuple(nols.solve(instance).solution), 9, 100, True, 0)
    assert links.from_query(dict(parse_qsl(urlencode(links.to_query(instance, settings))))) == (instance, settings)


def test_a_suggested_start_can_be_switched_off():
    tight = nols.example("tight")
    assert links.from_query({"example": "tight"})[1].start == ("s1", "s2", "s3")
    assert links.from_query(links.to_query(tight, Settings())) == (tight, Settings())


def test_released_links_and_files_still_open():
    """released.json only ever grows."""
    for saved in RELEASED["links"]:
        instance, settings = links.from_query(dict(parse_qsl(saved["query"])))
        assert nols.to_dict(instance) == saved["document"] == nols.to_dict(nols.from_dict(saved["document"]))
        assert settings == Settings(**saved["settings"] | {"start": tuple(saved["settings"]["start"])})
    for slug, digest in RELEASED["examples"].items():
        doc = nols.to_dict(nols.example(slug))
        substance = json.dumps([doc.get(key) for key in ("elements", "matroid", "objective", "suggested_start")])
        assert hashlib.sha256(substance.encode()).hexdigest()[:16] == digest
    assert set(RELEASED["examples"]) == set(nols.GALLERY)


def test_a_large_instance_gets_no_link():
    assert links.to_query(nols.random_instance(n=200, rank=5, points=300), Settings()) is None


def test_every_cut_is_noticed():
    for length in range(len(TOKEN)):
        with pytest.raises(nols.InstanceError, match="damaged"):
            unpack(TOKEN[:length])


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"i": token(b" " * 2_000_000)}, "unpacks to more"),
        ({"i": token(b"[" * 100_000)}, "nesting"),
        ({"i": "1." + "A" * 9000}, "link's length"),
        ({"i": "2" + TOKEN[1:]}, "version 2"),
        ({"v": "2", "example": "tight"}, "version '2'"),
        ({"v": "1", "c": "0.5"}, "cut off"),
        ({"example": "tigh"}, "Did you mean 'tight'"),
        ({"c": "nan"}, "no valid c"),
        ({"start": "1-9"}, "no valid start"),
        ({"start": "1-2"}, "circuit"),
    ],
)
def test_bad_links_say_why(query, message):
    with pytest.raises(nols.InstanceError, match=message):
        links.from_query(query)


@given(
    st.dictionaries(
        st.sampled_from(sorted(links.KEYS)),
        st.text(max_size=6) | st.from_regex(r"[0-9.e-]{1,4}", fullmatch=True) | st.binary(max_size=20).map(token),
        max_size=3,
    )
)
def test_only_instance_errors_come_out(query):
    try:
        instance, settings = links.from_query(query)
    except nols.InstanceError as error:
        assert str(error)
    else:
        assert instance.is_independent(settings.start)
