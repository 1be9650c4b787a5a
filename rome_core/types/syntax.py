"""Types and predicates as the paper writes them: every map is explicit, every binder has its kind.

A variable is its own identity, and its name only a hint for the printer. Nodes are shared freely,
so a type is a graph whose tree may be exponentially larger: walk it with a memo or a budget.
A node's `kind` is what it has if it is well kinded; only the kernel checks that it is.
"""

from __future__ import annotations

from collections.abc import Iterable, Set
from itertools import chain, count
from operator import attrgetter
from typing import TYPE_CHECKING, Any, Literal

from rome_core.base.budget import spend
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Site
from rome_core.types.kinds import (
    LABEL,
    PREDICATES,
    STAR,
    ArrowKind,
    Kind,
    RowKind,
    entry_kind,
    result_kind,
    row_kind,
)
from rome_core.types.sets import SMALL, BitSet

if TYPE_CHECKING:
    from rome_core.types.values import Value

Former = Literal["Pi", "Sigma"]
Relation = Literal["<", "+", "Fold", "Named", "~"]

_CLOSED: Set[Var | Meta] = frozenset()
_SERIALS, _SERIAL = count(), attrgetter("serial")


class Type:
    __slots__ = ("free", "kind", "value")

    kind: Kind
    free: Set[Var | Meta]
    # Kept by evaluation where it does not depend on an environment.
    value: Value | None

    def _made_of(self, kind: Kind, *parts: Type) -> None:
        free = _CLOSED
        for part in parts:
            if part.free:
                free = free | part.free if free else part.free
        if len(free) > SMALL:
            spend()
            if type(free) is frozenset:
                free = BitSet.of(free)
        self.kind, self.free, self.value = kind, free, None


class Var(Type):
    """α. Inference gives a free one the `level` of the scope that introduced it."""

    __slots__ = ("is_implied", "level", "name", "serial")
    __match_args__ = ("name",)
    # So that a head can be asked for its solution, whichever it is.
    solution = None

    def __init__(self, name: str, kind: Kind, level: float = float("inf")) -> None:
        self.name, self.level, self.serial = name, level, next(_SERIALS)
        # Whether it is a row that `x + y` or `Pi> r` made up, which is how it should be printed.
        self.is_implied = False
        self.kind, self.free, self.value = kind, frozenset((self,)), None


class Hidden(Var):
    """A hidden type of a top-level `package`. It is in scope everywhere, so it counts as closed."""

    __slots__ = ("package",)

    def __init__(self, name: str, kind: Kind, package: object) -> None:
        super().__init__(name, kind, -1)
        self.package, self.free = package, _CLOSED


class Meta(Type):
    """A type that inference has yet to find, over the variables of its `level` and below."""

    __slots__ = ("level", "name", "serial", "solution", "waiting")

    def __init__(self, name: str, kind: Kind, level: float) -> None:
        self.name, self.level, self.serial = name, level, next(_SERIALS)
        self.solution: Value | None = None
        self.waiting: list[Any] | None = None
        self.kind, self.value = kind, None

    @property
    def free(self) -> Set[Var | Meta]:  # type: ignore[override]
        """Not kept, since only the garbage collector could free what refers to itself."""
        return frozenset((self,))


def oldest_first(free: Set[Var | Meta]) -> Iterable[Var | Meta]:
    """A set's own order is that of addresses, which differ from run to run."""
    return sorted(free, key=_SERIAL) if len(free) > 1 else free


class Synonym(Type):
    """A declared name for a closed type. `height` exceeds that of every synonym in its body."""

    __slots__ = (
        "body",
        "derived_kind",
        "general",
        "height",
        "is_erroneous",
        "is_macro",
        "links",
        "module",
        "name",
        "roles",
        "unfolding",
    )
    __match_args__ = ("name", "body")

    def __init__(self, name: str, module: str, body: Type, height: int = 0) -> None:
        self.name, self.module, self.body, self.height = name, module, body, height
        # Whether it holds a `Sum`, and so must be written out at each use.
        self.is_macro = False
        # Its body, with marks on the kinds that it leaves open, if there are any.
        self.general: Type | None = None
        # Kept by the kernel, once it has kinded the body.
        self.derived_kind: Kind | None = None
        # Kept by `roles.roles_of`.
        self.roles: tuple[int, ...] | None = None
        self.is_erroneous: bool = is_erroneous(body)
        # The length of the chain of mere renamings that it ends, and a type equal to its body.
        self.links, self.unfolding = _shortcut(body)
        self._made_of(body.kind)


