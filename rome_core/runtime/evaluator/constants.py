"""What the constants mean, as functions of their evidence and their terms.

Each use needs variables of its own, so a constant is built anew whenever it is asked for.
"""

from collections.abc import Callable
from functools import partial, reduce
from inspect import signature

from rome_core.runtime.evaluator import heap
from rome_core.runtime.evaluator import untyped as u
from rome_core.runtime.evaluator.untyped import Expression, Known, Var

UNIT = Known(heap.UNIT)
ZERO, ONE = Known(0), Known(1)

_LARGEST_WRITTEN_OUT = 8
# Subtracting one copies the whole integer, so a huge numeral's first layers are counted apart.
_LAYERS_COUNTED_FIRST = 1 << 60


def operate(primitive: u.Primitive, *operands: Expression) -> Expression:
    return u.Operation(primitive, list(operands))


def _call(function: Expression, *arguments: Expression) -> Expression:
    return u.Call(function, list(arguments))


def _function(arity: int, body: Callable[..., Expression]) -> u.Lambda:
    parameters = [Var() for _ in range(arity)]
    return u.Lambda(parameters, body(*parameters))


def _forcing(value: Expression, then: Callable[[Var], Expression]) -> Expression:
    forced = Var()
    return u.Block([u.Binding("forced", forced, value)], then(forced))


def _recursive(value: Callable[[Var], Expression]) -> Expression:
    itself = Var()
    return u.Block([u.Binding("recursive", itself, value(itself))], itself)


def forced_item(value: Expression, position: Expression) -> Expression:
    return _forcing(value, lambda whole: operate(u.ITEM, whole, position))


def _cases(variant: Expression, then: Callable[[Var, Var], Expression]) -> Expression:
    """Goes on with the variant's index and its payload."""
    return _forcing(
        variant,
        lambda v: _call(_function(2, then), operate(u.ITEM, v, ZERO), operate(u.ITEM, v, ONE)),
    )


def _prj(p: Var, record: Var) -> Expression:
    return _forcing(record, lambda r: operate(u.PROJECT, p, r))


def _concatenate(p: Var, left: Var, right: Var) -> Expression:
    return _forcing(left, lambda x: _forcing(right, lambda y: operate(u.CONCATENATE, p, x, y)))


def _inj(p: Var, variant: Var) -> Expression:
    return _cases(variant, lambda i, payload: operate(u.TUPLE, operate(u.AT, p, i), payload))


def _branch(p: Var, f: Var, g: Var, variant: Var) -> Expression:
    def pick(i: Var, payload: Var) -> Expression:
        left = operate(u.TUPLE, operate(u.PREIMAGE, p, i), payload)
        right = operate(u.TUPLE, operate(u.PREIMAGE, operate(u.DUAL, p), i), payload)
        return u.Branch(operate(u.REACHES, p, i), _call(f, left), _call(g, right))

    return _cases(variant, pick)


def _at_entry(body: Var, index: Var, *arguments: Expression) -> Expression:
    """body [incl (0 ↦ index)] #ℓ arguments..."""
    return _call(body, operate(u.SINGLE, index), UNIT, *arguments)


def _syn(_operator: Var, body: Var) -> Expression:
    return operate(u.SYNTHESISE, _function(1, lambda i: _at_entry(body, i)))


def _ana(_operator: Var, body: Var, variant: Var) -> Expression:
    return _cases(variant, lambda i, payload: _at_entry(body, i, payload))


def _fold(size: Var, body: Var, combine: Var, empty: Var, record: Var) -> Expression:
    def up_to(fields: Var, itself: Var, last: Var) -> Expression:
        def result() -> Expression:
            return _at_entry(body, last, operate(u.ITEM, fields, last))

        earlier = _call(itself, operate(u.SUBTRACT, last, ONE))
        return u.Branch(last, _call(combine, earlier, result()), result())

    def over(fields: Var) -> Expression:
        loop = _recursive(lambda itself: _function(1, lambda last: up_to(fields, itself, last)))
        return u.Branch(size, _call(loop, operate(u.SUBTRACT, size, ONE)), empty)

    return _forcing(record, over)


def _append(left: Var, right: Var) -> Expression:
    return _forcing(left, lambda x: _forcing(right, lambda y: operate(u.APPEND, x, y)))


_MEANINGS: dict[str, Callable[..., Expression]] = {
    "prj": _prj,
    "++": _concatenate,
    "inj": _inj,
    "|": _branch,
    "syn": _syn,
    "ana": _ana,
    "fold": _fold,
    "fold*": lambda size, _operator, body, combine, empty, record: _fold(
        size, body, combine, empty, record
    ),
    "cast": lambda _there, _back, value: value,
    "labelText": lambda texts, _label: operate(u.ITEM, texts, ZERO),
    "in": lambda value: value,
    "out": lambda value: value,
    "fix": lambda f: _recursive(lambda itself: _call(f, itself)),
    "^": _append,
}
_ARITIES = {name: len(signature(meaning).parameters) for name, meaning in _MEANINGS.items()}


def constant(name: str) -> u.Lambda:
    return _function(_ARITIES[name], _MEANINGS[name])


def pack(evidence: list[Expression], value: Expression) -> Expression:
    def package(*parts: Var) -> Expression:
        return _function(1, lambda user: _call(user, *parts))

    return _call(_function(len(evidence) + 1, package), *evidence, value)


def parts_of(package: Expression, predicates: int) -> Expression:
    """The tuple of the evidence for so many predicates, and the value."""
    return _call(package, _function(predicates + 1, partial(operate, u.TUPLE)))


def numeral(count: int) -> Expression:
    """From `succ` and `zero` to the numeral. A large one is built a layer at a time."""

    def written_out(succ: Var, zero: Expression) -> Expression:
        return reduce(lambda less, _: _call(succ, less), range(count), zero)

    def counted_down(layers: int, succ: Var, zero: Expression) -> Expression:
        def layer(itself: Var, left: Var) -> Expression:
            return u.Branch(left, _call(succ, _call(itself, operate(u.SUBTRACT, left, ONE))), zero)

        loop = _recursive(lambda itself: _function(1, partial(layer, itself)))
        return _call(loop, Known(layers))

    def in_two_runs(succ: Var, zero: Var) -> Expression:
        rest = counted_down(count - _LAYERS_COUNTED_FIRST, succ, zero)
        return counted_down(_LAYERS_COUNTED_FIRST, succ, rest)

    if count <= _LARGEST_WRITTEN_OUT:
        return _function(2, written_out)
    is_huge = count > _LAYERS_COUNTED_FIRST
    return _function(2, in_two_runs if is_huge else partial(counted_down, count))


def successors(count: int) -> u.Lambda:
    """`succ` applied `count` times, in constant time."""
    return _function(1, lambda rest: operate(u.SUCCESSORS, Known(count), rest))


def is_successor(function: Known) -> bool:
    """Whether it is `λx. ⟨0 x⟩`, like the `succ` of any type that has the normal form of `Nat`."""
    match function.unfolding:
        case u.Lambda([x], u.Block([("lazy", y, u.Operation(how, [Known(n), rest]))], result)):
            is_layer = (how, n) in ((u.TUPLE, heap.SUCC), (u.SUCCESSORS, 1))
            return is_layer and rest is x and result is y
    return False
