"""Finds a shorter way to write a type: as a synonym that equals it, or with its `Mu` rolled up."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

from rome_core.base.budget import BudgetExceeded, limited_to, spend
from rome_core.base.records import NamedTuple
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import (
    apply,
    apply_all,
    evaluate,
    force,
    fresh,
    head_normal,
    instantiate,
)
from rome_core.types.kinds import STAR, ArrowKind, entry_kind, resolve, same_kind
from rome_core.types.recursion import unrolls
from rome_core.types.values import Value

# Folding is optional, so it gets only so many steps for each comparison, and so many in all.
_WORK_ON_A_COMPARISON = 2_000
_MOST_COMPARISONS = 2_000
# So many of the recursive types in a type are compared with it.
_MOST_MUS = 3


class _Pattern(NamedTuple):
    synonym: t.Synonym
    parameters: tuple[t.Var, ...]
    # In head normal form.
    body: Value


class Synonyms:
    """Those in scope, nearest first. They are loaded only if a type has a row or a `Mu` to fold."""

    def __init__(self, load: Callable[[], Sequence[t.Synonym]]) -> None:
        self._load = load

    @cached_property
    def all(self) -> Sequence[t.Synonym]:
        return self._load()

    @property
    def loaded(self) -> Sequence[t.Synonym] | None:
        """Those that what has been printed so far could be folded into."""
        return vars(self).get("all")

    def are(self, loaded: object) -> bool:
        """Whether what was printed with those `loaded` would be folded the same way now."""
        return loaded is None or loaded == self.all

    @cached_property
    def by_first_label(self) -> dict[tuple[type, str], list[_Pattern]]:
        found: dict[tuple[type, str], list[_Pattern]] = {}
        for synonym in self.all:
            try:
                with limited_to(_WORK_ON_A_COMPARISON):
                    pattern = _pattern(synonym)
                    found.setdefault(_key(pattern.body), []).append(pattern)
            except (BudgetExceeded, RecursionError):
                continue
        for patterns in found.values():
            patterns.sort(key=lambda each: (-len(each.body.parts()), len(each.parameters)))
        return found


def _pattern(synonym: t.Synonym) -> _Pattern:
    parameters, body = [], evaluate(synonym.body)
    while isinstance(body, v.Lambda):
        parameter, argument = fresh("t", body.binder.var.kind)
        parameters.append(parameter)
        body = apply(body, argument)
    return _Pattern(synonym, tuple(parameters), head_normal(body))


def _key(value: Value) -> tuple[type, str]:
    row = head_normal(value.row) if isinstance(value, v.Xi) else value
    return type(value), next(iter(row.entries), "") if isinstance(row, v.Literal) else ""


@dataclass(frozen=True, kw_only=True)
class Style:
    # Whether `f (Mu f)` is the same type as `Mu f`, which is shorter.
    is_equirecursive: bool = False
    synonyms: Synonyms | None = None
    # What a signature spells out stays so: only a row that synonyms gave it is folded back.
    is_for_signatures: bool = False


class Folding:
    """For one printed type. Where `Mu` unrolls silently, variants are folded as `Mu`s are."""

    def __init__(self, style: Style, visible: Callable[[t.Synonym], object] | None) -> None:
        self._synonyms, self._is_equirecursive = style.synonyms, style.is_equirecursive
        self._is_for_signatures, self._visible = style.is_for_signatures, visible
        self._comparisons_left = _MOST_COMPARISONS
        self._folded: dict[Value, Value] = {}
        self._mus: dict[Value, tuple[Value, ...]] = {}

    def of(self, value: Value) -> Value:
        """An equal value, which is the same one if there is no better."""
        if value not in self._folded:
            rolled = self._rolled(value) if self._is_equirecursive else value
            self._folded[value] = self._named(rolled)
        return self._folded[value]

    def _rolled(self, value: Value) -> Value:
        """`f (Mu f)` with a variable `f` says more as it is."""
        if not isinstance(value, v.Xi | v.Arrow | v.Folded) or self._is_mu(value):
            return value
        equal = (mu for mu in self._mus_in(value) if self._holds(convertible, value, mu))
        return next(equal, value)

    def _mus_in(self, value: Value) -> tuple[Value, ...]:
        value = force(value)
        if value not in self._mus:
            own = [value] if self._is_mu(value) else []
            inner = [mu for part in value.parts() for mu in self._mus_in(part)]
            self._mus[value] = tuple(dict.fromkeys(own + inner))[:_MOST_MUS]
        return self._mus[value]

    def _is_mu(self, value: Value) -> bool:
        is_candidate = isinstance(value, v.Mu | v.Folded) and resolve(value.kind) is STAR
        return is_candidate and self._holds(lambda: unrolls(head_normal(value)))

    def _holds(self, test: Callable[..., bool], *operands: object) -> bool:
        self._comparisons_left -= 1
        try:
            with limited_to(_WORK_ON_A_COMPARISON):
                return self._comparisons_left >= 0 and test(*operands)
        except (BudgetExceeded, RecursionError):
            return False

    def _named(self, value: Value) -> Value:
        if self._synonyms is None:
            return value
        if isinstance(value, v.Literal):
            return self._row(value, self._synonyms)
        if self._is_for_signatures:
            return value
        if isinstance(value, v.Complement) and isinstance(rest := head_normal(value), v.Literal):
            # What is left may have a name of its own: `A`, rather than `A + B - B`.
            named = self._row(rest, self._synonyms)
            return value if named is rest else named
        is_variant = isinstance(value, v.Xi) and value.former == "Sigma" and self._is_equirecursive
        if is_variant and isinstance(value, v.Xi) and not isinstance(force(value.row), v.Literal):
            return value
        if is_variant or isinstance(value, v.Mu):
            for pattern in self._synonyms.by_first_label.get(_key(value), ()):
                if folded := self._instance(pattern, value):
                    return folded
        return value

    def _row(self, row: v.Literal, synonyms: Synonyms) -> Value:
        """A sum of synonyms, if they cover it. The cases of a language need not all have names."""
        sorts = {origin.site.owner.sort for origin in row.origins.values()}
        is_spelt_out = self._is_for_signatures and "type" not in sorts
        if is_spelt_out or all(label.isdigit() for label in row.entries):
            return row
        patterns = [
            p for label in row.entries for p in synonyms.by_first_label.get((v.Literal, label), ())
        ]
        left, summands = dict(row.entries), dict[t.Synonym, Value]()
        for pattern in sorted(patterns, key=lambda each: -len(each.body.parts())):
            assert isinstance(pattern.body, v.Literal)
            labels = pattern.body.entries.keys()
            if labels <= left.keys() and (len(labels) > 1 or not pattern.parameters):
                part = v.Literal({label: left[label] for label in labels}, {}, row.kind)
                if folded := self._instance(pattern, part):
                    summands[pattern.synonym] = folded
                    left = {label: entry for label, entry in left.items() if label not in labels}
        if not summands or (left and resolve(entry_kind(row.kind)) is STAR):
            return row
        ordered = [summands[each] for each in synonyms.all if each in summands]
        return reduce(v.Sum, ordered + [v.Literal(left, row.origins, row.kind)] * bool(left))

    def _instance(self, pattern: _Pattern, value: Value) -> Value | None:
        found: dict[t.Type, Value | None] = dict.fromkeys(pattern.parameters)

        def instance() -> Value:
            return apply_all(evaluate(pattern.synonym), tuple(filter(None, found.values())))

        def is_equal() -> bool:
            _match(pattern.body, value, found)
            return all(found.values()) and convertible(instance(), value)

        is_alike = same_kind(pattern.body.kind, value.kind)
        if not (is_alike and self._holds(is_equal)):
            return None
        return instance() if self._visible is None or self._visible(pattern.synonym) else None


def _match(pattern: Value, value: Value, found: dict[t.Type, Value | None]) -> None:
    """Proposes a value for each parameter. Conversion has the last word."""
    pattern, value = force(pattern), force(value)
    if all(found.values()) or not same_kind(pattern.kind, value.kind):
        return
    if isinstance(pattern, v.Neutral) and pattern.head in found and not pattern.arguments:
        found[pattern.head] = found[pattern.head] or value
        return
    is_same_name = isinstance(pattern, v.Folded) and isinstance(value, v.Folded)
    if not (is_same_name and pattern.synonym is value.synonym):  # type: ignore[attr-defined]
        if isinstance(kind := resolve(pattern.kind), ArrowKind):
            _, argument = fresh("t", kind.parameter)
            return _match(apply(pattern, argument), apply(value, argument), found)
        if isinstance(pattern, v.Folded | v.Map):
            pattern = head_normal(pattern)
            if isinstance(pattern, v.Neutral):
                return _match(pattern, value, found)
        value = head_normal(value)
    if isinstance(pattern, v.Closure) and isinstance(value, v.Closure):
        _, argument = fresh("t", pattern.binder.var.kind)
        if same_kind(argument.kind, value.binder.var.kind):
            _match(instantiate(pattern, argument), instantiate(value, argument), found)
    # A parameter that is only ever applied, as in `forall a. a -> m a`, is among what is captured.
    if type(pattern) is type(value):
        for part, other in zip(pattern.parts(), value.parts(), strict=False):
            spend()
            _match(part, other, found)
