"""Convert the samples from graph-tool's collection to gzipped GML.

    apt-get download python3-graph-tool && dpkg -x python3-graph-tool_*.deb unpacked
    python3 convert.py unpacked/usr/lib/python3/dist-packages/graph_tool/collection
"""

import gzip
import html
import io
import struct
import sys
from pathlib import Path

Value = int | float | str | list[float]
Columns = dict[str, list[Value]]

# For each sample, the vertex properties to keep and their new names.
KEPT: dict[str, dict[str, str]] = {
    "netscience": {"label": "label"},
    "cond-mat": {"label": "label"},
    "lesmis": {"label": "label"},
    "football": {"label": "label", "value": "conference"},
}
CONFERENCES: list[str] = [
    "Atlantic Coast", "Big East", "Big Ten", "Big Twelve", "Conference USA", "Independents",
    "Mid-American", "Mountain West", "Pacific Ten", "Southeastern", "Sun Belt", "Western Athletic",
]


class Reader:
    """Reads the little-endian .gt format."""

    def __init__(self, path: Path) -> None:
        self.stream = io.BytesIO(gzip.decompress(path.read_bytes()))

    def integer(self, width: int = 8) -> int:
        return int.from_bytes(self.stream.read(width), "little")

    def double(self) -> float:
        return float(struct.unpack("<d", self.stream.read(8))[0])

    def text(self) -> str:
        return self.stream.read(self.integer()).decode()

    def value(self, kind: int) -> Value:
        if kind <= 3:
            return self.integer(1 << kind)
        if kind == 4:
            return self.double()
        if kind == 6:
            return self.text()
        if kind == 11:
            return [self.double() for _ in range(self.integer())]
        raise ValueError(f"unknown property type {kind}")

    def graph(self) -> tuple[list[tuple[int, int]], Columns, Columns]:
        """Returns the edges, and the properties of the vertices and of the edges."""
        self.stream.read(8)  # signature, version, byte order
        self.text()  # comment
        self.stream.read(1)  # directedness
        count = self.integer()
        width = 1 if count < 256 else 2
        edges = [(u, self.integer(width)) for u in range(count) for _ in range(self.integer())]
        columns: list[Columns] = [{}, {}, {}]
        for _ in range(self.integer()):
            owner, name, kind = self.integer(1), self.text(), self.integer(1)
            columns[owner][name] = [self.value(kind) for _ in range((1, count, len(edges))[owner])]
        return edges, columns[1], columns[2]


def to_gml(name: str, collection: Path) -> str:
    edges, of_vertices, of_edges = Reader(collection / f"{name}.gt.gz").graph()
    if name == "football":
        of_vertices["value"] = [CONFERENCES[int(str(number))] for number in of_vertices["value"]]
    lines = ["graph ["]
    for v in range(len(of_vertices["label"])):
        fields = (f'{new} "{html.escape(str(of_vertices[old][v]), quote=False)}"' for old, new in KEPT[name].items())
        lines.append(f"node [ id {v} {' '.join(fields)} ]")
    for e, (u, v) in enumerate(edges):
        weight = f" weight {of_edges['value'][e]:g}" if "value" in of_edges else ""
        lines.append(f"edge [ source {u} target {v}{weight} ]")
    return "\n".join(lines) + "\n]\n"


if __name__ == "__main__":
    for sample in KEPT:
        gml = to_gml(sample, Path(sys.argv[1])).encode()
        (Path(__file__).parent / "data" / f"{sample}.gml.gz").write_bytes(gzip.compress(gml, mtime=0))
