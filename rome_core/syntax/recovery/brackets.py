"""Brackets that do not pair up."""

from collections.abc import Iterator

from rome_core.base.lines import LineIndex
from rome_core.base.problems import Problem, Remedy
from rome_core.syntax.recovery.cursor import Cursor, Repair, after, fault, put, writing
from rome_core.syntax.tokens import BRACKETS, Token

_CLOSE_AT_THE_END = Remedy("Close it at the end")
_OPENERS = {closer: opener for opener, closer in BRACKETS.items()}

_REMOVE_EARLY_CLOSER = Remedy("Remove it")
_CLOSE_ON_ITS_LINE = Remedy("Close it at the end of its line")


def repairs(at: Cursor) -> Iterator[Repair]:
    token, opener = at[0], at.opener()
    if opener is None:
        if token.kind in _OPENERS and at.accepts("END"):
            yield from _repairs_by_layout(at)
            remedy = Remedy("Remove it") if at[1].kind == "END" else None
            yield Repair(_unopened(token), (put(token, ""),), remedy)
        return
    closer = BRACKETS[opener.kind]
    if not at.accepts(closer):
        return
    if token.kind in _OPENERS:
        title = f"Expected `{closer}` to close the `{opener.text}`, but found `{token.text}`"
        yield Repair(fault(title, token), (put(token, closer),), writing(closer))
    if token.kind == "END":
        yield from _repairs_by_layout(at)
        rest = list(at.finishers())
        only_closers = all(kind in _OPENERS for kind in rest)
        edit = after(at[-1], ("" if only_closers else " ").join(rest))
        # A row that runs on over an arrow was more likely meant to end before it.
        runs_on = closer == "}" and any(at[d].kind in ("->", "=>") for d in at.behind())
        sure = only_closers and not runs_on
        yield Repair(_unclosed(opener), (edit,), _CLOSE_AT_THE_END if sure else None)
    else:
        yield Repair(_unclosed(opener), (after(at[-1], closer),))


def _unclosed(opener: Token) -> Problem:
    title = f"This `{opener.text}` is never closed: expected `{BRACKETS[opener.kind]}`"
    return fault(title, opener, code="unclosed")


def _unopened(closer: Token) -> Problem:
    return fault(f"This `{closer.text}` has no `{_OPENERS[closer.kind]}` to close", closer)


def _repairs_by_layout(at: Cursor) -> Iterator[Repair]:
    """A leading `|` or comma stands under its bracket, and so shows which one should be open."""
    lines = LineIndex(at.text)
    opened: list[tuple[Token, int]] = []
    line = closed_column = -1
    for previous, token in zip([at[-1], *at.tokens], at.tokens[: at.index], strict=False):
        previous_line, (line, column) = line, lines.position(token.start)
        is_leading = line > previous_line and token.kind in ("|", ",", "++", *_OPENERS)
        if is_leading and not (opened and opened[-1][1] == column):
            if previous.kind in _OPENERS and closed_column == column and at[0].kind != "END":
                title = f"This `{previous.text}` closes too early: the next line continues the list"
                yield Repair(fault(title, previous), (put(previous, ""),), _REMOVE_EARLY_CLOSER)
                return
            if len(opened) > 1 and opened[-2][1] == column:
                inner = opened[-1][0]
                edit = after(previous, BRACKETS[inner.kind])
                yield Repair(_unclosed(inner), (edit,), _CLOSE_ON_ITS_LINE)
                return
        if token.kind in BRACKETS:
            opened.append((token, column))
        elif token.kind in _OPENERS:
            closed_column = opened.pop()[1]
