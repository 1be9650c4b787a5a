"""Signature help: the type of the function being called, and which argument the cursor is at."""

from typing import NamedTuple

from rome_core.analysis.engine import Engine, Examined
from rome_core.ide import reserved
from rome_core.ide.display import SHORT, Display, is_known
from rome_core.ide.drafts import Draft, draft_at
from rome_core.ide.finishing import as_typed, finished, has_type_errors
from rome_core.ide.hover.derivations import derivations
from rome_core.ide.schemes import Parameter, Spine, spine_of
from rome_core.project.modules import Module
from rome_core.syntax import tree
from rome_core.syntax.names import locals_at
from rome_core.syntax.rome.parser import parse_declaration
from rome_core.syntax.walk import path_at
from rome_core.types import syntax as t
from rome_core.types.kinds import ArrowKind, resolve, show_kind
from rome_core.workspace.workspace import query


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
    draft = draft_at(module, offset)
    if not draft.text or (draft.is_in_prose and draft.token and "COMMENT" in draft.token.kind):
        return None
    text = _with_argument(draft)
    # Every blank that is typed asks, so nothing is checked unless there is a call.
    if not any(isinstance(node, tree.Call | tree.TypeApply) for node in _path(text, draft.cursor)):
        return None
    probe = as_typed(engine, module, text, draft.cursor)
    if has_type_errors(probe.examined) and not draft.is_in_prose:
        probe = finished(engine, module, probe, draft.cursor)
    _, examined, path = probe
    for node in reversed(path):
        found = None
        if isinstance(node, tree.Call) and node.head.end < draft.cursor:
            found = _for_call(engine, module, examined, node, draft.cursor)
        elif isinstance(node, tree.TypeApply) and node.function.end < draft.cursor:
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
    is_term = any(isinstance(node, tree.Variable) for node in _path(named, cursor))
    return draft.spliced(cursor, cursor, "? ") if is_term else named


def _path(text: str, cursor: int) -> list[tree.Node]:
    root = parse_declaration(text).declaration
    return path_at(root, cursor) if root else []


def _for_call(
    engine: Engine, module: Module, examined: Examined, call: tree.Call, cursor: int
) -> SignatureHelp | None:
    head, fact = call.head, examined.facts.terms.get(call.head)
    if fact is None or not is_known(scheme := fact.scheme or fact.type):
        return None
    current = next((each for each in call.arguments if each.end >= cursor), call.arguments[-1])
    is_type = isinstance(current, tree.TypeArgument)
    alike = [each for each in call.arguments if isinstance(each, tree.TypeArgument) == is_type]
    index = alike.index(current)
    display = Display(engine.shows(module), fact.surroundings.type_variables)
    spine, instance = spine_of(scheme), spine_of(fact.type)
    # `id f x` has more arguments than the type of `id` shows.
    if not is_type and len(spine.parameters) <= index < len(instance.parameters):
        spine = instance
    if not spine.steps:
        return None
    name, doc = _described(engine, module, examined, head)
    apart = display if scheme.free or spine is instance else Display(engine.shows(module))
    label, parameters, variables = _written(apart, name, spine)
    spans = variables if is_type else parameters
    found = SignatureHelp(label, spans, index if index < len(spans) else None, "", "", doc)
    # With no argument yet, the instance is only what inference makes of types that nothing fixes.
    if all(isinstance(each, tree.Hole) for each in call.arguments):
        return found
    if not is_type and index < min(len(spans), len(instance.parameters)):
        type_ = instance.parameters[index]
        if is_known(type_) and display.line(type_) != apart.line(spine.parameters[index]):
            found = found._replace(active_type=display.block(type_, limit=4 * SHORT))
    # One that is not proved may be, once the call has all its arguments.
    return found._replace(predicates="\n".join(derivations(display, fact.obligations, unproved="")))


def _described(
    engine: Engine, module: Module, examined: Examined, head: tree.Term
) -> tuple[str, str]:
    """The head's name and documentation."""
    if isinstance(head, tree.Constant):
        return reserved.as_term(head.text), reserved.CONSTANTS[head.text]
    if not isinstance(head, tree.Variable):
        return "(...)", ""
    assert examined.tree is not None
    is_local = head.text in locals_at(examined.tree, head.start).terms
    symbol = None if is_local else engine.resolve(module, "term", head.text)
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
    engine: Engine, module: Module, examined: Examined, application: tree.TypeApply
) -> SignatureHelp | None:
    head, index = application.function, 0
    while isinstance(head, tree.TypeApply):
        head, index = head.function, index + 1
    operator = examined.facts.types.get(head)
    if not isinstance(head, tree.TypeName) or not isinstance(operator, t.Synonym | t.Var):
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
