"""Nothing is left behind, however the work ends."""

import os
import signal
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import suppress
from pathlib import Path

import pytest
from networks import planted

import dvig

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it finds processes in /proc")

# Proving the largest clique of this network would take years.
ENDLESS = """
import dvig, random
edges = [(u, v) for u in range(500) for v in range(u) if random.random() < 0.9]
dvig.mine(edges, "cliques", progress=True)
"""
SHOWN = "import dvig; dvig.show([(1, 2), (2, 3), (3, 1)], browser=False)"


def programs():
    """The parent of each dvig that is running."""
    parents = {}
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            pid, name, state, parent = stat.read_text().split()[:4]
            if name == "(dvig)" and state != "Z":
                parents[int(pid)] = int(parent)
    return parents


@pytest.mark.parametrize("script", [ENDLESS, SHOWN], ids=["mine", "show"])
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupt_or_a_kill_leaves_no_process_or_file(script, ending, tmp_path):
    # A test that runs in the background would pass on that it ignores interrupts.
    script = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n" + script
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, stderr=subprocess.PIPE
    ) as python:
        try:
            assert python.stderr.read(1) in (b"\r", b"T")  # the progress, or "The console is at"
            (program,) = [pid for pid, parent in programs().items() if parent == python.pid]
            python.send_signal(ending)
            python.communicate()
        finally:
            python.kill()
    for _ in range(1200 if ending == signal.SIGKILL else 0):  # it has to notice by itself
        if program not in programs():
            break
        time.sleep(0.1)
    if program in programs():
        os.kill(program, signal.SIGKILL)
        pytest.fail("the program runs on")
    assert list(tmp_path.iterdir()) == []


def test_a_console_opens_the_browser_needs_its_token_and_closes(monkeypatch):
    opened = []
    monkeypatch.setattr("webbrowser.open", opened.append)
    visit = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()).open
    with dvig.show(planted(), block=False, name="Four teams") as console:
        assert opened == [console.url]
        with pytest.raises(urllib.error.HTTPError, match="401") as refusal:
            visit(console.url.split("?")[0])
        refusal.value.close()
        with visit(console.url) as page:
            assert b"<title>Four teams" in page.read()
        assert os.getpid() in programs().values()
    assert os.getpid() not in programs().values()


@pytest.mark.parametrize(
    ("graph", "options", "words"),
    [("missing.csv", {}, "missing.csv"), (planted(), {"colour": 1}, "colour"), (planted(), {"memory": "lots"}, "lots")],
)
def test_a_console_that_cannot_open_says_why_and_ends(graph, options, words):
    with pytest.raises(dvig.Error, match=words):
        dvig.show(graph, block=False, browser=False, **options)
    assert os.getpid() not in programs().values()
