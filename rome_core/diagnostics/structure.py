"""What is wrong with a module's declarations taken together, whatever their types."""

from collections.abc import Collection, Iterator
from itertools import pairwise

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.slices import MOST_SYNTAX_ERRORS
from rome_core.base.problems import Finding
from rome_core.base.spelling import closest
from rome_core.diagnostics import findings
from rome_core.diagnostics.findings import Found, site_of
from rome_core.project.modules import BODY, NAMESPACE, Declaration, Module, Symbol

_MOST_STEPS_SHOWN = 6
# To parse so many, and then lower them, keeps the code for each in the processor's cache.
_BATCH = 64


def of_declarations(
    engine: Engine, module: Module, unread: Collection[Declaration] = ()
) -> tuple[list[Found], int | None]:
    """With the offset at which it gave up, if the module has too many syntax errors."""
    found: list[Found] = []
    broken = 0
    doubtful = module.in_order(module.doubtful.difference(unread))
    for declaration in _parsed_ahead(engine, doubtful):
        broken += bool(declaration.parsed.problems)
        if broken > MOST_SYNTAX_ERRORS:
            error = findings.TooManySyntaxErrors(declaration.name_span, MOST_SYNTAX_ERRORS)
            return [*found, (declaration, error)], declaration.start
        if not declaration.vet():
            found += [(declaration, each) for each in _faults(declaration)]
    return found, None


def _parsed_ahead(engine: Engine, declarations: list[Declaration]) -> Iterator[Declaration]:
    for start in range(0, len(declarations), _BATCH):
        batch = declarations[start : start + _BATCH]
        for declaration in batch:
            if not declaration.is_parsed:
                engine.checkpoint()
                _ = declaration.parsed
        yield from batch


def cycles(engine: Engine, module: Module) -> Iterator[Found]:
    for namespace in BODY:
        for group in engine.cycles.groups(module, namespace):
            bodies = (module.first[BODY[namespace], name] for name in group)
            yield recursion(engine, min(bodies, key=lambda body: body.start))


def _faults(declaration: Declaration) -> Iterator[Finding]:
    yield from declaration.syntax_problems
    module = declaration.module
    if declaration.parsed.problems:
        return
    if declaration.is_duplicate:
        yield _duplicate(declaration, module.first[declaration.title])
    elif declaration.sort == "fixity" and not module.declared("definition", declaration.name):
        # A signature without a definition has an error of its own.
        if not module.declares("term", declaration.name):
            yield findings.Undefined(declaration.name_span, "fixity", declaration.name)
    elif declaration.symbol is not None and declaration.symbol.body is None:
        following = module.declaration_after(declaration.start)
        # What cannot be read just below may well be the definition.
        if following is None or following.sort:
            yield undefined(declaration, following)


def _duplicate(again: Declaration, first: Declaration) -> Finding:
    code = "duplicate-signature" if again.sort not in BODY.values() else "duplicate-definition"
    body = again.node.body if isinstance(again.node, hir.Definition) else None
    is_equation = isinstance(body, hir.Lambda) and body.is_implicit
    return findings.Duplicate(again.name_span, code, again.name, site_of(first), is_equation)


def undefined(header: Declaration, following: Declaration | None = None) -> Finding:
    assert header.sort is not None
    error = findings.Undefined(header.name_span, header.sort, header.name)
    if following is None or following.sort != BODY[NAMESPACE[header.sort]]:
        return error
    if following.symbol and not following.symbol.header and closest(header.name, [following.name]):
        use = hir.Reference(NAMESPACE[header.sort], header.name)
        error.meant, error.is_used = site_of(following), any(users(header.module, use))
    return error


def users(module: Module, use: hir.Reference) -> Iterator[Declaration]:
    """Only those that hold its spelling are parsed."""
    written = use.name.strip("()")
    return (each for each in module.declarations if written in each.text and use in each.uses)


def recursion(engine: Engine, body: Declaration) -> Found:
    """One error for a whole cycle, at the use by which it leaves this definition."""
    module, namespace = body.module, NAMESPACE[body.sort]
    path = engine.cycles.path_from(Symbol(module, namespace, body.name))
    steps = [(module.first[BODY[namespace], a], b) for a, b in pairwise(path[:_MOST_STEPS_SHOWN])]
    own, *uses = (
        site_of(user, user.uses[hir.Reference(namespace, used)].span) for user, used in steps
    )
    code = "recursive-definition" if namespace == "term" else "recursive-type"
    return body, findings.Recursive(own.span, code, tuple(path[:-1]), tuple(uses))
