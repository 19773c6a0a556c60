"""Turns whatever the caller has into what the program reads."""

import os
import sys
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from ._errors import DoubtWarning, Error, UsageError
from ._frames import csv_of, from_pandas, from_polars, nodes_of
from ._graphs import from_igraph, from_networkx, from_pairs
from ._matrices import from_matrix
from ._network import Network, by_column, encode, ids_of, text_of


@dataclass
class Input:
    """A network as it was when the caller gave it, with the options that are left for the program."""

    name: str
    options: dict[str, Any]
    file: Path | None = None
    stdin: list[bytes] = field(default_factory=list)
    """The network as arrays, or beside a file its node table."""
    ids: list[str] = field(default_factory=list)
    vertices: list[Hashable] = field(default_factory=list)
    doubts: list[DoubtWarning] = field(default_factory=list)

    @cached_property
    def _by_id(self) -> dict[str, Hashable]:
        return dict(zip(self.ids, self.vertices, strict=True))

    def vertices_of(self, ids: list[str]) -> list[Any]:
        """An id that came from a file stays text."""
        return list(map(self._by_id.get, ids, ids))

    def ids_for(self, given: object) -> list[str]:
        """Takes one vertex or several. The program looks among the labels for what is no vertex."""
        ids = dict(zip(self.vertices, self.ids, strict=True))
        is_one = isinstance(given, str) or (isinstance(given, tuple | frozenset) and given in ids)
        vertices = given if isinstance(given, Iterable) and not is_one else [given]
        return [ids.get(vertex, str(vertex)) for vertex in vertices]


def _is(value: object, module: str, *types: str) -> bool:
    """Imports nothing: whoever holds a library's object has imported it."""
    return any(isinstance(value, getattr(sys.modules.get(module), name, ())) for name in types)


def _network_of(graph: Any, options: dict[str, Any], *, whole: bool) -> Network:
    if _is(graph, "networkx", "Graph"):
        return from_networkx(graph, options)
    if _is(graph, "igraph", "Graph"):
        return from_igraph(graph, options)
    if _is(graph, "pandas", "DataFrame", "Series"):
        return from_pandas(graph, options, whole=whole)
    if _is(graph, "polars", "DataFrame", "LazyFrame"):
        return from_polars(graph, options, whole=whole)
    if _is(graph, "scipy.sparse", "spmatrix", "sparray"):
        return from_matrix(graph, options)
    if _is(graph, "numpy", "ndarray"):
        if graph.ndim == 2 and graph.shape[0] == graph.shape[1] <= 3:
            raise UsageError("so small a square array may hold edges or be a matrix; give a list or a sparse matrix")
        holds_edges = graph.ndim == 2 and graph.shape[1] in (2, 3)
        return from_pairs(graph.tolist(), options) if holds_edges else from_matrix(graph, options)
    if isinstance(graph, Iterable) and not isinstance(graph, dict | bytes) and not hasattr(graph, "read"):
        return from_pairs(graph, options)
    raise TypeError(
        "a network is a networkx or igraph graph, a pandas or Polars frame, a matrix, a list of pairs or a path, "
        f"not {type(graph).__name__}"
    )


def _path(given: str | os.PathLike[str]) -> Path:
    """Absolute, so that a result still finds it after a change of directory."""
    return Path(given).expanduser().absolute()


def _take_nodes(options: dict[str, Any]) -> Mapping[Hashable, Mapping[Any, Any]] | None:
    nodes = options.pop("nodes", None)
    if isinstance(nodes, str | os.PathLike):
        options["nodes"] = _path(nodes)
    elif _is(nodes, "pandas", "DataFrame", "Series") or _is(nodes, "polars", "DataFrame"):
        return nodes_of(nodes, options)
    elif isinstance(nodes, Mapping):
        return {vertex: data if isinstance(data, Mapping) else {"value": data} for vertex, data in nodes.items()}
    elif isinstance(nodes, Iterable):
        return {vertex: {} for vertex in nodes}
    elif nodes is not None:
        raise TypeError(f"nodes must be a frame, a mapping, a list of vertices or a path, not {type(nodes).__name__}")
    return None


def prepare(graph: object, options: Mapping[str, Any], *, whole: bool = False) -> Input:
    """`whole` keeps the other attributes of the edges, which only the console shows."""
    options = dict(options)
    nodes = _take_nodes(options)
    if isinstance(graph, str | os.PathLike):
        file = _path(graph)
        if nodes is None:
            return Input(file.name, options, file)
        columns = by_column(list(nodes.values()))
        table = csv_of(["id", *columns], (map(text_of, row) for row in zip(nodes, *columns.values(), strict=True)))
        return Input(file.name, options | {"nodes": "-", "node_id": 1}, file, [table])

    network = _network_of(graph, options, whole=whole)
    if nodes is not None:
        network.describe(nodes)
    if not network.vertices:
        raise Error("the network is empty")
    if not whole:
        network.edge_attributes = {}
    name = graph.name if _is(graph, "networkx", "Graph") and hasattr(graph, "name") else ""
    ids = ids_of(network.vertices)
    return Input(
        str(name or "Network"), options, None, list(encode(network, ids)), ids, network.vertices, network.doubts
    )
