"""No term of this name is in scope.

The message suggests close names, and the library module that declares the name if one does. Terms
and types have separate names, and a label is passed as a singleton: `#'x`.
"""

from dataclasses import replace

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.base.problems import Problem
from rome_core.base.spelling import closest, suggestion
from rome_core.diagnostics.codes.names._unbound import with_candidates
from rome_core.diagnostics.words import Wording, writing
from rome_core.hir.source_map import path_at
from rome_core.infer import errors
from rome_core.project.modules import Declaration

FIXES = ("add_import", "replacements", "use_fix")
EXAMPLE = """
double number = add number numbr
"""
FIXED = """
double number = add number number
"""

# What other languages call things, and what to write in their place.
_FOREIGN = {
    "then else": "`if` is a function of three arguments: `if test yes no`.",
    "of with": "A variant is taken apart with `match value (case #'A f | case #'B g)`.",
    "None null": "A value that may be absent is `Nothing` or `Just x`.",
    "undefined sorry todo": "A term left for later is a hole: `?`.",
    "unit": "The one value of `Unit` is `tt`.",
}


def message(error: errors.Unbound, say: Wording) -> Problem:
    title = f"There is no term named `{error.name}`"
    if not error.wanted:
        return say(title)
    meant = say.label(error.name) if error.wanted == "label" else f"#{error.name}"
    note = f"A {error.wanted} is passed as a singleton: `{meant}`."
    return say(title, note, replacements=writing(meant, error.span))


def advised(
    engine: Engine, declaration: Declaration, error: errors.Unbound, told: Problem
) -> Problem:
    name, root = error.name, declaration.node
    path = path_at(root, error.span.start) if root else []
    if any(isinstance(node, hir.Let) and node.name.text == name for node in path):
        note = f"A `let` is not recursive. Use `fix`: `let {name} = fix (\\ {name}. ...);`."
        return replace(told, notes=(note,))

    if _is_meant_as_a_type(declaration):
        span, word = declaration.name_span, declaration.name
        note = f"This defines a term named `{word}`. A type is declared with `type`."
        return replace(told, notes=(note,), replacements=suggestion(span, ["type"])[1])

    def other_meaning(_: bool) -> str | None:
        if told.replacements and len(name) > 1:
            return None
        if note := next((note for words, note in _FOREIGN.items() if name in words.split()), None):
            return note
        if engine.resolve(declaration, "type", name) is not None:
            return f"`{name}` is a type. A term takes a type argument in brackets: `f [{name}]`."
        return None

    return with_candidates(engine, declaration, error, told, other_meaning)


def _is_meant_as_a_type(declaration: Declaration) -> bool:
    """`typ R = Nat` parses, as a function of `R`."""
    node = declaration.node
    if not isinstance(node, hir.Definition) or not isinstance(node.body, hir.Lambda):
        return False
    is_capitalised = node.body.is_implicit and node.body.parameters[0].name.text[:1].isupper()
    return is_capitalised and bool(closest(declaration.name, ["type"]))
