"""Every kind of network goes in whole, and its members come back as they went."""

import json
import subprocess
import sys
from datetime import date, datetime

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse
from networks import PLANTED, clique, planted, sets

import dvig


def matrix(edges):
    return nx.to_scipy_sparse_array(nx.Graph(edges), nodelist=range(48))


@pytest.mark.parametrize(
    "make",
    [
        list,
        iter,
        np.array,
        nx.Graph,
        nx.MultiDiGraph,
        lambda edges: nx.Graph(edges).edges,
        igraph.Graph,
        igraph.Graph.TupleList,
        pd.DataFrame,
        lambda edges: pd.DataFrame(edges, columns=["2", "1"], dtype="category"),
        lambda edges: pd.DataFrame(edges, columns=["a", "b"]).groupby(["a", "b"]).size(),
        lambda edges: nx.to_pandas_adjacency(nx.Graph(edges)),
        lambda edges: pl.DataFrame(edges, orient="row"),
        lambda edges: pl.LazyFrame(edges, orient="row"),
        matrix,
        lambda edges: scipy.sparse.coo_matrix(scipy.sparse.triu(matrix(edges))),
        lambda edges: matrix(edges).toarray(),
    ],
)
def test_every_kind_of_network_gives_the_planted_groups(make):
    result = dvig.mine(make(planted()))
    assert sets(result) == PLANTED
    assert {type(member) for group in result for member in group} == {int}
    assert result.details["graph"] == {"vertices": 48, "edges": len(planted())}


ODD = [1, "1", "'1'", (1, 2), "(1, 2)", "", " a", "a", 'x,"\n\0', "\udc80", 2.5, frozenset(range(3000)), "é" * 9000]


@pytest.mark.parametrize("make", [list, nx.Graph, pd.DataFrame])
def test_members_are_the_callers_own_objects(make):
    (group,) = dvig.mine(make([*clique(ODD), ("a", "outside")]), "dn")
    assert len(group) == len(ODD)
    assert {(type(member), member) for member in group} == {(type(member), member) for member in ODD}


def test_objects_that_print_alike_stay_apart():
    class Person:
        def __str__(self):
            return "Ada"

    people = [Person() for _ in range(4)]
    assert sets(dvig.mine(clique([*people, "Ada (2)"]), "dn")) == {frozenset([*people, "Ada (2)"])}


@pytest.mark.parametrize("library", [pd, pl])
def test_a_frame_gives_what_its_file_gives(library, tmp_path, program):
    rng = np.random.default_rng(1)
    edges = planted() * 40  # past one line of the arrays
    columns = {
        "id": list(range(1000, 1000 + len(edges))),
        "date": [f"2024-03-{day:02}" for day in rng.integers(1, 29, len(edges))],
        "payer": [f"v{u}" for u, _ in edges],
        "payee": [f"v{v}" for _, v in edges],
        "amount": rng.random(len(edges)).round(3).tolist(),
    }
    pd.DataFrame(columns).to_csv(tmp_path / "edges.csv", index=False)
    words = [program, "mine", "groups", tmp_path / "edges.csv", "--json", "--top=0", "--to=2024-03-02"]
    expected = json.loads(subprocess.check_output(words))
    assert expected["patterns"]
    for graph in (library.DataFrame(columns), tmp_path / "edges.csv", str(tmp_path / "edges.csv")):
        result = dvig.mine(graph, to=date(2024, 3, 2))
        assert [(g.height, g.members) for g in result] == [(p["height"], p["members"]) for p in expected["patterns"]]
        assert result.details["weights"] == expected["weights"]


HEAVY = [(u, v, 1) for u, v in clique("abcde")] + [(u, v, 10.5) for u, v in clique("xyz")]


