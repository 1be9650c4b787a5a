"""Choosing among the solutions of a postponed equation, once nothing else can be learnt.

Each guess is an action on the unifier that may raise `Mismatch`. They are listed best first.
"""

from collections.abc import Callable, Iterator
from functools import partial

from rome_core.base.budget import spend
from rome_core.infer.unify.abstraction import Abstraction, constant
from rome_core.infer.unify.rows import as_written, open_base, shaped_like, union
from rome_core.infer.unify.store import Mismatch, flexible_head
from rome_core.infer.unify.unifier import Unifier
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import evaluate, force, head_normal, split_map, unfold
from rome_core.types.kinds import STAR, ArrowKind, resolve, same_kind
from rome_core.types.recursion import unroll
from rome_core.types.values import Value

Guess = Callable[[], object]


def is_between_maps(actual: Value, expected: Value) -> bool:
    """Whether the equation is stuck on the row under a map, not on a metavariable at its head."""
    one, other = head_normal(actual), head_normal(expected)
    if flexible_head(one) or flexible_head(other):
        return False
    return bool(open_base(one) or open_base(other))


def same_row_guesses(unifier: Unifier, actual: Value, expected: Value) -> Iterator[Guess]:
    """In `φ* ?z = φ* ρ`, takes `?z` for ρ."""

    def match(one: v.Map, other: v.Map) -> None:
        unifier.unify_at_any_kind(one.row, other.row)
        unifier.unify(one.operator, other.operator)

    for read in (as_written, head_normal):
        one, other = read(actual), read(expected)
        if type(one) is v.Map and type(other) is v.Map:
            yield partial(match, one, other)
    one, other = head_normal(actual), head_normal(expected)
    for open_row, known, written in ((one, other, expected), (other, one, actual)):
        base = open_base(open_row)
        if base is None or open_base(known):
            continue
        if type(known) is v.Neutral or (type(known) is v.Map and known is written):
            yield partial(unifier.unify_at_any_kind, base, split_map(known)[1])
        if not base.arguments:
            yield partial(unifier.unify, base, shaped_like(known, base))


def last_guesses(
    unifier: Unifier, actual: Value, expected: Value, *, telling: bool = False
) -> Iterator[Guess]:
    """With `telling`, only those for an operator in which its arguments are seen to matter."""
    one, other = head_normal(actual), head_normal(expected)
    sides = (one, force(expected)), (other, force(actual))
    if flexible_head(one) or flexible_head(other):
        flexible = [(a, b) for a, b in sides if type(a) is v.Neutral and flexible_head(a)]
        for guess in _TELLING if telling else (*_TELLING, _project, _abstract, _ignore_arguments):
            yield from (partial(guess, unifier, *side) for side in flexible)
        return
    for row, value in sides:
        if type(row) is v.Complement:
            yield partial(_invert_complement, unifier, row, head_normal(value))
        elif base := open_base(row):
            yield partial(_give_shape, unifier, base, value)


def operator_guesses(
    unifier: Unifier, flexible: v.Neutral, images: list[Value], is_constant: bool
) -> Iterator[Guess]:
    """For `?f ?t1 = τ1, ?f ?t2 = τ2, ...`: a constant, or else the shape that the τs share."""
    if is_constant:
        yield partial(_ignore_arguments, unifier, flexible, images[0])
    elif parts := _differing_parts(images):

        def take_shape() -> None:
            unifier.unify_at_any_kind(flexible.arguments[-1], parts[0])
            _abstract_occurrences(unifier, flexible, images[0])

        yield take_shape


def _differing_parts(types: list[Value]) -> list[Value] | None:
    """The first place at which the types differ in form, if they do."""
    if all(same_kind(types[0].kind, t_.kind) and convertible(types[0], t_) for t_ in types[1:]):
        return None
    for read in (force, head_normal):
        shapes = [read(each) for each in types]
        if len({_form(each) for each in shapes}) == 1:
            places = zip(*(each.parts() for each in shapes), strict=True)
            found = [parts for place in places if (parts := _differing_parts(list(place)))]
            if found and all(all(map(convertible, found[0], other)) for other in found[1:]):
                return found[0]
            break
    return types


