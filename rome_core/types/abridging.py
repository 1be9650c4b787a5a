"""Spreads a phrase, whose parts may be shared, into a tree of about a given length."""

from rome_core.types import syntax as t
from rome_core.types.budget import spend
from rome_core.types.kinds import entry_kind
from rome_core.types.phrasing import Elided, phrase_parts
from rome_core.types.substitution import with_parts

# A row shows fewer entries rather than entries with less room than this.
_ROOM_FOR_AN_ENTRY = 40
_CHARACTERS_PER_STEP = 2


def as_tree(phrase: t.Type, room: int | None) -> t.Type:
    """Each binder and row of the result stands in one place. What does not fit is `Elided`."""
    lengths = _Lengths()
    room = lengths.of(phrase) if room is None else min(room, lengths.of(phrase))
    # Paid in advance, so that a text too long for the budget is refused at once.
    spend(room // _CHARACTERS_PER_STEP)
    return _fit(phrase, room, lengths)


class _Lengths:
    def __init__(self) -> None:
        self._memo: dict[t.Type, int] = {}

    def of(self, phrase: t.Type) -> int:
        if phrase not in self._memo:
            inside = sum([self.of(part) for part in phrase_parts(phrase)])
            self._memo[phrase] = _own_length(phrase) + inside
        return self._memo[phrase]


def _own_length(phrase: t.Type) -> int:
    """Roughly the characters that a phrase adds to those of its parts."""
    if isinstance(phrase, t.Var | t.Synonym | t.Label):
        return len(phrase.name) + 1
    if isinstance(phrase, t.Row):
        return 2 + 5 * len(phrase.entries)
    return 1 if isinstance(phrase, t.Apply | t.Singleton | t.Meta) else 4


def _fit(phrase: t.Type, room: int, lengths: _Lengths) -> t.Type:
    spend()
    parts = phrase_parts(phrase)
    if not parts and not isinstance(phrase, t.Row):
        return phrase
    if lengths.of(phrase) > room:
        if room <= 0:
            return Elided(phrase.kind)
        if isinstance(phrase, t.Row) and phrase.entries:
            return _fit_row(phrase, room, lengths)
    shares = _share(room - _own_length(phrase), [lengths.of(part) for part in parts])
    fitted = [_fit(part, share, lengths) for part, share in zip(parts, shares, strict=True)]
    copy = with_parts(phrase, fitted)
    copy.kind = phrase.kind
    return copy


def _fit_row(row: t.Row, room: int, lengths: _Lengths) -> t.Type:
    shown, spare = [], room
    for label, entry in row.entries:
        if spare <= 0:
            break
        shown.append((label, entry))
        room -= lengths.of(label) + 5
        spare -= lengths.of(label) + 5 + min(lengths.of(entry), _ROOM_FOR_AN_ENTRY)
    shares = _share(room, [lengths.of(entry) for _, entry in shown])
    entries = [
        (_fit(label, _ROOM_FOR_AN_ENTRY, lengths), _fit(entry, share, lengths))
        for (label, entry), share in zip(shown, shares, strict=True)
    ]
    if len(entries) < len(row.entries):
        rest = Elided(row.kind)
        entries.append((rest, rest))
    return t.Row(tuple(entries), entry_kind(row.kind))


def _share(room: int, wanted: list[int]) -> list[int]:
    """Short parts get all that they want, and long ones equal shares of the rest."""
    shares = [0] * len(wanted)
    for served, index in enumerate(sorted(range(len(wanted)), key=wanted.__getitem__)):
        shares[index] = min(wanted[index], room // (len(wanted) - served))
        room -= shares[index]
    return shares
