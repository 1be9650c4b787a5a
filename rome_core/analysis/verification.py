"""The kernel's check of what a module uses from others."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine, Memo
from rome_core.base.graphs import components
from rome_core.base.records import NamedTuple
from rome_core.project.modules import Declaration, Module, Symbol


class Unverified(NamedTuple):
    user: Declaration
    use: hir.Reference
    # What the use means, or something that this uses in turn.
    culprit: Symbol


_CULPRITS = Memo[dict[Symbol, Symbol | None]](dict)


def unverified(engine: Engine, module: Module) -> Iterator[Unverified]:
    """Puts all that the module uses through the kernel, so that no signature is taken on trust.

    An ordinary error in another file is that file's to report. The library's have no one else.
    """

    def used(symbol: Symbol) -> list[Symbol]:
        own = filter(None, (symbol.header, symbol.body))
        found = (engine.resolve(each, *use) for each in own for use in each.uses)
        return list(filter(None, found))

    def known(symbol: Symbol) -> dict[Symbol, Symbol | None]:
        return engine.memo(symbol.module, _CULPRITS)

    def undecided(symbol: Symbol) -> list[Symbol]:
        return [each for each in used(symbol) if each not in known(each)]

    for user in module.declarations:
        for use in user.uses:
            root = engine.resolve(user, *use)
            if root is None or root.module is module:
                continue
            for members, is_cycle in components([] if root in known(root) else [root], undecided):
                failing = [each for each in members if _fails(engine, each, is_cycle)]
                behind = [known(each).get(each) for member in members for each in used(member)]
                for member in members:
                    known(member)[member] = next(filter(None, failing + behind), None)
            if culprit := known(root)[root]:
                yield Unverified(user, use, culprit)


def _fails(engine: Engine, symbol: Symbol, is_recursive: bool) -> bool:
    own = [each for each in (symbol.header, symbol.body) if each]
    problems = [problem for each in own for problem in engine.checks.of(each).problems]
    if not symbol.module.is_library:
        return any(problem.code == "internal" for problem in problems)
    is_malformed = is_recursive or any(each.is_malformed for each in own)
    return is_malformed or any(problem.severity == "error" for problem in problems)
