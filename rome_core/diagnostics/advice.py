"""Advice that needs the whole scope. It is added to a problem each time that it is shown."""

from bisect import bisect_left
from dataclasses import replace
from heapq import nsmallest
from itertools import chain, islice

from rome_core.analysis.engine import Engine, Memo
from rome_core.base.problems import Problem, Replacement
from rome_core.base.spans import Span
from rome_core.base.spelling import closest, listed, suggestion
from rome_core.infer.errors import Hole, Unbound
from rome_core.infer.fitting import fits
from rome_core.project import discovery
from rome_core.project.modules import Declaration, Module, Namespace, Symbol
from rome_core.syntax import tree
from rome_core.syntax.rome.tokens import CONSTANTS, canonical
from rome_core.syntax.walk import descendants, path_at
from rome_core.types import syntax as t

# In a large scope only the nearest names are tried in a hole, and all of the prelude's.
_MOST_NAMES_TRIED = 60
_MOST_FITS_SHOWN = 8
_LONGEST_VARIABLE = 3

# By the id of an expected type: that type, and whether each name fitted it, at which scheme.
_TRIED = Memo[dict[int, tuple[t.Type, dict[str, tuple[t.Type, bool]]]]](dict)

_CONDITIONAL = "`if` is a function of three arguments: `if test yes no`."
_MATCHING = "A variant is taken apart with `match value (case #'A f | case #'B g)`."
# What other languages call things.
_FOREIGN = {
    "term": {
        **dict.fromkeys(("then", "else"), _CONDITIONAL),
        **dict.fromkeys(("of", "with"), _MATCHING),
        **dict.fromkeys(("None", "null"), "A value that may be absent is `Nothing` or `Just x`."),
        **dict.fromkeys(("undefined", "sorry", "todo"), "A term left for later is a hole: `?`."),
        "unit": "The one value of `Unit` is `tt`.",
    },
    "type": {
        **dict.fromkeys(("Int", "Integer"), "The only numbers are the naturals, `Nat`."),
        "Boolean": "The type of `True` and `False` is `Bool`.",
        "Option": "The type of a value that may be absent is `Maybe t`.",
        "Record": "A record type is `Pi {'x := Nat}`.",
        "Variant": "A variant type is `Sigma {'A := Nat}`.",
    },
}
_BUILT_IN = {"term": CONSTANTS, "type": ("Pi", "Sigma", "Mu", "String")}


def advised(engine: Engine, declaration: Declaration, problem: Problem) -> Problem:
    finding = problem.finding
    if isinstance(finding, Unbound):
        return _on_unbound(engine, declaration, problem, finding)
    if isinstance(finding, Hole) and (names := _fillers(engine, declaration, finding)):
        shown = ", ".join(f"`{name}`" for name in names[:_MOST_FITS_SHOWN])
        more = f", and {len(names) - _MOST_FITS_SHOWN} more" * (len(names) > _MOST_FITS_SHOWN)
        return replace(problem, notes=(*problem.notes, f"Names that fit: {shown}{more}."))
    return problem


def _fillers(engine: Engine, declaration: Declaration, hole: Hole) -> list[str]:
    if not _is_known(hole.expected):
        return []
    bound = dict(hole.bindings)
    local = [
        name
        for name, type_ in reversed(bound.items())
        if _is_known(type_) and fits(type_, hole.expected)
    ]
    declared = names_that_fit(engine, declaration, hole.expected)
    return local + [name for name in declared if name not in bound]


def _is_known(type_: t.Type) -> bool:
    return not isinstance(type_, t.Meta | t.Unknown)


def _on_unbound(
    engine: Engine, declaration: Declaration, problem: Problem, unbound: Unbound
) -> Problem:
    module, namespace, name = declaration.module, unbound.namespace, unbound.name
    if unbound.is_explained:
        return problem
    if is_after_a_hash := _is_after_a_hash(declaration, problem.span):
        problem = _on_singleton(declaration, problem, name)
    if namespace == "term" and _is_in_its_own_let(declaration, name, problem.span):
        note = f"A `let` is not recursive. Use `fix`: `let {name} = fix (\\ {name}. ...);`."
        return replace(problem, notes=(note,))
    notes: list[str] = []
    if offering := modules_offering(engine, module, namespace, name):
        notes.append(
            f"It is in the library: add {listed([f'import {each}' for each in offering])}."
        )
    # The `succ` and `zero` of a numeral are not written anywhere.
    is_written = canonical(declaration.text[slice(*problem.span)]) == name
    close = close_names(engine, module, unbound) if is_written and not offering else []
    if namespace == "term" and declaration.sort == "definition":
        close = [each for each in close if each != declaration.name or each in unbound.locals]
    suggestions, replacements = suggestion(problem.span, close)
    notes += suggestions
    is_explained = problem.replacements and (namespace == "term" or is_after_a_hash)
    if not offering and not (is_explained and len(name) > 1):
        notes += _other_meanings(engine, declaration, unbound, is_misspelt=bool(close))
    return replace(
        problem,
        notes=(*problem.notes, *notes),
        replacements=problem.replacements + replacements,
    )


