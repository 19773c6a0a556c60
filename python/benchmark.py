"""Times dvig.mine on a frame against the command on the same rows in a file. See docs/python.md."""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl

import dvig
from dvig import _program


def seconds(work: Callable[[], object]) -> tuple[float, float]:
    """On the clock, and of the processors, this process's and its children's together."""
    started, used = time.perf_counter(), sum(os.times()[:4])
    work()
    return time.perf_counter() - started, sum(os.times()[:4]) - used


def tables(edges: int) -> dict[str, pd.DataFrame]:
    """Groups of 20 vertices that hold four edges in five, with ten edges for each vertex."""
    random, vertices = np.random.default_rng(1), edges // 10
    source = random.integers(vertices, size=edges)
    near = source // 20 * 20 + random.integers(20, size=edges)
    target = np.where(random.random(edges) < 0.8, near, random.integers(vertices, size=edges))
    numbers = pd.DataFrame({"source": source, "target": target})
    return {
        "numbers": numbers,
        "names, weights": ("user" + numbers.astype(str)).assign(weight=random.random(edges).round(3)),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=1_000_000)
    parser.add_argument("--method", default="groups")
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    print("Median seconds, on the clock (and of the processors)\n")
    print("| Columns | Command | pandas | Polars |\n| --- | --- | --- | --- |")
    for name, frame in tables(arguments.edges).items():
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "edges.csv")
            frame.to_csv(file, index=False)
            command = [_program.path(), "mine", arguments.method, str(file), "--json", "--top=0"]
            works: list[Callable[[], object]] = [
                partial(subprocess.run, command, check=True, capture_output=True),
                *(partial(dvig.mine, each, arguments.method, progress=False) for each in (frame, pl.read_csv(file))),
            ]
            runs = [[seconds(work) for work in works] for _ in range(arguments.runs)]
        medians = [map(statistics.median, zip(*times, strict=True)) for times in zip(*runs, strict=True)]
        print("|", " | ".join([name, *(f"{clock:.2f} ({used:.2f})" for clock, used in medians)]), "|")


if __name__ == "__main__":
    main()
