"""Methods, results, errors and doubts."""

import json
import subprocess
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest
from networks import PLANTED, clique, planted, sets

import dvig


def test_a_result_is_a_sequence_a_mapping_and_a_frame():
    result = dvig.mine([*clique(["a", "b", "c", 1]), *clique([1, 2, 3])], "cliques")
    assert [(g.rank, len(g), g.measures["edges"]) for g in result] == [(1, 4, 6), (2, 3, 3)]
    assert (result.method, result.exact, result[-1:]) == ("cliques", True, [result[1]])
    assert result.membership == {"a": 1, "b": 1, "c": 1, 1: 1, 2: 2, 3: 2}
    frame = result.to_pandas()
    assert list(frame.columns) == ["group", "member", "height", "size"]
    assert frame.groupby("group")["member"].agg(set).to_dict() == {1: {"a", "b", "c", 1}, 2: {1, 2, 3}}
    assert repr(result).startswith("2 groups by 'cliques' among 6 vertices and 9 edges\n")


def test_a_result_may_be_empty():
    result = dvig.mine([(1, 2), (2, 3), (3, 4)], "dn")
    assert (len(result), result.membership, result.to_pandas().shape) == (0, {}, (0, 4))


def test_all_groups_come_unless_top_is_given():
    triangles = [edge for i in range(30) for edge in clique([(i, 0), (i, 1), (i, 2)])]
    assert (len(dvig.mine(triangles, "dn")), len(dvig.mine(triangles, "dn", top=3))) == (30, 3)


def test_networkx_takes_the_groups_as_communities():
    graph = nx.karate_club_graph()
    result = dvig.mine(graph, "leiden")
    assert nx.community.modularity(graph, result) == pytest.approx(result.details["modularity"])


def test_every_method_of_the_program_runs(program):
    declared = json.loads(subprocess.check_output([program, "methods", "--json"]))["methods"]
    assert list(dvig.methods()) == [method["name"] for method in declared]
    for name, method in dvig.methods().items():
        needed = {p.name: [0, 1] for p in method.parameters.values() if p.required}
        assert len(dvig.mine(planted(), name, timeout=3600, **needed)) > 0, name


@pytest.mark.parametrize(("query", "members"), [("1", 3), (1, 4), ((0, 0), 5), ([(0, 0), (0, 1)], 5), ({1, 2}, 4)])
def test_a_parameter_takes_the_callers_own_vertices(query, members):
    edges = [*clique(["1", "2", "3"]), *clique([1, 2, 3, 4]), *clique([(0, i) for i in range(5)])]
    assert len(dvig.mine(edges, "community", query=query)[0]) == members


@pytest.mark.parametrize(
    ("graph", "options", "kind", "words"),
    [
        (planted(), {"method": "magic"}, dvig.UsageError, 'no method "magic"; choose one of .*groups'),
        (planted(), {"method": "quasi-clique", "alpha": 7}, dvig.UsageError, "alpha must be a number from"),
        (planted(), {"colour": "red"}, dvig.UsageError, "colour"),
        (planted(), {"method": "community", "query": "zebra"}, dvig.Error, "zebra"),
        (planted(), {"memory": "1KiB"}, dvig.Error, "^[^-].*memory"),
        ("no such file.csv", {}, dvig.Error, "no such file.csv"),
        ([], {}, dvig.Error, "empty"),
        (pd.DataFrame({"a": [], "b": []}), {}, dvig.Error, "no rows"),
        (pd.DataFrame({"a": ["x"]}), {}, dvig.Error, "two columns"),
        (pd.DataFrame({"a": [[1]], "b": [[2]]}), {}, dvig.Error, "hashable"),
        (["ab", "bc"], {}, dvig.Error, "edge 0 is 'ab'"),
        ([(1, 2), ([1], 2)], {}, dvig.Error, "edge 1 .* hashable"),
        ([(1, 2, "heavy")], {}, dvig.Error, "'heavy', which is not a number"),
        ({1: [2]}, {}, TypeError, "not dict"),
    ],
)
def test_bad_input_names_its_cause(graph, options, kind, words):
    with pytest.raises(kind, match=words):
        dvig.mine(graph, **options)


def test_a_doubt_is_a_warning_with_the_keywords_of_the_other_reading(tmp_path):
    ratings = pd.DataFrame(
        [(u, 1 + (u * i) % 23) for u in range(1, 200) for i in (1, 2, 3, 5)], columns=["user_id", "movie_id"]
    )
    ratings.to_csv(tmp_path / "ratings.csv", index=False)
    for graph in (ratings, tmp_path / "ratings.csv"):
        with pytest.warns(dvig.DoubtWarning, match="two_mode=True") as caught:
            first = dvig.mine(graph, "core")
        (warning,) = caught
        assert warning.filename == __file__
        other = dvig.mine(graph, "core", **warning.message.options)
        assert other.details["graph"]["vertices"] > first.details["graph"]["vertices"]


def test_a_figure_shows_the_network_as_it_was_mined(tmp_path):
    graph = nx.relabel_nodes(nx.Graph(planted()), {0: "<Ada>"})
    result = dvig.mine(graph)
    graph.clear()
    result.save(tmp_path / "figure.svg", title="Friends & foes")
    texts = set(ElementTree.parse(tmp_path / "figure.svg").getroot().itertext())
    assert "Friends & foes" in texts
    assert any("<Ada>" in text for text in texts)
    with pytest.raises(dvig.UsageError, match=r"\.svg or \.html"):
        result.save(tmp_path / "figure.docx")
    assert [file.name for file in tmp_path.iterdir()] == ["figure.svg"]


def test_progress_goes_to_a_function_and_is_otherwise_quiet(capfd):
    updates = []
    assert sets(dvig.mine(planted(), progress=updates.append)) == sets(dvig.mine(planted())) == PLANTED
    assert len({update.stage for update in updates}) > 1
    assert capfd.readouterr() == ("", "")