def _is_in_its_own_let(declaration: Declaration, name: str, span: Span) -> bool:
    path = path_at(declaration.tree, span.start) if declaration.tree else []
    return any(isinstance(node, tree.Let) and node.name.text == name for node in path)


def _is_after_a_hash(declaration: Declaration, span: Span) -> bool:
    return declaration.text[: span.start].endswith("#")


def _on_singleton(declaration: Declaration, problem: Problem, name: str) -> Problem:
    """`#name` is most often `#'name`, or a variable that holds a label already."""
    start, end = problem.span
    nodes = descendants(declaration.tree) if isinstance(declaration.tree, tree.Definition) else ()
    if any(isinstance(node, tree.Name) and node.text == name for node in islice(nodes, 2, None)):
        note = f"`{name}` is a term. If it holds a label, it needs no `#`."
        repair = Replacement("Remove the `#`", ((Span(start - 1, end), name),))
    else:
        note = f"A label starts with a quote: `#'{name}`."
        repair = Replacement(f"Write `#'{name}`", ((problem.span, f"'{name}"),))
    return replace(problem, notes=(note,), replacements=(repair,))


def _other_meanings(
    engine: Engine, declaration: Declaration, unbound: Unbound, *, is_misspelt: bool
) -> list[str]:
    name = unbound.name
    if name in _FOREIGN[unbound.namespace]:
        return [_FOREIGN[unbound.namespace][name]]
    if unbound.namespace == "term":
        if engine.resolve(declaration.module, "type", name) is None:
            return []
        return [f"`{name}` is a type. A term takes a type argument in brackets: `f [{name}]`."]
    if len(name) <= _LONGEST_VARIABLE or (name[0].islower() and not is_misspelt):
        if is_misspelt and len(name) > 1 and not name[0].islower():
            return []
        if declaration.sort == "type":
            how = f"make it a parameter: `type {declaration.name} {name} = ...`"
        elif declaration.sort == "definition":
            how = f"bind it with `forall {name}.` in the signature, or with `/\\ {name}.`"
        else:
            how = f"bind it: `forall {name}. ...`"
        return [f"If `{name}` is a type variable, {how}."]
    if engine.resolve(declaration.module, "term", name) is not None:
        return [f"`{name}` is a term, and a type is needed here."]
    return []


def modules_offering(engine: Engine, module: Module, namespace: Namespace, name: str) -> list[str]:
    """The library's modules whose import would bring the name into scope."""
    return [
        library_name
        for library_name, library in discovery.library(engine.linker, module.dialect).items()
        if library.declares(namespace, name)
        and library is not module
        and engine.linker.target(module, library_name) is library
    ]


def close_names(engine: Engine, module: Module, unbound: Unbound) -> list[str]:
    namespace = unbound.namespace
    declared = chain.from_iterable(each.names(namespace) for each in engine.visible_modules(module))
    return closest(unbound.name, chain(reversed(unbound.locals), declared, _BUILT_IN[namespace]))


def names_that_fit(engine: Engine, declaration: Declaration, expected: t.Type) -> list[str]:
    """Nearest first. Where nothing is known of the type, everything would, so none is given."""
    if not _is_known(expected):
        return []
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
    index = bisect_left(module.declarations, declaration.start, key=lambda each: each.start)
    sides = reversed(module.declarations[:index]), module.declarations[index:]
    definitions = ((each for each in side if each.sort == "definition") for side in sides)
    own = nsmallest(
        _MOST_NAMES_TRIED,
        chain.from_iterable(islice(side, _MOST_NAMES_TRIED) for side in definitions),
        key=lambda each: abs(each.chunk.start - declaration.start),
    )
    # One that uses this definition would make a cycle.
    names = [
        each.name for each in own if declaration.name not in (each.name, *each.names_used("term"))
    ]
    imported = (each for each in engine.visible_modules(module)[1:] if each is not prelude)
    names += islice(chain.from_iterable(each.names("term") for each in imported), _MOST_NAMES_TRIED)
    if prelude:
        names += [name for name in prelude.names("term") if not module.declares("term", name)]
    found = (engine.resolve(declaration, "term", name) for name in dict.fromkeys(names))
    return [symbol for symbol in found if symbol and symbol.name != declaration.name]
