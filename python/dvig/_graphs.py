"""networkx and igraph graphs, and lists of pairs. The program finds kinds in the attributes "bipartite" and "type"."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._errors import Error, UsageError
from ._network import Network, Times, by_column, integers, is_missing, take_two_mode, text_of, weights_of


def _take(attributes: dict[str, list[Any]], role: str, options: dict[str, Any]) -> tuple[str, list[Any] | None]:
    """Removes the edge attribute that an option names, or else the one that is named as the option is."""
    is_given, name = role in options, options.pop(role, role)
    if is_given and name is not None and str(name) not in attributes:
        known = ", ".join(map(repr, attributes)) or "none at all"
        raise UsageError(f"{role}: the edges have no attribute {name!r}; they have {known}")
    return str(name), None if name is None else attributes.pop(str(name), None)


def _network(
    vertices: list[Hashable], ends: list[tuple[int, int]], attributes: dict[str, list[Any]], options: dict[str, Any]
) -> Network:
    network = Network(vertices, integers(u for u, _ in ends), integers(v for _, v in ends))
    name, weights = _take(attributes, "weight", options)
    if weights is not None:
        network.weights, network.weight_name = weights_of(weights, name), name
    network.times, network.end_times = (
        None if values is None else Times(list(map(text_of, values)))
        for _, values in (_take(attributes, "time", options), _take(attributes, "end_time", options))
    )
    network.edge_attributes.update(attributes)
    return network


def from_networkx(graph: Any, options: dict[str, Any]) -> Network:
    numbers = {vertex: number for number, vertex in enumerate(graph)}
    edges = list(graph.edges(data=True))
    ends = [(numbers[u], numbers[v]) for u, v, _ in edges]
    network = _network(list(numbers), ends, by_column([data for _, _, data in edges]), options)
    network.attributes, network.directed = by_column([data for _, data in graph.nodes(data=True)]), graph.is_directed()
    return network


def from_igraph(graph: Any, options: dict[str, Any]) -> Network:
    attributes = {name: graph.vs[name] for name in graph.vs.attributes()}
    names = attributes.get("name", [None])
    is_named = None not in names and len(set(names)) == len(names)
    vertices = attributes.pop("name") if is_named else list(range(graph.vcount()))
    network = _network(
        vertices, graph.get_edgelist(), {name: graph.es[name] for name in graph.es.attributes()}, options
    )
    network.attributes, network.directed = attributes, graph.is_directed()
    return network


def from_pairs(edges: Iterable[Any], options: dict[str, Any]) -> Network:
    """An edge is (u, v), (u, v, weight) or (u, v, attributes)."""
    two_mode = take_two_mode(options)
    numbers: dict[tuple[bool, Hashable], int] = {}
    ends: list[tuple[int, int]] = []
    records: list[Mapping[Any, Any]] = []
    nothing: dict[str, Any] = {}

    def number(vertex: Hashable, second: bool) -> int:
        return -1 if is_missing(vertex) else numbers.setdefault((second, vertex), len(numbers))

    for edge in edges:
        is_sequence = isinstance(edge, Iterable) and not isinstance(edge, str | bytes | Mapping)
        parts = tuple(edge) if is_sequence else ()
        if len(parts) not in (2, 3):
            raise Error(f"edge {len(ends)} is {edge!r:.80}, and not (u, v), (u, v, weight) or (u, v, attributes)")
        try:
            ends.append((number(parts[0], False), number(parts[1], two_mode)))
        except TypeError:
            raise Error(f"edge {len(ends)} is {edge!r:.80}, but a vertex must be hashable, as a tuple is") from None
        rest = parts[2] if len(parts) == 3 else nothing
        records.append(rest if isinstance(rest, dict | Mapping) else {"weight": rest})
    network = _network([vertex for _, vertex in numbers], ends, by_column(records), options)
    if two_mode:
        network.kinds, network.second = ("first kind", "second kind"), [second for second, _ in numbers]
    return network
