r"""No type or type variable of this name is in scope.

In `.rome` letter case means nothing, and a type variable is never bound implicitly. It needs a
`forall`, a `\`, a `/\`, or a place on the left of a type's definition. In `.ro` a signature binds
its unknown names, but they are not in scope in the definition until `@t` binds them there.
"""

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.base.problems import Problem, Replacement
from rome_core.base.spans import Span
from rome_core.diagnostics.codes.names._unbound import out_of_reach, with_candidates
from rome_core.diagnostics.words import Wording, writing
from rome_core.hir.source_map import descendants
from rome_core.infer import errors
from rome_core.project.modules import Declaration

FIXES = ("bind_variable", "add_import", "replacements")
EXAMPLE = """
twice : (a -> a) -> a -> a
twice f x = f (f x)
"""
FIXED = """
twice : forall a. (a -> a) -> a -> a
twice f x = f (f x)
"""

_LONGEST_VARIABLE = 3
# What other languages call things, and what to write in their place.
FOREIGN = {
    **dict.fromkeys(("Int", "Integer"), "The only numbers are the naturals, `Nat`."),
    "Boolean": "The type of `True` and `False` is `Bool`.",
    "Option": "The type of a value that may be absent is `Maybe t`.",
    "Record": "A record type is `Pi {'x := Nat}`.",
    **dict.fromkeys(
        "ΠΣμ", "Typeset symbols are read only in `.rome`: write `Pi`, `Sigma` or `Mu`."
    ),
    "Variant": "A variant type is `Sigma {'A := Nat}`.",
}


def message(error: errors.Unbound, say: Wording) -> Problem:
    title, label = f"There is no type named `{error.name}`", f"'{error.name}"
    if not error.wanted:
        return say(title)
    note = f"A label starts with a quote: `{label}`."
    return say(title, note, replacements=writing(label, error.span))


def advised(
    engine: Engine, declaration: Declaration, error: errors.Unbound, problem: Problem
) -> Problem:
    name = error.name
    if error.is_explained:
        return problem
    if not error.wanted and (found := out_of_reach(engine, declaration, error, problem)):
        return found
    if is_singleton := declaration.text[: error.span.start].endswith("#"):
        problem = _of_singleton(declaration, error, problem)

    def other_meaning(is_misspelt: bool) -> str | None:
        if is_singleton and len(name) > 1:
            return None
        if name in FOREIGN:
            return FOREIGN[name]
        if len(name) <= _LONGEST_VARIABLE or (name[0].islower() and not is_misspelt):
            is_a_type = is_misspelt and len(name) > 1 and not name[0].islower()
            return (
                None
                if is_a_type
                else f"If `{name}` is a type variable, {_binding(declaration, name)}."
            )
        if engine.resolve(declaration, "term", name) is not None:
            return f"`{name}` is a term, and a type is needed here."
        return None

    return with_candidates(engine, declaration, error, problem, other_meaning)


def _of_singleton(declaration: Declaration, error: errors.Unbound, problem: Problem) -> Problem:
    """`#name` is most often `#'name`, or a variable that holds a label already."""
    name, (start, end) = error.name, error.span
    nodes = descendants(declaration.node)
    if any(isinstance(node, hir.Parameter | hir.Let) and node.name.text == name for node in nodes):
        note = f"`{name}` is a term. If it holds a label, it needs no `#`."
        repair = Replacement("Remove the `#`", ((Span(start - 1, end), name),))
    else:
        note = f"A label starts with a quote: `#'{name}`."
        repair = Replacement(f"Write `#'{name}`", ((error.span, f"'{name}"),))
    return problem._replace(notes=(note,), replacements=(repair,))


def _binding(declaration: Declaration, name: str) -> str:
    if declaration.sort == "type":
        return f"make it a parameter: `type {declaration.name} {name} = ...`"
    if declaration.sort == "definition" and declaration.module.dialect.name == "ro":
        head = f"{declaration.name} @{name} ... ="
        return f"bind it by its position in the signature's `forall`: `{head}`"
    if declaration.sort == "definition":
        return f"bind it with `forall {name}.` in the signature, or with `/\\ {name}.`"
    why = ". Under `exists` or `\\`, nothing is bound implicitly" * (
        declaration.module.dialect.name == "ro"
    )
    return f"bind it: `forall {name}. ...`{why}"
