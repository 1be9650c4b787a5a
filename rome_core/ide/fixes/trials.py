"""Checks a declaration as some edits would leave it, to tell a good guess from a bad one."""

from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import islice

from rome_core.analysis.checks import RecordingScope
from rome_core.analysis.elaboration import elaborate
from rome_core.analysis.engine import Engine, Examined
from rome_core.analysis.model import holding
from rome_core.analysis.rekeying import by_parse_node
from rome_core.base.problems import Finding, Problem
from rome_core.diagnostics.reporting import Report
from rome_core.hir import Reference
from rome_core.ide.fixes.editing import Edit, Fix
from rome_core.infer.facts import Facts
from rome_core.infer.results import DeclaredType
from rome_core.kernel.terms import Global
from rome_core.project.modules import Declaration
from rome_core.syntax import tree
from rome_core.syntax.rome.lowering import lower
from rome_core.types.syntax import Type

# Editors ask for fixes at each move of the cursor, and a trial checks the whole declaration.
_LONGEST_TRIED = 10_000
_MOST_USERS = 6

# How often each code and gist occurs. Spans are left out, since an edit moves them.
Errors = Counter[tuple[str, Hashable]]


def can_be_tried(declaration: Declaration) -> bool:
    return len(declaration.text) <= _LONGEST_TRIED


def tried(engine: Engine, declaration: Declaration, edits: Iterable[Edit]) -> Examined:
    """The edits lie within the declaration."""
    text = declaration.text
    for (start, end), new in reversed(list(edits)):
        text = text[: start - declaration.start] + new + text[end - declaration.start :]
    return engine.speculate(declaration.module, text)


def errors_in(problems: Iterable[Finding]) -> Errors:
    return Counter((each.code, each.gist) for each in problems if each.severity == "error")


def under(engine: Engine, signature: Examined, definition: Declaration) -> Examined:
    """A definition with a signature on trial. The problems are those of both."""
    if not isinstance(signature.tree, tree.Signature) or signature.type is None:
        return signature
    declared = DeclaredType(lower(signature.tree).node, signature.type)
    outcome = elaborate(definition, engine.scope(definition.module), declared=declared, facts=True)
    problems = signature.problems + definition.parsed.problems + outcome.problems
    return Examined(
        definition.tree, outcome.type, by_parse_node(definition, outcome.facts or Facts()), problems
    )


def breaks_a_user(engine: Engine, signature: Declaration, type_: Type) -> bool:
    """Whether one of the first few definitions beside it that use a name fails at its new type."""
    module, name = signature.module, signature.name
    retyped: dict[Reference, Global] = {Reference("term", name): Global(module.file, name, type_)}
    scope = RecordingScope(
        module,
        lambda each: retyped.get(each) or engine.checks.export(engine.resolve(module, *each)),
    )
    users = (
        each
        for each in holding(module, name)
        if each.sort == "definition" and name in each.names_used("term") and not each.is_duplicate
    )
    for user in islice(filter(can_be_tried, users), _MOST_USERS):
        engine.checkpoint()
        after = elaborate(user, scope, declared=engine.declared_type(user)).problems
        if adds_errors(errors_in(engine.checks.of(user).problems), errors_in(after)):
            return True
    return False


def adds_errors(before: Errors, after: Errors) -> bool:
    """An error may be worded anew, or give way to the next of its code."""
    codes_before, codes_after = (
        Counter(code for code, _ in errors.elements()) for errors in (before, after)
    )
    return not codes_after <= codes_before


def errors_after(engine: Engine, declaration: Declaration, fix: Fix) -> Errors:
    return errors_in(tried(engine, declaration, fix.edits).problems)


def helps(engine: Engine, report: Report, fix: Fix, *, is_guess: bool = True) -> bool:
    """Whether it takes the error away and adds none. A guess must leave the rest as they were."""
    declaration, problem = report
    if not can_be_tried(declaration):
        return not is_guess
    before = errors_in(engine.examine(declaration).problems)
    after = errors_after(engine, declaration, fix)
    is_no_worse = after <= before if is_guess else not adds_errors(before, after)
    return is_no_worse and is_gone(problem, before, after)


def is_gone(problem: Problem, before: Errors, after: Errors) -> bool:
    """A problem that was told in the place of inference's own errors goes when any of them does."""
    own = problem.code, problem.gist
    return after[own] < before[own] if own in before else after.total() < before.total()


def best_of(engine: Engine, report: Report, fixes: list[Fix]) -> list[Fix]:
    """Those that help. Mending one error can reveal another, so if none does, all are kept."""
    if len(fixes) < 2:
        return fixes
    return [fix for fix in fixes if helps(engine, report, fix)] or fixes
