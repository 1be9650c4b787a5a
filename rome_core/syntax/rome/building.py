"""The aliases of `grammar.lark` that are peculiar to `.rome`."""

from collections.abc import Sequence
from typing import Any

from rome_core.base.problems import Problem, Replacement
from rome_core.base.spans import Span
from rome_core.syntax import tree
from rome_core.syntax.building import Builder
from rome_core.syntax.rome.tokens import unquote
from rome_core.syntax.rome.tree import FieldPattern, ImportList, Pattern
from rome_core.syntax.tokens import Token, canonical
from rome_core.syntax.tree import Name, Term, Type


class RomeBuilder(Builder):
    _no_predicate: Type | None = None

    def module(self, parts: list[Token]) -> Name:
        """It has no text while a part is lacking."""
        names = [canonical(part.text) for part in parts]
        return Name(parts[0].start, parts[-1].end, ".".join(names) if all(names) else "")

    def importing(
        self, parts: list[Token], _open: Token, listed: list[Token], close: Token
    ) -> ImportList:
        module, names = self.module(parts), tuple(self.name(each) for each in listed if each.text)
        return ImportList(module.start, close.end, module.text, module, False, names)

    def hiding(self, parts: list[Token], _keyword: Token, *rest: Any) -> ImportList:
        node = self.importing(parts, *rest)
        node.hides = True
        return node

    def imports(self, keyword: Token, modules: list[Any]) -> tree.Import:
        whole = tuple(module for module in modules if module.text)
        return tree.Import(keyword.start, modules[-1].end, whole)

    def prepended(self, item: Any, _separator: Token, items: list[Any]) -> list[Any]:
        items.insert(0, item)
        return items

    def named_predicate(self, type: Type) -> tree.Predicate:
        head = type
        while isinstance(head, tree.TypeApply):
            head = head.function
        if not isinstance(head, tree.TypeName):
            title = "Expected a predicate, such as `x < z`, but this is a type"
            self.problems.append(Problem("syntax", title, type.span))
            self._no_predicate = type
        return super().named_predicate(type)

    def type_qualified(self, predicates: list[tree.Predicate], arrow: Token, body: Type) -> Type:
        parameter = predicates[0].rows[0]
        if len(predicates) > 1 or parameter is not self._no_predicate:
            return super().type_qualified(predicates, arrow, body)
        span = Span(arrow.start, arrow.end)
        title = "Expected a predicate before `=>`; a function type has `->`"
        repair = Replacement("Write `->`", ((span, "->"),))
        self.problems[-1] = Problem("syntax", title, span, replacements=(repair,))
        return self.type_arrow(parameter, arrow, body)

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

    def record(self, open: Token, fields: list[Term], close: Token) -> Term:
        if self._is_mixed(fields, tree.Labelled):
            fields = [_as_field(field) for field in fields]
        return tree.Record(open.start, close.end, tuple(fields))

    def selection(self, record: Term, _dot: Token, label: Token) -> Term:
        singleton = tree.Singleton(label.start, label.end, self.type_label(label))
        return tree.Selection(record.start, label.end, record, singleton)

    def pattern(self, open: Token, parts: list[Name | FieldPattern], close: Token) -> Pattern:
        self._is_mixed(parts, FieldPattern)
        return Pattern(open.start, close.end, "", tuple(parts))

    def field_pattern(self, label: Term, _sign: Token, pattern: Name) -> FieldPattern:
        return FieldPattern(label.start, pattern.end, label, pattern)

    def _is_mixed(self, parts: Sequence[tree.Node], field: type) -> bool:
        """Whether only some parts have labels, which it reports."""
        has_label = isinstance(parts[0], field)
        odd = next((part for part in parts if isinstance(part, field) != has_label), None)
        if odd:
            title = (
                "Expected a field, `label := ...`, as the parts before it are"
                if has_label
                else "This part has a label, and those before it have none"
            )
            note = "A record is `(#'x := a, #'y := b)` and a tuple is `(a, b)`. They do not mix."
            self.problems.append(Problem("syntax", title, odd.span, (note,)))
        return odd is not None


def _as_field(part: Term) -> Term:
    """While a record is being typed, its last label has no `:=` yet."""
    if isinstance(part, tree.Labelled):
        return part
    if isinstance(part, tree.Singleton):
        return tree.Labelled(part.start, part.end, part, tree.Missing(part.end, part.end))
    return tree.Labelled(part.start, part.end, tree.Missing(part.start, part.start), part)
