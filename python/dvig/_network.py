"""A network in the caller's own objects, and the same as arrays, which the program reads without guessing.

The format is described in internal/formats/structured/arrays.go.
"""

import json
import math
import sys
from array import array
from base64 import b64encode
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from ._errors import DoubtWarning, Error

_LINE = 8192  # vertices or edges
_LONGEST_ID = 500  # characters; the program takes 4,096 bytes


@dataclass
class Times:
    """A time for each edge: as text, or as doubles, which count seconds since 1970 if they are dated."""

    values: Sequence[str] | bytes
    dated: bool = False


@dataclass
class Network:
    """Edges name their ends by position in `vertices`. Arrays are little-endian, of 32-bit integers or of doubles."""

    vertices: list[Hashable]
    sources: bytes  # -1 for a missing end
    targets: bytes
    weights: bytes | None = None  # NaN for a missing weight
    weight_name: str = ""
    times: Times | None = None
    end_times: Times | None = None
    directed: bool = False
    kinds: tuple[str, str] | None = None
    second: Sequence[bool] = ()  # for each vertex, whether it is of the second kind
    columns: tuple[str, str] | None = None
    """The names of a table's two ends. Its vertices are numbered as its rows meet them, like those of a file."""
    attributes: dict[str, list[Any]] = field(default_factory=dict)
    edge_attributes: dict[str, Sequence[Any]] = field(default_factory=dict)
    doubts: list[DoubtWarning] = field(default_factory=list)

    def describe(self, nodes: Mapping[Hashable, Mapping[Any, Any]]) -> None:
        """Adds attributes of vertices, and the vertices that no edge names."""
        known = set(self.vertices)
        added = [vertex for vertex in nodes if vertex not in known]
        self.vertices += added
        if self.kinds:
            self.second = [*self.second, *[False] * len(added)]
        for values in self.attributes.values():
            values.extend([None] * len(added))
        for name, values in by_column([nodes.get(vertex, {}) for vertex in self.vertices]).items():
            old = self.attributes.get(name, values)
            self.attributes[name] = [was if new is None else new for was, new in zip(old, values, strict=True)]


def take_two_mode(options: dict[str, Any]) -> bool:
    """The two ends are kept apart here, since the program would change the ids that they share."""
    return bool(options.get("two_mode") and options.pop("two_mode"))


def by_column(records: Sequence[Mapping[Any, Any]]) -> dict[str, list[Any]]:
    names = dict.fromkeys(name for record in records for name in record)
    return {str(name): [record.get(name) for record in records] for name in names}


def _little_endian(numbers: "array[int] | array[float]") -> bytes:
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers.tobytes()


def integers(values: Iterable[int]) -> bytes:
    return _little_endian(array("i", values))


def reals(values: Iterable[float]) -> bytes:
    return _little_endian(array("d", values))


def weights_of(values: Iterable[Any], name: object) -> bytes:
    numbers = []
    for value in values:
        try:
            numbers.append(math.nan if is_missing(value) else float(value))
        except (TypeError, ValueError, OverflowError):
            advice = "name another with weight=, or give weight=None"
            raise Error(f"the weight {name!r} holds {value!r}, which is not a number; {advice}") from None
    return reals(numbers)


def is_missing(value: object) -> bool:
    if isinstance(value, float):
        return math.isnan(value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")  # pandas' own


def text_of(value: object) -> str:
    if type(value) is str:
        return value
    if is_missing(value):
        return ""
    return value.isoformat() if isinstance(value, date) else str(value)


def ids_of(vertices: Sequence[Hashable]) -> list[str]:
    """Gives each vertex a distinct id: what str() makes of it, wherever that will do."""
    ids = list(map(str, vertices))
    joined = "".join(ids)
    if not joined.isascii() and joined.encode(errors="replace").decode() != joined:  # half a surrogate pair
        ids = [text.encode(errors="backslashreplace").decode() for text in ids]
    distinct = set(ids)
    if len(distinct) == len(ids) and "" not in distinct and max(map(len, ids), default=0) <= _LONGEST_ID:
        return ids
    taken: dict[str, int] = {}
    # Text comes last, so that it is "1" that gets the quotes, and not 1.
    for i in sorted(range(len(ids)), key=lambda i: isinstance(vertices[i], str)):
        text = ids[i][:_LONGEST_ID]
        if text in taken or not text:
            stem = text = repr(text) if isinstance(vertices[i], str) else text or "''"
            while text in taken or text in distinct:
                taken[stem] = taken.get(stem, 1) + 1
                text = f"{stem} ({taken[stem]})"
        ids[i], taken[text] = text, 1
    return ids


def _line(**fields: object) -> bytes:
    """A JSON object, with bytes in base64. They bypass the json module, which would search them for quotes."""
    parts = [
        b'"%s":%s'
        % (name.encode(), b'"%s"' % b64encode(value) if isinstance(value, bytes) else json.dumps(value).encode())
        for name, value in fields.items()
        if value is not None
    ]
    return b"{%s}\n" % b",".join(parts)


def _texts(columns: Mapping[str, Sequence[Any]], first: int) -> list[object] | None:
    return [
        {"name": name, "values": list(map(text_of, values[first : first + _LINE]))} for name, values in columns.items()
    ] or None


def _times(times: Times | None, first: int) -> object:
    if times is None:
        return None
    if isinstance(times.values, bytes):
        return {"numbers": b64encode(times.values[8 * first : 8 * (first + _LINE)]).decode(), "dated": times.dated}
    return {"texts": times.values[first : first + _LINE]}


def encode(network: Network, ids: Sequence[str]) -> Iterator[bytes]:
    rows = len(network.sources) // 4
    yield _line(
        dvig_arrays=1,
        vertices=len(ids),
        rows=rows,
        directed=network.directed,
        weight=network.weight_name,
        kinds=network.kinds,
        columns=network.columns,
    )
    for first in range(0, len(ids), _LINE):
        yield _line(ids=ids[first : first + _LINE])
    for first in range(0, rows, _LINE):
        last = first + _LINE
        yield _line(
            sources=network.sources[4 * first : 4 * last],
            targets=network.targets[4 * first : 4 * last],
            weights=network.weights and network.weights[8 * first : 8 * last],
            times=_times(network.times, first),
            end_times=_times(network.end_times, first),
            attributes=_texts(network.edge_attributes, first),
        )
    if network.kinds or network.attributes:
        for first in range(0, len(ids), _LINE):
            second = bytes(network.second[first : first + _LINE]) or None
            yield _line(first=first, second=second, attributes=_texts(network.attributes, first))
