"""Finding how deep inside its operands' rows an application, an arrow or a `Mu` acts (k-map)."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product

from rome_core.base.budget import spend, spend_on_items
from rome_core.infer.unify.store import Store
from rome_core.types import syntax as t
from rome_core.types.kinds import STAR, Kind, RowKind, entry_kind, resolve

Depths = tuple[int, ...]

# Plain application is given up for a map at most this often in one type.
_RETRIES = 200


class Lift:
    """An operator from `parameters` to `result`, used on `operands` where `expected` is wanted."""

    def __init__(
        self,
        operands: tuple[Kind, ...],
        expected: Kind,
        parameters: tuple[Kind, ...],
        result: Kind,
        fail: Callable[["Lift"], None],
        *,
        last_first: bool = False,
    ) -> None:
        self.operands, self.expected = operands, expected
        self.parameters, self.result = parameters, result
        self.fail = fail
        self._last_first = last_first
        # None until it is decided, and if it has failed.
        self.depths: Depths | None = None

    def take(self, store: Store, depths: Depths) -> bool:
        """If it fails, the caller must undo its work."""
        wanted = map(_rows_of, self.parameters, depths)
        return all(map(store.unify_kinds, self.operands, wanted)) and store.unify_kinds(
            self.expected, _rows_of(self.result, sum(depths))
        )

    def options(self, store: Store) -> Iterator[Depths]:
        """The depths that the kinds allow so far, shallowest first."""
        deepest = max(sum(map(_depth, self.operands)), _depth(self.expected)) + 1
        spend_on_items(4 * deepest ** len(self.operands))
        depths = product(range(deepest + 1), repeat=len(self.operands))
        for option in sorted(depths if self._last_first else reversed(list(depths)), key=sum):
            if sum(option) > deepest:
                return
            spend()
            spend_on_items(2 * sum(option))
            mark = len(store.trail)
            is_possible = self.take(store, option)
            store.undo(mark)
            if is_possible:
                yield option

    def build(self, operands: list[t.Type], plain: Callable[..., t.Type]) -> t.Type:
        if self.depths is None:
            return t.Unknown(self.expected)
        return _lifted(plain, operands, list(self.depths))


def _lifted(plain: Callable[..., t.Type], operands: list[t.Type], depths: list[int]) -> t.Type:
    for index, row in enumerate(operands):
        if depths[index]:
            entry = t.Var("t", entry_kind(row.kind))
            depths[index] -= 1
            body = _lifted(plain, [*operands[:index], entry, *operands[index + 1 :]], depths)
            if type(body) is t.Apply and body.argument is entry:
                return t.Map(body.function, row)
            return t.Map(t.Lambda(entry, body), row)
    return plain(*operands)


def _rows_of(kind: Kind, depth: int) -> Kind:
    for _ in range(depth):
        kind = RowKind(kind)
    return kind


def _depth(kind: Kind) -> int:
    depth = 0
    while type(kind := resolve(kind)) is RowKind:
        kind, depth = kind.entry, depth + 1
    return depth


class Lifts:
    """The lifts of one written type."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._undecided: list[Lift] = []
        self._retries_left = _RETRIES

    def add(self, lift: Lift) -> None:
        if not self._decide_if_forced(lift, self._undecided):
            lift.fail(lift)

    def decide(self, defaults: Sequence[Kind] = ()) -> None:
        """Takes ★ for each of `defaults`, then plain application, where all is then well kinded."""
        if not self._undecided or (defaults and self._decide_with_defaults(defaults)):
            return
        pending, self._undecided, mark = self._undecided, [], len(self._store.trail)
        if self._search(pending):
            return
        self._store.undo(mark)
        for lift in pending:
            lift.depths = next(lift.options(self._store), None)
            if lift.depths is None:
                lift.fail(lift)
            else:
                lift.take(self._store, lift.depths)

    def _decide_with_defaults(self, defaults: Sequence[Kind]) -> bool:
        """The defaults only choose the readings: a kind that those leave open stays so."""
        store, pending = self._store, self._undecided
        with store.trial():
            for kind in defaults:
                with store.trial() as default:
                    if store.unify_kinds(kind, STAR) and self._is_possible(pending):
                        default.keep()
            if not self._search(pending):
                return False
        self._undecided = []
        return all(lift.take(store, lift.depths or ()) for lift in pending)

    def _is_possible(self, pending: list[Lift]) -> bool:
        with self._store.trial():
            return self._search(pending)

    def _decide_if_forced(self, lift: Lift, undecided: list[Lift]) -> bool:
        options = list(islice(lift.options(self._store), 2))
        if len(options) == 1:
            lift.depths = options[0]
            lift.take(self._store, lift.depths)
        elif options:
            undecided.append(lift)
        return bool(options)

    def _search(self, pending: list[Lift]) -> bool:
        size = -1
        while size != len(pending):
            size, waiting, pending = len(pending), pending, []
            if not all(self._decide_if_forced(lift, pending) for lift in waiting):
                return False
        if not pending:
            return True
        mark = len(self._store.trail)
        first, *rest = pending
        for depths in list(first.options(self._store)):
            first.depths = depths
            if first.take(self._store, depths) and self._search(rest):
                return True
            self._store.undo(mark)
            self._retries_left -= 1
            if self._retries_left < 0:
                break
        return False