@pytest.mark.parametrize(
    "graph",
    [
        HEAVY,
        [(u, v, {"weight": w}) for u, v, w in HEAVY],
        nx.Graph([(u, v, {"weight": w}) for u, v, w in HEAVY]),
        igraph.Graph.TupleList(HEAVY, weights=True),
        pd.DataFrame(HEAVY, columns=["source", "target", "weight"]),
        pl.DataFrame(HEAVY, schema={"source": str, "target": str, "weight": float}, orient="row"),
        nx.to_pandas_adjacency(nx.Graph([(u, v, {"weight": w}) for u, v, w in HEAVY])),
    ],
)
def test_weights_come_along_unless_refused(graph):
    (heavy,) = dvig.mine(graph, "densest", weighted=True)
    assert (set(heavy), heavy.height) == (set("xyz"), 10.5)
    assert sets(dvig.mine(graph, "densest", weighted=True, weight=None)) == {frozenset("abcde")}
    assert sets(dvig.mine(graph, "dn", min_weight=2)) == {frozenset("xyz")}


def test_options_name_the_columns_and_attributes():
    frame = pd.DataFrame([(7, w, v, u) for u, v, w in HEAVY], columns=["weight", ("odd", 1), "q", "p"])
    graph = nx.Graph([(u, v, {"weight": 7, "kg": w}) for u, v, w in HEAVY])
    assert dvig.mine(frame, "densest", weighted=True, source="p", target="q", weight=("odd", 1))[0].height == 10.5
    assert dvig.mine(graph, "densest", weighted=True, weight="kg")[0].height == 10.5
    with pytest.raises(dvig.UsageError, match=r"no column 'kg'.*'q', 'p'"):
        dvig.mine(frame, weight="kg")
    with pytest.raises(dvig.UsageError, match=r"no attribute 'mass'.*'kg'"):
        dvig.mine(graph, weight="mass")


def test_direction_attributes_and_lone_vertices_come_along(as_read):
    graph = nx.DiGraph(
        [("b", "a", {"weight": 2, "note": "rent"}), ("a", "b", {"weight": 3}), ("c", "a", {"weight": 1})]
    )
    graph.add_node("alone", label="All alone", team="red")
    for given in (graph, igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")):
        read = as_read(given)
        assert read["directed"]
        assert {(e["source"], e["target"], e["weight"]) for e in read["edges"]} == set(graph.edges(data="weight"))
        assert read["edges"][0]["note"] == "rent"
        assert read["nodes"][3] == {"id": "alone", "label": "All alone", "team": "red"}
    assert not as_read(graph.to_undirected())["directed"]
    assert not as_read(graph, directed=False)["directed"]
    assert as_read(pd.DataFrame([("b", "a"), ("a", "c"), ("c", "b")], columns=["sender", "receiver"]))["directed"]
    assert as_read(nx.to_scipy_sparse_array(graph))["directed"]
    assert not as_read(nx.to_scipy_sparse_array(graph.to_undirected()))["directed"]


BOUGHT = [(customer, shop) for customer in range(4) for shop in range(4, 7)]


@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (nx.complete_bipartite_graph(4, 3), {}),
        (igraph.Graph.Full_Bipartite(4, 3), {}),
        (scipy.sparse.csr_array(np.ones((4, 3))), {}),
        (pd.DataFrame(BOUGHT, columns=["customer", "shop"]), {}),
        (pd.crosstab(*pd.DataFrame(BOUGHT, columns=["customer", "shop"]).T.to_numpy()), {}),
        (pl.DataFrame([(u, v - 4) for u, v in BOUGHT], orient="row"), {"two_mode": True}),
        ([(u, v - 4) for u, v in BOUGHT], {"two_mode": True}),
    ],
)
def test_kinds_come_along(graph, options, as_read):
    notes = " ".join(as_read(graph, **options)["report"]["notes"])
    assert "(4 vertices)" in notes
    assert "(3 vertices)" in notes
    (group,) = dvig.mine(graph, "densest", **options)
    assert sorted(group) == ([0, 0, 1, 1, 2, 2, 3] if options else list(range(7)))


