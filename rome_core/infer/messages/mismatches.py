"""Two types that should be equal. A message shows where they differ, not all of both."""

from dataclasses import replace
from typing import Literal, NamedTuple

from rome_core.infer.context import Context
from rome_core.infer.findings import ConstantLacking
from rome_core.infer.messages import entries
from rome_core.infer.messages.words import Shown, ordinal, plural
from rome_core.infer.unify.store import Escape, Infinite, Mismatch, flexible_head
from rome_core.syntax import tree
from rome_core.syntax.places import Site
from rome_core.syntax.problems import Problem, Related
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import apply, head_normal
from rome_core.types.values import Value

# Two types longer than this in all are left out of a title.
_TITLE_ROOM = 60


class Demand(NamedTuple):
    """Why a type is expected, and the signature, term or row that says so."""

    reason: Literal["signature", "annotation", "argument", "operand", "entry", "opening", "numeral"]
    source: object
    number: int = 0


def related_to(context: Context, demand: Demand | None) -> tuple[Related, ...]:
    site = context.solver.report.site
    match demand:
        case Demand("signature", Site() as signature):
            return (Related(signature, "the signature says what is expected"),)
        case Demand("annotation", tree.Node() as written):
            return (Related(site(written.span), "the annotation says what is expected"),)
        case Demand("argument", tree.Variable() | tree.Constant() as head, number):
            message = f"`{head.text}` takes it as its {ordinal(number)} argument"
            return (Related(site(head.span), message),)
    return ()


class Checked(NamedTuple):
    """A term has the type `actual`, where `expected` is wanted."""

    node: tree.Term
    actual: Value
    expected: Value
    demand: Demand | None

    @property
    def position(self) -> int:
        return self.node.start

    def mismatched(self, context: Context, mismatch: Mismatch) -> None:
        if _is_about_a_quote(context, mismatch):
            return
        problem = (
            _scope_error(self, mismatch)
            or _rolling_error(context, self)
            or _label_error(context, self, mismatch)
            or _type_error(context, self, mismatch)
        )
        related = problem.related + related_to(context, self.demand)
        is_name = isinstance(self.node, tree.Variable)
        culprit = (
            (problem.title, problem.notes) if is_name or problem.code != "type-mismatch" else None
        )
        context.solver.report.add(replace(problem, related=related), culprit)


class Annotated(NamedTuple):
    """A binder is annotated with `written`, where its context gives it `expected`."""

    node: tree.Type
    written: Value
    expected: Value
    demand: Demand | None

    @property
    def position(self) -> int:
        return self.node.start

    def mismatched(self, context: Context, mismatch: Mismatch) -> None:
        shown = Shown()
        title = "The annotation differs from the type that this parameter is given"
        notes = (f"annotated: {shown.type(self.written)}\n    given: {shown.type(self.expected)}",)
        related = related_to(context, self.demand)
        context.solver.report.add(Problem("type-mismatch", title, self.node.span, notes, related))


def _is_about_a_quote(context: Context, mismatch: Mismatch) -> bool:
    one, other = head_normal(mismatch.actual), head_normal(mismatch.expected)
    for own, rest in ((one, other), (other, one)):
        if type(own) is v.Literal and "" in own.entries:
            if context.solver.recorder is not None and type(rest) is v.Literal:
                left = {k: entry for k, entry in rest.entries.items() if k not in own.entries}
                context.solver.recorder.offer_labels(own.origins.get(""), left)
            return True
        if type(own) is v.Label and not own.name:
            if context.solver.recorder is not None and type(rest) is v.Label:
                context.solver.recorder.offer_labels(own.origin, {rest.name: v.Singleton(rest)})
            return True
    return False


def _both(shown: Shown, actual: Value, expected: Value) -> str:
    return f"expected: {shown.type(expected)}\n   found: {shown.type(actual)}"


def _scope_error(checked: Checked, mismatch: Mismatch) -> Problem | None:
    span, shown = checked.node.span, Shown()
    if isinstance(mismatch, Infinite):
        notes = (_both(shown, checked.actual, checked.expected), "A recursive type needs `Mu`.")
        return Problem(
            "infinite-type", "The type of this would have to contain itself", span, notes
        )
    if not isinstance(mismatch, Escape):
        return None
    name = shown.type(v.neutral(mismatch.var))
    notes = (
        f"The term around this must work for every `{name}`, so no type that is chosen outside it"
        f" can mention `{name}`.",
        "A lambda's binder is polymorphic only if its annotation or its context says so.",
    )
    is_unknown = isinstance(checked.node, tree.Variable) and flexible_head(
        head_normal(checked.actual)
    )
    title = f"The type variable `{name}` would escape its scope"
    return Problem("escaping-variable", title, span, notes if is_unknown else notes[:1])


