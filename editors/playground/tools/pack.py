"""Packs the Python that the page loads. It runs under Pyodide, whose byte code is its own.

Compiling would take most of the time to start, so whatever the core imports is shipped compiled.
"""

import importlib
import py_compile
import sys
from contextlib import suppress
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

_UNUSED = ("rome_core.cli", "rome_core.__main__")
_DATA = (".json", ".ro", ".rome")


def _compiled(source: bytes, name: str) -> bytes:
    scratch, target = Path("/tmp/source.py"), Path("/tmp/source.pyc")
    scratch.write_bytes(source)
    unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
    py_compile.compile(str(scratch), str(target), name, doraise=True, invalidation_mode=unchecked)
    return target.read_bytes()


def _pack_core(project: Path, archive: ZipFile) -> list[str]:
    """Returns the modules in it."""
    modules = []
    for path in sorted((project / "rome_core").rglob("*")):
        relative = path.relative_to(project)
        module = ".".join(relative.with_suffix("").parts).removesuffix(".__init__")
        if path.suffix == ".py" and not module.startswith(_UNUSED):
            archive.writestr(f"{relative}c", _compiled(path.read_bytes(), str(relative)))
            modules.append(module)
        elif path.suffix in _DATA:
            archive.writestr(str(relative), path.read_bytes())
    bridge = project / "editors" / "playground" / "bridge.py"
    archive.writestr("bridge.pyc", _compiled(bridge.read_bytes(), bridge.name))
    return [*modules, "bridge"]


def _pack_standard_library(archive: ZipFile) -> None:
    """What has not been imported stays as source, which is smaller, or is left out if a package."""
    original = next(path for path in sys.path if path.endswith(".zip"))
    loaded = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    with ZipFile(original) as library:
        for name in library.namelist():
            if f"{original}/{name}" in loaded and name.endswith(".py"):
                archive.writestr(f"{name}c", _compiled(library.read(name), name))
            elif "/" not in name or name.partition("/")[0] in sys.modules:
                archive.writestr(name, library.read(name))


def pack(project: str, core: str, standard_library: str) -> None:
    with ZipFile(core, "w", ZIP_DEFLATED, compresslevel=9) as archive:
        modules = _pack_core(Path(project), archive)
        archive.extractall("/tmp/core")
    sys.path.insert(0, "/tmp/core")
    for module in modules:
        # A few need other packages, for work that the page never asks of them.
        with suppress(ModuleNotFoundError):
            importlib.import_module(module)
    with ZipFile(standard_library, "w", ZIP_DEFLATED, compresslevel=9) as archive:
        _pack_standard_library(archive)
