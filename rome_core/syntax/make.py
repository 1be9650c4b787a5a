"""Builds generated code as lowered trees. A dialect's printer adds the sugar and the brackets.

    x = make.binder("x")
    make.case("Succ", make.function([x], make.call(make.named("succ"), make.use(x))))

is written `case #'Succ (\\x. succ x)` in `.rome`, and `'Succ: x -> succ x` in `.ro`.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Generic, Literal, TypeGuard, TypeVar, cast

from rome_core import hir
from rome_core.base.records import fields
from rome_core.types import syntax as t

_Node = TypeVar("_Node", bound=hir.Node)

# The span of a node that no text has given.
_NOWHERE = -1, -1
# For a name of the dialect's own library, whichever of its modules has it.
STANDARD = "<standard>"


class Quoted(hir.Term, hir.Type, Generic[_Node]):
    """Code that its author wrote, which keeps its text and so its comments."""

    def __init__(self, node: _Node, text: str) -> None:
        super().__init__(*_NOWHERE)
        self.node, self.text = node, text


class Elaborated(hir.Type):
    """A type or a predicate that inference found. Its free variables are written by their names."""

    def __init__(self, type_: t.Type | t.Predicate) -> None:
        super().__init__(*_NOWHERE)
        self.type = type_


def is_made(node: hir.Node) -> bool:
    return node.span == _NOWHERE


def _is_term(node: hir.Node) -> TypeGuard[hir.Term]:
    return isinstance(node.node if isinstance(node, Quoted) else node, hir.Term)


def copy(
    root: hir.Node,
    free: Callable[[hir.Variable | hir.TypeName], hir.Node],
    bound: Callable[[hir.Name, hir.Namespace], hir.Name],
) -> Any:
    """Written code as if it were made, with these for its free names and for its binders."""
    names: dict[hir.Name | None, hir.Name] = {}

    def copied(part: Any, namespace: hir.Namespace) -> Any:
        if isinstance(part, hir.Name):
            return names.setdefault(part, bound(part, namespace))
        if isinstance(part, hir.Variable | hir.TypeName):
            name = names.get(part.binder)
            return type(part)(*_NOWHERE, name.text, name) if name else free(part)
        if not isinstance(part, hir.Node):
            return tuple(copied(each, namespace) for each in part) if type(part) is tuple else part
        inner: hir.Namespace = "type" if isinstance(part, hir.TypeBinder) else "term"
        parts = (copied(getattr(part, name), inner) for name in fields(part)[2:])
        return type(part)(*_NOWHERE, *parts)

    return copied(root, "term")


# Names


def binder(hint: str) -> hir.Name:
    """It is written with primes if the hint would capture a name."""
    return hir.Name(*_NOWHERE, hint)


def use(name: hir.Name) -> hir.Variable:
    return hir.Variable(*_NOWHERE, name.text, name)


def named(text: str, module: str = "") -> hir.Variable:
    """That of a module, given by its name or file; else whatever the text means where it lands."""
    return hir.Variable(*_NOWHERE, text, None, module)


def standard(text: str) -> hir.Variable:
    """`case`, `histo` and the like. Where one is shadowed, its definition is written out."""
    return named(text, STANDARD)


def constant(text: str) -> hir.Constant:
    return hir.Constant(*_NOWHERE, text)


def hole(name: str = "") -> hir.Hole:
    return hir.Hole(*_NOWHERE, name)


# Functions


def call(head: hir.Term, *arguments: hir.Term | hir.Type) -> hir.Term:
    given = tuple(
        each if _is_term(each) else hir.TypeArgument(*_NOWHERE, cast(hir.Type, each))
        for each in arguments
    )
    if isinstance(head, hir.Call) and given:
        return hir.Call(*_NOWHERE, head.head, head.arguments + given)
    return hir.Call(*_NOWHERE, head, given) if given else head


def parameter(name: hir.Name, type_: hir.Type | None = None) -> hir.Parameter:
    return hir.Parameter(*_NOWHERE, name, type_)


def function(parameters: Iterable[hir.Name | hir.Parameter], body: hir.Term) -> hir.Term:
    outer = tuple(parameter(each) if isinstance(each, hir.Name) else each for each in parameters)
    if isinstance(body, hir.Lambda) and outer:
        outer, body = outer + body.parameters, body.body
    return hir.Lambda(*_NOWHERE, outer, body) if outer else body


def type_abstraction(names: Iterable[str], body: hir.Term) -> hir.Term:
    binders = tuple(hir.TypeBinder(*_NOWHERE, binder(name)) for name in names)
    return hir.TypeAbstraction(*_NOWHERE, binders, body) if binders else body


def let(name: hir.Name, value: hir.Term, body: hir.Term, type_: hir.Type | None = None) -> hir.Let:
    return hir.Let(*_NOWHERE, name, type_, value, body)


def ascription(term: hir.Term, type_: hir.Type) -> hir.Ascription:
    return hir.Ascription(*_NOWHERE, term, type_)


# Data. A label is given by its text, without the quote, or else as a term.

Label = str | hir.Term


def singleton(type_: hir.Type) -> hir.Singleton:
    return hir.Singleton(*_NOWHERE, type_)


def label(label: Label) -> hir.Term:
    return singleton(hir.TypeLabel(*_NOWHERE, label)) if isinstance(label, str) else label


def numeral(value: int) -> hir.Numeral:
    return hir.Numeral(*_NOWHERE, value, named("succ"), named("zero"))


def text(value: str) -> hir.Text:
    return hir.Text(*_NOWHERE, value)


def labelled(key: Label, value: hir.Term) -> hir.Labelled:
    return hir.Labelled(*_NOWHERE, label(key), value)


def unlabelled(value: hir.Term, key: Label) -> hir.Unlabelled:
    return hir.Unlabelled(*_NOWHERE, value, label(key))


def chain(operator: Literal["++", "|", "^"], operands: Sequence[hir.Term]) -> hir.Term:
    """Of one operand or more."""
    return hir.Chain(*_NOWHERE, operator, tuple(operands), ()) if operands[1:] else operands[0]


def record(fields: Mapping[str, hir.Term]) -> hir.Term:
    """Of one field or more."""
    entries = tuple(labelled(key, value) for key, value in fields.items())
    return hir.Chain(*_NOWHERE, "++", entries, (), is_record=True) if entries[1:] else entries[0]


def select(record: hir.Term, key: Label) -> hir.Term:
    return call(standard("sel"), record, label(key))


def variant(key: Label, payload: hir.Term) -> hir.Term:
    return call(standard("con"), label(key), payload)


def case(key: Label, handler: hir.Term) -> hir.Term:
    return call(standard("case"), label(key), handler)


def match(subject: hir.Term, handlers: Sequence[hir.Term]) -> hir.Term:
    return call(standard("match"), subject, chain("|", handlers))


def roll(layer: hir.Term) -> hir.Term:
    """`in`, which a dialect whose `Mu` rolls silently leaves out. Likewise `unroll`."""
    return call(constant("in"), layer)


def unroll(value: hir.Term) -> hir.Term:
    return call(constant("out"), value)


# Types


def type_(type_: t.Type | t.Predicate) -> hir.Type:
    return Elaborated(type_)


def type_named(text: str, module: str = "") -> hir.TypeName:
    return hir.TypeName(*_NOWHERE, text, None, module)


def type_call(function: hir.Type, *arguments: hir.Type) -> hir.Type:
    for argument in arguments:
        function = hir.TypeApply(*_NOWHERE, function, argument)
    return function


def former(former: Literal["Pi", "Sigma", "Mu"], operand: hir.Type) -> hir.Type:
    return hir.TypeFormer(*_NOWHERE, former, operand)


def type_function(names: Iterable[str], body: hir.Type) -> hir.Type:
    binders = tuple(hir.TypeBinder(*_NOWHERE, binder(name)) for name in names)
    return hir.TypeLambda(*_NOWHERE, binders, body) if binders else body


# Declarations


def definition(name: str, body: hir.Term) -> hir.Definition:
    """The plain parameters of a function go left of the `=`."""
    return hir.Definition(*_NOWHERE, binder(name), body)


def signature(name: str, type_: hir.Type) -> hir.Signature:
    return hir.Signature(*_NOWHERE, binder(name), type_)


def type_definition(name: str, body: hir.Type) -> hir.TypeDefinition:
    return hir.TypeDefinition(*_NOWHERE, binder(name), body)
