"""The modules that there are, whether or not anything imports them."""

import os
from collections.abc import Iterable

from rome_core.project.files import is_within
from rome_core.project.linking import Linker
from rome_core.project.modules import Module
from rome_core.project.search import LIBRARY, OWN_LIBRARIES, library_name, module_name_of
from rome_core.syntax.dialect import Dialect


def files(linker: Linker) -> list[str]:
    """Those under the roots, and the open buffers."""
    sources = linker.sources
    found = [path for root in sources.search.roots for path in sources.listing(root)]
    buffers = sorted(sources.buffers.keys() - sources.detached)
    return list(dict.fromkeys([*map(sources.canonical, found), *buffers]))


def library(linker: Linker, dialect: Dialect) -> dict[str, Module]:
    """The standard modules of a dialect by name, but for its prelude."""
    listed = [file for file in linker.sources.listing(LIBRARY) if file.endswith(dialect.suffix)]
    named = {library_name(file): file for file in listed}
    return {n: linker.sources.module(file) for n, file in named.items() if n != dialect.prelude}


def importable(linker: Linker, module: Module, but: Iterable[Module] = ()) -> list[str]:
    sources, dialect = linker.sources, module.dialect
    known = {each.file for each in (module, linker.prelude(module), *but) if each}
    names = (
        module_name_of(path.removeprefix(os.path.join(folder, "")))
        for folder in sources.folders_searched_from(module.file, dialect)
        for path in sources.listing(folder)
        if path not in known
        and path.endswith(dialect.suffix)
        and "." not in path[len(folder) : -len(dialect.suffix)]
    )
    return sorted(
        {
            name
            for name in names
            if name.partition(".")[0] != OWN_LIBRARIES.get(dialect.suffix)
            if all(part[:1].isalpha() and dialect.is_name(part) for part in name.split("."))
        }
    )


def name_beside_library(linker: Linker, module: Module, other: Module) -> str | None:
    """Those who keep a `rolib` name a module from the folder beside it, as Rosi needs them to."""
    folders = linker.sources.folders_searched_from(module.file, module.dialect)
    own = OWN_LIBRARIES.get(module.dialect.suffix)
    holders = {os.path.dirname(each) for each in folders if os.path.basename(each) == own}
    for folder in folders:
        if os.path.dirname(folder) in holders and is_within(other.file, folder):
            name = module_name_of(os.path.relpath(other.file, folder))
            if linker.target(module, name) is other:
                return name
    return None