def _could_unify(context: Context, actual: Value, expected: Value) -> bool:
    unifies = context.solver.unifier.attempt(actual, expected)
    context.solver.unifier.undo(0)
    return unifies


def _rolling_error(context: Context, checked: Checked) -> Problem | None:
    """`Mu f` where `f (Mu f)` is wanted, or the other way round."""
    actual, expected = head_normal(checked.actual), head_normal(checked.expected)
    # What is given and what is taken, at each place where `in` or `out` could go.
    flows: list[tuple[Literal["term", "parameter", "result"], Value, Value]]
    flows = [("term", checked.actual, checked.expected)]
    if type(actual) is v.Arrow and type(expected) is v.Arrow:
        flows.append(("parameter", expected.parameter, actual.parameter))
        flows.append(("result", actual.result, expected.result))
    for where, given, taken in flows:
        source, target = head_normal(given), head_normal(taken)
        knot, layer = (source, target) if type(source) is v.Mu else (target, source)
        if type(knot) is not v.Mu or type(layer) is v.Mu or flexible_head(layer):
            continue
        if not _is_layer_of(context, knot, layer):
            continue
        name = Shown().type(given if knot is source else taken)
        finding = ConstantLacking("out" if knot is source else "in", where, checked.node.span)
        subject = {"term": "this", "parameter": "its argument", "result": "its result"}[where]
        if knot is source:
            code, title = "missing-out", f"A `{name}` must be opened with `out` first"
        else:
            code, title = "missing-in", f"This makes one layer of a `{name}`, and needs `in`"
        notes = [f"Apply `{finding.constant}` to {subject}: a `Mu` is not equal to its unrolling."]
        if knot is target and "con" in _head_names(checked.node):
            notes.append("`rcon` is `con` and `in` in one.")
        return Problem(code, title, checked.node.span, tuple(notes), finding=finding)
    return None


def _is_layer_of(context: Context, knot: v.Mu, layer: Value) -> bool:
    unrolled = head_normal(apply(knot.functor, knot))
    if type(layer) is v.Xi and type(unrolled) is v.Xi and layer.former == unrolled.former:
        own, row = head_normal(layer.row), head_normal(unrolled.row)
        if type(own) is v.Literal and type(row) is v.Literal:
            return not own.entries.keys().isdisjoint(row.entries)
    return (
        (not flexible_head(unrolled)
        and _could_unify(context, unrolled, layer))
        or (flexible_head(unrolled) is not None and type(layer) is v.Xi)
    )


def _head_names(node: tree.Term) -> list[str]:
    head = node.head if isinstance(node, tree.Call) else node
    return [head.text] if isinstance(head, tree.Variable) else []


def _role(path: list[tuple[str, str]]) -> entries.Role | None:
    """What the term does with the row at the end of the path."""
    if not path or path[0][0] not in ("Pi", "Sigma"):
        return None
    reads = sum(step == "parameter" for step, _ in path) % 2 == 1
    if path[0][0] == "Pi":
        return "reads record" if reads else "builds record"
    return "reads variant" if reads else "builds variant"


