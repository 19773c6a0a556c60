"""Times a graph library: LIBRARY JOB EDGE_LIST. Without arguments, lists the installed libraries' jobs."""

import importlib
import importlib.util
import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple


class Job(NamedTuple):
    run: Callable[[Any, Any], Any]  # takes the library's module, and the path (to read) or the graph (otherwise)
    answer: Callable[[Any], float] | None = None  # takes what run returned


def read_for_infomap(infomap: Any, path: str) -> Any:
    network = infomap.Infomap("--two-level --silent --flow-model undirected")
    network.read_file(path)
    return network


READERS: dict[str, Callable[[Any, str], Any]] = {
    "igraph": lambda igraph, path: igraph.Graph.Read_Edgelist(path, directed=False),
    "NetworKit": lambda networkit, path: networkit.graphio.EdgeListReader(" ", 0).read(path),
    "Infomap": read_for_infomap,
}

JOBS: dict[str, dict[str, Job]] = {
    "igraph": {
        "read": Job(READERS["igraph"], lambda graph: graph.ecount()),
        "core": Job(lambda _, graph: graph.coreness(), max),
    },
    "NetworKit": {
        "read": Job(READERS["NetworKit"], lambda graph: graph.numberOfEdges()),
        "core": Job(
            lambda networkit, graph: networkit.centrality.CoreDecomposition(graph).run(),
            lambda cores: cores.maxCoreNumber(),
        ),
    },
    "Infomap": {"groups": Job(lambda _, network: network.run())},
}


def measure(library: str, name: str, path: str) -> None:
    module, job = importlib.import_module(library.lower()), JOBS[library][name]
    subject = path if name == "read" else READERS[library](module, path)
    started = time.perf_counter()
    result = job.run(module, subject)
    print("seconds", time.perf_counter() - started)
    if job.answer:
        print("answer", job.answer(result))


def main() -> None:
    if len(sys.argv) > 1:
        measure(*sys.argv[1:])
        return
    for library, jobs in JOBS.items():
        if importlib.util.find_spec(library.lower()):
            for job in jobs:
                print(library, job)


main()
