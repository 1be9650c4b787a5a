"""Names that might help. They depend on the whole scope, so they are sought each time anew."""

from itertools import chain, islice

from rome_core.analysis.engine import Engine, Memo
from rome_core.analysis.model.vocabulary import outwards
from rome_core.base.spelling import closest
from rome_core.infer.errors import Hole, Unbound
from rome_core.infer.fitting import fits
from rome_core.project import discovery
from rome_core.project.modules import Declaration, Module, Namespace, Symbol
from rome_core.types import syntax as t

# In a large scope only the nearest names are tried in a hole, and all of the prelude's.
_MOST_NAMES_TRIED = 60
_MOST_MODULES_SEARCHED = 32
_BUILT_IN_TYPES = ("Pi", "Sigma", "Mu", "String")

# By the id of an expected type: that type, and whether each name fitted it, at which scheme.
_TRIED = Memo[dict[int, tuple[t.Type, dict[str, tuple[t.Type, bool]]]]](dict)


def fillers(engine: Engine, declaration: Declaration, hole: Hole) -> list[str]:
    """The names that fit. Where nothing is known of the type, all would, so none is given."""
    if not _is_known(hole.expected):
        return []
    bound = dict(hole.bindings)
    local = [
        name
        for name, type_ in reversed(bound.items())
        if _is_known(type_) and fits(type_, hole.expected)
    ]
    declared = _names_that_fit(engine, declaration, hole.expected)
    return local + [name for name in declared if name not in bound]


def _is_known(type_: t.Type) -> bool:
    return not isinstance(type_, t.Meta) and not t.is_erroneous(type_)


def modules_offering(engine: Engine, module: Module, namespace: Namespace, name: str) -> list[str]:
    """The library's modules whose import would bring the name into scope."""
    names = discovery.library(engine.linker, module.dialect)
    found = {each: engine.linker.target(module, each) for each in names}
    # In `.ro`, the user's own copy of a standard module is the library.
    return [
        each
        for each, target in found.items()
        if target and target is not module and target.declares(namespace, name)
        if target is names[each] or module.dialect.is_ordered
    ]


def close_names(engine: Engine, place: Declaration, unbound: Unbound) -> list[str]:
    module, namespace = place.module, unbound.namespace
    modules = engine.linker.nearby(module, _MOST_MODULES_SEARCHED)
    declared = chain.from_iterable(each.names(namespace) for each in modules)
    built_in = module.dialect.constants if namespace == "term" else _BUILT_IN_TYPES
    close = closest(unbound.name, chain(reversed(unbound.locals), declared, built_in))
    always = {*unbound.locals, *built_in}
    return [each for each in close if each in always or engine.resolve(place, namespace, each)]


def _names_that_fit(engine: Engine, declaration: Declaration, expected: t.Type) -> list[str]:
    """Nearest first."""
    # A hole that is left standing is advised on again at each keystroke anywhere in its file.
    # The entry keeps `expected`, so that no other type takes its id.
    _, tried = engine.memo(declaration, _TRIED).setdefault(id(expected), (expected, {}))
    names = []
    for symbol in _candidates(engine, declaration):
        scheme = engine.term(symbol).type
        scheme_tried, does_fit = tried.get(symbol.name, (None, False))
        if scheme_tried is not scheme:
            engine.checkpoint()
            does_fit = not t.is_erroneous(scheme) and fits(scheme, expected)
            tried[symbol.name] = scheme, does_fit
        if does_fit:
            names.append(symbol.name)
    return names


def _candidates(engine: Engine, declaration: Declaration) -> list[Symbol]:
    module, prelude = declaration.module, engine.linker.prelude(declaration.module)
    around = outwards(module.declarations, declaration.start)
    own = islice((each for each in around if each.sort == "definition"), _MOST_NAMES_TRIED)
    # One that uses this definition would make a cycle.
    names = [
        each.name for each in own if declaration.name not in (each.name, *each.names_used("term"))
    ]
    nearby = engine.linker.nearby(module, _MOST_MODULES_SEARCHED)[1:]
    imported = (each for each in nearby if each is not prelude)
    names += islice(chain.from_iterable(each.names("term") for each in imported), _MOST_NAMES_TRIED)
    if prelude:
        names += [name for name in prelude.names("term") if not module.declares("term", name)]
    found = (engine.resolve(declaration, "term", name) for name in dict.fromkeys(names))
    return [symbol for symbol in found if symbol and symbol.name != declaration.name]
