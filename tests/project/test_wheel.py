"""The wheel holds all that the commands need, away from the checkout."""

import os
import shutil
import subprocess
import sys
from importlib.metadata import PathDistribution
from pathlib import Path

import pytest

import rome_core

ROOT = Path(__file__).parents[2]
PACKAGES = ("rome_core", "server/rome_server")


def files_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy, since a build leaves files behind and takes in those of the build before."""
    folder = tmp_path_factory.mktemp("source")
    litter = shutil.ignore_patterns("__pycache__", ".*")
    for package in PACKAGES:
        shutil.copytree(ROOT / package, folder / package, ignore=litter)
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, folder)
    return folder


@pytest.fixture(scope="module")
def unpacked(source, tmp_path_factory):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation"]
    subprocess.run(build, cwd=source, check=True)
    [wheel] = source.glob("dist/*-py3-none-any.whl")
    folder = tmp_path_factory.mktemp("wheel")
    shutil.unpack_archive(wheel, folder, "zip")
    return folder


def test_it_holds_the_two_packages_whole_and_nothing_else(source, unpacked):
    metadata = f"rome_lang-{rome_core.__version__}.dist-info"
    assert {path.name for path in unpacked.iterdir()} == {"rome_core", "rome_server", metadata}
    for package in map(Path, PACKAGES):
        assert files_in(unpacked / package.name) == files_in(source / package)


@pytest.mark.parametrize(
    ("command", "printed"),
    [("rome run Main.rome", "main = 3"), ("rome-lsp --version", rome_core.__version__)],
)
def test_its_commands_work(unpacked, tmp_path, command, printed):
    name, *arguments = command.split()
    entry = PathDistribution(next(unpacked.glob("*.dist-info"))).entry_points[name]
    script = f"import {entry.module} as it; print(it.__file__); exit(it.{entry.attr}())"
    (tmp_path / "Main.rome").write_text("import List\nmain = add 2 (length (cons 0 nil))\n")
    origin, output = subprocess.check_output(
        [sys.executable, "-c", script, *arguments],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(unpacked)},
        text=True,
    ).splitlines()
    assert Path(origin).is_relative_to(unpacked) and output.endswith(printed)


@pytest.mark.parametrize("suffix", ["rome", "ro"])
def test_pygments_finds_its_lexers(unpacked, tmp_path, suffix):
    (tmp_path / f"Main.{suffix}").write_text("a = #'b\n")
    output = subprocess.check_output(
        [sys.executable, "-m", "pygments", "-f", "raw", f"Main.{suffix}"],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(unpacked)},
        text=True,
    )
    assert 'Token.Literal.String.Symbol\t"\'b"' in output