@pytest.mark.parametrize(
    "nodes",
    [
        {"a": {"label": "Ada"}, "z": {"label": "Zed"}},
        pd.DataFrame({"label": ["Ada", "Zed"]}, index=["a", "z"]),
        pd.DataFrame({"who": ["a", "z"], "label": ["Ada", "Zed"]}),
        pl.DataFrame({"who": ["a", "z"], "label": ["Ada", "Zed"]}),
        "nodes.csv",
    ],
)
def test_a_node_table_adds_labels_and_vertices(nodes, tmp_path, monkeypatch, as_read):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "nodes.csv").write_text("id,label\na,Ada\nz,Zed\n")
    (tmp_path / "edges.txt").write_text("a b\nb c\nc a\n")
    for graph in (clique("abc"), "edges.txt"):
        result = dvig.mine(graph, "dn", nodes=nodes)
        assert dict(zip(result[0].members, result[0].labels, strict=True)) == {"a": "Ada", "b": "b", "c": "c"}
        assert result.details["graph"]["vertices"] == len(as_read(graph, nodes=nodes)["nodes"]) == 4


@pytest.mark.parametrize(
    "make",
    [
        lambda rows: pd.DataFrame(rows, columns=["a", "b", "time"]),
        lambda rows: pd.DataFrame([(u, v, pd.Timestamp(t, tz="UTC")) for u, v, t in rows], columns=["a", "b", "time"]),
        lambda rows: pl.DataFrame(rows, schema=["a", "b", "time"], orient="row"),
        lambda rows: nx.Graph([(u, v, {"time": t}) for u, v, t in rows]),
    ],
)
def test_times_come_along(make):
    rows = [(u, v, datetime(1969, 5, 1)) for u, v in clique("abcd")]
    rows += [(u, v, datetime(2024, 5, 1)) for u, v in clique("xyz")]
    assert sets(dvig.mine(make(rows), "dn", from_="2024")) == {frozenset("xyz")}
    assert sets(dvig.mine(make(rows), "dn", to=date(1969, 5, 1))) == {frozenset("abcd")}


@pytest.mark.parametrize("make", [list, pd.DataFrame, lambda rows: pl.DataFrame(rows, orient="row")])
def test_a_row_without_an_end_is_skipped_and_named(make):
    result = dvig.mine(make([*clique("abcd"), ("a", None)]), "dn")
    assert result.details["graph"] == {"vertices": 4, "edges": 6}
    assert any("1 row without both ends; the first is row 7" in note for note in result.notes)


def test_the_callers_objects_are_left_as_they_were():
    graph = nx.Graph([(u, v, {"weight": w}) for u, v, w in HEAVY])
    before = nx.node_link_data(graph)
    dvig.mine(graph, nodes={"q": {"team": 1}})
    assert nx.node_link_data(graph) == before


def test_a_frame_of_all_pairs_has_no_edge_where_it_says_zero():
    rows = [(u, v, int({u, v} <= set("abcd"))) for u, v in clique("abcdefgh")]
    frame = pd.DataFrame(rows, columns=["ego", "alter", "tie"])
    assert dvig.mine(frame, "dn").details["graph"] == {"vertices": 8, "edges": 6}
    assert dvig.mine(frame, "dn", zeros="keep").details["graph"] == {"vertices": 8, "edges": 28}


@pytest.mark.parametrize(
    ("columns", "advice"),
    [
        ({"id": [1, 2, 3, 4, 5], "friend1": [2, 1, 1, 5, 4], "friend2": [3, 3, 2, 2, None]}, "melt"),
        (
            {
                "title": ["On ties", "On groups", "On chance"],
                "authors": ["Li; Wu; Ng", "Wu; Oh", "Li; Oh"],
                "year": 2020,
            },
            "explode",
        ),
        ({"name": [*"abcd"], "a": [0, 1, 1, 0], "b": [1, 0, 1, 0], "c": [1, 1, 0, 1], "d": [0, 0, 1, 0]}, "set_index"),
    ],
)
def test_a_frame_without_a_row_for_each_edge_is_refused_with_advice(columns, advice):
    with pytest.raises(dvig.UsageError, match=advice):
        dvig.mine(pd.DataFrame(columns))


@pytest.mark.parametrize("dtype", [pl.String, pl.Categorical])
def test_polars_needs_no_numpy(dtype, monkeypatch):
    monkeypatch.delitem(sys.modules, "numpy")
    frame = pl.DataFrame(HEAVY, schema={"source": dtype, "target": dtype, "weight": float}, orient="row")
    assert sets(dvig.mine(frame, "densest", weighted=True)) == {frozenset("xyz")}
