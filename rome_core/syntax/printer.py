"""From a lowered tree back to text: what the printers of all dialects share.

A printer writes one line, with the fewest brackets. Breaking it is left to the formatter.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from itertools import groupby

from rome_core import hir
from rome_core.base.graphs import preorder
from rome_core.base.literals import digits, quote
from rome_core.base.records import NamedTuple
from rome_core.hir.source_map import Occurrence, children
from rome_core.syntax import make
from rome_core.syntax.standard import Unwritable as Unwritable
from rome_core.syntax.standard import written_out
from rome_core.types import syntax as t
from rome_core.types.kinds import show_kind
from rome_core.types.printing import ROME, Names, Printed

_LONGEST_TYPE = 100_000


class Place(NamedTuple):
    """What the names mean where code lands. By default, nothing is shadowed."""

    terms: Collection[str] = ()
    types: Collection[str] = ()
    # Whether the name, bare and not shadowed by a local, means that of the module.
    is_plain: Callable[[hir.Reference], bool] = lambda _: True
    # The name by which the module can qualify it, if it is imported.
    qualifier: Callable[[hir.Reference], str | None] = lambda reference: reference.module
    is_infix: Callable[[hir.Reference], bool] = lambda _: False


class Level(IntEnum):
    """The grammars' levels, loosest first. A type's arrow is at `CHAIN`, and its sum at `LINK`."""

    OPEN = 0
    CHAIN = 1
    LINK = 2
    COMPOSITION = 3
    LABEL = 4
    EQUATION = 5
    CONCATENATION = 6
    OPERATORS = 7
    APPLICATION = 8
    ATOM = 9


class Phrase(NamedTuple):
    text: str
    level: Level

    def at(self, level: Level) -> str:
        return self.text if self.level >= level else f"({self.text})"


class Printer:
    NOTATION = ROME
    UNLABEL = "/"
    # The modules that have the standard names.
    LIBRARY: tuple[str, ...] = ()

    def __init__(self, place: Place) -> None:
        self.place = place
        self._terms, self._types = list(place.terms), list(place.types)
        self._renamed: dict[hir.Name | None, str] = {}

    def write(self, node: hir.Node, level: Level = Level.OPEN) -> str:
        return self.phrase(node).at(level)

    def phrase(self, node: hir.Node) -> Phrase:
        if isinstance(node, make.Quoted):
            return Phrase(node.text, self.level_of(node.node))
        if isinstance(node, hir.Term):
            return self.term(node)
        if isinstance(node, hir.Type):
            return self.type(node)
        return Phrase(self._other(node), Level.OPEN)

    # What each dialect says in its own way

    def function(self, node: hir.Lambda | hir.TypeAbstraction) -> str:
        raise NotImplementedError

    def let(self, binding: str, body: str) -> str:
        raise NotImplementedError

    def type_argument(self, type_: hir.Type) -> str:
        raise NotImplementedError

    def sugar(self, head: hir.Term, arguments: Sequence[hir.Node]) -> tuple[Phrase, int] | None:
        """The call with its first so many arguments, if the dialect has a form for that."""
        return None

    def qualified(self, reference: hir.Reference) -> str | None:
        return None

    # Names

    def spelling(self, reference: hir.Reference) -> str | None:
        """A top-level name, as it must be written here."""
        namespace, text, module = reference
        is_free = text not in (self._terms if namespace == "term" else self._types)
        for candidate in self.LIBRARY if module == make.STANDARD else (module,):
            exact = reference._replace(module=candidate)
            if is_free and self.place.is_plain(exact):
                return text
            if found := self.qualified(exact):
                return found
        return None

    def is_visible(self, synonym: t.Synonym) -> bool:
        return self.spelling(hir.Reference("type", synonym.name, synonym.module)) == synonym.name

    def standard_name(self, node: hir.Node) -> str:
        is_standard = isinstance(node, hir.Variable) and node.module in (
            make.STANDARD,
            *self.LIBRARY,
        )
        return node.text if isinstance(node, hir.Variable) and is_standard else ""

    def _name(self, node: Occurrence) -> str | None:
        if not node.module:
            return self._renamed.get(node.binder, node.text)
        namespace: hir.Namespace = "term" if isinstance(node, hir.Variable) else "type"
        return self.spelling(hir.Reference(namespace, node.text, node.module))

    def _required_name(self, node: Occurrence) -> str:
        if (name := self._name(node)) is None:
            raise Unwritable(f"`{node.text}` is shadowed here, or not imported")
        return name

    @contextmanager
    def binding(self, names: Iterable[hir.Name], body: hir.Node) -> Iterator[list[str]]:
        """Gives the names as they are written. One that was made captures nothing in the body."""
        outside, uses = len(self._terms), list(_variables(body))
        for name in names:
            if make.is_made(name) and name.text != "_":
                taken = {*self._terms[outside:]} | {
                    self._renamed.get(use.binder, use.text)
                    for use in uses
                    if use.binder is not name and not self._is_bound_later(use.binder)
                }
                self._renamed[name] = unused(name.text, taken)
            self._terms.append(self._renamed.get(name, name.text))
        yield self._terms[outside:]
        del self._terms[outside:]

    def _is_bound_later(self, binder: hir.Name | None) -> bool:
        return binder is not None and make.is_made(binder) and binder not in self._renamed

    @contextmanager
    def binding_types(self, binders: Iterable[hir.TypeBinder]) -> Iterator[None]:
        outside = len(self._types)
        self._types += (binder.name.text for binder in binders)
        yield
        del self._types[outside:]

    # Terms

    def term(self, node: hir.Term) -> Phrase:
        match node:
            case hir.Call(head=head, arguments=arguments):
                return self._call(head, arguments)
            case hir.Variable() | hir.Constant():
                return self._call(node, ())
            case hir.Lambda() | hir.TypeAbstraction():
                text = self.function(node)
            case hir.Let():
                text = self._let(node)
            case hir.Chain():
                text = self._chain(node)
            case hir.Labelled():
                text = f"{self.write(node.label, Level.CONCATENATION)} := {self.write(node.value)}"
            case hir.Unlabelled():
                sides = (self.write(each, Level.CONCATENATION) for each in (node.value, node.label))
                text = f" {self.UNLABEL} ".join(sides)
            case hir.Ascription():
                text = f"{self.write(node.term, Level.CHAIN)} : {self.write(node.type)}"
            case hir.Singleton():
                text = f"#{self.write(node.type, Level.ATOM)}"
            case hir.Numeral():
                names = [self.write(each).rpartition(".")[2] for each in (node.succ, node.zero)]
                if names != ["succ", "zero"]:
                    raise Unwritable("A numeral would mean another `succ` or `zero` here")
                text = digits(node.value)
            case hir.Text():
                text = quote(node.value)
            case _:
                text = f"?{getattr(node, 'name', '')}"
        return Phrase(text, self.level_of(node))

    def level_of(self, node: hir.Node) -> Level:
        """That of a node's text, without any brackets around it."""
        if isinstance(node, hir.Chain):
            is_text = node.operator == "^"
            return Level.ATOM if node.is_record else Level.CONCATENATION if is_text else Level.CHAIN
        if isinstance(node, hir.Call) and node.head.is_implicit:
            is_selection = self.standard_name(node.head) == "sel" and len(node.arguments) == 2
            return Level.ATOM if is_selection else Level.LINK
        if isinstance(node, hir.Call) and node.head.extent.start > node.start:
            return Level.LINK
        return _LEVELS.get(type(node), Level.ATOM)

    def _call(self, head: hir.Term, arguments: Sequence[hir.Node]) -> Phrase:
        if sugared := self.sugar(head, arguments):
            phrase, arguments = sugared[0], arguments[sugared[1] :]
        elif isinstance(head, hir.Variable):
            if self.standard_name(head) and self._name(head) is None:
                return self.phrase(written_out(head.text, arguments))
            phrase = Phrase(self._required_name(head), Level.ATOM)
        elif isinstance(head, hir.Constant):
            text = head.text.removesuffix("*")
            phrase = Phrase(text if text.isalpha() else f"({text})", Level.ATOM)
        else:
            phrase = self.phrase(head)
        if not arguments:
            return phrase
        words = [phrase.at(Level.APPLICATION), *map(self._argument, arguments)]
        return Phrase(" ".join(words), Level.APPLICATION)

    def selection(self, record: hir.Node, field: str) -> Phrase:
        """A field follows only a name, another field or a bracket."""
        node = record.node if isinstance(record, make.Quoted) else record
        text = self.write(record, Level.ATOM)
        is_fit = isinstance(node, hir.Variable | hir.Call) or text.startswith("(")
        return Phrase(f"{text}.{field}" if is_fit else f"({text}).{field}", Level.ATOM)

    def _argument(self, node: hir.Node) -> str:
        if isinstance(node, hir.TypeArgument):
            return self.type_argument(node.type)
        return self.write(node, Level.ATOM)

    def _let(self, node: hir.Let) -> str:
        annotation = f" : {self.write(node.annotation)}" if node.annotation else ""
        value = self.write(node.value)
        with self.binding([node.name], node.body) as (name,):
            return self.let(f"let {name}{annotation} = {value}", self.write(node.body))

    def _chain(self, node: hir.Chain) -> str:
        if node.is_record:
            fields = [each for each in node.operands if isinstance(each, hir.Labelled)]
            return f"({', '.join(self._fields(fields))})"
        level = Level.OPERATORS if node.operator == "^" else Level.LINK
        return f" {node.operator} ".join(self.write(each, level) for each in node.operands)

    def _fields(self, fields: Sequence[hir.Labelled]) -> list[str]:
        labels, values = [self.write(f.label, Level.ATOM) for f in fields], map(self._field, fields)
        return [
            v if is_tuple(labels) else f"{k} := {v}" for k, v in zip(labels, values, strict=True)
        ]

    def _field(self, field: hir.Labelled) -> str:
        """The comma after an ascription would go on with its type."""
        value = field.value.node if isinstance(field.value, make.Quoted) else field.value
        takes_commas = isinstance(value, hir.Ascription | hir.Labelled)
        return self.write(field.value, Level.CHAIN if takes_commas else Level.OPEN)

    # Types

    def type(self, node: hir.Type) -> Phrase:
        level = self.level_of(node)
        match node:
            case make.Elaborated():
                return self._elaborated(node.type)
            case hir.TypeName():
                text = self._required_name(node)
            case hir.TypeLabel():
                text = f"'{node.text}"
            case hir.TypeString():
                text = "String"
            case hir.TypeSingleton():
                text = f"#{self.write(node.operand, Level.ATOM)}"
            case hir.TypeRow():
                text = f"{{{self._listed(node.entries)}}}"
            case hir.TypeFormer(operand=hir.TypeBounded() as bounded):
                sign = ">" if bounded.is_above else "<"
                text = f"{node.former}{sign} {self.write(bounded.row, Level.ATOM)}"
            case hir.TypeFormer():
                text = f"{node.former} {self.write(node.operand, Level.ATOM)}"
            case hir.TypeMap():
                text = f"{self.write(node.operator, Level.ATOM)}*"
            case hir.TypeApply():
                text = f"{self.write(node.function, level)} {self.write(node.argument, Level.ATOM)}"
            case hir.TypeArrow():
                text = f"{self.write(node.parameter, Level.LINK)} -> {self.write(node.result)}"
            case hir.TypeSum() | hir.TypeComplement():
                sign = "+" if isinstance(node, hir.TypeSum) else "-"
                left = self.write(node.left, level)
                text = f"{left} {sign} {self.write(node.right, Level.APPLICATION)}"
            case hir.TypeForall() | hir.TypeExists() | hir.TypeLambda():
                return self._binder(node)
            case hir.TypeQualified():
                text = f"{self._listed(node.predicates)} => {self.write(node.body)}"
            case hir.TypePredicates():
                text = self._listed(node.predicates)
            case _:
                text = "_"
        return Phrase(text, level)

    def _elaborated(self, found: t.Type | t.Predicate) -> Phrase:
        parts = found.rows if isinstance(found, t.Predicate) else (found,)
        free = {each for part in parts for each in part.free}
        named = {each.name: each for each in free if isinstance(each, t.Var)}
        if len(named) < len(free) or not set(self._types).issuperset(named):
            raise Unwritable("The type has a part that has no name here")
        names = Names(given=[(var, name) for name, var in named.items()])
        printed = self.NOTATION.printed(
            found, limit=_LONGEST_TYPE, visible=self.is_visible, names=names
        )
        if any(map(t.is_erroneous, parts)) or printed.is_abridged:
            raise Unwritable("The type is not known, or too long to write")
        return Phrase(printed.text(), level_of_printed(printed))

    def _binder(self, node: hir.TypeForall | hir.TypeExists | hir.TypeLambda) -> Phrase:
        with self.binding_types(node.binders):
            body = self.phrase(node.body)
        if not node.binders:
            return body
        if isinstance(node, hir.TypeLambda):
            return Phrase(f"\\{self.type_parameters(node.binders)}. {body.text}", Level.OPEN)
        word = "forall" if isinstance(node, hir.TypeForall) else "exists"
        return Phrase(f"{word} {', '.join(kinded(node.binders))}. {body.text}", Level.OPEN)

    def type_parameters(self, binders: Sequence[hir.TypeBinder]) -> str:
        return ", ".join(kinded(binders))

    def _listed(self, nodes: Iterable[hir.Node]) -> str:
        return ", ".join(map(self.write, nodes))

    # The rest

    def definition(self, name: str, body: hir.Term) -> str:
        if not isinstance(body, hir.Lambda) or any(each.type for each in body.parameters):
            return f"{name} = {self.write(body)}"
        with self.binding([each.name for each in body.parameters], body.body) as names:
            return f"{name} {' '.join(names)} = {self.write(body.body)}"

    def _other(self, node: hir.Node) -> str:
        match node:
            case hir.RowEntry():
                level = Level.CHAIN if isinstance(node.type, hir.TypeQualified) else Level.OPEN
                return f"{self.write(node.label, Level.ATOM)} := {self.write(node.type, level)}"
            case hir.Predicate():
                rows = [self.write(row, Level.LINK) for row in node.rows]
                if node.relation == "+":
                    rows[1] = self.write(node.rows[1], Level.APPLICATION)
                return _PREDICATES[node.relation].format(*rows)
            case hir.Signature():
                return f"{node.name.text} : {self.write(node.type)}"
            case hir.TypeDefinition(body=hir.TypeLambda() as body) if not any(
                binder.kind for binder in body.binders
            ):
                with self.binding_types(body.binders):
                    left = " ".join(kinded(body.binders))
                    return f"type {node.name.text} {left} = {self.write(body.body)}"
            case hir.TypeDefinition():
                return f"type {node.name.text} = {self.write(node.body)}"
            case hir.Definition():
                return self.definition(node.name.text, node.body)
        raise Unwritable(f"No code is generated for a {type(node).__name__}")


