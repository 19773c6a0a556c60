"""Keywords as the program's flags, and back."""

import keyword
import os
from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from typing import Any

from ._errors import DoubtWarning

# For these, None means that no column has the role. For any other it means the default.
_COLUMNS = ("weight", "time", "end_time", "node_label")


def keyword_of(flag: str) -> str:
    name = flag.replace("-", "_")
    return name + "_" if keyword.iskeyword(name) else name


def _text(name: str, value: object) -> str:
    if isinstance(value, timedelta):
        value = value.total_seconds()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, date):
        return value.isoformat()
    if name == "timeout" and isinstance(value, int | float):
        return f"{value:f}s"
    return str(value)


def fields(options: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """Gives each option under the program's name for it. A list repeats its option."""
    for name, value in options.items():
        if value is None and name not in _COLUMNS:
            continue
        for item in value if isinstance(value, list) else ["none" if value is None else value]:
            yield name.rstrip("_").replace("_", "-"), _text(name, item)


def flags(options: Mapping[str, Any]) -> list[str]:
    return [f"--{name}={value}" for name, value in fields(options)]


def doubt_of(doubt: Mapping[str, Any], columns: Mapping[str, object] | None = None) -> DoubtWarning:
    """Words one of the program's doubts. `columns` gives a frame's own labels for the program's names."""
    known = {"true": True, "false": False, **(columns or {})}
    overrides = doubt["overrides"].items()
    return DoubtWarning(doubt["message"], {keyword_of(name): known.get(value, value) for name, value in overrides})
