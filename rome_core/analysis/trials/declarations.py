"""Checks of a declaration that is not in its module. They leave the engine as it was."""

from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import islice

from rome_core import hir
from rome_core.analysis.elaboration import Outcome, elaborate
from rome_core.analysis.engine import Engine, Examined
from rome_core.analysis.model import holding
from rome_core.analysis.recording import Export, RecordingScope
from rome_core.base.edits import Edit, edited, shifted
from rome_core.base.problems import Finding
from rome_core.infer.results import DeclaredType
from rome_core.kernel.terms import Global
from rome_core.project.modules import Declaration
from rome_core.syntax.layout import Chunk
from rome_core.types.syntax import Type

# Editors ask for fixes at each move of the cursor, and a trial checks the whole declaration.
_LONGEST_TRIED = 10_000
_MOST_USERS = 6

# How often each code and gist occurs. Spans are left out, since an edit moves them.
Errors = Counter[tuple[str, Hashable]]


def errors_in(findings: Iterable[Finding]) -> Errors:
    return Counter((each.code, each.gist) for each in findings if each.severity == "error")


def adds_errors(before: Errors, after: Errors) -> bool:
    """An error may change its details, or give way to the next of its code."""
    old, new = (Counter(code for code, _ in errors.elements()) for errors in (before, after))
    return not new <= old


def has_errors(engine: Engine, declaration: Declaration) -> bool:
    findings = declaration.syntax_problems + engine.checks.of(declaration).problems
    return any(each.severity == "error" for each in findings)


def can_be_tried(declaration: Declaration) -> bool:
    return len(declaration.text) <= _LONGEST_TRIED


def draft_of(place: Declaration, text: str) -> Declaration:
    """One that sees what that does."""
    return Declaration(place.module, Chunk(int(min(place.position, place.start)), text))


def tried(
    engine: Engine, declaration: Declaration, edits: Iterable[Edit], *, facts: bool = True
) -> Examined:
    """The edits have the file's offsets, and lie within the declaration."""
    text = edited(declaration.text, shifted(edits, -declaration.start))
    draft = draft_of(declaration, text)
    return checked(engine, draft, engine.declared_type(draft), facts)


def under(
    engine: Engine, signature: Examined, definition: Declaration, *, facts: bool = True
) -> Examined:
    """A definition with a signature on trial. The problems are those of both."""
    if not isinstance(signature.node, hir.Signature) or signature.type is None:
        return signature
    result = checked(engine, definition, DeclaredType(signature.node, signature.type), facts)
    return result._replace(problems=signature.problems + result.problems)


def checked(
    engine: Engine, draft: Declaration, declared: DeclaredType | None, facts: bool
) -> Examined:
    return engine.examine_in(engine.scope(draft), draft, declared, facts)


def explicit(engine: Engine, draft: Declaration, declared: DeclaredType | None) -> Outcome:
    """A definition's check with its explicit term, so that it can be run."""
    return elaborate(draft, engine.scope(draft), declared=declared, term=True)


def breaks_a_user(engine: Engine, declaration: Declaration, type_: Type) -> bool:
    """Whether one of the first few definitions beside it that use a name fails at its new type."""
    module, name, symbol = declaration.module, declaration.name, declaration.symbol
    retyped = Global(module.file, name, type_)
    users = (
        each
        for each in holding(module, name.strip("()"))
        if each.sort == "definition" and name in each.names_used("term") and not each.is_duplicate
    )

    def scope_of(user: Declaration) -> RecordingScope:
        def answer(reference: hir.Reference) -> Export | None:
            found = engine.resolve(user, *reference)
            return retyped if found == symbol else engine.checks.export(found)

        return engine.checks.scope(module, answer)

    for user in islice(filter(can_be_tried, users), _MOST_USERS):
        engine.checkpoint()
        after = elaborate(user, scope_of(user), declared=engine.declared_type(user)).problems
        if adds_errors(errors_in(engine.checks.of(user).problems), errors_in(after)):
            return True
    return False
