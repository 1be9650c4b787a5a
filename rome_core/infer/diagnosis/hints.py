"""What might help, where two types differ."""

from collections.abc import Iterator
from itertools import islice

from rome_core import hir
from rome_core.infer.blame import Checked
from rome_core.infer.context import Context
from rome_core.infer.diagnosis.reasons import is_part_itself, is_run
from rome_core.infer.errors import Hint
from rome_core.infer.unify.store import Mismatch, flexible_head, mentions, unsolved
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal
from rome_core.types.recursion import unrolled
from rome_core.types.values import Value

_MOST_TRIED = 20


def variable(type_: Value) -> t.Var | None:
    shape = head_normal(type_)
    return shape.head if type(shape) is v.Neutral and isinstance(shape.head, t.Var) else None


def for_mismatch(context: Context, checked: Checked, mismatch: Mismatch) -> Iterator[Hint]:
    """The likeliest first."""
    if checked.reason is not None and checked.reason.sort == "numeral":
        yield Hint("numeral")
    yield from _on_namesakes(checked.actual, checked.expected)
    yield from _on_the_term(checked)
    yield from _on_arity(context, checked)
    yield from on_converters(context, checked)
    one, other = head_normal(mismatch.actual), head_normal(mismatch.expected)
    if type(one) is v.Xi and type(other) is v.Xi:
        yield Hint("former", (one.former, other.former))
    if not mismatch.path:
        yield from _on_wrapping(context, checked)
    yield from _on_one_type_only(context, checked)
    yield from on_variables(context, mismatch, checked.actual, checked.expected)
    if isinstance(other, v.Forall | v.Qualified) != isinstance(one, v.Forall | v.Qualified):
        yield Hint("polymorphic")


def _on_namesakes(actual: Value, expected: Value) -> Iterator[Hint]:
    """Two synonyms of one name, from two modules."""
    synonyms = [
        {part.synonym.name: part.synonym for part in _outer_parts(side) if type(part) is v.Folded}
        for side in (actual, expected)
    ]
    for name, synonym in synonyms[0].items():
        if (other := synonyms[1].get(name, synonym)).module != synonym.module:
            yield Hint("namesakes", (name, synonym.module, other.module))


def _outer_parts(type_: Value, depth: int = 3) -> Iterator[Value]:
    yield (type_ := force(type_))
    if depth and isinstance(type_, v.Folded | v.Arrow):
        for part in type_.parts():
            yield from _outer_parts(part, depth - 1)


def _on_the_term(checked: Checked) -> Iterator[Hint]:
    node, actual, expected = checked.node, unrolled(checked.actual), unrolled(checked.expected)
    if type(actual) is v.Exists and type(expected) is not v.Exists:
        yield Hint("unopened")
    row = head_normal(expected.row) if type(expected) is v.Xi else None
    former = expected.former if type(expected) is v.Xi else ""
    is_tuple = isinstance(node, hir.Chain) and node.is_record and node.operands[0].is_implicit
    is_handler = type(expected) is v.Arrow and type(unrolled(expected.parameter)) is v.Xi
    if is_tuple and former != "Pi" and (is_handler or is_part_itself(node, checked.reason)):
        yield Hint("tuple", ("|",) * is_handler)
    label = head_normal(actual.operand) if type(actual) is v.Singleton else None
    cases = row.entries if former == "Sigma" and type(row) is v.Literal else {}
    if type(label) is v.Label and label.name in cases:
        yield Hint("bare label", (label.name,))


def package_of(context: Context, var: t.Var) -> str:
    """The name that was opened, if the variable is one of its hidden types."""
    if isinstance(var, t.Hidden):
        return getattr(var.package, "name", "")
    for name, binding in context.bindings.items():
        package = binding.package
        if package and var in mentions(binding.type) and var not in mentions(package.type):
            return name
    return ""


