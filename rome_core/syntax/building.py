"""The parser's embedded transformer: a method for each alias that the grammars share."""

from typing import Any, Literal, TypeVar, cast

from rome_core.base.literals import number
from rome_core.base.problems import Problem, Replacement
from rome_core.base.spans import Span
from rome_core.syntax import tree
from rome_core.syntax.tokens import Token, canonical
from rome_core.syntax.tree import Kind, Name, Term, Type

_T = TypeVar("_T")

# Converting digits takes more than linear time.
MAX_DIGITS = 100_000

KINDS = "A kind is `*`, `L`, `R[k]` or `k1 -> k2`."
_MEANT_KINDS = {"Type": "*", "Set": "*", "Star": "*", "Label": "L", "R": "R[*]", "Row": "R[*]"}


class KindPhrase(tree.Node):
    """A kind with the extent of its parentheses, which the tree drops. None is a broken kind."""

    __slots__ = ("kind",)

    def __init__(self, start: int, end: int, kind: Kind | None) -> None:
        self.start, self.end, self.kind = start, end, kind


class Builder:
    """Makes the nodes of one parse, and collects the faults that the grammar lets through."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []

    # Lists

    def empty(self) -> list[Any]:
        return []

    def first(self, item: _T) -> list[_T]:
        return [item]

    def pair(self, left: _T, _comma: Token, right: _T) -> list[_T]:
        return [left, right]

    def appended(self, items: list[_T], item: _T) -> list[_T]:
        items.append(item)
        return items

    def separated(self, items: list[_T], _separator: Token, item: _T) -> list[_T]:
        return self.appended(items, item)

    def run(self, *links: Term | Token) -> list[Term | Token]:
        return list(links)

    def extended(self, run: list[Term | Token], *links: Term | Token) -> list[Term | Token]:
        run.extend(links)
        return run

    # Declarations

    def name(self, token: Token) -> Name:
        return Name(token.start, token.end, canonical(token.text))

    def imports(self, keyword: Token, modules: list[list[Token]]) -> tree.Import:
        names = tuple(
            Name(parts[0].start, parts[-1].end, ".".join(canonical(part.text) for part in parts))
            for parts in modules
            if all(part.text for part in parts)
        )
        return tree.Import(keyword.start, modules[-1][-1].end, names)

    def kind_signature(
        self, keyword: Token, name: Token, _colon: Token, kind: KindPhrase
    ) -> tree.KindSignature:
        return tree.KindSignature(keyword.start, kind.end, self.name(name), kind.kind)

    def type_definition(
        self, keyword: Token, name: Token, parameters: list[Name], _equals: Token, body: Type
    ) -> tree.TypeDefinition:
        declared = self.name(name)
        return tree.TypeDefinition(keyword.start, body.end, declared, tuple(parameters), body)

    def signature(self, name: Token, _colon: Token, type: Type) -> tree.Signature:
        return tree.Signature(name.start, type.end, self.name(name), type)

    def definition(
        self, name: Token, parameters: list[Name], _equals: Token, body: Term
    ) -> tree.Definition:
        return tree.Definition(name.start, body.end, self.name(name), tuple(parameters), body)

    def bare_goal(self, goal: tree.Predicate) -> tree.Entailment:
        return tree.Entailment(goal.start, goal.end, (), goal)

    def entailment(
        self, assumptions: list[tree.Predicate], _arrow: Token, goal: tree.Predicate
    ) -> tree.Entailment:
        return tree.Entailment(assumptions[0].start, goal.end, tuple(assumptions), goal)

    # Kinds

    def kind_star(self, star: Token) -> KindPhrase:
        return KindPhrase(star.start, star.end, tree.KindAtom(star.start, star.end, "*"))

    def kind_label(self, name: Token) -> KindPhrase:
        if name.text != "L":
            return self._not_a_kind(name, name.end, _MEANT_KINDS.get(name.text))
        return KindPhrase(name.start, name.end, tree.KindAtom(name.start, name.end, "L"))

    def kind_row(self, name: Token, _open: Token, entry: KindPhrase, close: Token) -> KindPhrase:
        if name.text != "R":
            return self._not_a_kind(name, close.end, "R")
        row = entry.kind and tree.KindRow(name.start, close.end, entry.kind)
        return KindPhrase(name.start, close.end, row)

    def kind_arrow(self, left: KindPhrase, _arrow: Token, right: KindPhrase) -> KindPhrase:
        arrow = None
        if left.kind and right.kind:
            arrow = tree.KindArrow(left.start, right.end, left.kind, right.kind)
        return KindPhrase(left.start, right.end, arrow)

    def kind_parens(self, open: Token, inner: KindPhrase, close: Token) -> KindPhrase:
        return KindPhrase(open.start, close.end, inner.kind)

    def kind_missing(self, token: Token) -> KindPhrase:
        return KindPhrase(token.start, token.end, None)

    def _not_a_kind(self, name: Token, end: int, meant: str | None) -> KindPhrase:
        span = Span(name.start, name.end)
        repairs = (Replacement(f"Write `{meant}`", ((span, meant),)),) if meant else ()
        title = f"Expected a kind, but found the name `{name.text}`"
        self.problems.append(Problem("syntax", title, span, (KINDS,), replacements=repairs))
        return KindPhrase(name.start, end, None)

    # Types

    def type_group(
        self, names: list[Name], _colon: Token | None = None, kind: KindPhrase | None = None
    ) -> tree.TypeBinders:
        end = (kind or names[-1]).end
        return tree.TypeBinders(names[0].start, end, tuple(names), kind.kind if kind else None)

    def type_forall(
        self, keyword: Token, binders: list[tree.TypeBinders], _dot: Token, body: Type
    ) -> Type:
        return tree.TypeForall(keyword.start, body.end, tuple(binders), body)

    def type_lambda(
        self, keyword: Token, binders: list[tree.TypeBinders], _dot: Token, body: Type
    ) -> Type:
        return tree.TypeLambda(keyword.start, body.end, tuple(binders), body)

    def type_qualified(self, predicates: list[tree.Predicate], _arrow: Token, body: Type) -> Type:
        return tree.TypeQualified(predicates[0].start, body.end, tuple(predicates), body)

    def type_arrow(self, parameter: Type, _arrow: Token, result: Type) -> Type:
        return tree.TypeArrow(parameter.start, result.end, parameter, result)

    def containment(self, left: Type, _sign: Token, right: Type) -> tree.Predicate:
        return tree.Predicate(left.start, right.end, "<", (left, right))

    def foldable(self, keyword: Token, row: Type) -> tree.Predicate:
        return tree.Predicate(keyword.start, row.end, "Fold", (row,))

    def named_predicate(self, type: Type) -> tree.Predicate:
        return tree.Predicate(type.start, type.end, "", (type,))

    def type_predicates(self, predicates: list[tree.Predicate]) -> Type:
        return tree.TypePredicates(predicates[0].start, predicates[-1].end, tuple(predicates))

    def type_complement(self, left: Type, _sign: Token, right: Type) -> Type:
        return tree.TypeComplement(left.start, right.end, left, right)

    def type_sum(self, left: Type, _sign: Token, right: Type) -> Type:
        return tree.TypeSum(left.start, right.end, left, right)

    def type_apply(self, function: Type, argument: Type) -> Type:
        return tree.TypeApply(function.start, argument.end, function, argument)

    def type_former(self, keyword: Token, operand: Type) -> Type:
        former = cast("Literal['Pi', 'Sigma', 'Mu']", keyword.kind)
        return tree.TypeFormer(keyword.start, operand.end, former, operand)

    def type_singleton(self, sign: Token, operand: Type) -> Type:
        return tree.TypeSingleton(sign.start, operand.end, operand)

    def type_name(self, token: Token) -> Type:
        return tree.TypeName(token.start, token.end, canonical(token.text))

    def type_label(self, token: Token) -> Type:
        return tree.TypeLabel(token.start, token.end, canonical(token.text[1:]))

    def type_string(self, token: Token) -> Type:
        return tree.TypeString(token.start, token.end)

    def type_wildcard(self, token: Token) -> Type:
        return tree.TypeWildcard(token.start, token.end)

    def type_parens(self, open: Token, inner: Type, close: Token) -> Type:
        return tree.TypeParens(open.start, close.end, inner)

    def empty_row(self, open: Token, close: Token) -> Type:
        return self.type_row(open, [], close)

    def type_row(self, open: Token, entries: list[tree.RowEntry], close: Token) -> Type:
        return tree.TypeRow(open.start, close.end, tuple(entries))

    def row_entry(self, label: Type, _sign: Token, type: Type) -> tree.RowEntry:
        return tree.RowEntry(label.start, type.end, label, type)

    def type_map(self, operator: Type, star: Token) -> Type:
        return tree.TypeMap(operator.start, star.end, operator)

    def type_missing(self, token: Token) -> Type:
        return tree.TypeMissing(token.start, token.end)

    # Terms

    def let(
        self, keyword: Token, name: Name, _equals: Token, value: Term, _end: Token, body: Term
    ) -> tree.Let:
        return tree.Let(keyword.start, body.end, name, (), None, value, body)

    def function_let(
        self, keyword: Token, name: Name, parameters: list[Name], *rest: Any
    ) -> tree.Let:
        node = self.let(keyword, name, *rest)
        node.parameters = tuple(parameters)
        return node

    def annotated_let(
        self, keyword: Token, name: Name, _colon: Token, annotation: Type, *rest: Any
    ) -> tree.Let:
        node = self.let(keyword, name, *rest)
        node.annotation = annotation
        return node

    def ascription(self, term: Term, _colon: Token, type: Type) -> Term:
        return tree.Ascription(term.start, type.end, term, type)

    def chain(self, run: list[Any]) -> Term:
        """Operands alternate with operators; each change of operator nests what came before."""
        operands: list[Term] = [run[0]]
        spans = []
        for index in range(1, len(run), 2):
            operator, operand = run[index : index + 2]
            operands.append(operand)
            spans.append(Span(operator.start, operator.end))
            if index + 2 == len(run) or run[index + 2].kind != operator.kind:
                parts = tuple(operands), tuple(spans)
                operands, spans = [tree.Chain(run[0].start, operand.end, operator.kind, *parts)], []
        return operands[0]

    def labelled(self, label: Term, _sign: Token, value: Term) -> Term:
        return tree.Labelled(label.start, value.end, label, value)

    def unlabelled(self, value: Term, _sign: Token, label: Term) -> Term:
        return tree.Unlabelled(value.start, label.end, value, label)

    def call(self, head: Term, arguments: list[Term | tree.TypeArgument]) -> Term:
        return tree.Call(head.start, arguments[-1].end, head, tuple(arguments))

    def variable(self, token: Token) -> Term:
        return tree.Variable(token.start, token.end, canonical(token.text))

    def constant(self, token: Token) -> Term:
        return tree.Constant(token.start, token.end, token.text)

    def singleton(self, sign: Token, type: Type) -> Term:
        return tree.Singleton(sign.start, type.end, type)

    def numeral(self, token: Token) -> Term:
        if len(token.text) > MAX_DIGITS:
            title = f"This numeral has more than {MAX_DIGITS:,} digits"
            self.problems.append(Problem("too-large", title, Span(token.start, token.end)))
            return self.missing(token)
        return tree.Numeral(token.start, token.end, number(token.text))

    def hole(self, token: Token) -> Term:
        return tree.Hole(token.start, token.end, canonical(token.text[1:]))

    def parens(self, open: Token, inner: Term, close: Token) -> Term:
        return tree.Parens(open.start, close.end, inner)

    def missing(self, token: Token) -> Term:
        return tree.Missing(token.start, token.end)
