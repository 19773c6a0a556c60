"""pandas and Polars frames. The program chooses their columns as it does a file's, from the first rows."""

import csv
import io
import json
from collections.abc import Hashable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from . import _program
from ._columns import Column, PandasColumn, PolarsColumn
from ._errors import DoubtWarning, Error, UsageError
from ._matrices import from_matrix
from ._network import Network, take_two_mode, text_of
from ._options import doubt_of, flags, keyword_of

_SAMPLE = 5000  # rows
_AS_WRITTEN = {
    "separator": "comma",
    "header": "yes",
    "skip": "0",
    "encoding": "utf-8",
    "decimal": "point",
    "missing": "NA",
}
_ROLES = ("source", "target", "weight", "time", "end_time")


def csv_of(header: Iterable[str], rows: Iterable[Iterable[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([header, *rows])
    return text.getvalue().encode(errors="backslashreplace")


def _plain(value: object) -> str:
    """A cell of the sample, without what would make the program refuse a file."""
    if isinstance(value, float) and value.is_integer():  # pandas makes floats of whole numbers beside a missing one
        value = int(value)
    text = (str(value) if type(value) is int else text_of(value))[:200] or _AS_WRITTEN["missing"]
    return text if text.isprintable() else repr(text)


def _position(labels: list[Hashable], option: str, label: object) -> int:
    if labels.count(label) != 1:
        count = "more than one" if label in labels else "no"
        raise UsageError(f"{option}: the frame has {count} column {label!r}; its columns are {labels!r:.300}")
    return labels.index(label)


def _check_edge_a_row(report: Mapping[str, Any], roles: list[str], labels: list[Hashable]) -> None:
    """Refuses a frame that the program would read in another way, as a file."""
    if report["format"] == "matrix":
        cause = "this frame looks like a matrix: give its rows the labels of its columns, as with set_index()"
    elif report["assumed"].get("list", "none") != "none":
        cause = "this frame's cells hold lists of vertices: give each a row, as with explode(), and add project=True"
    elif roles.count("source") != 1 or roles.count("target") != 1:
        cause = "this frame does not seem to have a row for each edge: give it one, as with melt()"
    else:
        return
    raise UsageError(f"{cause}. Or name an edge's two ends with source= and target=, among {labels!r:.300}")


def _choose_columns(
    labels: list[Hashable], columns: list[Column], options: dict[str, Any]
) -> tuple[dict[str, int], Mapping[str, str], list[DoubtWarning]]:
    """Returns the position of each role's column, what else the program assumed, and its doubts."""
    given = {role: options.pop(role) for role in _ROLES if role in options}
    roles = {role: _position(labels, role, label) for role, label in given.items() if label is not None}
    if len(labels) < 2:
        raise Error(f"a frame of edges needs two columns, and this one has {len(labels)}")
    if len(labels) == 2 and not roles:
        roles = {"source": 0, "target": 1}
    # The program takes a column by its name or its number, so no name may be a number.
    header = [
        label if isinstance(label, str) and label.strip() and not label.strip().isdigit() else f"column {label}"
        for label in labels
    ]
    sample = csv_of(header, zip(*(map(_plain, column.values(_SAMPLE)) for column in columns), strict=True))
    known = {**dict.fromkeys(given), **{role: position + 1 for role, position in roles.items()}}
    known |= {name: options.get(name) for name in ("two_mode", "directed", "project", "zeros")}
    fixed = _AS_WRITTEN | ({"format": "table"} if roles else {})
    report = json.loads(_program.run(["info", "-", "--json", *flags(fixed | known)], [sample])[0])
    found = [keyword_of(column["role"]) for column in report["preview"]["columns"]]
    if not {"source", "target"} <= roles.keys():
        _check_edge_a_row(report, found, labels)
    roles = {role: position for position, role in enumerate(found) if role in _ROLES} | roles
    own_labels = {**{str(i + 1): label for i, label in enumerate(labels)}, **dict(zip(header, labels, strict=True))}
    doubts = [doubt_of(doubt, {"none": None, **own_labels}) for doubt in report["doubts"]]
    return roles, report["assumed"], [doubt for doubt in doubts if not doubt.options.keys() & {"format", *_AS_WRITTEN}]


def _from_table(
    labels: list[Hashable], columns: list[Column], rows: int, options: dict[str, Any], *, whole: bool
) -> Network:
    if rows == 0:
        raise Error("the frame has no rows")
    roles, assumed, doubts = _choose_columns(labels, columns, options)
    source, target = columns[roles["source"]], columns[roles["target"]]
    names = str(labels[roles["source"]]), str(labels[roles["target"]])
    try:
        with ThreadPoolExecutor(1) as other:  # both libraries let go of the interpreter's lock for this
            later = other.submit(target.distinct)
            vertices, targets = source.distinct(), later.result()
        first_kind, two_mode = len(vertices), take_two_mode(options)
        numbers = {} if two_mode else dict(zip(vertices, range(first_kind), strict=True))
        offset = first_kind if two_mode else 0
        numbers_of_targets = [offset + numbers.setdefault(vertex, len(numbers)) for vertex in targets]
        vertices = vertices + targets if two_mode else list(numbers)
    except TypeError as cause:
        raise Error(
            f"the columns {names[0]!r} and {names[1]!r} must hold vertices, which are hashable: {cause}"
        ) from None
    ends = source.numbered(range(first_kind)), target.numbered(numbers_of_targets)
    network = Network(vertices, *ends, columns=names, doubts=doubts, directed=assumed.get("directed") == "true")
    if two_mode:
        network.kinds, network.second = names, [False] * first_kind + [True] * len(targets)
    if "weight" in roles:
        options.setdefault("zeros", "drop" if assumed.get("zeros") == "drop" else None)
        network.weights, network.weight_name = columns[roles["weight"]].weights(), str(labels[roles["weight"]])
    network.times = columns[roles["time"]].times() if "time" in roles else None
    network.end_times = columns[roles["end_time"]].times() if "end_time" in roles else None
    if whole:
        others = [i for i in range(len(labels)) if i not in roles.values()]
        network.edge_attributes = {str(labels[i]): columns[i].values() for i in others}
    return network


def from_pandas(frame: Any, options: dict[str, Any], *, whole: bool) -> Network:
    if frame.ndim == 1:  # as from groupby(["a", "b"]).size()
        frame = frame.to_frame("weight" if frame.name is None else frame.name)
    if network := _from_matrix(frame, options):
        return network
    if frame.index.nlevels > 1 or (frame.index.name is not None and frame.index.name not in frame.columns):
        frame = frame.reset_index(allow_duplicates=True)
    columns: list[Column] = [PandasColumn(frame.iloc[:, i]) for i in range(frame.shape[1])]
    return _from_table(frame.columns.tolist(), columns, len(frame), options, whole=whole)


def _from_matrix(frame: Any, options: dict[str, Any]) -> Network | None:
    """Reads a frame whose rows and columns have the same labels, or one that crosstab() or pivot() has made."""
    if "source" in options or "target" in options or any(dtype.kind not in "biuf" for dtype in frame.dtypes):
        return None
    height, width = frame.shape
    # Three edges with their weights, and no labels, are no matrix.
    is_adjacency = height == width and set(frame.index) == set(frame.columns) and set(frame.index) - {0, 1, 2}
    if is_adjacency and frame.index.is_unique:
        frame = frame[frame.index]
    elif frame.index.name is None or frame.columns.name is None:
        return None
    else:
        options["two_mode"] = True
    labels = frame.index.tolist(), frame.columns.tolist()
    kinds = str(frame.index.name or "row"), str(frame.columns.name or "column")
    return from_matrix(frame.to_numpy(dtype=float, na_value=0), options, labels, kinds)


def from_polars(frame: Any, options: dict[str, Any], *, whole: bool) -> Network:
    frame = frame.collect() if hasattr(frame, "collect") else frame
    columns: list[Column] = [PolarsColumn(series) for series in frame.get_columns()]
    return _from_table(frame.columns, columns, frame.height, options, whole=whole)


def nodes_of(frame: Any, options: dict[str, Any]) -> dict[Hashable, dict[Any, Any]]:
    """Reads a frame with a row for each vertex: the one in node_id, or in a pandas index, or in the first column."""
    if is_pandas := hasattr(frame, "index"):
        frame = frame.to_frame(frame.name or "value") if frame.ndim == 1 else frame
    labels = list(frame.columns)
    records = frame.to_dict("records") if is_pandas else frame.to_dicts()
    if (label := options.pop("node_id", None)) is not None:
        _position(labels, "node_id", label)
    elif is_pandas and (frame.index.name is not None or frame.index.dtype.kind != "i" or len(labels) == 1):
        return dict(zip(frame.index.tolist(), records, strict=True))
    return {record.pop(labels[0] if label is None else label): record for record in records}
