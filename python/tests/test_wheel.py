"""The wheel, where there is nothing else."""

import os
import runpy
import subprocess
import venv
import zipfile
from pathlib import Path

import pytest

SCRIPT = """
import dvig, itertools
result = dvig.mine([pair for i in range(0, 40, 8) for pair in itertools.combinations(range(i, i + 8), 2)])
result.save("figure.svg"); result.save("page.html")
print(sorted(min(group) for group in result))
"""


@pytest.mark.skipif("DVIG_WHEEL" not in os.environ, reason="make test-python names the wheel")
def test_the_wheel_needs_no_go_and_no_library(tmp_path):
    wheel, scripts = os.environ["DVIG_WHEEL"], tmp_path / "env" / "bin"
    venv.create(tmp_path / "env", with_pip=True)

    def run(*words):
        return subprocess.check_output(words, cwd=tmp_path, env={"PATH": str(scripts)}, text=True)

    run("python", "-m", "pip", "install", "--no-index", "--disable-pip-version-check", wheel)
    assert run("dvig", "version").startswith("dvig v0.0.0 ")
    assert run("python", "-c", SCRIPT) == "[0, 8, 16, 24, 32]\n"
    assert (tmp_path / "page.html").read_text().lower().startswith("<!doctype html>")
    with zipfile.ZipFile(wheel) as archive:
        assert {"py.typed", "LICENSE", "THIRD-PARTY.txt"} <= {Path(name).name for name in archive.namelist()}


@pytest.mark.parametrize(
    ("release", "version"),
    [
        ("v1.2.0", "1.2.0"),
        ("v2.0.0-rc.1", "2.0.0rc1"),
        ("v1.2.0-3-gabc1234-dirty", "1.2.0+3.gabc1234.dirty"),
        ("1234567", "0+1234567"),
    ],
)
def test_a_release_has_a_version_that_pip_takes(release, version, monkeypatch):
    monkeypatch.setenv("DVIG_VERSION", release)
    assert runpy.run_path(str(Path(__file__).parent.parent / "hatch_build.py"))["version"]() == version
