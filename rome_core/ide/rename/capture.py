"""Checks that after a rename each use of the old name and of the new refers to what it did."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.base.locations import Location
from rome_core.base.spans import Span
from rome_core.ide.mentions import Binder, space_of
from rome_core.ide.rename.refusal import RenameRefused, where
from rome_core.ide.search import holding, reach_of
from rome_core.ide.targets import Local, Occurrence, mentions, scoped_variables, signature_of
from rome_core.project.modules import Declaration, Module, Namespace, Symbol
from rome_core.syntax import tree
from rome_core.syntax.walk import descendants

_IN_NUMERALS = ("succ", "zero")


class _Use(NamedTuple):
    declaration: Declaration
    span: Span
    is_numeral: bool = False

    @property
    def location(self) -> Location:
        return self.declaration.location(self.span)


class _Scopes:
    """The local binders of some spellings, in force at a use."""

    def __init__(self, engine: Engine, namespace: Namespace, *names: str) -> None:
        self._engine, self._namespace, self._names = engine, namespace, names
        self._binders: dict[Declaration, list[Binder]] = {}

    def around(self, use: _Use) -> list[Local]:
        """Outermost first."""
        declaration = use.declaration
        if declaration not in self._binders:
            found = mentions(self._engine, declaration)
            own = (each.binder for each in found if each.binder and each.role == "binder")
            self._binders[declaration] = list(filter(self._is_wanted, own))
        around = []
        if signature := signature_of(declaration):
            outer = filter(self._is_wanted, scoped_variables(signature))
            around += [Local(signature, binder) for binder in outer]
        for binder in self._binders[declaration]:
            if binder.scope.start <= use.span.start < binder.scope.end:
                around.append(Local(declaration, binder))
        return around

    def _is_wanted(self, binder: Binder) -> bool:
        return binder.name.text in self._names and space_of(binder) == self._namespace


def check_local(engine: Engine, local: Local, found: list[Occurrence], new: str) -> None:
    binder, module = local.binder, local.declaration.module
    namespace = space_of(binder)
    for mention in mentions(engine, local.declaration):
        is_sibling = mention.binder and mention.binder.construct is binder.construct
        if is_sibling and mention.role == "binder" and mention.text == new:
            place = where(local.declaration.location(mention.span))
            raise RenameRefused(f"`{new}` would clash with the `{new}` bound beside it at {place}.")

    scopes = _Scopes(engine, namespace, binder.name.text, new)

    def after_renaming(use: _Use) -> list[Local]:
        return [
            each for each in scopes.around(use) if each == local or each.binder.name.text == new
        ]

    for use in _uses_among(found):
        if (around := after_renaming(use)) and around[-1] != local:
            raise _captured(use, new, around[-1].location)
    for use in _uses(engine, reach_of(local.declaration), namespace, new):
        around = after_renaming(use)
        if around[-1:] == [local] and (around[:-1] or engine.resolve(module, namespace, new)):
            raise _capturing(use, new)


def check_top_level(
    engine: Engine, symbol: Symbol, found: list[Occurrence], new: str, modules: list[Module]
) -> None:
    home, namespace = symbol.module, symbol.namespace
    rival = engine.resolve(home, namespace, new)
    if rival and rival.module is home:
        place = where(rival.declaration.location())
        raise RenameRefused(f"`{new}` would clash with the `{new}` already defined at {place}.")

    scopes = _Scopes(engine, namespace, new)
    uses: dict[Module, list[_Use]] = {}
    for use in _uses_among(found):
        if around := scopes.around(use):
            raise _captured(use, new, around[-1].location)
        uses.setdefault(use.declaration.module, []).append(use)
    for module in modules:
        rival = engine.resolve(module, namespace, new)
        if rival is None or home not in (order := engine.visible_modules(module)):
            continue
        if order.index(home) < order.index(rival.module):
            for use in _uses(engine, _able_to_use(module, namespace, new), namespace, new):
                if not scopes.around(use):
                    raise _capturing(use, new)
        elif module in uses:
            raise _captured(uses[module][0], new, rival.declaration.location())


def check_not_in_numerals(engine: Engine, target: Local | Symbol, modules: list[Module]) -> None:
    """A numeral means whichever `succ` and `zero` are in scope, and no edit can change that."""
    if isinstance(target, Local):
        name, namespace = target.binder.name.text, space_of(target.binder)
    else:
        name, namespace = target.name, target.namespace
    if namespace != "term" or name not in _IN_NUMERALS:
        return
    scopes = _Scopes(engine, namespace, name)
    for module in modules:
        for use in _numerals(module.declarations):
            around = scopes.around(use)
            if (around[-1] if around else engine.resolve(module, namespace, name)) == target:
                place = where(use.location)
                raise RenameRefused(f"The numeral at {place} stands for a use of this `{name}`.")


def _uses_among(found: list[Occurrence]) -> list[_Use]:
    return [
        _Use(each.declaration, each.mention.span) for each in found if each.mention.role == "use"
    ]


def _able_to_use(module: Module, namespace: Namespace, name: str) -> list[Declaration]:
    in_numerals = namespace == "term" and name in _IN_NUMERALS
    return module.declarations if in_numerals else holding(module, name)


def _uses(
    engine: Engine, declarations: list[Declaration], namespace: Namespace, name: str
) -> Iterator[_Use]:
    for declaration in declarations:
        engine.checkpoint()
        for mention in mentions(engine, declaration):
            if (mention.role, mention.space, mention.text) == ("use", namespace, name):
                yield _Use(declaration, mention.span)
    if namespace == "term" and name in _IN_NUMERALS:
        yield from _numerals(declarations)


def _numerals(declarations: Iterable[Declaration]) -> Iterator[_Use]:
    for declaration in declarations:
        if declaration.sort == "definition" and declaration.tree:
            for node in descendants(declaration.tree):
                if isinstance(node, tree.Numeral):
                    yield _Use(declaration, node.span, is_numeral=True)


def _captured(use: _Use, new: str, captor: Location) -> RenameRefused:
    return RenameRefused(
        f"The use at {where(use.location)} would be captured by the `{new}` of {where(captor)}."
    )


def _capturing(use: _Use, new: str) -> RenameRefused:
    what = f"the `{new}` in the numeral" if use.is_numeral else f"the use of another `{new}`"
    return RenameRefused(f"The new name would capture {what} at {where(use.location)}.")
