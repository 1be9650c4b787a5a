"""Repairs tokens that the grammar rejects."""

from rome_core.syntax.automaton import Start, feed, initial
from rome_core.syntax.places import Span
from rome_core.syntax.problems import Problem
from rome_core.syntax.tokens import Token

_FINISHERS = ("END", ")", "}", "]", ";", "=>", "=", ".", "_", ":=", "MISSING", "NAME", "<")


def recover(start: Start, text: str, tokens: list[Token]) -> tuple[list[Token], list[Problem]]:
    stack = initial(start)
    for token in tokens:
        if (after := feed(stack, token.kind)) is None:
            break
        stack = after
    problem = Problem("syntax", "This cannot come here", Span(token.start, token.end))
    return stub(start, tokens), [problem]


def stub(start: Start, tokens: list[Token]) -> list[Token]:
    stack, kept = initial(start), []
    for token in tokens[: 3 if tokens[0].kind == "type" else 2]:
        if token.kind == "END" or (after := feed(stack, token.kind)) is None:
            break
        stack = after
        kept.append(token)
    end = kept[-1].end if kept else 0
    while not kept or kept[-1].kind != "END":
        kind, stack = next((k, s) for k in _FINISHERS if (s := feed(stack, k)))
        kept.append(Token(kind, "", end, end))
    return kept
