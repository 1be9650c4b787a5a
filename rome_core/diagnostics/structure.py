"""What is wrong with a module's declarations taken together, whatever their types."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.base.problems import Problem, Related, Replacement
from rome_core.base.spans import Owner, Site, Span
from rome_core.base.spelling import closest
from rome_core.diagnostics.findings import Recursive
from rome_core.hir import Reference
from rome_core.project.modules import BODY, NAMESPACE, Declaration, Module, Symbol

# Recovery takes a hundred times as long as parsing does.
MOST_SYNTAX_ERRORS = 1000
_MOST_STEPS_SHOWN = 6

_RECURSION = {
    "term": "Recursion is written with `fix`: `{name} = fix (\\ {name}. ...)`.",
    "type": "A recursive type is written with `Mu`: `type {name} = Mu (\\ t. ...)`.",
}
_MUTUAL_RECURSION = {
    "term": "For mutual recursion, take the `fix` of a record that holds each of them.",
    "type": "For mutual recursion, write one of them inside the other's `Mu`.",
}


class Report(NamedTuple):
    """A problem, and the declaration from whose start its spans count."""

    declaration: Declaration
    problem: Problem


def declaration_reports(engine: Engine, module: Module) -> tuple[list[Report], int | None]:
    """With the offset at which it gave up, if the module has too many syntax errors."""
    found: list[Report] = []
    broken = 0
    for declaration in sorted(module.doubtful, key=lambda each: each.start):
        engine.checkpoint()
        broken += bool(declaration.parsed.problems)
        if broken > MOST_SYNTAX_ERRORS:
            title = (
                f"Checking stops here, after {MOST_SYNTAX_ERRORS:,} declarations that do not parse"
            )
            found.append(Report(declaration, Problem("too-large", title, declaration.name_span)))
            return found, declaration.start
        if declaration.syntax_problems or declaration.is_duplicate or _is_undefined(declaration):
            found += [Report(declaration, problem) for problem in _problems(declaration)]
        else:
            module.doubtful.discard(declaration)
    return found, None


def cycle_reports(engine: Engine, module: Module) -> Iterator[Report]:
    for namespace in BODY:
        for group in engine.cycles.groups(module, namespace):
            bodies = (module.first[BODY[namespace], name] for name in group)
            yield recursion(engine, min(bodies, key=lambda body: body.start))


def _is_undefined(declaration: Declaration) -> bool:
    symbol = declaration.symbol
    return symbol is not None and symbol.body is None


def _problems(declaration: Declaration) -> Iterator[Problem]:
    yield from declaration.syntax_problems
    module = declaration.module
    if declaration.parsed.problems:
        return
    if declaration.is_duplicate:
        yield _duplicate(declaration, module.first[declaration.title])
    elif _is_undefined(declaration):
        following = module.declaration_after(declaration.start)
        # What cannot be read just below may well be the definition.
        if following is None or following.sort:
            yield missing_definition(declaration, following)


def _site(declaration: Declaration, span: Span) -> Site:
    assert declaration.title is not None
    return Site(Owner(declaration.module.file, *declaration.title), span)


def _duplicate(again: Declaration, first: Declaration) -> Problem:
    related = (Related(_site(first, first.name_span), "the first is here"),)
    name, span = again.name, again.name_span
    if again.sort in ("signature", "kind"):
        title = f"`{name}` has two signatures"
        return Problem("duplicate-signature", title, span, ("Remove one of them.",), related)
    note = "Remove or rename one of them."
    if getattr(again.tree, "parameters", ()) and again.sort == "definition":
        note = "A definition is one equation. Tell its cases apart with `match` and `case`."
    return Problem("duplicate-definition", f"`{name}` is defined twice", span, (note,), related)


def missing_definition(header: Declaration, following: Declaration | None = None) -> Problem:
    name, namespace = header.name, NAMESPACE[header.sort]
    title = f"`{name}` has a {'kind ' * (namespace == 'type')}signature but no definition"
    note = f"Define it with `{'type ' * (namespace == 'type')}{name} = ...`."
    related: tuple[Related, ...] = ()
    replacements: tuple[Replacement, ...] = ()
    if (
        following is not None
        and following.sort == BODY[namespace]
        and following.symbol is not None
        and following.symbol.header is None
        and closest(name, [following.name])
    ):
        note = f"Is it the signature of `{following.name}`? The two names must be the same."
        related = (Related(_site(following, following.name_span), "this has no signature"),)
        edit = header.name_span, following.name
        replacements = (Replacement(f"Change to `{following.name}`", (edit,)),)
    return Problem(
        "missing-definition", title, header.name_span, (note,), related, replacements=replacements
    )


def recursion(engine: Engine, body: Declaration) -> Report:
    """One error for a whole cycle, at the use by which it leaves this definition."""
    module, name, namespace = body.module, body.name, NAMESPACE[body.sort]
    path = engine.cycles.path_from(Symbol(module, namespace, name))
    related = []
    for user, used in pairwise(path[1:_MOST_STEPS_SHOWN]):
        other = module.first[BODY[namespace], user]
        site = _site(other, other.uses[Reference(namespace, used)])
        related.append(Related(site, f"`{user}` uses `{used}`"))
    title = f"`{name}` is defined in terms of itself"
    notes = [_RECURSION[namespace].format(name=name)]
    if len(path) > 2:
        title += f", through `{path[1]}`"
        notes.append(_MUTUAL_RECURSION[namespace])
    problem = Problem(
        "recursive-definition" if namespace == "term" else "recursive-type",
        title,
        body.uses[Reference(namespace, path[1])],
        tuple(notes),
        tuple(related),
        finding=Recursive(body.name_span, tuple(path[:-1])),
    )
    return Report(body, problem)
