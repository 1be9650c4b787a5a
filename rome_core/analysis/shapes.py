"""What a type says of the terms that have it: their entries, and good names for them."""

from collections.abc import Collection, Iterable
from itertools import chain, count
from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.project.search import is_of_a_library
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import apply, evaluate, force, fresh, head_normal, split_map, unfold
from rome_core.types.kinds import FUNCTOR, STAR
from rome_core.types.readback import read_back
from rome_core.types.recursion import unroll

_BY_SYNONYM = {
    "Nat": "n m k",
    "Bool": "b c",
    "List": "xs ys zs",
    "Maybe": "m",
    "Pair": "p q",
    "Functor": "fmap",
}
_BY_LABELS = {"Succ Zero": "Nat", "False True": "Bool", "Cons Nil": "List", "1 2": "Pair"}


class Data(NamedTuple):
    """A record or a variant type, perhaps under a `Mu`."""

    former: t.Former
    is_recursive: bool
    # All of them, or for an open row those that are assumed.
    entries: dict[str, t.Type]
    is_open: bool


def data_of(type_: t.Type, assumptions: Iterable[t.Predicate] = ()) -> Data | None:
    whole = head_normal(evaluate(type_))
    layer = head_normal(unroll(whole)) if isinstance(whole, v.Mu) else whole
    if not isinstance(layer, v.Xi):
        return None
    row, is_recursive = head_normal(layer.row), isinstance(whole, v.Mu)
    if isinstance(row, v.Literal):
        entries = {label: read_back(entry) for label, entry in as_written(row)}
        return Data(layer.former, is_recursive, entries, is_open=False)
    (operator, base), entries = split_map(row), {}
    for relation, (*parts, container) in assumptions:
        is_of_row = relation in ("<", "+") and convertible(evaluate(container), base)
        for part in (head_normal(evaluate(each)) for each in parts) if is_of_row else ():
            for label, entry in as_written(part) if isinstance(part, v.Literal) else ():
                entries[label] = read_back(apply(operator, entry) if operator else entry)
    return Data(layer.former, is_recursive, entries, is_open=True)


def as_written(row: v.Literal) -> list[tuple[str, v.Value]]:
    """In the author's order, as far as the labels remember it."""

    def place(label: str) -> tuple[str, int]:
        origin = row.origins.get(label)
        return (origin.site.owner.name, origin.site.span.start) if origin else ("", 0)

    return [(label, row.entries[label]) for label in sorted(row.entries, key=place)]


def cases_of(type_: t.Type) -> t.Type | None:
    """The closed row `z`, if the type equals `Mu (Sigma z)`."""
    mu = head_normal(evaluate(type_))
    if not isinstance(mu, v.Mu) or mu.arguments:
        return None
    variable, argument = fresh("e", STAR)
    layer = head_normal(apply(mu.functor, argument))
    if not isinstance(layer, v.Xi) or layer.former != "Sigma":
        return None
    row, literal = force(layer.row), head_normal(layer.row)
    if not isinstance(literal, v.Literal):
        return None
    if isinstance(row, v.Map) and isinstance(row.operator, v.Applying):
        written = read_back(row.row)
        if variable not in written.free and convertible(row.operator.argument, argument):
            return written
    entries = literal.entries.items()
    return t.Row(tuple((t.Label(k), t.Lambda(variable, read_back(e))) for k, e in entries), FUNCTOR)


def is_standard(engine: Engine, type_: t.Type) -> bool:
    """Whether it is written with a synonym of the library, as `Bool` and `List a` are."""
    written = force(evaluate(type_))
    symbol = engine.symbol_of(written.synonym) if isinstance(written, v.Folded) else None
    return symbol is not None and is_of_a_library(symbol.module.file)


def is_unit(type_: t.Type) -> bool:
    data = data_of(type_)
    is_empty = data is not None and data.former == "Pi" and not (data.entries or data.is_open)
    value = head_normal(evaluate(type_))
    return is_empty or (isinstance(value, v.Singleton) and isinstance(value.operand, v.Label))


def name_for(type_: t.Type, taken: Collection[str]) -> str:
    hints = _hints(type_).split()
    names = chain(hints, (f"{hints[0]}{number}" for number in count(1)))
    return next(name for name in names if name not in taken)


def _hints(type_: t.Type) -> str:
    written, value = force(evaluate(type_)), head_normal(evaluate(type_))
    while isinstance(written, v.Folded) and written.synonym.name in ("Const", "Id"):
        written = force(unfold(written))
    synonym = written.synonym.name if isinstance(written, v.Folded) else ""
    if synonym in _BY_SYNONYM:
        return _BY_SYNONYM[synonym]
    data = None if synonym else data_of(type_)
    if data and (known := _BY_LABELS.get(" ".join(sorted(data.entries)))):
        return _BY_SYNONYM[known]
    if isinstance(value, v.Arrow):
        parameter = head_normal(value.parameter)
        is_open = isinstance(parameter, v.Mu) and cases_of(read_back(parameter)) is None
        return "recur f g" if is_open and data_of(read_back(parameter)) else "f g h"
    if synonym[:1].isascii() and synonym[:1].isupper():
        return f"{synonym[0].lower()}{synonym[1:]} {synonym[0].lower()}"
    if isinstance(value, v.Xi) and value.former == "Pi":
        return "r s"
    by_form = {v.Xi: "v u", v.Mu: "e t", v.String: "s t", v.Singleton: "l k", v.Forall: "f g h"}
    return by_form.get(type(value), "x y z")
