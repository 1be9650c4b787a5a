"""A first visit to the playground: what it downloads, and how long until the tour is checked."""

import json
import shutil
import subprocess
from collections.abc import Iterator

from bench.revisions import Revision
from bench.tables import Figure, Unmeasurable

_FIRST_DIAGNOSTICS = "First diagnostics, served on this machine"


def first_visit(revision: Revision) -> Iterator[Figure]:
    folder = revision.source / "editors" / "playground"
    if not folder.is_dir():
        raise Unmeasurable("needs a whole checkout")
    if not shutil.which("npm"):
        yield Figure(_FIRST_DIAGNOSTICS, None, "s", None, "needs Node.js")
        return
    _output("make", "-C", str(revision.source), "playground-site")
    measured = json.loads(_output("npm", "--prefix", str(folder), "run", "--silent", "measure"))
    yield Figure("Download", measured["bytes"] / 1e6, "MB")
    yield Figure("Download, from a host that compresses", measured["gzipped"] / 1e6, "MB")
    yield Figure(_FIRST_DIAGNOSTICS, measured["seconds"], "s", 5)


def _output(*command: str) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise Unmeasurable(f"`{' '.join(command)}` failed:\n{done.stderr}")
    return done.stdout
