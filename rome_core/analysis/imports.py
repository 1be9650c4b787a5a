"""What lies behind an import: names that it does not give, and modules that do not check."""

from collections.abc import Callable

from rome_core import hir
from rome_core.analysis.engine import Engine, Memo
from rome_core.base.graphs import components
from rome_core.project.linking import ImportLink
from rome_core.project.modules import BODY, Module
from rome_core.syntax.dialect import NAMES, dialect_named


def unused(engine: Engine, module: Module) -> list[ImportLink]:
    return engine.usage.unused(module)


def not_offered(engine: Engine, link: ImportLink) -> list[hir.Name]:
    """The names in its list that the module neither declares nor imports."""
    target = link.target
    if not link.written.names or target is None or target.fault or is_incomplete(engine, target):
        return []
    prelude = engine.linker.prelude(target)

    def is_offered(name: str) -> bool:
        givers = {engine.scopes.declarer(target, hir.Reference(each, name)) for each in BODY}
        return target in givers or bool(givers - {None, prelude})

    return [name for name in link.written.names if name.text and not is_offered(name.text)]


def in_other_dialect(engine: Engine, link: ImportLink) -> str | None:
    """The file that the import would find, if one dialect could import another."""
    module = link.declaration.module
    others = [dialect_named(name) for name in NAMES if name != module.dialect.name]
    found = (engine.sources.find(module.file, link.name.text, other)[0] for other in others)
    return next(filter(None, found), None)


def is_incomplete(engine: Engine, module: Module) -> bool:
    """Whether an import is missing, of this module or of one that it imports."""
    return _first(engine, module, _LACKING, _lacks_an_import) is not None


def with_errors(engine: Engine, link: ImportLink) -> Module | None:
    """The module that it imports or else one behind that, if any has an error. It checks them."""
    return link.target and _first(engine, link.target, _FAULTY, has_errors)


def has_errors(engine: Engine, module: Module) -> bool:
    """It words no error, and tries no repair."""
    if module.fault or _lacks_an_import(engine, module) or engine.linker.graph.is_cyclic(module):
        return True
    for declaration in list(module.doubtful):
        engine.checkpoint()
        if not declaration.vet() and declaration.is_malformed:
            return True
    if any(not_offered(engine, link) for link in engine.imports(module) if not link.edge.hides):
        return True
    for declaration in engine.checks.pending(module):
        engine.checks.complete(declaration)
    problems = (each for check in engine.checks.with_problems(module) for each in check.problems)
    is_cyclic = (engine.cycles.groups(module, namespace) for namespace in BODY)
    return any(each.severity == "error" for each in problems) or any(is_cyclic)


def _lacks_an_import(engine: Engine, module: Module) -> bool:
    targets = [edge.target for edge in engine.linker.edges(module)]
    return any(each is None or (each.fault and not each.text) for each in targets)


_Verdict = Memo[list[Module | None]]
_LACKING, _FAULTY = _Verdict(list), _Verdict(list)


def _first(
    engine: Engine, root: Module, key: _Verdict, test: Callable[[Engine, Module], bool]
) -> Module | None:
    """The module itself if it passes the test, or else one that it imports. Not the library's."""

    def imported(module: Module) -> list[Module]:
        return [each for each in engine.linker.graph.imported(module) if not each.is_library]

    def undecided(module: Module) -> list[Module]:
        return [each for each in imported(module) if not engine.memo(each, key)]

    if root.is_library:
        return None
    for members, _ in components([] if engine.memo(root, key) else [root], undecided):
        members.sort(key=lambda each: each.file)
        passing = [each for each in members if test(engine, each)]
        behind = (found for m in members for i in imported(m) for found in engine.memo(i, key))
        first = next(filter(None, [*passing, *behind]), None)
        for member in members:
            engine.memo(member, key)[:] = [member if member in passing else first]
    return engine.memo(root, key)[0]
