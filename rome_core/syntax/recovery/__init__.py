"""Repairs tokens that the grammar rejects, and says what was wrong.

At each error the dialect's rules for common mistakes are tried first. A rule need not be careful:
its repair counts only if the parser gets on with it. If none does, every small edit is tried, and
the one that lets the parser read furthest wins.
"""

import re
from itertools import chain, pairwise

from rome_core.base.edits import Edit, in_order
from rome_core.base.problems import Problem, Remedy, Replacement
from rome_core.syntax.recovery import brackets, guesses
from rome_core.syntax.recovery.cursor import Cursor, Recovery, Repair
from rome_core.syntax.recovery.wording import unexpected
from rome_core.syntax.tokens import WORD, Shadows, Start, Token

# Each repair may read the whole declaration again, so a long one gets fewer.
_MAX_REPAIRS = 200
_TOKEN_BUDGET = 200_000
# A guess is the costliest repair, and text that needs more of them is hardly Rome.
_MAX_GUESSES = 8
# How many tokens the parser must read after the repair of a rule, for it to be believed.
_CONVINCING = 2
# A declaration of more tokens is not repaired: its first fault is reported, and its body dropped.
_LONGEST_REPAIRED = 100_000
_SHADOWS = Shadows("λΛΠΣμ")


def recover(
    recovery: Recovery, start: Start, text: str, tokens: list[Token]
) -> tuple[list[Token], list[Problem]]:
    """Tokens that the grammar accepts, and the problems with the given ones."""
    at = Cursor(recovery, start, text, tokens)
    if len(tokens) > _LONGEST_REPAIRED:
        at.advance()
        return stub(recovery, start, tokens), [unexpected(at)]
    repairs: list[Repair] = []
    allowed = min(_MAX_REPAIRS, _TOKEN_BUDGET // len(tokens) + 1)
    guessed = 0
    while at.advance() and len(repairs) < allowed and guessed < _MAX_GUESSES:
        repairs.append(_best_repair(at))
        guessed += not repairs[-1].remedy
        at.apply(repairs[-1].edits)
    return at.finished(), _report(text, repairs)


def stub(recovery: Recovery, start: Start, tokens: list[Token]) -> list[Token]:
    """Just enough of the tokens to say what they declare, with the rest missing."""
    size = 0 if start != "declaration" else 3 if tokens[0].kind == "type" else 2
    at = Cursor(recovery, start, "", [*tokens[:size], Token("END", "", 0, 0)])
    at.advance()
    return at.finished()


def _best_repair(at: Cursor) -> Repair:
    if certain := at.recovery.lexical(at):
        return certain

    def reach(repair: Repair) -> int:
        return at.reach(repair.edits)

    known = max(
        (repair for propose in at.recovery.rules for repair in propose(at)), key=reach, default=None
    )
    if known and reach(known) >= min(at.index + _CONVINCING, len(at.tokens) - 1):
        return known
    others = chain([known] if known else [], brackets.repairs(at), guesses.repairs(at))
    return max(others, key=lambda each: at.reach(each.edits, roughly=each is not known))


def _report(text: str, repairs: list[Repair]) -> list[Problem]:
    """One problem for each sort of mistake, as far as the repairs are sure.

    What goes wrong after a repair may be the repair's fault. A mistake made again is one problem,
    and its replacement repairs every occurrence.
    """
    sorts: dict[Remedy | None, list[Repair]] = {}
    for repair in repairs:
        if repair.remedy or not sorts:
            sorts.setdefault(repair.remedy, []).append(repair)
        if not repair.remedy:
            break
    problems = []
    for remedy, (first, *others) in sorts.items():
        made = (edit for repair in (first, *others) for edit in repair.offered or repair.edits)
        edits = in_order(_kept_apart(text, edit) for edit in made)
        are_apart = all(a.end <= b.start for (a, _), (b, _) in pairwise(edits))
        offered = (Replacement(remedy.title, edits),) if remedy and are_apart else ()
        problems.append(first.problem._replace(replacements=offered))
    return problems


def _kept_apart(text: str, edit: Edit) -> Edit:
    """Removing the bracket of `forall(a : *)` must not join the words on either side."""
    (start, end), written = edit
    around = _SHADOWS.of(f"x{text[start - 1 : start] or ' '}{text[end : end + 1] or ' '}")
    joins = not written and re.fullmatch(WORD, around)
    return (edit[0], " ") if joins else edit
