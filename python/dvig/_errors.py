"""What can go wrong, and what may have."""

from collections.abc import Mapping
from typing import Any


class Error(Exception):
    """The network cannot be read or mined. The message names the cause."""


class UsageError(Error, ValueError):
    """A method, a parameter or an option is wrong."""


class DoubtWarning(UserWarning):
    """The network may have been misread. `options` are the keywords that give the other reading."""

    def __init__(self, message: str, options: Mapping[str, Any] | None = None) -> None:
        self.options = dict(options or {})
        if self.options:
            keywords = ", ".join(f"{name}={value!r}" for name, value in self.options.items())
            message += f" For the other reading, add {keywords}."
        super().__init__(message)