_LEVELS: dict[type, Level] = {
    **dict.fromkeys((hir.Lambda, hir.TypeAbstraction, hir.Let, hir.Labelled), Level.OPEN),
    **dict.fromkeys((hir.Ascription, hir.TypeForall, hir.TypeExists, hir.TypeLambda), Level.OPEN),
    **dict.fromkeys((hir.TypeQualified, hir.TypePredicates, hir.TypeArrow), Level.OPEN),
    **dict.fromkeys((hir.TypeSum, hir.TypeComplement), Level.LINK),
    **dict.fromkeys((hir.Call, hir.TypeApply, hir.TypeFormer), Level.APPLICATION),
    hir.Unlabelled: Level.LABEL,
}
# For each level of the printer of types, loosest first.
_LEVELS_OF_TYPES = Level.OPEN, Level.LINK, Level.APPLICATION, Level.ATOM
_PREDICATES = {"<": "{} < {}", "+": "{} + {} ~ {}", "Fold": "Fold {}", "~": "{} ~ {}", "": "{}"}


def level_of_printed(type_: Printed) -> Level:
    return _LEVELS_OF_TYPES[type_.level]


def is_tuple(labels: list[str]) -> bool:
    return [each.removeprefix("#") for each in labels] == [f"'{n + 1}" for n in range(len(labels))]


def unused(stem: str, taken: Collection[str]) -> str:
    while stem in taken:
        stem += "'"
    return stem


def kinded(binders: Sequence[hir.TypeBinder], prefix: str = "") -> list[str]:
    """`a b : k` for each run of binders of one kind."""
    runs = groupby(binders, key=lambda each: f" : {show_kind(each.kind)}" if each.kind else "")
    return [" ".join(prefix + each.name.text for each in run) + kind for kind, run in runs]


def _variables(root: hir.Node) -> Iterator[hir.Variable]:
    nodes = preorder(root, lambda n: [n.node] if isinstance(n, make.Quoted) else children(n))
    return (node for node in nodes if isinstance(node, hir.Variable))