def _on_arity(context: Context, checked: Checked) -> Iterator[Hint]:
    node, expected = checked.node, head_normal(checked.expected)
    result, lacking = head_normal(checked.actual), 0
    while type(result) is v.Arrow and not is_run(node):
        result, lacking = head_normal(result.result), lacking + 1
        is_telling = not flexible_head(result) or type(expected) is not v.Arrow
        if is_telling and context.solver.unifier.could_unify(result, checked.expected):
            yield Hint("arguments", number=lacking)
    if is_run(node) and node.operator == "|" and type(expected) is not v.Arrow:
        yield Hint("handler")
    if type(expected) is not v.Arrow or lacking:
        return
    is_branch = checked.reason is not None and checked.reason.sort == "operand"
    is_telling = is_branch or not flexible_head(head_normal(expected.result))
    is_telling &= not unsolved(checked.actual)
    if is_telling and context.solver.unifier.could_unify(checked.actual, expected.result):
        yield Hint("ignored argument" if is_part_itself(node, checked.reason) else "parameter")


def on_converters(context: Context, checked: Checked) -> Iterator[Hint]:
    """A local function from the one type to the other, such as the `rec` of an `Xh` step."""
    unifier, sides = context.solver.unifier, (checked.actual, checked.expected)
    if any(flexible_head(head_normal(side)) for side in sides):
        return
    for name, binding in islice(reversed(context.bindings.items()), _MOST_TRIED):
        type_ = head_normal(binding.type)
        is_known = type(type_) is v.Arrow and not unsolved(type_)
        if is_known and unifier.could_unify(type_, v.Arrow(*sides)):
            yield Hint("convert", (name,))


def _on_wrapping(context: Context, checked: Checked) -> Iterator[Hint]:
    """One of the types is at just one label of the other."""
    for whole, part in ((checked.expected, checked.actual), (checked.actual, checked.expected)):
        shape = unrolled(whole)
        row = head_normal(shape.row) if type(shape) is v.Xi else None
        if type(shape) is not v.Xi or type(row) is not v.Literal or unsolved(part):
            continue
        tried = islice(row.entries.items(), _MOST_TRIED)
        labels = tuple(
            label for label, entry in tried if context.solver.unifier.could_unify(entry, part)
        )
        if len(labels) != 1:
            continue
        if whole is checked.actual:
            yield Hint("select" if shape.former == "Pi" else "handle", labels)
        elif shape.former == "Sigma":
            yield Hint("construct", labels)


def _on_one_type_only(context: Context, checked: Checked) -> Iterator[Hint]:
    """The function is a lambda's binder, and an earlier use has decided its type."""
    head = checked.reason and checked.reason.source
    binding = context.bindings.get(head.text) if isinstance(head, hir.Variable) else None
    if binding is not None and flexible_head(binding.type) and flexible_head(checked.expected):
        yield Hint("monomorphic", (binding.var.name,))


def on_variables(context: Context, mismatch: Mismatch, *wholes: Value) -> Iterator[Hint]:
    """A variable of a `forall` around the two whole types is equal only to itself."""
    sides = mismatch.expected, mismatch.actual
    free = mentions(*wholes)
    one, other = (
        var if var in free or type(var) is t.Hidden else None for var in map(variable, sides)
    )
    former = mismatch.path[0][0] if mismatch.path else ""
    if hidden := {var: name for var in (one, other) if var and (name := package_of(context, var))}:
        yield Hint("hidden", tuple(hidden.values()), tuple(hidden))
    equations = (given.predicate for given in context.givens if given.predicate.relation == "~")
    if any(variable(side) in {one, other} - {None} for each in equations for side in each.rows):
        yield Hint("equation")
    if one and other and one.is_implied and other.is_implied:
        yield Hint("fresh rows")
    if one and other and former in ("Pi", "Sigma"):
        yield Hint("narrow" if former == "Pi" else "widen")
    if one and other:
        yield Hint("two variables", types=(one, other))
    for var, rest in ((one, sides[1]), (other, sides[0])):
        if var and var not in mentions(rest):
            yield Hint("rigid", types=(var,))
