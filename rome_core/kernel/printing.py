"""Explicit terms and evidence as text, in the dialect's notation where it has one.

`M [τ]` and `/\\a.` apply and bind a type; `M {Q}` and `/\\{v : π}.` apply and bind evidence.
`⟨M, ...⟩` and `⟨i M⟩` are the records and variants of reduction, and `[0, 2]` is an index map.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from typing import ClassVar

from rome_core.base.budget import spend
from rome_core.base.literals import digits, quote
from rome_core.base.pretty import LINE, SOFT, Doc, align, flat_width, group, join, nest
from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.constants import KIND_INDEXED
from rome_core.kernel.substitution import fields_of
from rome_core.types import syntax as t
from rome_core.types.kinds import show_kind
from rome_core.types.printing import ROME, Notation, filled, lay_out
from rome_core.types.printing.naming import Hinted, Names

# A type of so many characters is never broken over lines.
_SHORT_TYPE = 24
_OPERATORS = ("++", "|", "^", "~")
_FORMERS = {"Pi": "Π", "Sigma": "Σ"}
_EVIDENCE_NAMES: dict[type[q.Evidence], str] = {
    q.Incl: "incl",
    q.Comb: "comb",
    q.Refl: "refl",
    q.LeqMap: "map",
    q.PlusL: "plusL",
    q.PlusR: "plusR",
    q.EmptyL: "emptyL",
    q.EmptyR: "emptyR",
    q.PlusMap: "map",
    q.ComplL: "complL",
    q.ComplR: "complR",
    q.Commute: "comm",
    q.Join: "join",
    q.FoldLiteral: "size",
    q.FoldMap: "map",
    q.Split: "split",
    q.Regroup: "regroup",
    q.LeastSum: "sum",
    q.Cast: "cast",
    q.FoldUnmap: "unmap",
    q.FoldPart: "part",
    q.FoldSum: "sum",
    q.NamedLiteral: "names",
    q.NamedEntry: "entry",
    q.NamedRow: "row",
    q.NamedMap: "map",
    q.NamedUnmap: "unmap",
    q.NamedPart: "part",
    q.NamedSum: "sum",
    q.Equal: "equal",
    q.Symmetric: "sym",
    q.Packed: "packed",
}


def show_term(
    term: m.Term,
    *,
    types: bool = True,
    evidence: bool = True,
    width: int | None = None,
    limit: int | None = None,
    as_source: bool = False,
    notation: Notation = ROME,
) -> str:
    """`types` and `evidence` show or hide those, with their binders. `limit` abridges each type.

    `as_source` writes the records and variants of reduction as a program would.
    """
    writing = _Writer if notation is ROME else _RoWriter
    writer = writing(notation, types, evidence, limit, as_source, Names("x"), Names(), Names("v"))
    nodes = _nodes(term)
    writer.term_names.avoid(node.name for node in nodes if isinstance(node, m.Global))
    writer.type_names.avoid(node.name for node in nodes if isinstance(node, t.Synonym))
    return lay_out(writer.term(term), width)


def show_evidence(evidence: q.Evidence) -> str:
    """As the paper writes it: the types that a form carries for the kernel are left out."""
    return lay_out(_evidence(evidence, Names("v")), None)


def _nodes(term: m.Term) -> set[m.Term | t.Type]:
    """Those that are written: a definition's type and a synonym's body are not."""
    seen: set[m.Term | t.Type] = set()
    pending: list[object] = [term]
    while pending:
        part = pending.pop()
        if isinstance(part, tuple):
            pending += part
        elif isinstance(part, m.Term | t.Type) and part not in seen:
            seen.add(part)
            if isinstance(part, t.Type):
                pending += t.parts(part)
            elif not isinstance(part, m.Global):
                pending += fields_of(part).values()
    return seen


def _evidence(evidence: q.Evidence, names: Names, *, as_argument: bool = False) -> Doc:
    spend()
    if isinstance(evidence, q.Assumption):
        return names.of(evidence)
    words: list[Doc]
    match evidence:
        case q.Trans(first, second):
            is_nested = isinstance(first, q.Trans)
            words = [
                (_evidence(first, names, as_argument=is_nested), ";"),
                _evidence(second, names),
            ]
        case _:
            words = [_EVIDENCE_NAMES[type(evidence)], *_evidence_arguments(evidence, names)]
    document = group(nest(2, join(LINE, words)))
    return ("(", document, ")") if as_argument and len(words) > 1 else document


def _evidence_arguments(evidence: q.Evidence, names: Names) -> list[Doc]:
    match evidence:
        case q.Incl(p):
            return [str(list(p))]
        case q.Comb(left, right):
            return [str(list(left)), str(list(right))]
        case q.FoldLiteral(size):
            return [str(size)]
        case q.NamedLiteral(texts):
            return [group("[", align(join((",", LINE), map(quote, texts))), "]")]
        case q.Packed(package, index):
            return [package.name, str(index)]
    parts = evidence.premises if isinstance(evidence, q.Join) else fields_of(evidence).values()
    return [_evidence(p, names, as_argument=True) for p in parts if isinstance(p, q.Evidence)]


@lru_cache(4096)
def _type_document(
    notation: Notation,
    type_: t.Type,
    naming: frozenset[tuple[Hinted, str]],
    limit: int | None,
    as_atom: bool,
) -> Doc:
    """Remembered, since each step of a reduction shows most types of the step before."""
    document = notation.printed(type_, limit=limit, names=Names(given=naming)).document(
        as_atom=as_atom
    )
    return lay_out(document, None) if flat_width(document) <= _SHORT_TYPE else document


class _Level(IntEnum):
    TERM = 0
    APPLICATION = 1
    ATOM = 2


@dataclass(frozen=True)
class _Writer:
    """For `.rome`."""

    unlabelling: ClassVar[str] = "/"
    big_lambda: ClassVar[str] = "/\\"

    notation: Notation
    types: bool
    evidence: bool
    limit: int | None
    as_source: bool
    term_names: Names
    type_names: Names
    evidence_names: Names

    def term(self, term: m.Term, at: _Level = _Level.TERM) -> Doc:
        spend()
        level, document = self._form(self._shown(term))
        return document if level >= at else ("(", align(nest(1, document)), ")")

    def _shown(self, term: m.Term) -> m.Term:
        """The term, less the hidden abstractions and applications at its outside."""
        while True:
            if isinstance(term, m.TypeLambda | m.TypeApply) and not self.types:
                term = term.body if isinstance(term, m.TypeLambda) else term.function
            elif isinstance(term, m.EvidenceLambda | m.EvidenceApply) and not self.evidence:
                term = term.body if isinstance(term, m.EvidenceLambda) else term.function
            else:
                return term

    def _form(self, term: m.Term) -> tuple[_Level, Doc]:
        if self.as_source and (source := self._source(term)):
            return source
        match term:
            case m.Lambda() | m.TypeLambda() | m.EvidenceLambda():
                return _Level.TERM, self._abstraction(term)
            case m.Apply() | m.TypeApply() | m.EvidenceApply():
                return _Level.APPLICATION, self._application(term)
            case m.Labelled(former, label, value):
                return _Level.TERM, self._infix(label, ":=", former, value)
            case m.Unlabelled(former, value, label):
                return _Level.TERM, self._infix(value, self.unlabelling, former, label)
            case m.Pack():
                return _Level.APPLICATION, self._pack(term)
            case m.Unpack(package, function, result):
                parts = [self.term(package, _Level.ATOM), self.term(function, _Level.ATOM)]
                return _Level.APPLICATION, _applied("unpack", [*self._types(result), *parts])
            case m.Opened(package):
                return _Level.APPLICATION, f"open {package.name}"
        return _Level.ATOM, self._atom(term)

    def _pack(self, pack: m.Pack) -> Doc:
        evidence = [self._evidence_argument(each) for each in pack.evidence if self.evidence]
        value = self.term(pack.value, _Level.ATOM)
        return _applied("pack", [*self._types(pack.type, pack.witness), *evidence, value])

    def _types(self, *arguments: t.Type) -> list[Doc]:
        return [self._type_argument(each) for each in arguments if self.types]

    def _source(self, term: m.Term) -> tuple[_Level, Doc] | None:
        if (count := _number(term)) is not None:
            return _Level.ATOM, digits(count)
        if not isinstance(term, m.Record | m.Variant) or not (labels := _labels(term.row)):
            return None
        if isinstance(term, m.Record):
            fields = [
                group(self._label(label), " :=", nest(2, LINE, self.term(field)))
                for label, field in zip(labels, term.fields, strict=True)
            ]
            return _Level.ATOM, group("(", align(join((",", LINE), fields)), ")")
        if labels == ["False", "True"] and _is_unit(term.value):
            return _Level.ATOM, labels[term.index]
        payload = nest(2, LINE, self.term(term.value, _Level.ATOM))
        return _Level.APPLICATION, group(self._constructor(labels[term.index]), payload)

    def _label(self, name: str) -> str:
        return f"#'{name}"

    def _constructor(self, label: str) -> str:
        return f"con {self._label(label)}"

    def _atom(self, term: m.Term) -> Doc:
        match term:
            case m.Var():
                return self.term_names.of(term)
            case m.Global(_, name):
                return name
            case m.Constant(name, kind):
                if name in KIND_INDEXED and self.types:
                    return f"{name}^({show_kind(kind)})"
                return f"({name})" if name in _OPERATORS else name
            case m.Singleton(t.Label(name)):
                return self._label(name)
            case m.Singleton(type_):
                return "#", self._type(type_, as_atom=True)
            case m.Record(fields, row):
                return self._literal(join((SOFT, ", "), [self.term(f) for f in fields]), row)
            case m.Variant(index, value, row):
                return self._literal((f"{index} ", self.term(value, _Level.ATOM)), row)
            case m.Text(text):
                return quote(text)
            case m.Numeral(count):
                return digits(count)
        assert isinstance(term, m.Hole)
        return f"?{term.name}"

    def _type(self, type_: t.Type, *, as_atom: bool = False) -> Doc:
        naming = frozenset((var, self.type_names.of(var)) for var in type_.free)
        return _type_document(self.notation, type_, naming, self.limit, as_atom)

    def _literal(self, contents: Doc, row: t.Type) -> Doc:
        annotation = ("@", self._type(row, as_atom=True)) if self.types else ""
        return group(align("⟨", contents, "⟩")), annotation

    def _infix(self, left: m.Term, symbol: str, former: t.Former, right: m.Term) -> Doc:
        operator = symbol + _FORMERS[former]
        operands = [self.term(operand, _Level.APPLICATION) for operand in (left, right)]
        if symbol == self.unlabelling:
            return group(align(operands[0], LINE, operator, " ", operands[1]))
        return group(operands[0], " ", operator, nest(2, LINE, operands[1]))

    def _abstraction(self, term: m.Term) -> Doc:
        binders = []
        with self.term_names.scope(), self.type_names.scope(), self.evidence_names.scope():
            while isinstance(term, m.Lambda | m.TypeLambda | m.EvidenceLambda):
                binders.append(self._binder(term))
                term = self._shown(term.body)
            return group(filled(binders), LINE, self.term(term))

    def _binder(self, term: m.Lambda | m.TypeLambda | m.EvidenceLambda) -> Doc:
        if isinstance(term, m.Lambda):
            name = self.term_names.of(term.var)
            if not self.types:
                return "\\", name, "."
            return "\\", self._annotated(name, align(nest(2, self._type(term.type)))), "."
        if isinstance(term, m.TypeLambda):
            return self._type_binder(self.type_names.of(term.var), show_kind(term.var.kind))
        predicate = self.notation.printed(
            term.predicate, limit=self.limit, names=self.type_names
        ).document()
        annotation = (" : ", align(predicate)) if self.types else ""
        return self.big_lambda, "{", self.evidence_names.of(term.var), annotation, "}."

    def _annotated(self, name: str, type_: Doc) -> Doc:
        return name, " : ", type_

    def _type_binder(self, name: str, kind: str) -> Doc:
        return f"/\\{name} : {kind}."

    def _type_argument(self, type_: t.Type) -> Doc:
        return "[", align(nest(1, self._type(type_))), "]"

    def _application(self, term: m.Term) -> Doc:
        """Types and evidence fill the lines after the head. Terms that do not fit get one each."""
        arguments: list[Doc] = []
        while isinstance(term, m.Apply | m.TypeApply | m.EvidenceApply):
            argument, is_term = self._argument(term), isinstance(term, m.Apply)
            term = self._shown(term.function)
            # On the last line of an abstraction, an argument would seem to be part of its body.
            has_a_line = is_term or isinstance(term, m.TypeLambda | m.EvidenceLambda)
            arguments.append((LINE, argument) if has_a_line else group(LINE, argument))
        return group(align(self.term(term, _Level.ATOM), nest(2, arguments[::-1])))

    def _argument(self, term: m.Apply | m.TypeApply | m.EvidenceApply) -> Doc:
        if isinstance(term, m.Apply):
            return self.term(term.argument, _Level.ATOM)
        if isinstance(term, m.TypeApply):
            return self._type_argument(term.argument)
        return self._evidence_argument(term.argument)

    def _evidence_argument(self, evidence: q.Evidence) -> Doc:
        return "{", align(_evidence(evidence, self.evidence_names)), "}"


class _RoWriter(_Writer):
    unlabelling = ":/"
    big_lambda = "\\"

    def _label(self, name: str) -> str:
        return f"'{name}"

    def _source(self, term: m.Term) -> tuple[_Level, Doc] | None:
        is_unit = isinstance(term, m.Record) and not term.fields
        return (_Level.ATOM, "()") if is_unit else super()._source(term)

    def _constructor(self, label: str) -> str:
        return f"'{label}:"

    def _annotated(self, name: str, type_: Doc) -> Doc:
        return "(", name, " : ", type_, ")"

    def _type_binder(self, name: str, kind: str) -> Doc:
        return f"\\(@{name} : {kind})."

    def _type_argument(self, type_: t.Type) -> Doc:
        return "@", align(self._type(type_, as_atom=True))


def _applied(head: str, arguments: list[Doc]) -> Doc:
    return group(align(head, nest(2, [(LINE, argument) for argument in arguments])))


def _labels(row: t.Type) -> list[str]:
    entries = row.entries if isinstance(row, t.Row) else ()
    return [label.name for label, _ in entries if isinstance(label, t.Label)]


def _is_unit(value: m.Term) -> bool:
    match value:
        case m.Singleton(t.Label("Unit")) | m.Record(()):
            return True
    return False


def _number(term: m.Term) -> int | None:
    """What the term counts to, if it is a value of `Nat`."""
    count = 0
    while True:
        spend()
        match term:
            case m.Apply(m.TypeApply(m.Constant("in")), layer):
                term = layer
            case m.Variant(index, payload, row) if _labels(row) == ["Succ", "Zero"]:
                if index:
                    return count if _is_unit(payload) else None
                count, term = count + 1, payload
            case _:
                return None
