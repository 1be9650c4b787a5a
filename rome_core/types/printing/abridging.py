"""Spreads a phrase, whose parts may be shared, into a tree of about a given length."""

from rome_core.base.budget import spend
from rome_core.types import syntax as t
from rome_core.types.kinds import STAR, entry_kind, resolve
from rome_core.types.printing.phrasing import Elided, phrase_parts
from rome_core.types.substitution import with_parts

# A row shows fewer entries rather than entries with less room than this.
_ROOM_FOR_AN_ENTRY = 40
# Inside so many brackets, a part is shown whole or not at all: deeper fragments tell nothing.
_DEEPEST_FRAGMENT = 4
_CHARACTERS_PER_STEP = 2
_LONG_TEXT = 20_000
_LONG_PART = 1_000


class Repeat(t.Type):
    """A long closed part that a long text has shown before. It is written once, on one line."""

    __slots__ = ("text", "tree")

    def __init__(self, tree: t.Type) -> None:
        self.tree = tree
        self.text: str | None = None
        self._made_of(STAR)


def as_tree(phrase: t.Type, room: int | None) -> t.Type:
    """Each binder and row of the result stands in one place. What does not fit is `Elided`."""
    fitting = _Fitting()
    if room is None:
        room = fitting.length(phrase)
        # Paid in advance, so that a text too long for the budget is refused at once.
        spend(room // _CHARACTERS_PER_STEP)
        fitting.notes_repeats = room > _LONG_TEXT
    return fitting.fit(phrase, room, 0)


class _Fitting:
    def __init__(self) -> None:
        self.notes_repeats = False
        self._lengths: dict[t.Type, int] = {}
        self._repeats: dict[t.Type, Repeat | None] = {}

    def length(self, phrase: t.Type) -> int:
        if phrase not in self._lengths:
            inside = sum([self.length(part) for part in phrase_parts(phrase)])
            self._lengths[phrase] = _own_length(phrase) + inside
        return self._lengths[phrase]

    def fit(self, phrase: t.Type, room: int, brackets: int) -> t.Type:
        if phrase in self._repeats:
            repeat = self._repeats[phrase] or Repeat(self._copy(phrase, room, brackets))
            self._repeats[phrase] = repeat
            return repeat
        if self.notes_repeats and self.length(phrase) > _LONG_PART and _stands_alone(phrase):
            self._repeats[phrase] = None
        return self._copy(phrase, room, brackets)

    def _copy(self, phrase: t.Type, room: int, brackets: int) -> t.Type:
        spend()
        parts = phrase_parts(phrase)
        if not parts and not isinstance(phrase, t.Row):
            return phrase
        if self.length(phrase) > room:
            if room <= 0 or brackets >= _DEEPEST_FRAGMENT:
                return Elided(phrase.kind)
            if isinstance(phrase, t.Row) and phrase.entries:
                return self._fit_row(phrase, room, brackets + 1)
            shares = _share(room - _own_length(phrase), [self.length(part) for part in parts])
            fitted = [
                self.fit(part, shares[place], brackets + _is_bracketed(phrase, place))
                for place, part in enumerate(parts)
            ]
        else:
            fitted = [self.fit(part, room, brackets) for part in parts]
        copy = with_parts(phrase, fitted)
        copy.kind = phrase.kind
        return copy

    def _fit_row(self, row: t.Row, room: int, brackets: int) -> t.Type:
        shown, spare = [], room
        for label, entry in row.entries:
            if spare <= 0:
                break
            shown.append((label, entry))
            room -= self.length(label) + 5
            spare -= self.length(label) + 5 + min(self.length(entry), _ROOM_FOR_AN_ENTRY)
        shares = _share(room, [self.length(entry) for _, entry in shown])
        entries = [
            (self.fit(label, _ROOM_FOR_AN_ENTRY, brackets), self.fit(entry, share, brackets))
            for (label, entry), share in zip(shown, shares, strict=True)
        ]
        if len(entries) < len(row.entries):
            rest = Elided(row.kind)
            entries.append((rest, rest))
        return t.Row(tuple(entries), entry_kind(row.kind))


def _own_length(phrase: t.Type) -> int:
    """Roughly the characters that a phrase adds to those of its parts."""
    if isinstance(phrase, t.Var | t.Synonym | t.Label):
        return len(phrase.name) + 1
    if isinstance(phrase, t.Row):
        return 2 + 5 * len(phrase.entries)
    return 1 if isinstance(phrase, t.Apply | t.Singleton | t.Meta) else 4


def _stands_alone(phrase: t.Type) -> bool:
    """Whether its text means the same wherever it is put."""
    return not phrase.free and resolve(phrase.kind) is STAR


def _is_bracketed(phrase: t.Type, place: int) -> bool:
    """Whether the part in that place is a parameter or an argument."""
    if isinstance(phrase, t.Arrow):
        return place == 0
    return place == 1 if isinstance(phrase, t.Apply) else isinstance(phrase, t.Mu)


def _share(room: int, wanted: list[int]) -> list[int]:
    """Short parts get all that they want, and long ones equal shares of the rest."""
    shares = [0] * len(wanted)
    for served, index in enumerate(sorted(range(len(wanted)), key=wanted.__getitem__)):
        shares[index] = min(wanted[index], room // (len(wanted) - served))
        room -= shares[index]
    return shares
