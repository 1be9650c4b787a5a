"""Kinds: κ ::= ★ | L | R[κ] | κ → κ."""

from __future__ import annotations

from collections.abc import Hashable


class Kind:
    __slots__ = ()


class BaseKind(Kind):
    __slots__ = ("name",)

    def __init__(self, name: str) -> None:
        self.name = name


class RowKind(Kind):
    __slots__ = __match_args__ = ("entry",)

    def __init__(self, entry: Kind) -> None:
        self.entry = entry


class ArrowKind(Kind):
    __slots__ = __match_args__ = ("parameter", "result")

    def __init__(self, parameter: Kind, result: Kind) -> None:
        self.parameter = parameter
        self.result = result


class KindMeta(Kind):
    """A kind that inference has yet to find. One that it never finds is ★."""

    __slots__ = ("open_in", "solution")

    def __init__(self) -> None:
        self.solution: Kind | None = None
        # The declared type that left it open, so that each use may choose another kind than ★.
        self.open_in: object = None


STAR = BaseKind("*")
LABEL = BaseKind("L")
# That of a synonym for predicates. No variable has it.
PREDICATES = BaseKind("Predicate")
# That of a synonym that errors have left without one. Each use of it takes any kind.
ANY_KIND = BaseKind("*")
ROW_OF_TYPES = RowKind(STAR)
FUNCTOR = ArrowKind(STAR, STAR)


# What a kind that nothing determines is solved by: ★, in a form that an error can trace.
DEFAULT = KindMeta()
DEFAULT.solution = STAR


def resolve(kind: Kind) -> Kind:
    while type(kind) is KindMeta and kind.solution is not None:
        kind = kind.solution
    return kind


def row_kind(entry: Kind) -> RowKind:
    """Most rows are of types, and share their kind, so that it is seen at once to be the same."""
    return ROW_OF_TYPES if entry is STAR else RowKind(entry)


def settled(kind: Kind) -> Kind:
    """The kind with no metavariable in it."""
    kind = resolve(kind)
    if isinstance(kind, RowKind):
        return RowKind(settled(kind.entry))
    if isinstance(kind, ArrowKind):
        return ArrowKind(settled(kind.parameter), settled(kind.result))
    return kind if isinstance(kind, BaseKind) else STAR


def is_partly_unknown(kind: Kind) -> bool:
    kind = resolve(kind)
    if isinstance(kind, RowKind):
        return is_partly_unknown(kind.entry)
    if isinstance(kind, ArrowKind):
        return is_partly_unknown(kind.parameter) or is_partly_unknown(kind.result)
    return isinstance(kind, KindMeta)


def same_kind(left: Kind, right: Kind) -> bool:
    if left is right:
        return True
    left, right = resolve(left), resolve(right)
    if type(left) is RowKind and type(right) is RowKind:
        return same_kind(left.entry, right.entry)
    if type(left) is ArrowKind and type(right) is ArrowKind:
        return same_kind(left.parameter, right.parameter) and same_kind(left.result, right.result)
    return (STAR if type(left) is KindMeta else left) is (
        STAR if type(right) is KindMeta else right
    )


def open_kinds(kind: Kind) -> list[bool]:
    """For each ★ or L in the kind, whether some declaration left it open."""
    while isinstance(kind, KindMeta) and kind.open_in is None and kind.solution is not None:
        kind = kind.solution
    if isinstance(kind, ArrowKind):
        return open_kinds(kind.parameter) + open_kinds(kind.result)
    return open_kinds(kind.entry) if isinstance(kind, RowKind) else [isinstance(kind, KindMeta)]


def kind_key(kind: Kind) -> Hashable:
    """Equal for kinds that are the same."""
    kind = resolve(kind)
    if isinstance(kind, ArrowKind):
        return kind_key(kind.parameter), kind_key(kind.result)
    return (kind_key(kind.entry),) if isinstance(kind, RowKind) else settled(kind)


# These three are total, so that an ill-kinded type can be built and then rejected.


def parameter_kind(kind: Kind) -> Kind:
    kind = resolve(kind)
    return kind.parameter if type(kind) is ArrowKind else STAR


def result_kind(kind: Kind) -> Kind:
    kind = resolve(kind)
    return kind.result if type(kind) is ArrowKind else STAR


def entry_kind(kind: Kind) -> Kind:
    if kind is ROW_OF_TYPES:
        return STAR
    kind = resolve(kind)
    return kind.entry if type(kind) is RowKind else STAR


def ends_in_label(kind: Kind) -> bool:
    """Whether Π and Σ are missing at this kind."""
    kind = resolve(kind)
    if isinstance(kind, RowKind):
        return ends_in_label(kind.entry)
    if isinstance(kind, ArrowKind):
        return ends_in_label(kind.result)
    return kind is LABEL


def is_recursible(kind: Kind) -> bool:
    """Whether an equi-recursive μ exists at this kind: it ends in ★, and not in a row."""
    kind = resolve(kind)
    if isinstance(kind, ArrowKind):
        return is_recursible(kind.result)
    return kind is STAR or isinstance(kind, KindMeta)


def show_kind(kind: Kind) -> str:
    kind = resolve(kind)
    if isinstance(kind, RowKind):
        return f"R[{show_kind(kind.entry)}]"
    if isinstance(kind, ArrowKind):
        parameter = show_kind(kind.parameter)
        if isinstance(resolve(kind.parameter), ArrowKind):
            parameter = f"({parameter})"
        return f"{parameter} -> {show_kind(kind.result)}"
    return kind.name if isinstance(kind, BaseKind) else "*"
