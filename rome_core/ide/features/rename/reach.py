"""Which modules a rename may edit."""

import os

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Occurrence, spelt
from rome_core.ide.features.rename.refusal import RenameRefused
from rome_core.project.files import has_path, is_within
from rome_core.project.modules import Module


def linked_by_label(
    engine: Engine, label: str, here: Module, modules: list[Module]
) -> list[Module]:
    """Those in which the label can meet the one written `here`, with all that see one of them.

    Two modules that hold it are linked if one imports the other, or a third imports both.
    """
    importers: dict[Module, list[Module]] = {}
    for module in modules:
        for imported in engine.linker.graph.imported(module):
            importers.setdefault(imported, []).append(module)
    seeing = [each for each in modules if any(spelt(engine, [each], "label", label))]
    sees = set(seeing)
    for module in seeing:
        unseen = [each for each in importers.get(module, ()) if each not in sees]
        sees.update(unseen)
        seeing += unseen
    linked, pending = {here}, [here]
    for module in pending:
        near = [*engine.linker.graph.imported(module), *importers.get(module, ())]
        unseen = [each for each in near if each in sees and each not in linked]
        linked.update(unseen)
        pending += unseen
    return [each for each in modules if each in linked]


def check_in_workspace(engine: Engine, here: Module, found: list[Occurrence]) -> None:
    """A file that is opened from outside the roots brings its folder with it."""
    sources = engine.sources
    folders = list(sources.search.roots)
    listed = {sources.canonical(path) for root in folders for path in sources.listing(root)}

    def is_own(file: str) -> bool:
        return file in listed or not has_path(file) or any(is_within(file, f) for f in folders)

    if not is_own(here.file):
        folders.append(os.path.dirname(here.file))
    for file in dict.fromkeys(each.declaration.module.file for each in found):
        if not is_own(file):
            raise RenameRefused(f"This would edit `{file}`, which is outside the workspace.")
