import json
import os
import sys
import urllib.request
from importlib import metadata
from pathlib import Path
from urllib.parse import urlsplit

import pytest

import dvig


@pytest.fixture(scope="session", autouse=True)
def _installed():
    if "DVIG_PROGRAM" not in os.environ:
        assert Path(dvig.__file__) == metadata.distribution("dvig").locate_file("dvig/__init__.py")


@pytest.fixture
def as_read():
    """Gives a network as the program has read it, in node-link form, with the dataset's report."""

    def read(graph, **options):
        with dvig.show(graph, block=False, browser=False, **options) as console:
            url = urlsplit(console.url)
            opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            opener.addheaders = [("Authorization", "Bearer " + url.query.removeprefix("token="))]
            api = f"http://{url.netloc}/api{url.path}"
            with opener.open(api) as answer:
                report = json.load(answer)["report"]
            directed = report["assumed"].get("directed", "false")
            with opener.open(f"{api}/graph?format=json&directed={directed}") as answer:
                return json.load(answer) | {"report": report}

    return read


@pytest.fixture
def program():
    return os.environ.get("DVIG_PROGRAM") or str(Path(sys.executable).with_name("dvig"))
