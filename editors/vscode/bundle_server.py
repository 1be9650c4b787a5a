"""Fill the extension's `server` folder with the server and its pure-Python dependencies."""

import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

EXTENSION = Path(__file__).resolve().parent
PROJECT = EXTENSION.parent.parent
BUNDLE = EXTENSION / "server"
ONLY_FOR_THE_REPL = "prompt"

# Whatever builds it, the bundle must run on every platform and on the oldest Python.
PORTABLE = ["--only-binary=:all:", "--platform=any", "--implementation=py", "--python-version=3.11"]


def install_dependencies() -> None:
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needed = [each for each in project["dependencies"] if not each.startswith(ONLY_FOR_THE_REPL)]
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "--no-compile", f"--target={BUNDLE}", *PORTABLE, *needed], check=True)
    shutil.rmtree(BUNDLE / "bin", ignore_errors=True)


def main() -> None:
    shutil.rmtree(BUNDLE, ignore_errors=True)
    install_dependencies()
    for package in (PROJECT / "rome_core", PROJECT / "server" / "rome_server"):
        shutil.copytree(
            package, BUNDLE / package.name, ignore=shutil.ignore_patterns("__pycache__")
        )
    # Python runs a folder by its __main__.py, and puts the folder first on the path.
    shutil.copy(BUNDLE / "rome_server" / "__main__.py", BUNDLE)


if __name__ == "__main__":
    main()
