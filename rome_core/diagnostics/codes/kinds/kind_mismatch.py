"""A type is of the wrong kind for its place.

A term's type has kind `*`, a label `L`, a row of types `R[*]` and an operator `* -> *`. A row is
not the type of any term: `Pi` makes a record type of it, and `Sigma` a variant type.
"""

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.base.problems import Problem
from rome_core.base.spans import Span
from rome_core.diagnostics.codes.kinds import _defaults
from rome_core.diagnostics.words import (
    Wording,
    counted,
    kind,
    name_of,
    plural,
    subject,
    writing,
)
from rome_core.hir.source_map import path_to
from rome_core.infer import errors
from rome_core.project.modules import Declaration
from rome_core.types.kinds import LABEL, STAR, ArrowKind, Kind, KindMeta, RowKind

FIXES = ("add_predicate",)
EXAMPLE = """
origin : {'x := Nat, 'y := Nat}
origin = (#'x := 0, #'y := 0)
"""
FIXED = """
origin : Pi {'x := Nat, 'y := Nat}
origin = (#'x := 0, #'y := 0)
"""


_FORMING = "`Pi` makes a record type of a row, and `Sigma` a variant type."
_SINGLETON = "`#` before a label gives the type of that label's singleton."


def message(error: errors.Error, say: Wording) -> Problem:
    match error:
        case errors.WrongKind(is_infinite=True):
            title = f"The kind of {subject(error.type)} would have to contain itself"
            return say(title, _advice(error.type, error.actual, error.expected))
        case errors.WrongKind(type=node, actual=actual, expected=expected):
            title = f"Expected {_described(expected)}, but {subject(node)} is {_described(actual)}"
            return say(title, _advice(node, actual, expected))
        case errors.RowApplied():
            gives = "and applying a row gives a row, which is not expected"
            return say(f"This is {_described(error.kind)}, {gives}", _FORMING)
        case errors.WrongBinderKind():
            expected_, written = kind(error.expected), kind(error.written)
            return say(f"`{error.name}` binds a quantifier of kind `{expected_}`, not `{written}`")
        case errors.NotAPredicate():
            return _of_no_predicate(error, say)
        case errors.PredicateAsType():
            note = f"It stands before a `=>`: `{error.name} ... => t`."
            return say(f"Expected a type, but `{error.name}` names predicates", note)
        case errors.WrongKindOfOperand(former="Named"):
            return say(f"`Named` holds of a label or a row, but this is {_described(error.kind)}")
        case errors.WrongKindOfOperand():
            note = "It takes an operator of kind `k -> k`, where `k` ends in `*` and has no `R`."
            return say(f"`Mu` cannot be formed of {_described(error.kind)}", note)
        case errors.OtherKinds():
            return say(
                f"The definition of `{error.name}` does not check at the kinds that this needs",
                f"Here it would have the type `{say.type(error.type)}`.",
                "Its signature leaves a kind open, but its body needs that kind to be `*`.",
            )
        case errors.FormerOfLabels(former=name) if name not in ("Pi", "Sigma"):
            return say(f"Here `{name}` would form a record or a variant of labels", _SINGLETON)
        case errors.FormerOfLabels():
            return say(f"`{error.former}` cannot be formed over a row of labels", _SINGLETON)
    assert isinstance(error, errors.WrongSingleton)
    return _of_singleton(error, say)


def _of_no_predicate(error: errors.NotAPredicate, say: Wording) -> Problem:
    head = error.type
    while isinstance(head, hir.TypeApply):
        head = head.function
    title = f"Expected a predicate, but {subject(head)} is a type"
    if head is error.type:
        return say(title, "A function's type is written with `->`. Predicates stand before `=>`.")
    note = f"Pass what is needed as an argument: `{name_of(head) or '...'} ... -> ...`."
    return say(f"{title}: Rome has no classes", note)


