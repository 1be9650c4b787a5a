"""Makes a derivation's term readable: good names, and nothing that need not be written."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, cast

from rome_core import hir
from rome_core.analysis.shapes import name_for
from rome_core.base.records import fields
from rome_core.hir.source_map import descendants
from rome_core.syntax import make
from rome_core.synthesis.contexts import Binder
from rome_core.synthesis.matching import is_unit
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.readback import read_back
from rome_core.types.values import Value


def _rebuilt(node: Any, change: Callable[[hir.Term], hir.Term]) -> hir.Term:
    """With each term directly inside it changed."""

    def changed(part: Any) -> Any:
        if isinstance(part, tuple):
            return tuple(map(changed, part))
        return change(part) if isinstance(part, hir.Term) else part

    if isinstance(node, hir.Call):
        return make.call(change(node.head), *changed(node.arguments))
    return cast(hir.Term, type(node)(*(changed(getattr(node, name)) for name in fields(node))))


def _uses(name: hir.Name, term: hir.Node) -> int:
    """A part may be shared, and counts each time."""
    if isinstance(term, hir.Variable):
        return term.binder is name
    count = 0

    def counted(part: hir.Term) -> hir.Term:
        nonlocal count
        count += _uses(name, part)
        return part

    _rebuilt(term, counted)
    return count


def _substituted(term: hir.Term, terms: Mapping[hir.Name, hir.Term]) -> hir.Term:
    if isinstance(term, hir.Variable):
        return terms.get(term.binder, term) if term.binder else term
    return _rebuilt(term, lambda part: _substituted(part, terms))


def _is_named(term: hir.Node, text: str) -> bool:
    return isinstance(term, hir.Variable) and term.binder is None and term.text == text


def _is_path(term: hir.Node) -> bool:
    if isinstance(term, hir.Call) and _is_named(term.head, "sel") and len(term.arguments) == 2:
        return _is_path(term.arguments[0])
    return isinstance(term, hir.Variable)


def type_names_in(term: hir.Term) -> set[str]:
    types = (each.type for each in descendants(term) if isinstance(each, make.Elaborated))
    return {free.name for type_ in types for free in getattr(type_, "free", ())}


class Tidier:
    """`library` are the library's names in scope, and `types` the type variables."""

    def __init__(self, library: Collection[str], types: Collection[str], *, has_arms: bool) -> None:
        self._library, self._types, self._has_arms = library, types, has_arms

    def simplified(self, term: hir.Term, *, shortens: bool = True) -> hir.Term:
        """Where it `shortens`, `\\x. f x` becomes `f`, which inference may take less well."""
        if isinstance(term, hir.TypeAbstraction):
            return self._type_abstraction(term, shortens)
        term = _rebuilt(term, lambda part: self.simplified(part, shortens=shortens))
        match term:
            case hir.Let(name=name, value=value, body=body) if _is_path(value) or (
                shortens and _uses(name, body) == 1
            ):
                return _substituted(body, {name: value})
            case hir.Lambda():
                joined = make.function(term.parameters, term.body)
                return self._without_match(joined) if shortens else joined
            case hir.Chain(operator="|") if shortens:
                return _chained([*map(_contracted, term.operands)])
            case hir.Call():
                return self._call(term, shortens)
            case hir.Variable(text="zero", binder=None) if {"zero", "succ"} <= {*self._library}:
                return make.numeral(0)
        return term

    def _type_abstraction(self, term: hir.Term, shortens: bool) -> hir.Term:
        names = []
        while isinstance(term, hir.TypeAbstraction):
            names += [each.name.text for each in term.binders]
            term = term.body
        needed = type_names_in(term).difference(self._types)
        while names and names[-1] not in needed:
            names.pop()
        return make.type_abstraction(names, self.simplified(term, shortens=shortens))

    def _call(self, call: hir.Call, shortens: bool) -> hir.Term:
        head, arguments = call.head, [each for each in call.arguments if isinstance(each, hir.Term)]
        match arguments:
            case [hir.Numeral(value=value)] if _is_named(head, "succ"):
                return make.numeral(value + 1)
            case [_, _] if isinstance(head, hir.Constant) and head.text == "^":
                texts = (getattr(each, "operands", [each]) for each in arguments)
                return make.chain("^", [text for run in texts for text in run])
            case [subject, hir.Call(head=hir.Constant()) as handler] if _is_named(head, "match"):
                return make.call(handler, subject)
        is_binding = _is_named(head, "case") and self._has_arms
        if shortens and not is_binding and getattr(head, "text", "") not in ("fix", "syn", "ana"):
            arguments = [*map(_contracted, arguments)]
        return make.call(head, *arguments)

    def _without_match(self, function: hir.Term) -> hir.Term:
        """`\\v. match v (f | g)` is `f | g`, and likewise for `ana` and `fix`."""
        assert isinstance(function, hir.Lambda)
        *others, last = function.parameters
        match function.body:
            case hir.Call(
                head=head, arguments=(hir.Variable() as subject, hir.Term() as cases)
            ) if _is_named(head, "match") and subject.binder is last.name:
                return function if _uses(last.name, cases) else make.function(others, cases)
            case hir.Call(head=hir.Constant(text="ana" | "fix")):
                return _contracted(function, most=1)
        return function


