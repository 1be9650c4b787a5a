"""The state of unification, with a trail so that any attempt can be taken back."""

from collections.abc import Set

from rome_core.base.budget import BudgetExceeded, spend_on_items
from rome_core.base.records import NamedTuple
from rome_core.types import values as v
from rome_core.types.evaluation import force
from rome_core.types.kinds import DEFAULT, ArrowKind, Kind, KindMeta, RowKind, resolve
from rome_core.types.syntax import Meta, Origin, Var
from rome_core.types.values import Value

# Kinds share their parts, so a short type can have a kind of exponential size.
_LARGEST_KIND = 100_000


class Mismatch(Exception):
    """Two types differ. `path` leads from the innermost pair, given here, outwards."""

    def __init__(self, actual: Value, expected: Value) -> None:
        self.actual, self.expected = actual, expected
        self.path: list[tuple[str, str]] = []


class Infinite(Mismatch):
    """A type would have to contain itself."""


class Escape(Mismatch):
    """A rigid variable would leave its scope."""

    def __init__(self, actual: Value, expected: Value, var: Var) -> None:
        super().__init__(actual, expected)
        self.var = var


class Lowered(NamedTuple):
    meta: Meta
    old_level: float


class Postponed(NamedTuple):
    """An equation with more than one solution, for now."""

    actual: Value
    expected: Value


class Met(NamedTuple):
    """Two occurrences of a label were checked against each other."""

    one: Origin
    other: Origin


Change = Meta | KindMeta | Lowered | Postponed | Met


class Trial:
    """What is done in its `with` block is taken back at the end, unless it is kept. Trials nest."""

    __slots__ = ("_is_kept", "_mark", "_store")

    def __init__(self, store: "Store") -> None:
        self._store, self._mark, self._is_kept = store, len(store.trail), False

    def __enter__(self) -> "Trial":
        return self

    def __exit__(self, *_: object) -> None:
        if not self._is_kept:
            self._store.undo(self._mark)

    def keep(self) -> bool:
        """Always true, so that it can end a condition."""
        self._is_kept = True
        return True

    @property
    def has_solved(self) -> bool:
        return Meta in map(type, self._store.trail[self._mark :])

    @property
    def has_postponed(self) -> bool:
        return Postponed in map(type, self._store.trail[self._mark :])


class Store:
    def __init__(self, *, tracks_labels: bool = False) -> None:
        self.trail: list[Change] = []
        self.tracks_labels = tracks_labels
        self.has_met_error = False
        self._kind_metas: list[KindMeta] = []

    def trial(self) -> Trial:
        return Trial(self)

    def undo(self, mark: int) -> None:
        """Takes back all that was done since the trail had length `mark`."""
        while len(self.trail) > mark:
            change = self.trail.pop()
            if isinstance(change, Meta | KindMeta):
                change.solution = None
            elif isinstance(change, Lowered):
                change.meta.level = change.old_level

    def assign(self, meta: Meta, solution: Value) -> None:
        assert meta.solution is None
        meta.solution = solution
        self.trail.append(meta)

    def lower(self, meta: Meta, level: float) -> None:
        if meta.level > level:
            self.trail.append(Lowered(meta, meta.level))
            meta.level = level

    def keep_below(self, level: int, *values: Value) -> None:
        """Keeps what is unknown in these from being generalised at `level`."""
        for meta in unsolved(*values):
            self.lower(meta, level - 1)

    def postpone(self, actual: Value, expected: Value) -> None:
        self.trail.append(Postponed(actual, expected))

    def mark_erroneous(self, *values: Value) -> None:
        """Makes what is unknown in these equal to anything, so that one error causes no more."""
        self.has_met_error = True
        for meta in unsolved(*values):
            self.assign(meta, v.Unknown(meta.kind))

    def fresh_kind(self) -> KindMeta:
        self._kind_metas.append(KindMeta())
        return self._kind_metas[-1]

    def default_kinds(self, declared: object = None) -> None:
        """Those that a `declared` type leaves open are ★ only until a use needs another."""
        for meta in self._kind_metas:
            if meta.solution is None:
                meta.solution, meta.open_in = DEFAULT, declared

    def unify_kinds(self, left: Kind, right: Kind) -> bool:
        """Changes nothing if it fails."""
        if left is right:
            return True
        mark = len(self.trail)
        if self._unify_kinds(left, right):
            return True
        self.undo(mark)
        return False

    def _unify_kinds(self, left: Kind, right: Kind) -> bool:
        left, right = resolve(left), resolve(right)
        if left is right:
            return True
        if type(right) is KindMeta:
            left, right = right, left
        if type(left) is KindMeta:
            if _occurs(left, right):
                return False
            left.solution = right
            self.trail.append(left)
            return True
        if type(left) is RowKind and type(right) is RowKind:
            return self._unify_kinds(left.entry, right.entry)
        if type(left) is ArrowKind and type(right) is ArrowKind:
            same_parameter = self._unify_kinds(left.parameter, right.parameter)
            return same_parameter and self._unify_kinds(left.result, right.result)
        return False


def _occurs(meta: KindMeta, kind: Kind) -> bool:
    parts = [kind]
    for part in parts:
        if type(part) is RowKind:
            parts.append(part.entry)
        elif type(part) is ArrowKind:
            parts += part.parameter, part.result
        elif type(part) is KindMeta and part.solution is not None:
            parts.append(part.solution)
        if len(parts) > _LARGEST_KIND:
            raise BudgetExceeded
    spend_on_items(len(parts) // 2)
    return meta in parts


def flexible_head(value: Value) -> Meta | None:
    """The metavariable at the head of a forced value."""
    if type(value) is v.Neutral and type(value.head) is Meta:
        return value.head
    return None


def mentions(*values: Value) -> Set[Var | Meta]:
    """The free variables and unsolved metavariables in values, as written: none is unfolded."""
    heads: dict[Var | Meta, None] = {}
    reached, seen = list(values), set()
    for value in reached:
        if value.source is not None and type(value) is not v.Neutral:
            continue
        if value not in seen:
            seen.add(value)
            if type(value) is not v.Neutral:
                reached += value.parts()
            elif (solution := value.head.solution) is not None:
                reached.append(force(value) if value.arguments else solution)
            else:
                heads[value.head] = None
                reached += value.arguments
    spend_on_items(3 * len(reached))
    return heads.keys()


def unsolved(*values: Value) -> list[Meta]:
    return [head for head in mentions(*values) if type(head) is Meta]
