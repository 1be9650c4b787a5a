"""Names that mean one import's definition only because that import comes after another."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.diagnostics import findings
from rome_core.diagnostics.findings import Found, site_of
from rome_core.diagnostics.structure import users
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.types.conversion import surely_equal


def shadowed(engine: Engine, module: Module) -> Iterator[Found]:
    """One warning for each name, at its first use."""
    if not module.imports:
        return
    declarers = engine.sources.declarers
    for use in engine.usage.taken(module):
        if len(declarers.get(use[:2], ())) < 2 or not (user := _first_user(engine, module, use)):
            continue
        meant = engine.scopes.resolve(user, use)
        assert meant is not None
        others = engine.scopes.shadowed(user, use)
        if different := [each for each in others if not _are_the_same(engine, meant, each)]:
            sites = tuple(site_of(each.declaration) for each in (meant, *different))
            names = tuple(_name_of(engine, module, each.module) for each in (meant, *different))
            yield user, findings.Shadowed(user.uses[use].span, use.name, names, sites)


def _first_user(engine: Engine, module: Module, use: hir.Reference) -> Declaration | None:
    namespace, name, qualifier = use
    graph = engine.linker.admitting(module, name)
    offering = engine.scopes.offering(module, namespace, name, graph)
    if qualifier or len(set(offering) - {engine.linker.prelude(module)}) < 2:
        return None
    return next((each for each in users(module, use) if engine.scopes.shadowed(each, use)), None)


def _name_of(engine: Engine, importer: Module, module: Module) -> str:
    return engine.linker.qualifier_of(importer, module) or module.file


def _are_the_same(engine: Engine, one: Symbol, other: Symbol) -> bool:
    """Whether they are written alike, with names that are the same in turn. Types may be equal."""
    pairs = [(one, other)]
    for pair in pairs:
        engine.checkpoint()
        if pair[0].namespace == "type" and surely_equal(*map(engine.synonym, pair)):
            continue
        for left, right in ((pair[0].header, pair[1].header), (pair[0].body, pair[1].body)):
            if _tokens(left) != _tokens(right):
                return False
            for use in left.uses if left and right else ():
                first, second = (engine.resolve(each, *use) for each in (left, right) if each)
                if first and second and first != second and (first, second) not in pairs:
                    pairs.append((first, second))
    return True


def _tokens(declaration: Declaration | None) -> list[str]:
    tokens = declaration.module.dialect.code(declaration.text) if declaration else ()
    return [token.text for token in tokens]