def _chained(handlers: list[hir.Term]) -> hir.Term:
    first, *others = handlers
    return make.chain(
        "|", [*(first.operands if isinstance(first, hir.Chain) else [first]), *others]
    )


def _contracted(term: hir.Term, most: int = 10) -> hir.Term:
    """η. A selection and the silent `in` and `out` keep their argument."""
    while most and isinstance(term, hir.Lambda) and isinstance(term.body, hir.Call):
        (*others, last), (*earlier, argument) = term.parameters, term.body.arguments
        function = make.call(term.body.head, *(e for e in earlier if isinstance(e, hir.Term)))
        is_selection = _is_named(term.body.head, "sel") and len(earlier) < 2
        if is_selection or getattr(argument, "binder", None) is not last.name:
            break
        if _uses(last.name, function):
            break
        term, most = make.function(others, function), most - 1
    return term


def eta_normal(term: hir.Term) -> hir.Term:
    """To tell when two terms are one."""
    return _contracted(_rebuilt(term, eta_normal))


def _by_variable(type_: Value) -> str:
    """A state of type `s` is `s`. The letters that stand for any type tell nothing."""
    shape = head_normal(type_)
    name = shape.head.name if isinstance(shape, v.Neutral) and not shape.arguments else ""
    return name if name.islower() and name.strip("'") not in "abcdtu" else ""


def with_names(term: hir.Term, taken: Collection[str], is_free: Callable[[str], bool]) -> hir.Term:
    """Names each variable by its type, so that it shadows nothing. An unused one is `_`."""
    if not isinstance(term, hir.Lambda | hir.Let):
        return _rebuilt(term, lambda part: with_names(part, taken, is_free))
    inside, names = set(taken), dict[hir.Name, hir.Name]()
    # A hole may yet use it.
    is_open = any(isinstance(each, hir.Hole) for each in descendants(term.body))
    for old in [term.name] if isinstance(term, hir.Let) else [p.name for p in term.parameters]:
        assert isinstance(old, Binder)
        text = "_"
        if _uses(old, term.body) or (is_open and not is_unit(old.type)):
            text = old.text or _by_variable(old.type)
            while not text or text in inside or not is_free(text):
                inside.add(text)
                text = f"{text}'" if old.text else name_for(read_back(old.type), inside)
        inside.add(text)
        names[old] = make.binder(text)
    body = _substituted(term.body, {old: make.use(new) for old, new in names.items()})
    body = with_names(body, inside, is_free)
    if isinstance(term, hir.Let):
        return make.let(names[term.name], with_names(term.value, taken, is_free), body)
    return make.function(names.values(), body)
