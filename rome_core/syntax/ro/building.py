"""The aliases of `grammar.lark` that are peculiar to `.ro`, and the faults that it lets through."""

from typing import Any

from rome_core.base.edits import Edits, in_order
from rome_core.base.literals import number
from rome_core.base.problems import Problem, Remedy, Replacement
from rome_core.base.spans import Span
from rome_core.syntax import tree
from rome_core.syntax.building import MAX_DIGITS, Builder, KindPhrase
from rome_core.syntax.parser import MAX_DEPTH
from rome_core.syntax.ro import tree as ro
from rome_core.syntax.ro.words import name_of, split_qualified, unquote
from rome_core.syntax.tokens import Token, canonical
from rome_core.syntax.tree import Name, Node, Term, Type

ARMS = "An arm is `'Label: name -> term` or `otherwise -> term`, and arms are joined with `|`."
SPACED_KEY = "There is no blank between a label and its colon"
_PREDICATES = "A predicate is `x < z`, `x + y ~ z`, `t ~ u` or `Fold z`."

_JOIN_SIGN, _JOIN_KEY = Remedy("Join them"), Remedy("Join them")
_INSERT_BAR, _INSERT_COLON = Remedy("Insert `|`"), Remedy("Insert `:`")
_IGNORE_PAYLOAD, _OTHERWISE = Remedy("Ignore the payload"), Remedy("Write `otherwise`")
_WRITE_HOLE = Remedy("Write a hole")