def _form(type_: Value) -> object:
    match type_:
        case v.Folded():
            return type_.synonym, len(type_.arguments)
        case v.Neutral():
            return type_.head, len(type_.arguments)
        case v.Literal():
            return tuple(type_.entries)
        case v.Xi():
            return type_.former
    return v.Arrow if type(type_) is v.Arrow else type_


def _give_shape(unifier: Unifier, base: v.Neutral, known: Value) -> None:
    shape = shaped_like(known, base)
    if base.arguments:
        _abstract(unifier, base, shape)
    else:
        unifier.unify(base, shape)


def _invert_complement(unifier: Unifier, complement: v.Complement, other: Value) -> None:
    """In `ρ2 ∖ ρ1 = ρ`, takes ρ1 to be contained in ρ2."""
    whole, removed = head_normal(complement.whole), head_normal(complement.removed)
    if type(other) is v.Complement:
        unifier.unify(complement.whole, other.whole)
        unifier.unify(complement.removed, other.removed)
    elif type(other) is v.Literal and type(removed) is v.Literal:
        if type(whole) is v.Complement:
            _invert_complement(unifier, whole, union(removed, other))
        else:
            unifier.unify(complement.whole, union(removed, other))
    elif type(other) is v.Literal and type(whole) is v.Literal:
        rest = {
            label: entry for label, entry in whole.entries.items() if label not in other.entries
        }
        unifier.unify(complement.removed, v.Literal(rest, whole.origins, whole.kind))
    else:
        unifier.unify(complement.removed, v.Literal({}, {}, complement.kind))
        unifier.unify(complement.whole, other)


def _abstract(unifier: Unifier, flexible: v.Neutral, value: Value) -> Abstraction:
    meta = flexible.head
    assert isinstance(meta, t.Meta)
    abstraction = Abstraction(unifier, meta, flexible.arguments, guessing=True)
    unifier.assign(meta, abstraction.operator(value))
    return abstraction


def _abstract_occurrences(unifier: Unifier, flexible: v.Neutral, value: Value) -> None:
    """`?f t = Pair t t` gives `?f = λx. Pair x x`."""
    is_unsolved = force(flexible) is flexible
    if is_unsolved and not _abstract(unifier, flexible, value).uses_arguments:
        raise Mismatch(flexible, value)


def _share_the_mu(unifier: Unifier, flexible: v.Neutral, value: Value) -> None:
    """In `?f (Mu F) = Pair (Mu (Sigma ?y)) Nat`, takes the open recursive type for `Mu F`."""
    mus = [argument for argument in flexible.arguments if type(head_normal(argument)) is v.Mu]
    parts = filter(_is_open_mu, _mus(value)) if mus else ()
    if not [part for part in parts if unifier.attempt(part, mus[0])]:
        raise Mismatch(flexible, value)
    _abstract_occurrences(unifier, flexible, value)


def _take_known_functor(unifier: Unifier, flexible: v.Neutral, value: Value) -> None:
    """In `?f (Mu ?f) = Sigma {'Zero := ?t, 'Succ := Nat}`, takes `Mu ?f` for `Nat`."""
    own = head_normal(flexible.arguments[-1]) if flexible.arguments else None
    if type(own) is not v.Mu or flexible_head(head_normal(own.functor)) is not flexible.head:
        raise Mismatch(flexible, value)
    for mu in _mus(value):
        with unifier.trial() as trial:
            is_taken = not _is_open_mu(mu) and unifier.attempt(own, mu)
            if is_taken and unifier.attempt(flexible, value) and trial.keep():
                return
    raise Mismatch(flexible, value)


def known_mu_guesses(unifier: Unifier, actual: Value, expected: Value) -> Iterator[Guess]:
    """In `?f (Mu (Sigma ?z)) = Pair Tree Tree`, takes the open recursive type for `Tree`."""

    def take(flexible: v.Neutral, mu: Value, value: Value) -> None:
        unifier.unify(flexible.arguments[-1], mu)
        _abstract_occurrences(unifier, flexible, value)

    for side, value in ((head_normal(actual), expected), (head_normal(expected), actual)):
        if type(side) is not v.Neutral or not flexible_head(side) or not side.arguments:
            continue
        if _is_open_mu(side.arguments[-1]):
            known = (mu for mu in _mus(value) if not _is_open_mu(mu))
            yield from (partial(take, side, mu, value) for mu in known)


