"""What mining found."""

import html
import os
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from ._errors import UsageError
from ._job import Job

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Group:
    """A group, which can also stand for its members: `len(group)`, `set(group)`, `vertex in group`."""

    rank: int
    """Its number in the list and in figures, from 1."""
    height: float
    """How strong it is, by the method's measure."""
    members: list[Any]
    """The caller's own objects; of a file, its ids as text."""
    labels: list[str] | None = field(repr=False)
    """Beside `members`, if the network has labels."""
    measures: Mapping[str, Any] = field(repr=False)
    """The other fields of a pattern in `dvig mine --json`, such as "edges" and "edge_density"."""

    def __len__(self) -> int:
        return len(self.members)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.members)


class Result(Sequence[Group]):
    """The groups, strongest first. In a notebook it shows as an interactive page."""

    def __init__(self, job: Job, found: dict[str, Any], notes: list[str]) -> None:
        self._job = job
        self._groups = [
            Group(p.pop("rank"), p.pop("height"), job.input.vertices_of(p.pop("members")), p.pop("labels", None), p)
            for p in found.pop("patterns")
        ]
        self.method: str = found["method"]
        self.exact: bool = found["exact"]
        self.notes = notes
        """What the program assumed, merged and dropped, and its remarks on the result."""
        self.details: Mapping[str, Any] = found
        """The other fields of `dvig mine --json`, such as "graph", "weighted" and "seconds"."""

    def __len__(self) -> int:
        return len(self._groups)

    @overload
    def __getitem__(self, index: int) -> Group: ...
    @overload
    def __getitem__(self, index: slice) -> list[Group]: ...
    def __getitem__(self, index: int | slice) -> Group | list[Group]:
        return self._groups[index]

    @cached_property
    def membership(self) -> dict[Hashable, int]:
        """The rank of each member's group; where groups overlap, of its strongest. Other vertices are absent."""
        ranks: dict[Hashable, int] = {}
        for group in self:
            for member in group:
                ranks.setdefault(member, group.rank)
        return ranks

    def to_pandas(self) -> "pd.DataFrame":
        """Returns a row for each member of each group: group, member, label if there are any, height and size."""
        import pandas as pd  # noqa: PLC0415 - it is not required

        members = [member for group in self for member in group]
        is_mixed = len(set(map(type, members))) != 1  # pandas would turn 1 beside 2.5 into 1.0
        columns: dict[str, Any] = {
            "group": pd.Series([group.rank for group in self for _ in group], dtype=int),
            "member": pd.Series(members, dtype=object if is_mixed else None),
        }
        if any(group.labels for group in self):
            columns["label"] = [label for group in self for label in group.labels or ()]
        columns["height"] = pd.Series([group.height for group in self for _ in group], dtype=float)
        columns["size"] = pd.Series([len(group) for group in self for _ in group], dtype=int)
        return pd.DataFrame(columns)

    def _plot(self, form: str, options: Mapping[str, Any]) -> bytes:
        return self._job.run("plot", {"title": self._job.input.name, **options, "output": "-", "output_format": form})[
            0
        ]

    @cached_property
    def _page(self) -> bytes:
        return self._plot("html", {})

    def save(self, path: str | os.PathLike[str], **options: Any) -> None:
        """Writes a figure (.svg), or the interactive page (.html), which opens without a server or a network.

        The options are flags of `dvig plot`, such as `title`, `pattern`, `panels` and `colour_by`.
        """
        file = Path(path).expanduser()
        form = {".svg": "svg", ".html": "html", ".htm": "html"}.get(file.suffix.lower())
        if form is None:
            raise UsageError(f"end {file.name!r} in .svg or .html; for a table, use to_pandas()")
        file.write_bytes(self._page if form == "html" and not options else self._plot(form, options))

    def _repr_html_(self) -> str:
        # A frame of its own keeps the page's styles and keys apart from the notebook's.
        return (
            f'<iframe title="{html.escape(self._headline())}" sandbox="allow-scripts" '
            'allow="fullscreen; clipboard-write" style="width: 100%; height: 680px; border: 0" '
            f'srcdoc="{html.escape(self._page.decode())}"></iframe>'
        )

    def _headline(self) -> str:
        size = self.details["graph"]
        groups = "1 group" if len(self) == 1 else f"{len(self):,} groups"
        return f"{groups} by {self.method!r} among {size['vertices']:,} vertices and {size['edges']:,} edges"

    def __repr__(self) -> str:
        groups, members = 10, 5
        lines = [self._headline()]
        for group in self[:groups]:
            names = ", ".join(map(repr, group.members[:members])) + (", ..." if len(group) > members else "")
            lines.append(f"{group.rank:>3}  height {group.height:<7.4g} {len(group):>5,} members  {names}")
        return "\n".join(lines + ["..."] * (len(self) > groups))