class RoBuilder(Builder):
    # The last arm that followed other items: what stands for it, and where its key is.
    _last_misplaced: tuple[Term | None, Span] = None, Span(0, 0)
    _first_remedy: Remedy | None = None

    def _report(
        self, title: str, span: Span, *notes: str, fix: tuple[Remedy, Edits] | None = None
    ) -> tree.Missing:
        """Only the first problem is shown, so its fix repairs every mistake of its sort."""
        remedy, edits = fix or (None, ())
        if not self.problems:
            self._first_remedy = remedy
        elif remedy and remedy is self._first_remedy:
            first = self.problems[0]
            joined = Replacement(remedy.title, in_order(first.replacements[0].edits + edits))
            self.problems[0] = first._replace(replacements=(joined,))
            return tree.Missing(*span)
        fixes = (Replacement(remedy.title, edits),) if remedy else ()
        self.problems.append(Problem("syntax", title, span, notes, replacements=fixes))
        return tree.Missing(*span)

    def _attached(self, sign: Token, node: Node) -> None:
        if sign.end < node.start:
            # The blanks may hold a comment, so the sign moves across them.
            edits = ((Span(sign.start, sign.end), ""), (Span(node.start, node.start), sign.text))
            if node.start == sign.end + 1:
                edits = ((Span(sign.start, node.start), ""), edits[1])
            title = f"There is no blank after `{sign.text}`"
            self._report(title, Span(sign.start, node.start), fix=(_JOIN_SIGN, edits))

    # Declarations

    def fixity(self, placement: Any, level: Token, operator: Token) -> tree.Fixity:
        name = Name(
            operator.start, operator.end, canonical(operator.text and name_of(operator.text))
        )
        if split_qualified(name.text)[0]:
            note = "It stands in the file that defines the name."
            self._report("A fixity is declared for a name without its module", name.span, note)
        if len(level.text) > MAX_DIGITS:
            self.numeral(level)
        value = number(level.text[:MAX_DIGITS] or "9")
        return tree.Fixity(placement.start, operator.end, name, placement.kind, value)

    # Types

    def type_exists(
        self, keyword: Token, binders: list[tree.TypeBinders], _dot: Token, body: Type
    ) -> Type:
        return ro.TypeExists(keyword.start, body.end, tuple(binders), body)

    def plain_type_bind(self, name: Name) -> tree.TypeBinders:
        return tree.TypeBinders(name.start, name.end, (name,), None)

    def kinded_type_bind(
        self, open: Token, names: list[Name], _colon: Token, kind: KindPhrase, close: Token
    ) -> tree.TypeBinders:
        return tree.TypeBinders(open.start, close.end, tuple(names), kind.kind)

    def before_comma(self, predicate: tree.Predicate, _comma: Token) -> tree.Predicate:
        return predicate

    def combination(self, left: Type, _sign: Token, right: Type) -> tree.Predicate:
        """Or an equation, if no sum stands on the left. Lowering tells them apart."""
        return tree.Predicate(left.start, right.end, "~", (left, right))

    def named_predicate(self, type: Type) -> tree.Predicate:
        head = type
        while isinstance(head, tree.TypeApply | tree.TypeParens):
            head = head.function if isinstance(head, tree.TypeApply) else head.inner
        if not isinstance(head, tree.TypeName | tree.TypeMissing):
            self._report("Expected a predicate, but found a type", type.span, _PREDICATES)
            type = tree.TypeMissing(type.start, type.end)
        return super().named_predicate(type)

    def type_singleton(self, sign: Token, operand: Type) -> Type:
        self._attached(sign, operand)
        return super().type_singleton(sign, operand)

    def type_bounded(self, keyword: Any, sign: Token, row: Type) -> Type:
        return ro.TypeBounded(keyword.start, row.end, keyword.kind, sign.text == ">", row)

    def unit_type(self, open: Token, close: Token) -> Type:
        return ro.TypeTuple(open.start, close.end, ())

    def type_tuple(self, open: Token, types: list[Type], close: Token) -> Type:
        if len(types) == 1:
            return self.type_parens(open, types[0], close)
        return ro.TypeTuple(open.start, close.end, tuple(types))

    def entries(self, labels: list[Type], sign: Token, type: Type) -> Node:
        if len(labels) == 1:
            return self.row_entry(labels[0], sign, type)
        return ro.Entries(labels[0].start, type.end, tuple(labels), type)

    # Binders

    def plain_bind(self, name: Name) -> ro.Bind:
        return ro.Bind(name.start, name.end, (name,), None)

    def bracketed_bind(self, open: Token, name: Name, close: Token) -> ro.Bind:
        return ro.Bind(open.start, close.end, (name,), None)

    def annotated_bind(
        self, open: Token, names: list[Name], _colon: Token, type: Type, close: Token
    ) -> ro.Bind:
        return ro.Bind(open.start, close.end, tuple(names), type)

    def opening_bind(
        self, open: Token, hidden: list[ro.TypeBind], name: Name, *rest: Any
    ) -> ro.Bind:
        type = rest[1] if len(rest) > 1 else None
        return ro.Bind(open.start, rest[-1].end, (name,), type, tuple(hidden))

    def signed_name(self, sign: Token, name: Name) -> ro.TypeBind:
        self._attached(sign, name)
        return ro.TypeBind(sign.start, name.end, (name,), None, None)

    def bare_type_bind(self, bind: ro.TypeBind) -> ro.TypeBind:
        return bind

    def kinded_bind(
        self, open: Token, binds: list[Any], _colon: Token, kind: KindPhrase, close: Token
    ) -> ro.TypeBind:
        names = tuple(each if isinstance(each, Name) else each.names[0] for each in binds)
        return ro.TypeBind(open.start, close.end, names, None, kind.kind)

    # Terms

    def abstraction(self, keyword: Token, binds: list[ro.Bind], _dot: Token, body: Term) -> Term:
        return tree.Lambda(keyword.start, body.end, tuple(binds), body)

    def ascription(self, term: Term, colon: Token, type: Type) -> Term:
        """No label has a function type, so `'A : x -> e` is an arm."""
        label = term.operands[-1] if isinstance(term, tree.Chain) else term
        if not (_is_label(label) and isinstance(type, tree.TypeArrow)):
            return super().ascription(term, colon, type)
        span = Span(colon.start, colon.end)
        fix = (_JOIN_KEY, ((Span(label.end, span.start), ""),))
        self._report(SPACED_KEY, span, ARMS, fix=fix if label.end + 1 == span.start else None)
        return tree.Missing(term.start, type.end)

    def infix(self, left: Term, sign: Token, right: Term) -> Term:
        operator = tree.Constant(sign.start, sign.end, sign.kind)
        return ro.Infix(left.start, right.end, left, operator, right)

    def arm(self, items: list[Any], arrow: Token, body: Term) -> Term:
        first, last = items[0], items[-1]
        if body is self._last_misplaced[0]:
            # In the body of another arm, it is more likely the next one.
            self.problems.pop()
            span = self._last_misplaced[1]
            fix = (_INSERT_BAR, ((Span(span.start, span.start), "| "),))
            self._report("Expected `|` before this arm", span, ARMS, fix=fix)
        if len(items) == 1 and _is_otherwise(first):
            return ro.Arm(first.start, body.end, first, None, body)
        is_keyed = len(items) > 1 and isinstance(items[-2], ro.Constructor) and _is_binder(last)
        if is_keyed and len(items) == 2:
            return ro.Arm(first.start, body.end, first, Name(last.start, last.end, last.text), body)
        missing = tree.Missing(first.start, body.end)
        if is_keyed or _is_otherwise(last):
            span = Span(items[-2 if is_keyed else -1].start, arrow.end)
            self._report("As an argument or an operand, arms need parentheses around them", span)
            self._last_misplaced = missing, span
        else:
            self._not_an_arm(items, arrow)
        return missing

    def _not_an_arm(self, items: list[Any], arrow: Token) -> None:
        first, last = items[0], items[-1]
        if len(items) == 2 and _is_label(first) and _is_binder(last):
            fix = (_INSERT_COLON, ((Span(first.end, first.end), ":"),))
            self._report("Expected `:` after the label of this arm", first.span, ARMS, fix=fix)
        elif len(items) == 1 and (_is_label(first) or isinstance(first, ro.Constructor)):
            text = ": _" if _is_label(first) else " _"
            fix = (_IGNORE_PAYLOAD, ((Span(first.end, first.end), text),))
            self._report("Expected a name for the payload of this arm", first.span, ARMS, fix=fix)
        elif len(items) == 1 and isinstance(first, Name):
            fix = (_OTHERWISE, ((first.span, "otherwise"),))
            self._report("The arm for all other cases is `otherwise`", first.span, fix=fix)
        elif isinstance(first, ro.Constructor):
            note = "Select the parts of a record from its name: `'Pair: p -> add p.'1 p.'2`."
            self._report("An arm binds one name", Span(items[1].start, last.end), note)
        else:
            title = "Expected the label of an arm and a name before `->`"
            note = "A function is written `\\x. body`."
            self._report(title, Span(first.start, arrow.end), ARMS, note)

    def operation(self, items: list[Any]) -> Term:
        has_operators = False
        for index, item in enumerate(items):
            if item.__class__ is Name:
                fix = (_WRITE_HOLE, ((item.span, "?"),))
                title = "`_` only binds; a term that is left out is written `?`"
                items[index] = self._report(title, item.span, fix=fix)
            has_operators = has_operators or item.__class__ is ro.Operator
        first, end = items[0], items[-1].end
        if not has_operators and first.__class__ is not tree.TypeArgument:
            term: Term = first
            return tree.Call(first.start, end, first, tuple(items[1:])) if items[1:] else term
        if len(items) > 2 * MAX_DEPTH + 1:
            return self._too_many("operands", first)
        return ro.Operation(first.start, end, tuple(items))

    def _too_many(self, parts: str, first: Node) -> Term:
        """The tree holds them flat, but what it is lowered to is nested once for each."""
        title = f"This has too many {parts}: the limit is {MAX_DEPTH:,}"
        note = "Give some of its parts names of their own."
        self.problems.append(Problem("too-deep", title, first.span, (note,)))
        return tree.Missing(first.start, first.end)

    def operator(self, token: Token) -> ro.Operator:
        return ro.Operator(token.start, token.end, canonical(name_of(token.text)))

    def type_argument(self, sign: Token, type: Type) -> tree.TypeArgument:
        self._attached(sign, type)
        return tree.TypeArgument(sign.start, type.end, type)

    def dotted(self, _dot: Token, field: Term) -> list[Term]:
        return [field]

    def selection(self, record: Term, fields: list[Term]) -> Term:
        for field in fields:
            record = tree.Selection(record.start, field.end, record, field)
        return record

    def selector(self, fields: list[Term]) -> Term:
        if len(fields) > MAX_DEPTH:
            return self._too_many("fields", fields[0])
        return ro.Selector(max(fields[0].start - 1, 0), fields[-1].end, tuple(fields))

    def constructor(self, key: Term, colon: Token) -> Term:
        return ro.Constructor(key.start, colon.end, key)

    def label(self, token: Token) -> Term:
        return tree.Singleton(token.start, token.end, self.type_label(token))

    def singleton(self, sign: Token, type: Type) -> Term:
        self._attached(sign, type)
        return super().singleton(sign, type)

    def constant(self, token: Token) -> Term:
        return tree.Constant(token.start, token.end, token.text.strip("()"))

    def text(self, token: Token) -> Term:
        try:
            return tree.Text(token.start, token.end, unquote(token.text))
        except ValueError as error:
            span = Span(*(token.start + offset for offset in error.args))
            note = "Code points go up to `\\x10FFFF`, without `\\xD800` to `\\xDFFF`."
            self._report("No character has this number", span, note)
            return self.missing(token)

    def unit(self, open: Token, close: Token) -> Term:
        return ro.Unit(open.start, close.end)

    def tuple_(self, open: Token, terms: list[Any], close: Token) -> Term:
        if len(terms) == 1:
            return self.parens(open, terms[0], close)
        plain = [term for term in terms if not isinstance(unbracketed(term), tree.Labelled)]
        if len(plain) in (0, len(terms)):
            return tree.Record(open.start, close.end, tuple(terms))
        note = "A record is `('x := 1, 'y := 2)`, and a tuple `(1, 2)`."
        self._report("This component has no label, though another has one", plain[0].span, note)
        return tree.Missing(open.start, close.end)


def unbracketed(term: Term) -> Term:
    while isinstance(term, tree.Parens):
        term = term.inner
    return term


def _is_otherwise(item: Node) -> bool:
    return isinstance(item, tree.Variable) and item.text == "otherwise"


def _is_binder(item: Node) -> bool:
    return isinstance(item, Name | tree.Variable) and not split_qualified(item.text)[0]


def _is_label(item: Node) -> bool:
    return isinstance(item, tree.Singleton) and item.start == item.type.start
