"""Finds the dvig program, and runs it."""

import functools
import json
import os
import queue
import subprocess
import threading
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO

from ._errors import Error, UsageError
from ._progress import Listener, Progress

_NAME = "dvig.exe" if os.name == "nt" else "dvig"


@functools.cache
def _installed() -> str:
    from importlib import metadata  # noqa: PLC0415 - it is slow to import

    candidates = [Path(__file__).parent.parent / "bin" / _NAME]  # where `pip install --target` moves it
    with suppress(metadata.PackageNotFoundError):
        candidates[:0] = [Path(file.locate()) for file in metadata.files("dvig") or [] if file.name == _NAME]
    for path in candidates:
        if path.is_file():
            return str(path.resolve())
    raise Error("the dvig program is missing: install the package with pip, or give the program's path in DVIG_PROGRAM")


def path() -> str:
    """The program that came with this package. One on the PATH could be of another version."""
    return os.environ.get("DVIG_PROGRAM") or _installed()


def start(words: Sequence[str], *, apart: bool = False, **environment: str) -> subprocess.Popen[bytes]:
    """`apart` keeps from the program the interrupts that are meant for other work of this process."""
    return subprocess.Popen(
        [path(), *words],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=os.environ | environment,
        start_new_session=apart,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0) if apart else 0,
    )


def end(process: subprocess.Popen[bytes]) -> None:
    """Asks the program to clean up and end, and makes sure that it has."""
    try:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(10)
    finally:
        process.kill()
        process.wait()


def failure(status: int, complaints: Iterable[str]) -> Error:
    """Makes an exception of the program's last words."""
    lines = [line.rstrip() for line in complaints]
    for line in reversed(lines):
        if line.startswith("dvig: "):
            message = line.removeprefix("dvig: ").removeprefix("-: ")  # the name of standard input
            return UsageError(message) if status == 2 else Error(message)
    cause = "was killed, perhaps for lack of memory" if status == -9 else f"ended with status {status}"
    return Error("\n".join([f"the dvig program {cause}", *lines]))


def run(words: Sequence[str], stdin: Sequence[bytes] = (), listener: Listener | None = None) -> tuple[bytes, list[str]]:
    """Returns the program's output, and the lines of its standard error. No process outlives the call."""
    process = start(words, DVIG_PROGRESS="json" if listener else "", DVIG_CALLER=str(os.getpid()))
    output: list[bytes] = []
    remarks: list[str] = []
    lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threads = [
        threading.Thread(target=_write, args=(process.stdin, stdin), daemon=True),
        threading.Thread(target=_read, args=(process.stdout, output), daemon=True),
        threading.Thread(target=_read_lines, args=(process.stderr, lines), daemon=True),
    ]
    try:
        for thread in threads:
            thread.start()
        while line := _next(lines):
            if listener and line.startswith(b'{"stage":'):
                update = json.loads(line)
                listener(Progress(update["stage"], update["done"], update["total"]))
            else:
                remarks.append(line.decode(errors="replace").rstrip())
        process.wait()
    except BaseException:
        end(process)
        raise
    for thread in threads:
        thread.join()
    if process.returncode != 0:
        raise failure(process.returncode, remarks)
    return output[0], remarks


def _next(lines: queue.SimpleQueue[bytes]) -> bytes:
    while True:
        with suppress(queue.Empty):
            return lines.get(timeout=0.2)  # on Windows, an endless wait cannot be interrupted


def _write(pipe: IO[bytes], pieces: Sequence[bytes]) -> None:
    with suppress(OSError), pipe:  # a program that stops reading says why
        pipe.writelines(pieces)


def _read(pipe: IO[bytes], into: list[bytes]) -> None:
    with pipe:
        into.append(pipe.read())


def _read_lines(pipe: IO[bytes], into: queue.SimpleQueue[bytes]) -> None:
    with pipe:
        for line in pipe:
            into.put(line)
    into.put(b"")
