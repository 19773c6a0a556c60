"""Times a graph library: LIBRARY JOB EDGE_LIST. Without arguments, lists the installed libraries' jobs."""

import importlib
import importlib.util
import sys
import time
from typing import Any, Callable

# Each job takes the library's module, and the path (to read) or the graph (otherwise).
JOBS: dict[str, dict[str, Callable[[Any, Any], Any]]] = {
    "igraph": {
        "read": lambda igraph, path: igraph.Graph.Read_Edgelist(path, directed=False),
        "core": lambda _, graph: graph.coreness(),
    },
    "NetworKit": {
        "read": lambda networkit, path: networkit.graphio.EdgeListReader(" ", 0).read(path),
        "core": lambda networkit, graph: networkit.centrality.CoreDecomposition(graph).run(),
    },
}


def seconds(library: str, job: str, path: str) -> float:
    module = importlib.import_module(library.lower())
    subject = path if job == "read" else JOBS[library]["read"](module, path)
    started = time.perf_counter()
    result = JOBS[library][job](module, subject)
    elapsed = time.perf_counter() - started
    del result  # held until now, so that freeing it is not timed
    return elapsed


def main() -> None:
    if len(sys.argv) > 1:
        print("seconds", seconds(*sys.argv[1:]))
        return
    for library, jobs in JOBS.items():
        if importlib.util.find_spec(library.lower()):
            for job in jobs:
                print(library, job)


main()
