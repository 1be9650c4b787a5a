"""No term of this name is in scope.

The message suggests close names, and the library module that declares the name if one does. Terms
and types have separate names, and a label is passed as a singleton: `#'x`. In `.ro`, a name must
be declared above its use, and sugar such as `r.'x` or `1` needs its module to be imported.
"""

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.base.problems import Problem
from rome_core.base.spelling import closest, suggestion
from rome_core.diagnostics.codes.names._unbound import out_of_reach, with_candidates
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

# What other languages, and the other dialect, call things.
_FOREIGN = {
    "then else": "`if` is a function of three arguments: `if test yes no`.",
    "None null": "A value that may be absent is `Nothing` or `Just x`.",
    "undefined sorry todo": "A term left for later is a hole: `?`.",
    "unit": "The one value of `Unit` is `tt`.",
}
_FOREIGN_TO = {
    "rome": {
        "of with": "A variant is taken apart with `match value (case #'A f | case #'B g)`.",
        "otherwise": "In a `.rome` file, the branch for all other cases is `const ...`.",
    },
    "ro": {
        "of with": "A variant is taken apart with `match value ('A: x -> ... | 'B: y -> ...)`.",
        "rcon": "In a `.ro` file `Mu` rolls silently, so `'A: x` builds a recursive value too.",
        "out": "In a `.ro` file `Mu` unrolls silently, so there is no `out`.",
        "cons": "In `Data.List`, it is the operator `::`.",
    },
}


def message(error: errors.Unbound, say: Wording) -> Problem:
    title = f"There is no term named `{error.name}`"
    if error.use.module and error.use.is_implicit:
        return say(f"This needs a definition of `{error.use.module}`")
    if not error.wanted or error.use.module:
        return say(title)
    meant = say.label(error.name) if error.wanted == "label" else f"#{error.name}"
    note = f"A {error.wanted} is passed as a singleton: `{meant}`."
    if error.wanted == "label":
        note = say.idiom(rome=note, ro=f"A label starts with a quote: `{meant}`.")
    return say(title, note, replacements=writing(meant, error.span))


def advised(
    engine: Engine, declaration: Declaration, error: errors.Unbound, problem: Problem
) -> Problem:
    name, say = error.name, Wording(engine, declaration, error)
    path = path_at(declaration.node, error.span.start)
    if not error.use.module and any(_is_let_of(node, name) for node in path):
        end = say.idiom(rome=";", ro=" in")
        note = f"A `let` is not recursive. Use `fix`: `let {name} = fix (\\ {name}. ...){end}`."
        return problem._replace(notes=(note,))
    if _is_meant_as_a_type(declaration):
        span, word = declaration.name_span, declaration.name
        note = f"This defines a term named `{word}`. A type is declared with `type`."
        return problem._replace(notes=(note,), replacements=suggestion(span, ["type"])[1])

    def other_meaning(_: bool) -> str | None:
        if problem.replacements and len(name) > 1:
            return None
        foreign = (_FOREIGN | _FOREIGN_TO[say.dialect.name]).items()
        if note := next((note for words, note in foreign if name in words.split()), None):
            return note
        if name.startswith("("):
            return f"An operator is a name like any other. Define it: `{name} a b = ...`."
        if engine.resolve(declaration, "type", name) is None:
            return None
        how = say.idiom(rome=f"in brackets: `f [{name}]`", ro=f"after `@`: `f @{name}`")
        return f"`{name}` is a type. A term takes a type argument {how}."

    found = None if problem.replacements else out_of_reach(engine, declaration, error, problem)
    return found or with_candidates(engine, declaration, error, problem, other_meaning)


def _is_let_of(node: hir.Node, name: str) -> bool:
    """`let rec f x = ...` defines `rec`, with `f` for a parameter."""
    if not isinstance(node, hir.Let) or node.is_pattern:
        return False
    if node.name.text == "rec" and isinstance(node.value, hir.Lambda):
        return name == node.value.parameters[0].name.text
    return name == node.name.text


def _is_meant_as_a_type(declaration: Declaration) -> bool:
    """`typ R = Nat` parses, as a function of `R`."""
    node = declaration.node
    if not isinstance(node, hir.Definition) or not isinstance(node.body, hir.Lambda):
        return False
    is_capitalised = node.body.is_implicit and node.body.parameters[0].name.text[:1].isupper()
    return is_capitalised and bool(closest(declaration.name, ["type"]))
