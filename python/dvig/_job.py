"""A method on a network, which the program can be asked to mine or to draw."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from . import _program
from ._input import Input
from ._options import flags
from ._progress import Listener, listening


@dataclass(frozen=True)
class Job:
    input: Input
    method: str
    top: int
    progress: bool | Listener | None

    def run(self, command: str, more: Mapping[str, Any]) -> tuple[bytes, list[str]]:
        words = [
            command,
            self.method,
            str(self.input.file or "-"),
            *flags({"top": self.top, **self.input.options, **more}),
        ]
        with listening(self.progress) as listener:
            return _program.run(words, self.input.stdin, listener)