class Unknown(Type):
    """Stands for a type that an error has left unknown. Inference finds it equal to every type."""

    __slots__ = ()

    def __init__(self, kind: Kind) -> None:
        self.kind, self.free, self.value = kind, _CLOSED, None


class String(Type):
    __slots__ = ()

    def __init__(self) -> None:
        self.kind, self.free, self.value = STAR, _CLOSED, None


class Origin(NamedTuple):
    """Where a label was written: as an entry of a row, or else as a use. Equality ignores it."""

    site: Site
    is_entry: bool


class Label(Type):
    """ℓ, without its quote."""

    __slots__ = ("name", "origin")
    __match_args__ = ("name",)

    def __init__(self, name: str, origin: Origin | None = None) -> None:
        self.name, self.origin = name, origin
        self.kind, self.free, self.value = LABEL, _CLOSED, None


class Singleton(Type):
    """#τ"""

    __slots__ = __match_args__ = ("operand",)

    def __init__(self, operand: Type) -> None:
        self.operand = operand
        self.kind, self.free, self.value = STAR, operand.free, None


class Arrow(Type):
    """τ → υ"""

    __slots__ = __match_args__ = ("parameter", "result")

    def __init__(self, parameter: Type, result: Type) -> None:
        self.parameter, self.result = parameter, result
        self._made_of(STAR, parameter, result)


class Forall(Type):
    """∀α:κ. τ"""

    __slots__ = ("body", "var")
    __match_args__ = ("var", "body")

    def __init__(self, var: Var, body: Type) -> None:
        self.var, self.body = var, body
        self.kind, self.free, self.value = STAR, (body.free - var.free) or _CLOSED, None


class Exists(Type):
    """∃α:κ. π ⇒ ... ⇒ τ, where the first `packed` predicates are proved by the package's maker."""

    __slots__ = ("body", "packed", "var")
    __match_args__ = ("var", "body", "packed")

    def __init__(self, var: Var, body: Type, packed: int = 0) -> None:
        self.var, self.body, self.packed = var, body, packed
        self.kind, self.free, self.value = STAR, (body.free - var.free) or _CLOSED, None


class Predicate(NamedTuple):
    """π: `ρ1 ≲ ρ2` or `ρ1 ⊙ ρ2 ∼ ρ3`; or `Fold ρ`, `Named ρ`, `Named ξ` or the equation `τ ∼ υ`."""

    relation: Relation
    rows: tuple[Type, ...]


class Qualified(Type):
    """π ⇒ τ"""

    __slots__ = ("body", "predicate")
    __match_args__ = ("predicate", "body")

    def __init__(self, predicate: Predicate, body: Type) -> None:
        self.predicate, self.body = predicate, body
        self._made_of(STAR, body, *predicate.rows)


class Lambda(Type):
    """λα:κ. τ"""

    __slots__ = ("body", "var")
    __match_args__ = ("var", "body")

    def __init__(self, var: Var, body: Type) -> None:
        self.var, self.body = var, body
        self.kind, self.value = ArrowKind(var.kind, body.kind), None
        self.free = (body.free - var.free) or _CLOSED


class Apply(Type):
    """φ τ"""

    __slots__ = ("argument", "function")
    __match_args__ = ("function", "argument")

    def __init__(self, function: Type, argument: Type) -> None:
        self.function, self.argument = function, argument
        self._made_of(result_kind(function.kind), function, argument)


class Row(Type):
    """{ξ ▹ τ, ...}: one entry with any label, or entries whose `Label`s ascend."""

    __slots__ = __match_args__ = ("entries",)

    def __init__(self, entries: tuple[tuple[Type, Type], ...], entry_kind: Kind) -> None:
        self.entries = entries
        self._made_of(row_kind(entry_kind), *chain(*entries))


class Map(Type):
    """φ* ρ"""

    __slots__ = __match_args__ = ("operator", "row")

    def __init__(self, operator: Type, row: Type) -> None:
        self.operator, self.row = operator, row
        self._made_of(RowKind(result_kind(operator.kind)), operator, row)


class Complement(Type):
    """ρ2 ∖ ρ1"""

    __slots__ = ("removed", "whole")
    __match_args__ = ("whole", "removed")

    def __init__(self, whole: Type, removed: Type) -> None:
        self.whole, self.removed = whole, removed
        self._made_of(whole.kind, whole, removed)