def _of_singleton(error: errors.WrongSingleton, say: Wording) -> Problem:
    name = say.type(error.operand)
    found = f"`{name}` is {_described(error.actual)}"
    if error.expected is not LABEL or not error.is_variable:
        return say(f"Expected the singleton of {_described(error.expected)}, but {found}")
    note = f"Nothing in the signature makes `{name}` a label. Bind it as `{name} : L`."
    if error.namesake:
        note = f"`'{name}` is a constant label. For the variable, leave out the quote."
    related = [(error.namesake, f"this is not the variable `{name}`")]
    return say(f"Expected a label, but {found}", note, related=related)


def _described(shown: Kind) -> str:
    match shown:
        case KindMeta():
            return "a type"
        case RowKind(KindMeta()):
            return "a row"
        case ArrowKind(KindMeta(), KindMeta()):
            return "an operator"
    noun = {RowKind: "a row", ArrowKind: "an operator"}.get(type(shown), "a type")
    return "a label" if shown is LABEL else f"{noun} of kind `{kind(shown)}`"


def _arity(of: Kind) -> int:
    return 1 + _arity(of.result) if isinstance(of, ArrowKind) else 0


def _advice(node: hir.Type, actual: Kind, expected: Kind) -> str | None:
    lacking, is_lambda = _arity(actual) - _arity(expected), isinstance(node, hir.TypeLambda)
    if is_lambda and isinstance(expected, ArrowKind) and lacking:
        return f"It takes {counted(_arity(actual), 'argument')}, not {_arity(expected)}."
    if lacking > 0 and not is_lambda and not isinstance(expected, RowKind):
        return f"It needs {lacking} more {plural('argument', lacking)}."
    if expected is STAR and isinstance(actual, RowKind):
        return _FORMING
    if _arity(expected) == 1 and isinstance(actual, RowKind) and _arity(actual.entry) == 1:
        return "`Sigma` or `Pi` makes one operator of a row of operators: `Mu (Sigma z)`."
    if expected is STAR and actual is LABEL:
        return _SINGLETON
    if expected is LABEL and isinstance(node, hir.TypeSingleton):
        return "In a row, a label has no `#`."
    if actual is LABEL and isinstance(expected, RowKind) and isinstance(node, hir.TypeLabel):
        return f"A row gives each label a type: `{{'{node.text} := t}}`."
    if expected is LABEL and isinstance(node, hir.TypeName):
        return f"A label starts with a quote: `'{node.text}`."
    if actual is STAR and isinstance(expected, RowKind) and isinstance(node, hir.TypeFormer):
        return f"Leave out the `{node.former}`: it makes a type of the row."
    if actual is STAR and _arity(expected) == 1 and not is_lambda:
        return "`Const t`, or `\\_. t`, is the operator that gives `t` whatever its argument."
    return None


def advised(
    engine: Engine, declaration: Declaration, error: errors.KindError, problem: Problem
) -> Problem:
    if isinstance(error, errors.NotAPredicate):
        return _with_an_arrow(declaration, error, problem)
    if error.defaulted is not None:
        return _defaults.advised(engine, declaration, error.defaulted, problem)
    return problem


def _with_an_arrow(
    declaration: Declaration, error: errors.NotAPredicate, problem: Problem
) -> Problem:
    """If it is the only predicate, it can become a parameter."""
    path = path_to(declaration.node, error.span)
    qualified = [node for node in path if isinstance(node, hir.TypeQualified)][-1:]
    if not qualified:
        pair = "`(A, B)`" if declaration.module.dialect.name == "ro" else "`Pair A B`"
        note = f"A synonym with commas names predicates. The type of a pair is {pair}."
        return problem._replace(notes=(note,))
    if len(qualified[0].predicates) != 1:
        return problem
    between = range(error.span.end, qualified[0].body.extent.start)
    tokens = declaration.module.dialect.scan(declaration.text)
    arrow = next((each for each in tokens if each.kind == "=>" and each.start in between), None)
    if arrow is None:
        return problem
    return problem._replace(replacements=tuple(writing("->", Span(arrow.start, arrow.end))))
