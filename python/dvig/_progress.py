"""Shows how far long work has come."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

_PATIENCE = 0.5  # seconds; quicker work needs no line


@dataclass(frozen=True)
class Progress:
    """How far a stage of the work has come. `total` is 0 if it is unknown."""

    stage: str
    done: int
    total: int

    def __str__(self) -> str:
        return f"{self.stage}: {self.done / self.total:.0%}" if self.total else f"{self.stage}..."


Listener = Callable[[Progress], object]


def in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def listening(progress: bool | Listener | None) -> Iterator[Listener | None]:
    """Gives the listener that the caller asked for. By default, a line on standard error if someone is watching."""
    if progress is None:
        progress = in_notebook() or (sys.stderr is not None and sys.stderr.isatty())
    if not isinstance(progress, bool):
        yield progress
        return
    started, width = time.monotonic(), 0

    def rewrite(update: Progress) -> None:
        nonlocal width
        if time.monotonic() - started >= _PATIENCE:
            width = max(width, len(str(update)))
            print(f"\r{update!s:{width}}", end="", file=sys.stderr, flush=True)

    try:
        yield rewrite if progress else None
    finally:
        if width:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)
