"""Adds to a signature the predicate that its definition needs."""

from collections.abc import Iterator

from rome_core.ide.fixes.editing import Edit, Fix, insert
from rome_core.ide.targets import signature_of
from rome_core.infer.findings import AssumptionLacking
from rome_core.project.engine import Engine
from rome_core.project.modules import Declaration
from rome_core.project.reporting import Report
from rome_core.syntax import tree
from rome_core.syntax.names import outer_binders
from rome_core.types import syntax as t
from rome_core.types.printing import is_abridged, show_predicate

_LONGEST = 100_000
_LONGEST_IN_TITLE = 60


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, problem = report
    signature = signature_of(declaration)
    if not isinstance(problem.finding, AssumptionLacking) or signature is None:
        return
    if not isinstance(signature.tree, tree.Signature) or signature.syntax_problems:
        return
    predicate, type_ = problem.finding.predicate, signature.tree.type
    bound = {name.text for name in outer_binders(type_)}
    free = {each for row in predicate.rows for each in row.free}
    if not all(isinstance(each, t.Var) and each.name in bound for each in free):
        return
    shows = engine.shows(declaration.module)

    def visible(synonym: t.Synonym) -> bool:
        return synonym.name not in bound and shows(synonym)

    text = show_predicate(predicate, limit=_LONGEST, visible=visible)
    if not is_abridged(text) and not any(map(t.is_spoilt, predicate.rows)):
        brief = show_predicate(predicate, limit=_LONGEST_IN_TITLE, visible=visible)
        yield Fix(f"Add `{brief}` to the signature", (_assuming(signature, type_, text),))


def _assuming(signature: Declaration, type_: tree.Type, predicate: str) -> Edit:
    while isinstance(type_, tree.TypeForall | tree.TypeParens):
        inner = type_.body if isinstance(type_, tree.TypeForall) else type_.inner
        if isinstance(type_, tree.TypeParens) and not outer_binders(inner):
            break
        type_ = inner
    if isinstance(type_, tree.TypeQualified):
        return insert(signature, type_.predicates[-1].end, f", {predicate}")
    return insert(signature, type_.start, f"{predicate} => ")
