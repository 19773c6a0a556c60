"""The full console, served by the program for as long as this process wants it."""

import atexit
import json
import secrets
import subprocess
import sys
import threading
import time
import warnings
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from types import TracebackType
from typing import Any
from urllib.parse import urlsplit

from . import _program
from ._errors import Error
from ._input import Input, prepare
from ._options import doubt_of, fields, flags
from ._progress import in_notebook


class Console:
    """A running console at `url`. It ends with `close()`, with a `with` block, or with this process."""

    def __init__(self, limits: Mapping[str, Any]) -> None:
        self._token = secrets.token_hex(16)  # or every account on this machine could read the network
        words = ["serve", "--temporary", "--no-open", "--addr=127.0.0.1:0", "--log-level=error", *flags(limits)]
        self._process = _program.start(words, apart=True, DVIG_TOKEN=self._token)
        self._complaints: list[str] = []
        self._reader = threading.Thread(target=self._read_complaints, daemon=True)
        self._reader.start()
        self.url = ""
        atexit.register(self.close)

    def _read_complaints(self) -> None:
        assert self._process.stderr
        with self._process.stderr as lines:
            self._complaints.extend(line.decode(errors="replace") for line in lines)

    def _open(self, given: Input) -> Mapping[str, Any]:
        """Uploads the network, and returns the report on how it was read."""
        from http.client import HTTPConnection  # noqa: PLC0415 - it is slow to import

        assert self._process.stdout
        with self._process.stdout as output:
            home = output.readline().decode().strip()
        if not home:
            self._reader.join()
            raise _program.failure(self._process.wait(), self._complaints)
        boundary = secrets.token_hex(16)
        headers = {
            "Authorization": f"Bearer {self._token}",
            "Content-Type": f"multipart/form-data; boundary={boundary}",
        }
        connection = HTTPConnection(urlsplit(home).netloc)
        try:
            with suppress(ConnectionError):  # a server that stops reading says why
                connection.request("POST", "/api/datasets?opening=true", _form(given, boundary), headers)
            dataset = json.load(connection.getresponse())
        finally:
            connection.close()
        if "error" in dataset:
            raise Error(dataset["error"])
        self.url = f"{home}datasets/{dataset['id']}?token={self._token}"
        return dict(dataset["report"])

    def wait(self) -> None:
        """Serves until Ctrl+C, and then closes."""
        with self, suppress(KeyboardInterrupt):
            while self._process.poll() is None:
                time.sleep(0.2)

    def close(self) -> None:
        """Stops the server, which removes what it has stored."""
        atexit.unregister(self.close)
        assert self._process.stdin
        assert self._process.stdout
        try:
            self._process.stdin.close()
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(10)
        finally:
            _program.end(self._process)
            self._process.stdout.close()

    def __enter__(self) -> "Console":
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<dvig console at {self.url}>" if self._process.poll() is None else "<dvig console, closed>"

    def _repr_html_(self) -> str:
        return f'<a href="{self.url}" target="_blank">Open the DVIG console</a>'


def _blocks(file: Path) -> Iterable[bytes]:
    try:
        with file.open("rb") as content:
            yield from iter(lambda: content.read(1 << 20), b"")
    except OSError as cause:
        raise Error(f"{file}: {cause.strerror}") from None


def _form(given: Input, boundary: str) -> Iterable[bytes]:
    options = {"name": given.name, **given.options}
    files = {"file": (given.file.name, _blocks(given.file)) if given.file else ("network.jsonl", given.stdin)}
    if nodes := options.pop("nodes", None):
        files["nodes"] = ("nodes.csv", given.stdin) if nodes == "-" else (nodes.name, _blocks(nodes))
    head = f"--{boundary}\r\nContent-Disposition: form-data; name="
    for name, value in fields(options):
        yield f'{head}"{name}"\r\n\r\n{value}\r\n'.encode(errors="replace")
    for name, (file_name, content) in files.items():
        plain = "".join("_" if c in '"\\\r\n' else c for c in file_name)
        yield f'{head}"{name}"; filename="{plain}"\r\n\r\n'.encode(errors="replace")
        yield from content
        yield b"\r\n"
    yield f"--{boundary}--\r\n".encode()


def show(graph: object, *, block: bool | None = None, browser: bool = True, **options: Any) -> Console:
    """Opens a network in the full console, in the browser. The server is on this machine, and keeps nothing.

    Args:
        graph: Anything that `mine` takes.
        block: Whether to serve until Ctrl+C. By default a script does, and a notebook or a prompt goes on.
        browser: Whether to open a browser. The console's `url` serves either way.
        **options: Those of `mine` that say how to read the network, `memory`, and a `name` for it.
    """
    limits = {name: options.pop(name, None) for name in ("memory", "max_expanded", "max_id", "max_upload")}
    given = prepare(graph, options, whole=True)
    console = Console(limits)
    try:
        report = console._open(given)
        for doubt in [*given.doubts, *map(doubt_of, report["doubts"])]:
            warnings.warn(doubt, stacklevel=2)
        if browser:
            import webbrowser  # noqa: PLC0415 - it is slow to import

            webbrowser.open(console.url)
    except BaseException:
        console.close()
        raise
    is_script = not (in_notebook() or hasattr(sys, "ps1") or sys.flags.interactive)
    if is_script if block is None else block:
        print(f"The console is at {console.url}\nPress Ctrl+C to stop.", file=sys.stderr, flush=True)
        console.wait()
    return console
