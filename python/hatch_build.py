"""Builds the dvig program into the wheel.

GOOS and GOARCH choose the platform, DVIG_VERSION names the release, and DVIG_NOTICES is a file of others' licences.
"""

import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

ROOT = Path(__file__).parent.parent

# The program is linked statically, so on Linux it needs no particular C library. Go needs macOS 12.
TAGS = {
    "linux/amd64": "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


def output(*words: str) -> str:
    return subprocess.run(words, cwd=ROOT, check=True, capture_output=True, text=True).stdout.strip()


def release() -> str:
    try:
        return os.environ.get("DVIG_VERSION") or output("git", "describe", "--tags", "--always", "--dirty")
    except (OSError, subprocess.CalledProcessError):
        return "devel"


def version() -> str:
    """The release as Python spells it: v1.2.0 is 1.2.0, and v1.2.0-3-gabc is 1.2.0+3.gabc."""
    name = release()
    tag = re.match(r"v?(\d+(?:\.\d+)+)(?:-?(a|alpha|b|beta|rc)\.?(\d+))?(?=$|[-+])", name)
    public, rest = ("".join(tag.groups("")), name[tag.end() :]) if tag else ("0", name)
    local = ".".join(re.findall(r"[A-Za-z0-9]+", rest))
    return f"{public}+{local}" if local else public


class BuildProgram(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if not shutil.which("go"):
            raise RuntimeError("building dvig from its source needs Go on the PATH; a wheel of dvig needs none")
        platform = "/".join(output("go", "env", "GOOS", "GOARCH").split())
        self.folder = tempfile.TemporaryDirectory(prefix="dvig-wheel-")
        program = Path(self.folder.name, "dvig.exe" if platform.startswith("windows/") else "dvig")
        flags = ["-trimpath", "-buildvcs=false", f"-ldflags=-s -w -X dvig/internal/cli.version={release()}"]
        command = ["go", "build", *flags, "-o", str(program), "./cmd/dvig"]
        subprocess.run(command, cwd=ROOT, check=True, env=os.environ | {"CGO_ENABLED": "0"})
        build_data["shared_scripts"][str(program)] = program.name
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + (TAGS.get(platform) or re.sub(r"[-.]", "_", sysconfig.get_platform()))
        if notices := os.environ.get("DVIG_NOTICES"):
            build_data["extra_metadata"][notices] = "THIRD-PARTY.txt"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
