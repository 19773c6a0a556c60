"""Mining."""

import json
import warnings
from typing import Any

from ._input import prepare
from ._job import Job
from ._options import doubt_of
from ._progress import Listener
from ._registry import default_method, methods
from ._result import Result


def mine(
    graph: object,
    method: str | None = None,
    *,
    top: int | None = None,
    progress: bool | Listener | None = None,
    **options: Any,
) -> Result:
    """Finds the groups in a network.

    Args:
        graph: A networkx or igraph graph, a pandas or Polars frame, a matrix, a list of pairs, or a path.
        method: One of `dvig.methods()`; "groups" by default.
        top: How many groups. By default all, except of a method that could list without end.
        progress: Whether to show progress, or a function that takes each `Progress`. By default a terminal and a
            notebook show it.
        **options: The method's parameters, and any other flag of `dvig mine` with `_` for `-`. For instance `source`,
            `target` and `weight` name columns, `nodes` adds attributes of vertices, and `timeout` is in seconds.

    Raises:
        Error: The network cannot be read or mined; a `UsageError` if an argument is at fault.

    Warns:
        DoubtWarning: The network may have been misread.
    """
    name = method or default_method()
    declared = methods().get(name)  # the program refuses any other, and lists those that it has
    given = prepare(graph, options)
    for parameter in declared.parameters.values() if declared else ():
        if parameter.kind == "vertices" and given.options.get(parameter.name) is not None:
            given.options[parameter.name] = given.ids_for(given.options[parameter.name])
    if top is None:
        top = declared.default_top if declared else 0
    job = Job(given, name, top, progress)
    output, remarks = job.run("mine", {"json": True})
    found = json.loads(output)
    for doubt in [*given.doubts, *map(doubt_of, found.get("doubts", []))]:
        warnings.warn(doubt, stacklevel=2)
    return Result(job, found, [line.removeprefix("note: ") for line in remarks if line.startswith("note: ")])
