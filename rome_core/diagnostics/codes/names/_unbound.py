"""Why a name may be out of scope, whether it is a term's or a type's."""

from collections.abc import Callable

from rome_core.analysis.engine import Engine
from rome_core.base.problems import Problem, Related
from rome_core.base.spans import Span
from rome_core.base.spelling import closest, listed, suggestion
from rome_core.diagnostics.advice import close_names, modules_offering
from rome_core.diagnostics.findings import site_of
from rome_core.infer.errors import Unbound
from rome_core.project.modules import Declaration, Symbol

# What stands for each definition that sugar means.
_SUGAR = {
    "sel": "Selecting a field",
    "con": "A constructor",
    "case": "An arm",
    "otherwise": "An `otherwise` arm",
    "tt": "`()`",
    "zero": "A numeral",
    "succ": "A numeral",
}
_RECURSION = {
    "term": "Recursion is written with `fix`: `{0} = fix (\\{0}. ...)`.",
    "type": "A recursive type is written with `Mu`: `type {0} = Mu (\\t. ...)`.",
}


def out_of_reach(
    engine: Engine, declaration: Declaration, error: Unbound, problem: Problem
) -> Problem | None:
    """If the name is declared, but where this use cannot see it."""
    module, name = declaration.module, error.name
    if error.use.module:
        return _of_qualified(engine, declaration, error, problem)
    symbol = Symbol(module, error.namespace, name)
    if symbol == declaration.symbol:
        title = f"`{name}` is not in scope in its own declaration"
        return problem._replace(title=title, notes=(_RECURSION[error.namespace].format(name),))
    if module.declares(error.namespace, name):
        note = f"A declaration sees only what stands above it. Move `{name}` up."
        related = Related(site_of(symbol.header or symbol.declaration), "it is declared here")
        title = f"`{name}` is used above its declaration"
        return problem._replace(title=title, notes=(note,), related=(related, *problem.related))
    declarers = engine.sources.declarers.get((error.namespace, name), ())
    if seen := [each for each in declarers if engine.linker.sees(module, each)]:
        first = min(seen, key=lambda each: each.file)
        giver = engine.linker.qualifier_of(module, first) or first.file
        note = f"`{giver}` has it, but an import's list of names keeps it out."
        return problem._replace(notes=(*problem.notes, note))
    return None


def _of_qualified(
    engine: Engine, declaration: Declaration, error: Unbound, problem: Problem
) -> Problem:
    module, name, qualifier = declaration.module, error.name, error.use.module
    is_sugar = error.use.is_implicit and name in _SUGAR
    meaning = (f"It stands for `{qualifier}.{name}`.",) if is_sugar else ()
    if (named := engine.linker.qualified(module, qualifier)) is None:
        title, note = f"The module `{qualifier}` is not imported", f"Add `import {qualifier}`."
        if is_sugar:
            title = f"{_SUGAR[name]} needs the module `{qualifier}`, which is not imported"
        elif engine.linker.target(module, qualifier) is None:
            title = f"There is no module `{qualifier}`"
            note = "A qualifier is the whole name of a module that is imported."
        return problem._replace(title=title, notes=(*meaning, note), replacements=())
    if named is module and module.declares(error.namespace, name):
        return problem._replace(title=f"`{name}` is not declared above this")
    close = [] if is_sugar else closest(name, named.names(error.namespace))
    notes, replacements = suggestion(Span(error.span.end - len(name), error.span.end), close)
    givers = (
        each for each in engine.visible_modules(named) if each.declares(error.namespace, name)
    )
    if giver := next(
        filter(None, (engine.linker.qualifier_of(module, each) for each in givers)), None
    ):
        notes = (f"A qualifier names the module that itself declares it: `{giver}.{name}`.",)
        replacements = suggestion(error.span, [f"{giver}.{name}"])[1]
    title = f"The module `{qualifier}` has no {error.namespace} named `{name}`"
    return problem._replace(title=title, notes=(*meaning, *notes), replacements=replacements)


def with_candidates(
    engine: Engine,
    declaration: Declaration,
    error: Unbound,
    problem: Problem,
    other_meaning: Callable[[bool], str | None],
) -> Problem:
    """An import, or else close names and what else may be meant, given whether any is close."""
    if offering := modules_offering(engine, declaration.module, error.namespace, error.name):
        imports = listed([f"import {each}" for each in offering])
        return problem._replace(notes=(*problem.notes, f"It is in the library: add {imports}."))
    is_written = not error.use.is_implicit and problem.span == error.span
    is_name = declaration.text[slice(*error.span)].replace("'", "_").isidentifier()
    close = close_names(engine, declaration, error) if is_written and is_name else []
    if error.namespace == "term" and declaration.sort == "definition":
        close = [each for each in close if each != declaration.name or each in error.locals]
    suggestions, replacements = suggestion(problem.span, close)
    notes = (*problem.notes, *suggestions, *filter(None, [other_meaning(bool(close))]))
    return problem._replace(notes=notes, replacements=problem.replacements + replacements)