def _label_error(context: Context, checked: Checked, mismatch: Mismatch) -> Problem | None:
    own, other = head_normal(mismatch.actual), head_normal(mismatch.expected)
    if type(own) is not v.Literal or type(other) is not v.Literal:
        return None
    if own.entries.keys() == other.entries.keys():
        return None
    node, role = checked.node, _role(mismatch.path) or "row"
    place = entries.Place(context.solver.report, node.span, node.span)
    if checked.demand is not None and checked.demand.reason == "opening":
        if other.entries.keys() <= own.entries.keys():
            is_record = role.endswith("record")
            title = f"`/` opens only a {role.split()[-1]} of one {entries.noun(role)}"
            advice = "Use `sel`, or `prj` it first." if is_record else "Use `case` and `|`."
            notes = (entries.having(own, role, "This has"), advice)
            return Problem(
                "extra-field" if is_record else "unhandled-case", title, node.span, notes
            )
    is_written_here = any(place.written(origin) for origin in own.origins.values())
    if len(mismatch.path) == 1 and not is_written_here and role != "row":
        # The value was made elsewhere, so the fault is told from the side of what receives it.
        wide = place._replace(extent=type(node.span)(0, 1 << 62))
        if role == "builds variant" and not other.entries.keys() <= own.entries.keys():
            if any(
                wide.written(other.origins.get(k)) for k in other.entries if k not in own.entries
            ):
                return entries.surplus(wide, "reads variant", other, own, is_exact=True)
        if role == "builds variant" and other.entries.keys() < own.entries.keys():
            return replace(entries.shortfall(place, "reads variant", other, own), finding=None)
    problem = entries.difference(place, role, own, other)
    if role == "builds record" and problem.code == "extra-field" and not is_written_here:
        problem = replace(
            problem, notes=(*problem.notes, "`prj` drops the fields that are not needed.")
        )
    if len(mismatch.path) > (2 if role.startswith("reads") else 1):
        whole = _both(Shown(), checked.actual, checked.expected)
        return replace(problem, notes=(*problem.notes, whole), finding=None)
    return problem


def _type_error(context: Context, checked: Checked, mismatch: Mismatch) -> Problem:
    shown, node = Shown(), checked.node
    found, wanted = shown.type(checked.actual), shown.type(checked.expected)
    part, wanted_part = shown.type(mismatch.actual), shown.type(mismatch.expected)
    subject = f"`{node.text}`" if isinstance(node, tree.Variable) else "this"
    code, notes = "type-mismatch", []
    is_short = len(found) + len(wanted) <= _TITLE_ROOM
    title = f"Expected `{wanted}`, but {subject} has type `{found}`"
    if (label := _entry_at(mismatch)) is not None:
        code = "entry-type"
        title = f"The {label} has type `{part}`, but `{wanted_part}` is expected"
    elif checked.demand is not None and isinstance(row := checked.demand.source, v.Labelled):
        if isinstance(name := head_normal(row.label), v.Label) and is_short:
            code, title = (
                "entry-type",
                f"Expected `{wanted}` at `'{name.name}`, but {subject} has type `{found}`",
            )
    if not is_short and code == "type-mismatch":
        title = f"{subject[0].upper()}{subject[1:]} does not have the expected type"
        notes.append(_both(shown, checked.actual, checked.expected))
    if (
        code == "type-mismatch"
        and (part, wanted_part) != (found, wanted)
        and len(found + wanted) > 30
    ):
        notes.append(f"They differ where `{wanted_part}` is expected and `{part}` is found.")
    notes += filter(None, [_advice(context, checked, mismatch, shown)])
    return Problem(code, title, node.span, tuple(notes))


def _entry_at(mismatch: Mismatch) -> str | None:
    """The field or case whose type is the very pair that differs."""
    steps = mismatch.path
    if len(steps) < 2 or steps[0][0] != "entry" or not steps[0][1]:
        return None
    role = _role(steps[1:])
    return role and f"{entries.noun(role)} `'{steps[0][1]}`"


def _advice(context: Context, checked: Checked, mismatch: Mismatch, shown: Shown) -> str | None:
    if checked.demand is not None and checked.demand.reason == "numeral":
        return "A numeral is `succ` applied to `zero`, whichever two are in scope."
    result, lacking = head_normal(checked.actual), 0
    while type(result) is v.Arrow and not isinstance(checked.node, tree.Chain):
        result, lacking = head_normal(result.result), lacking + 1
        is_telling = not flexible_head(result) or type(head_normal(checked.expected)) is not v.Arrow
        if is_telling and _could_unify(context, result, checked.expected):
            return f"It needs {lacking} more {plural('argument', lacking)}."
    one, other = head_normal(mismatch.actual), head_normal(mismatch.expected)
    if type(one) is v.Xi and type(other) is v.Xi:
        return "`Pi` makes a record, which has all its labels; `Sigma` a variant, which has one."
    for side in (other, one):
        if type(side) is v.Neutral and type(side.head) is t.Var:
            name = shown.type(v.neutral(side.head))
            return f"`{name}` is bound by a `forall`, so this must work whatever `{name}` is."
    if isinstance(other, v.Forall | v.Qualified) != isinstance(one, v.Forall | v.Qualified):
        return "Only one of them is polymorphic there. A type argument, `[...]`, can say which is meant."
    return None
