"""Takes out of a signature a predicate that nothing needs, or that the others entail."""

from collections.abc import Iterator

from rome_core.analysis.engine import Engine
from rome_core.diagnostics.reporting import Report
from rome_core.ide.fixes.editing import Fix, path_to, replace
from rome_core.infer.errors import RedundantAssumption, UnusedAssumption
from rome_core.syntax import tree
from rome_core.syntax.rome.tokens import scan


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, problem = report
    if (
        not isinstance(problem.finding, RedundantAssumption | UnusedAssumption)
        or problem.replacements
    ):
        return
    match path_to(declaration, problem.span):
        case [*_, tree.TypeQualified() as qualified, tree.Predicate() as predicate]:
            start, end = _with_separator(qualified, predicate)
            kept = _comments(declaration.text, start, end)
            yield Fix("Remove the predicate", (replace(declaration, (start, end), kept),))


def _with_separator(qualified: tree.TypeQualified, predicate: tree.Predicate) -> tuple[int, int]:
    parts = [*qualified.predicates, qualified.body]
    index = parts.index(predicate)
    if index > 0 and predicate is qualified.predicates[-1]:
        return parts[index - 1].end, predicate.end
    return predicate.start, parts[index + 1].start


def _comments(text: str, start: int, end: int) -> str:
    """Those in a span, each with the blanks after it."""
    tokens = list(scan(text[start:end]))
    ends = [*(token.start for token in tokens[1:]), end - start]
    return "".join(
        text[start + token.start : start + next_start]
        for token, next_start in zip(tokens, ends, strict=True)
        if token.kind == "COMMENT"
    )
