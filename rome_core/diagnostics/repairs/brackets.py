"""The places where a round bracket may be missing, or be one too many."""

from collections.abc import Iterator
from itertools import pairwise

from rome_core.base.edits import Edits, insertion
from rome_core.base.problems import Finding, Problem
from rome_core.base.spans import Span
from rome_core.diagnostics.repairs.failures import Repair
from rome_core.project.modules import Declaration
from rome_core.syntax.tokens import Token

_ENDS_OPERAND = ("NAME", "CONSTANT", "LABEL", "NUMERAL", "TEXT", "HOLE", "String", ")", "]", "}")
_STARTS_APPLICATION = ("NAME", "CONSTANT", "Pi", "Sigma", "Mu")
_NEVER_AFTER_A_BRACKET = (".", "=", ":=", ")")


def plain_repair(declaration: Declaration, problem: Problem) -> Edits | None:
    """What syntax alone suggests, if the problem is a round bracket without a partner."""
    text, tokens = declaration.text, declaration.module.dialect.code(declaration.text)
    surplus = sum((token.kind == "(") - (token.kind == ")") for token in tokens)
    if (text[slice(*problem.span)], surplus) not in (("(", 1), (")", -1)):
        return None
    if problem.replacements:
        return problem.replacements[0].edits
    return (insertion(tokens[-1].end, ")"),) if surplus > 0 else ((problem.span, " "),)


def repairs(declaration: Declaration, problem: Problem, errors: list[Finding]) -> list[Repair]:
    """Those nearest to an error that the plain repair leaves come first."""
    text, tokens = declaration.text, declaration.module.dialect.code(declaration.text)
    if text[problem.span.start] == "(":
        found = list(_closings([token for token in tokens if token.start >= problem.span.start]))
    else:
        before = [token for token in tokens if token.start < problem.span.start]
        found = [*_removals(before), *_openings(before)]
    places = [place for error in errors for place in error.span]
    return sorted(found, key=lambda repair: min(abs(repair.edits[0][0].end - at) for at in places))


def _closings(tokens: list[Token]) -> Iterator[Repair]:
    opened: list[Token] = []
    for previous, token, following in zip(tokens[:1] + tokens, tokens, tokens[1:], strict=False):
        if token.kind == "(":
            opened.append(token)
        elif token.kind == ")" and opened:
            opened.pop()
        may_end = token.kind in _ENDS_OPERAND and following.kind not in _NEVER_AFTER_A_BRACKET
        if may_end and opened and previous.kind != "(":
            yield _closing(opened[-1], token)


def _closing(opener: Token, last: Token) -> Repair:
    title, action = "This `(` is never closed: expected `)`", "Close it where the types say"
    pointers = ((Span(last.end - 1, last.end), "by the types, it closes after this"),)
    edits = (insertion(last.end, ")"),)
    return Repair(edits, Span(opener.start, opener.end), title, action, pointers=pointers)


def _removals(tokens: list[Token]) -> Iterator[Repair]:
    for token, following in pairwise(tokens):
        if token.kind == ")" and following.kind != ")":
            span, gap = Span(token.start, token.end), " " * (following.start == token.end)
            yield Repair(((span, gap),), span, "This `)` is one too many", "Remove it")


def _openings(tokens: list[Token]) -> Iterator[Repair]:
    for previous, token in pairwise(tokens):
        if token.kind in _STARTS_APPLICATION and previous.kind in _ENDS_OPERAND:
            title = f"Expected `(` before `{token.text}`: a later `)` has none to close"
            span = Span(token.start, token.end)
            yield Repair((insertion(token.start, "("),), span, title, "Insert `(`")