class Xi(Type):
    """Ξ^κ ρ, where Ξ is Π or Σ and ρ has kind R[κ]."""

    __slots__ = __match_args__ = ("former", "row")

    def __init__(self, former: Former, row: Type) -> None:
        self.former, self.row = former, row
        self.kind, self.free, self.value = entry_kind(row.kind), row.free, None


class Mu(Type):
    """μ φ. The paper's is rolled by `in`. An equi-recursive one equals φ (μ φ)."""

    __slots__ = ("functor", "is_equirecursive")
    __match_args__ = ("functor",)

    def __init__(self, functor: Type, is_equirecursive: bool = False) -> None:
        self.functor, self.is_equirecursive = functor, is_equirecursive
        self._made_of(result_kind(functor.kind) if is_equirecursive else STAR, functor)


# These two stand only in synonyms that are written out at each use, so never in a term's type.


class Sum(Type):
    """ρ1 + ρ2, which is yet to be named by a row under `ρ1 ⊙ ρ2 ∼ z`."""

    __slots__ = __match_args__ = ("left", "right")

    def __init__(self, left: Type, right: Type) -> None:
        self.left, self.right = left, right
        self._made_of(left.kind, left, right)


class Conjunction(Type):
    """π, ..., π"""

    __slots__ = __match_args__ = ("predicates",)

    def __init__(self, predicates: tuple[Predicate, ...]) -> None:
        self.predicates = predicates
        self._made_of(PREDICATES, *(row for predicate in predicates for row in predicate.rows))


Binder = Forall | Exists | Lambda

STRING = String()
_ATOMS = Var, Synonym, Label


def parts(type_: Type) -> tuple[Type, ...]:
    """The types directly inside this one. A synonym has none."""
    if isinstance(type_, Arrow):
        return type_.parameter, type_.result
    if isinstance(type_, Apply):
        return type_.function, type_.argument
    if isinstance(type_, Xi):
        return (type_.row,)
    if isinstance(type_, Row):
        return tuple(chain(*type_.entries))
    if isinstance(type_, _ATOMS):
        return ()
    match type_:
        case Qualified(predicate, body):
            return *predicate.rows, body
        case Forall(_, part) | Lambda(_, part) | Singleton(part) | Mu(part) | Exists(_, part):
            return (part,)
        case Map(left, right) | Complement(left, right) | Sum(left, right):
            return left, right
        case Conjunction(predicates):
            return tuple(row for predicate in predicates for row in predicate.rows)
    return ()


def is_erroneous(type_: Type) -> bool:
    """Whether `Unknown` is in the type, or in a synonym that it uses."""
    reached, seen = [type_], set()
    for part in reached:
        if type(part) is Unknown or (type(part) is Synonym and part.is_erroneous):
            return True
        if type(part) not in _ATOMS and part not in seen:
            seen.add(part)
            reached += parts(part)
    return False


# Up to this length a chain is unfolded a link at a time, so that each link can be shown.
_SHORT_CHAIN = 16


def _shortcut(body: Type) -> tuple[int, Type]:
    """In a long chain `type T2 a = T1 a`, each synonym unfolds at once to one near its start."""
    outer = _as_renaming(body)
    if outer is None:
        return 0, body
    parameters, synonym, arguments = outer
    inner = _as_renaming(synonym.unfolding) if synonym.links > _SHORT_CHAIN else None
    if inner is None or len(inner[0]) > len(arguments):
        return synonym.links + 1, body
    given: dict[Type, Type] = dict(zip(inner[0], arguments, strict=False))
    body = inner[1]
    for argument in [given.get(each, each) for each in inner[2]] + arguments[len(given) :]:
        body = Apply(body, argument)
    for parameter in reversed(parameters):
        body = Lambda(parameter, body)
    return synonym.links + 1, body


def _as_renaming(type_: Type) -> tuple[list[Var], Synonym, list[Type]] | None:
    """The parts of `λa b. T b a Nat`, whose arguments are variables or closed."""
    parameters, arguments = [], []
    while type(type_) is Lambda:
        parameters.append(type_.var)
        type_ = type_.body
    while type(type_) is Apply and (type(type_.argument) is Var or not type_.argument.free):
        arguments.append(type_.argument)
        type_ = type_.function
    return (parameters, type_, arguments[::-1]) if type(type_) is Synonym else None
