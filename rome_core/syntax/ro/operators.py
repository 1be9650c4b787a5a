"""Groups the items of a term by their fixities, with a stack of waiting operators."""

from collections.abc import Callable, Iterable

from rome_core import hir
from rome_core.base.literals import digits
from rome_core.base.problems import Problem
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Span

Operand = hir.Term | hir.TypeArgument


class Operator(NamedTuple):
    # None for application, which is not written.
    function: hir.Term | None
    name: str
    placement: str = "infixl"
    level: int = 9

    def __str__(self) -> str:
        return f"`{self.name.strip('()')}`" if self.function else "application"


_APPLICATION = Operator(None, "", "infixl", 10)
_NO_SECTIONS = "There are no sections: write `\\x. x + 1`, or `(+) 1` for the left operand."


def grouped(items: Iterable[Operand | Operator], report: Callable[[Problem], None]) -> hir.Term:
    grouping = _Grouping(report)
    for item in items:
        grouping.read(item)
    return grouping.finish()


class _Grouping:
    def __init__(self, report: Callable[[Problem], None]) -> None:
        self._report = report
        self._waiting: list[Operator] = []
        # A list is a function and the arguments that application has given it so far.
        self._operands: list[Operand | list[Operand]] = []
        self._wants_operand = True
        self._is_faulty = False
        self._read: list[Operand] = []

    def read(self, item: Operand | Operator) -> None:
        starts_operand = not isinstance(item, Operator) or item.placement == "prefix"
        if starts_operand and not self._wants_operand:
            self._arrive(_APPLICATION)
        if isinstance(item, Operator):
            assert item.function is not None
            self._read.append(item.function)
            if self._wants_operand and not starts_operand:
                self._lacks_operand(item, "before", item.function.start)
            self._arrive(item)
            self._wants_operand = item.placement != "postfix"
        else:
            self._read.append(item)
            self._operands.append(item)
            self._wants_operand = False

    def finish(self) -> hir.Term:
        start, end = self._read[0].extent.start, self._read[-1].extent.end
        if self._wants_operand:
            self._lacks_operand(self._waiting[-1], "after", end)
        while self._waiting:
            self._apply()
        term = self._term()
        if not self._is_faulty:
            return term
        # The grouping is a guess, so each part is checked alone.
        return hir.Call(start, end, hir.Missing(start, start), tuple(self._read))

    def _arrive(self, new: Operator) -> None:
        while self._waiting and self._goes_first(self._waiting[-1], new):
            self._apply()
        self._waiting.append(new)

    def _goes_first(self, top: Operator, new: Operator) -> bool:
        is_alike = (top.placement, top.level) == (new.placement, new.level)
        if is_alike and top.placement in ("infixl", "infixr"):
            return top.placement == "infixl"
        if new.placement == "prefix":
            return False
        if top.placement == "postfix":
            return True
        if top.level == new.level:
            self._cannot_group(top, new)
        return top.level >= new.level

    def _apply(self) -> None:
        operator = self._waiting.pop()
        if operator.function is None:
            argument = _built(self._operands.pop())
            function = self._operands[-1]
            if isinstance(function, list):
                function.append(argument)
            else:
                self._operands.append([self._term(), argument])
            return
        count = 2 if operator.placement.startswith("infix") else 1
        operands = tuple(reversed([self._term() for _ in range(count)]))
        start = min(operator.function.start, operands[0].extent.start)
        end = max(operator.function.end, operands[-1].extent.end)
        self._operands.append(hir.Call(start, end, operator.function, operands))

    def _term(self) -> hir.Term:
        operand = _built(self._operands.pop())
        if isinstance(operand, hir.Term):
            return operand
        title = "A type argument can only follow the term that takes it"
        self._fault(title, operand.span, "Write it as in `id @String`.")
        return hir.Missing(operand.start, operand.end)

    def _lacks_operand(self, operator: Operator, side: str, offset: int) -> None:
        assert operator.function is not None
        notes = [_NO_SECTIONS] if operator.placement.startswith("infix") else []
        title = f"Expected a term {side} the operator {operator}"
        self._fault(title, operator.function.span, *notes)
        self._operands.append(hir.Missing(offset, offset))

    def _cannot_group(self, first: Operator, second: Operator) -> None:
        written = [each.function for each in (first, second) if each.function]
        fixities = [
            f"{each} is `{each.placement} {digits(each.level)}`" for each in (first, second)
        ]
        note = " and ".join(dict.fromkeys(fixities))
        title = f"{first} and {second} need parentheses to show which applies first"
        notes = f"{_capitalised(note)}."
        self._fault(_capitalised(title), written[-1].span, notes, code="ambiguous-operators")

    def _fault(self, title: str, span: Span, *notes: str, code: str = "syntax") -> None:
        if not self._is_faulty:
            self._report(Problem(code, title, span, notes))
        self._is_faulty = True


def _built(operand: Operand | list[Operand]) -> Operand:
    if not isinstance(operand, list):
        return operand
    head, *arguments = operand
    assert isinstance(head, hir.Term)
    return hir.Call(head.extent.start, arguments[-1].extent.end, head, tuple(arguments))


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]