def _mus(value: Value) -> Iterator[Value]:
    """The parts that are recursive types."""
    pending, seen = [value], set()
    while pending:
        if (part := force(pending.pop())) not in seen:
            spend()
            seen.add(part)
            if type(head_normal(part)) is v.Mu:
                yield part
            if not _is_open_mu(part):
                pending += part.parts()


def _is_open_mu(type_: Value) -> bool:
    """Whether it has the form `Mu ?f` or `Mu (Sigma ?z)`."""
    mu = head_normal(type_)
    if type(mu) is not v.Mu:
        return False
    layer = head_normal(unroll(mu))
    return bool(open_base(head_normal(layer.row) if type(layer) is v.Xi else layer))


def _project(unifier: Unifier, flexible: v.Neutral, value: Value) -> None:
    """`?f ?t = Nat` gives `?f = λx. x` and `?t = Nat`."""
    for argument in reversed(flexible.arguments):
        if flexible_head(head_normal(argument)) and unifier.unify_kinds(argument.kind, value.kind):
            unifier.unify(argument, value)
            _abstract_occurrences(unifier, flexible, value)
            return
    raise Mismatch(flexible, value)


def _match_spines(unifier: Unifier, flexible: v.Neutral, value: Value) -> None:
    """`?f ?t = List Nat` gives `?f = List` and `?t = Nat`."""
    function: Value = flexible
    while type(function) is v.Neutral and function.arguments and function is not value:
        (function, argument), (value, other) = _unapply(function), _unapply(value)
        unifier.unify_at_any_kind(argument, other)
    unifier.unify_at_any_kind(function, value)


def _match_unknown_functor(unifier: Unifier, flexible: v.Neutral, value: Value) -> None:
    """`?f (Mu ?f) = Sigma ?z ?t` gives `?f = Sigma ?z`: abstracting would tangle the unknowns."""
    functor, argument = map(head_normal, _unapply(value))
    is_unknown = open_base(head_normal(functor.row) if type(functor) is v.Xi else functor)
    if not is_unknown or not flexible_head(argument) or argument.parts():
        raise Mismatch(flexible, value)
    _match_spines(unifier, flexible, value)


def _ignore_arguments(unifier: Unifier, flexible: v.Neutral, value: Value) -> None:
    if not flexible.arguments or not isinstance(flexible.head, t.Meta):
        raise Mismatch(flexible, value)
    unifier.assign(flexible.head, constant(flexible, flexible.head.level))


_TELLING = (
    _take_known_functor,
    _share_the_mu,
    _match_unknown_functor,
    _abstract_occurrences,
    _match_spines,
)


def _unapply(value: Value) -> tuple[Value, Value]:
    """The value as a function and its last argument."""
    value = force(value)
    if isinstance(value, v.Neutral | v.Folded) and value.arguments:
        *earlier, last = value.arguments
        kind = ArrowKind(last.kind, value.kind)
        if isinstance(value, v.Folded):
            return v.Folded(value.synonym, tuple(earlier), kind), last
        return (
            v.Neutral(value.head, tuple(earlier), kind) if earlier else v.neutral(value.head)
        ), last
    if isinstance(value, v.Mu) and value.arguments:
        *earlier, last = value.arguments
        return v.Mu(value.functor, True, tuple(earlier), ArrowKind(last.kind, value.kind)), last
    if isinstance(value, v.Folded):
        return _unapply(unfold(value))
    if isinstance(value, v.Xi):
        row = as_written(value.row)
        if isinstance(row, v.Map) and isinstance(row.operator, v.Applying):
            return v.Xi(value.former, row.row), row.operator.argument
    if isinstance(value, v.Arrow) and resolve(value.kind) is STAR:
        parameter, result = t.Var("a", STAR), t.Var("t", STAR)
        function = t.Lambda(result, t.Arrow(parameter, result))
        return evaluate(function, {parameter: value.parameter}), value.result
    raise Mismatch(value, value)
