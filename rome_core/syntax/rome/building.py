"""The aliases of `grammar.lark` that are peculiar to `.rome`."""

from rome_core.base.problems import Problem
from rome_core.base.spans import Span
from rome_core.syntax import tree
from rome_core.syntax.building import Builder
from rome_core.syntax.rome.tokens import Token, unquote
from rome_core.syntax.tree import Name, Term, Type


class RomeBuilder(Builder):
    def combination(self, parts: Type, sign: Token, whole: Type) -> tree.Predicate:
        """The last `+` is the predicate's own: `x + y - w ~ z` combines `x` with `y - w`."""
        removed, sum = [], parts
        while isinstance(sum, tree.TypeComplement):
            removed.append(sum.right)
            sum = sum.left
        if isinstance(sum, tree.TypeSum):
            left, right = sum.left, sum.right
            for row in reversed(removed):
                right = self.type_complement(right, sign, row)
        else:
            title = "Expected two rows joined by `+` before `~`"
            note = "A combination is written `x + y ~ z`. There is no predicate for equality."
            self.problems.append(Problem("syntax", title, Span(parts.start, sign.end), (note,)))
            left, right = parts, tree.TypeMissing(parts.end, parts.end)
        return tree.Predicate(parts.start, whole.end, "+", (left, right, whole))

    def group(
        self, names: list[Name], _colon: Token | None = None, type: Type | None = None
    ) -> tree.Binders:
        return tree.Binders(names[0].start, (type or names[-1]).end, tuple(names), type)

    def abstraction(
        self, keyword: Token, binders: list[tree.Binders], _dot: Token, body: Term
    ) -> Term:
        return tree.Lambda(keyword.start, body.end, tuple(binders), body)

    def type_abstraction(
        self, keyword: Token, binders: list[tree.TypeBinders], _dot: Token, body: Term
    ) -> Term:
        return tree.TypeAbstraction(keyword.start, body.end, tuple(binders), body)

    def type_argument(self, open: Token, type: Type, close: Token) -> tree.TypeArgument:
        return tree.TypeArgument(open.start, close.end, type)

    def operator(self, open: Token, operator: Token, close: Token) -> Term:
        return tree.Constant(open.start, close.end, operator.kind)

    def text(self, token: Token) -> Term:
        return tree.Text(token.start, token.end, unquote(token.text))

    def record(self, open: Token, fields: list[tree.Labelled], close: Token) -> Term:
        return tree.Record(open.start, close.end, tuple(fields))
