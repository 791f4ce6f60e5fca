import pytest

import nols_core as nols
from tests.brute import MATROIDS, Brute, document, random_documents, subsets


def weighted(matroid, **weights):
    return nols.from_dict(document(weights, matroid, {"kind": "linear", "weights": weights}))


@pytest.mark.parametrize("kind", MATROIDS)
def test_oracle_batches_bases_and_circuits(kind):
    ranks = set()
    for doc in random_documents(kind, "linear", 30):
        instance, model = nols.from_dict(doc), Brute(doc)
        matroid = instance.matroid
        ranks.add(model.rank)
        assert instance.rank == model.rank
        assert [instance.names(base) for base in matroid.bases()] == sorted(map(sorted, model.bases))
        assert matroid.count_bases() == len(model.bases)
        for part in subsets(model.names):
            members = instance.indices(part)
            assert instance.is_independent(part) == model.independent(part)
            if model.independent(part):
                rest = matroid.outside(members)
                assert matroid.addable(members, rest).tolist() == [
                    model.independent(part | {x}) for x in instance.names(rest)
                ]
            else:
                circuit = frozenset(instance.names(matroid.circuit(members)))
                assert circuit <= part and not model.independent(circuit)
                assert all(model.independent(circuit - {x}) for x in circuit)
    assert {1, 2} <= ranks


def test_parallel_edges():
    instance = weighted(
        {"kind": "graphic", "edges": {"a": ["u", "v"], "b": ["u", "v"], "c": ["v", "w"]}}, a=5, b=4, c=1
    )
    assert (instance.rank, nols.solve(instance, "optimum").f) == (2, 6)


def test_vectors_are_exact():
    vectors = {"a": [0.6, 0.1], "b": [1.8, 0.3], "c": [6, 1.000000000001], "d": ["1/3", "1/18"]}
    instance = weighted({"kind": "linear", "vectors": vectors}, a=1, b=1, c=1, d=1)
    assert [instance.is_independent(["a", other]) for other in "bcd"] == [False, True, False]


def test_too_many_bases_are_not_listed():
    matroid = nols.random_instance(n=200, rank=20).matroid
    assert matroid.bases() is None
    assert matroid.count_bases() == 10**20
