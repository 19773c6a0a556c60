"""The methods, as the program declares them."""

import functools
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _program
from ._options import keyword_of


@dataclass(frozen=True)
class Parameter:
    """A keyword of a method. `kind` is "integer", "number", "switch" or "vertices"."""

    name: str
    kind: str
    help: str
    default: str | None
    required: bool


@dataclass(frozen=True)
class Method:
    """A way to mine. `height` names what it ranks groups by, and `meaning` explains that."""

    name: str
    title: str
    purpose: str
    height: str
    meaning: str = field(repr=False)
    parameters: Mapping[str, Parameter] = field(repr=False)
    default_top: int = field(repr=False)
    """How many groups it looks for unless it is given `top`; 0 is all."""


def _method(declared: Mapping[str, Any]) -> Method:
    parameters = [
        Parameter(keyword_of(p["name"]), p["kind"], p["help"], p.get("default"), p.get("required", False))
        for p in declared["params"] or []
    ]
    return Method(
        name=declared["name"],
        title=declared["title"],
        purpose=declared["purpose"],
        height=declared["height"],
        meaning=declared["meaning"],
        parameters={p.name: p for p in parameters},
        default_top=declared["default_top"],
    )


@functools.cache
def _registry(_program_path: str) -> tuple[str, list[Method]]:
    declared = json.loads(_program.run(["methods", "--json"])[0])
    return declared["default"], [_method(each) for each in declared["methods"]]


def default_method() -> str:
    return _registry(_program.path())[0]


def methods() -> dict[str, Method]:
    """Returns every method by its name."""
    return {method.name: method for method in _registry(_program.path())[1]}
