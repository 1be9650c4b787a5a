"""From simplified terms to the Python functions that the machine runs.

Each lambda, thunk and continuation becomes a top-level function of its free variables, so it keeps
alive only what it needs. The source holds only generated names: no text of the program is in it.
"""

from collections.abc import Callable
from typing import NamedTuple

from rome_core.runtime.evaluator import untyped as u
from rome_core.runtime.evaluator.heap import Code, Function, Thunk
from rome_core.runtime.evaluator.untyped import Expression, Known, Var

# Python refuses 100 levels of indentation.
_DEEPEST_BRANCH = 40
_BITS_OF_A_LITERAL = 64


def generate(expression: Expression, push: Callable[[object], None]) -> Code:
    """The code of a closed expression. `push` puts a frame on the machine's stack."""
    generator = _Generator()
    entry = generator.define([], generator.body(expression).lines)
    namespace = {"push": push, "Thunk": Thunk, "Function": Function, **generator.constants}
    exec("\n".join(generator.source), namespace)
    code = namespace[entry]
    assert callable(code)
    return code


class _Body(NamedTuple):
    """Statements that return on every path, and the variables that they read."""

    lines: list[str]
    free: set[str]


def _listed(names: list[str]) -> str:
    return "".join(f"{name}, " for name in names)


class _Generator:
    def __init__(self) -> None:
        self.source: list[str] = []
        self.constants: dict[str, object] = {}
        self._names: dict[Var, str] = {}

    def define(self, parameters: list[str], lines: list[str]) -> str:
        name = f"code{len(self.source)}"
        self.source.append(f"def {name}({_listed(parameters)}):")
        self.source.extend(f" {line}" for line in lines)
        return name

    def body(self, expression: Expression, nesting: int = 0) -> _Body:
        if isinstance(expression, u.Block):
            return self._block(expression, nesting)
        if isinstance(expression, u.Branch):
            return self._branch(expression, nesting)
        free: set[str] = set()
        if isinstance(expression, u.Call):
            arguments = _listed(self._atoms(expression.arguments, free))
            function = self._atom(expression.function, free)
            return _Body([f"push([{arguments}])", f"return {function}"], free)
        return _Body([f"return {self._allocate(expression, free)}"], free)

    def _branch(self, branch: u.Branch, nesting: int) -> _Body:
        if nesting == _DEEPEST_BRANCH:
            lines, free = self.body(branch)
            held = sorted(free)
            return _Body([f"return {self.define(held, lines)}({_listed(held)})"], free)
        yes, no = self.body(branch.yes, nesting + 1), self.body(branch.no, nesting)
        free = yes.free | no.free
        test = f"if {self._atom(branch.test, free)}:"
        return _Body([test, *[f" {line}" for line in yes.lines], *no.lines], free)

    def _block(self, block: u.Block, nesting: int) -> _Body:
        lines, free = self.body(block.result, nesting)
        for mode, var, value in reversed(block.bindings):
            name = self._name(var)
            if mode == "lazy":
                lines.insert(0, f"{name} = {self._allocate(value, free)}")
            elif mode == "recursive":
                lines[:0] = self._tie(name, value, free)
            else:
                held = _listed(sorted(free - {name}))
                rest = self.define([name, "frame"], [f"_, {held} = frame", *lines])
                forcing = self.body(value, nesting)
                lines = [f"push(({rest}, {held}))", *forcing.lines]
                free |= forcing.free
            free.discard(name)
        return _Body(lines, free)

    def _tie(self, name: str, value: Expression, free: set[str]) -> list[str]:
        template, held = self._closure(value, free)
        return [f"{name} = {template.format('()')}", f"{name}.held = {held}"]

    def _allocate(self, value: Expression, free: set[str]) -> str:
        """A Python expression for the value, or for its thunk."""
        if isinstance(value, Var | Known):
            return self._atom(value, free)
        if isinstance(value, u.Operation):
            run, inline = value.primitive
            operands = self._atoms(value.operands, free)
            template = inline or self._constant(run) + "({all})"
            return template.format(*operands, all=_listed(operands))
        template, held = self._closure(value, free)
        return template.format(held)

    def _closure(self, value: Expression, free: set[str]) -> tuple[str, str]:
        """A template that makes a function or a thunk, and the tuple that it is to hold."""
        is_function = isinstance(value, u.Lambda)
        variables, body = (
            (value.parameters, value.body) if isinstance(value, u.Lambda) else ([], value)
        )
        parameters = [self._name(var) for var in variables]
        lines, inner = self.body(body)
        held = sorted(inner.difference(parameters))
        free.update(held)
        code = self.define(held + parameters, lines)
        template = (
            f"Function({code}, {{}}, {len(parameters)})" if is_function else f"Thunk({code}, {{}})"
        )
        return template, f"({_listed(held)})"

    def _atoms(self, atoms: list[Expression], free: set[str]) -> list[str]:
        return [self._atom(atom, free) for atom in atoms]

    def _atom(self, atom: Expression, free: set[str]) -> str:
        if isinstance(atom, Known):
            return self._constant(atom.value)
        assert isinstance(atom, Var)
        name = self._name(atom)
        free.add(name)
        return name

    def _name(self, var: Var) -> str:
        return self._names.setdefault(var, f"x{len(self._names)}")

    def _constant(self, value: object) -> str:
        if type(value) is int and value.bit_length() < _BITS_OF_A_LITERAL:
            return f"({value})"
        name = f"k{len(self.constants)}"
        self.constants[name] = value
        return name
