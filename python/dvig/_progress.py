"""Shows how far long work has come."""

import sys
import threading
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
    if not progress:
        yield None
        return
    line = _Line()
    # A stage may say nothing for hours, so the line cannot wait for the next update.
    timer = threading.Timer(_PATIENCE, line.reveal)
    timer.daemon = True
    timer.start()
    try:
        yield line.update
    finally:
        timer.cancel()
        timer.join()
        line.erase()


class _Line:
    """The latest progress on standard error, once it has been revealed."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._text = ""
        self._revealed = False
        self._width = 0

    def update(self, progress: Progress) -> None:
        with self._lock:
            self._text = str(progress)
            self._write()

    def reveal(self) -> None:
        with self._lock:
            self._revealed = True
            self._write()

    def erase(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)

    def _write(self) -> None:
        if self._revealed and self._text:
            self._width = max(self._width, len(self._text))
            print(f"\r{self._text:{self._width}}", end="", file=sys.stderr, flush=True)
