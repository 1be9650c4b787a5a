"""Signature help: the type of the function being called, and which argument the cursor is at."""

from itertools import takewhile
from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.engine import Engine, Examined
from rome_core.analysis.model import Draft, Parameter, Spine, draft_at, spine_of
from rome_core.analysis.trials.probes import finished, probe
from rome_core.hir.source_map import is_closed_before
from rome_core.ide import reserved
from rome_core.ide.derivations import derivations
from rome_core.ide.display import SHORT, Display, is_known
from rome_core.project.modules import Module, Place
from rome_core.types import syntax as t
from rome_core.types.kinds import ArrowKind, resolve, show_kind
from rome_core.workspace.queries import query


class SignatureHelp(NamedTuple):
    # `name : type`, on one line.
    label: str
    # Where each parameter's type is in the label. Within `[ ]`, where each quantifier's name is.
    parameters: tuple[tuple[int, int], ...]
    # None past the last parameter.
    active: int | None
    # The active parameter's type at this call, if that says more than the label.
    active_type: str
    # The predicates at this call, with their derivations.
    predicates: str
    doc: str


@query
def signature_help(engine: Engine, module: Module, offset: int) -> SignatureHelp | None:
    """For the innermost call, of a term or a type operator, among whose arguments the cursor is."""
    if module.is_prose(offset):
        return None
    draft = draft_at(module, offset)
    if not draft.text or (draft.is_in_prose and draft.token and "COMMENT" in draft.token.kind):
        return None
    text = _with_argument(draft)
    # Every blank that is typed asks, so nothing is checked unless there is a call.
    if not any(
        isinstance(node, hir.Call | hir.TypeApply) for node in draft.path_in(text, draft.cursor)
    ):
        return None
    typed = probe(engine, draft, text, draft.cursor)
    if typed.has_type_errors and not draft.is_in_prose:
        typed = finished(engine, typed)
    examined = typed.examined
    path = takewhile(lambda node: not is_closed_before(node, draft.cursor), typed.path)
    for node in reversed(list(path)):
        found = None
        if isinstance(node, hir.Call) and node.head.extent.end < draft.cursor:
            found = _for_call(engine, draft.place, examined, node, draft.cursor)
        elif isinstance(node, hir.TypeApply) and node.function.extent.end < draft.cursor:
            found = _for_operator(engine, module, examined, node)
        if found:
            return found
    return None


def _with_argument(draft: Draft) -> str:
    """The text with a stand-in for an argument that is about to be typed."""
    cursor = draft.cursor
    if draft.token is not None or draft.text[cursor : cursor + 1].strip() not in ("", *")]},;|"):
        return draft.text
    named = draft.spliced(cursor, cursor, "unwritten ")
    is_term = any(isinstance(node, hir.Variable) for node in draft.path_in(named, cursor))
    return draft.spliced(cursor, cursor, "? ") if is_term else named


def _for_call(
    engine: Engine, place: Place, examined: Examined, call: hir.Call, cursor: int
) -> SignatureHelp | None:
    head, fact = call.head, examined.facts.terms.get(call.head)
    # The `sel` of `r.'x` is no function that the user is calling.
    if fact is None or head.is_implicit or not is_known(scheme := fact.scheme or fact.type):
        return None
    current = next(
        (each for each in call.arguments if each.extent.end >= cursor), call.arguments[-1]
    )
    is_type = isinstance(current, hir.TypeArgument)
    alike = [each for each in call.arguments if isinstance(each, hir.TypeArgument) == is_type]
    index = alike.index(current)
    display = Display.at(engine, place, fact.surroundings.type_variables)
    spine, instance = spine_of(scheme), spine_of(fact.type)
    # `id f x` has more arguments than the type of `id` shows.
    if not is_type and len(spine.parameters) <= index < len(instance.parameters):
        spine = instance
    if not spine.steps:
        return None
    name, doc = _described(engine, place, head)
    apart = display if scheme.free or spine is instance else Display.at(engine, place)
    label, parameters, variables = _written(apart, name, spine)
    spans = variables if is_type else parameters
    found = SignatureHelp(label, spans, index if index < len(spans) else None, "", "", doc)
    # With no argument yet, the instance is only what inference makes of types that nothing fixes.
    if all(isinstance(each, hir.Hole) for each in call.arguments):
        return found
    if not is_type and index < min(len(spans), len(instance.parameters)):
        type_, general = instance.parameters[index], apart.printed(spine.parameters[index], SHORT)
        if is_known(type_) and not display.printed(type_, SHORT).reads_as(general):
            found = found._replace(active_type=display.block(type_, limit=4 * SHORT))
    # One that is not proved may be, once the call has all its arguments.
    return found._replace(predicates="\n".join(derivations(display, fact.obligations, unproved="")))


def _described(engine: Engine, place: Place, head: hir.Term) -> tuple[str, str]:
    """The head's name and documentation."""
    if isinstance(head, hir.Constant):
        return reserved.as_term(head.text), reserved.CONSTANTS[head.text]
    match head:
        case hir.Call(
            head=hir.Variable(is_implicit=True, text="con"),
            arguments=[hir.Singleton(type=hir.TypeLabel() as label)],
        ):
            return f"'{label.text}:", ""
    if not isinstance(head, hir.Variable):
        return "(...)", ""
    symbol = None if head.binder else engine.resolve(place, "term", head.text, head.module)
    return head.text, symbol.doc if symbol else ""


Spans = tuple[tuple[int, int], ...]


def _written(display: Display, name: str, spine: Spine) -> tuple[str, Spans, Spans]:
    """The label, and the places of its parameters and of its quantified variables."""
    label = f"{name} : "
    parameters, variables = [], []
    for previous, step, following in zip(
        [None, *spine.steps], spine.steps, [*spine.steps[1:], None], strict=False
    ):
        if isinstance(step, t.Var):
            label += "" if isinstance(previous, t.Var) else "forall "
            text, joint = display.names.of(step), " " if isinstance(following, t.Var) else ". "
            variables.append((len(label), len(label) + len(text)))
        elif isinstance(step, Parameter):
            text, joint = display.line(step.type), " -> "
            if isinstance(step.type, t.Arrow | t.Forall | t.Qualified):
                text = f"({text})"
            parameters.append((len(label), len(label) + len(text)))
        else:
            text = display.predicate(step, width=None, limit=SHORT)
            joint = ", " if isinstance(following, t.Predicate) else " => "
        label += text + joint
    return label + display.line(spine.result), tuple(parameters), tuple(variables)


def _for_operator(
    engine: Engine, module: Module, examined: Examined, application: hir.TypeApply
) -> SignatureHelp | None:
    head, index = application.function, 0
    while isinstance(head, hir.TypeApply):
        head, index = head.function, index + 1
    operator = examined.facts.types.get(head)
    if not isinstance(head, hir.TypeName) or not isinstance(operator, t.Synonym | t.Var):
        return None
    label, spans, kind = f"{head.text} : ", [], resolve(operator.kind)
    while isinstance(kind, ArrowKind):
        text = show_kind(kind.parameter)
        text = f"({text})" if isinstance(resolve(kind.parameter), ArrowKind) else text
        spans.append((len(label), len(label) + len(text)))
        label, kind = f"{label}{text} -> ", resolve(kind.result)
    if not spans:
        return None
    symbol = engine.symbol_of(operator) if isinstance(operator, t.Synonym) else None
    active = index if index < len(spans) else None
    doc = symbol.doc if symbol else ""
    return SignatureHelp(label + show_kind(kind), tuple(spans), active, "", "", doc)
