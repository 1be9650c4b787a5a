"""Does at compile time what needs no input, and never repeats work in doing so.

Rome builds pattern matching and field selection from library functions, so this matters: once
`match`, `case` and `|` are unfolded, a match is one test of an index. In the result, every operand,
argument, function and test is an atom, and every operation is the value of a binding.
"""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from rome_core.runtime.evaluator import untyped as u
from rome_core.runtime.evaluator.heap import Thunk
from rome_core.runtime.evaluator.untyped import Atom, Binding, Expression, Known, Var

# Small functions can unfold each other very many times, as Church numerals do.
_UNFOLDINGS_BEYOND_SIZE = 50
_MOST_PASSES = 4
# A payload may be known where its index is not. Every handler then meets it, though it fits one.
_MISFITS = (TypeError, IndexError, AttributeError, ValueError)


class _Suspended(NamedTuple):
    """An argument that is simplified where it is used, which is one place at most."""

    expression: Expression
    environment: _Environment


_Argument = Atom | _Suspended
_Environment = dict[Var, _Argument]


def simplify(expression: Expression) -> tuple[Expression, int]:
    """The result, with its uses counted, and its size.

    A pass names the functions that it makes, such as a match's handlers. The next one finds that
    each is used once, and unfolds it there.
    """
    size = u.count_uses(expression)
    unfoldings = size + _UNFOLDINGS_BEYOND_SIZE
    for _ in range(_MOST_PASSES):
        simplifier = _Simplifier(unfoldings)
        expression, unfoldings = simplifier.block(expression, {}, []), simplifier.unfoldings
        size = u.count_uses(expression)
        if not any(var.uses == 1 for var in simplifier.named_functions):
            break
    return expression, size


def _suspend(expression: Expression, environment: _Environment) -> _Argument:
    if isinstance(expression, Var):
        return environment[expression]
    return expression if isinstance(expression, Known) else _Suspended(expression, environment)


class _Simplifier:
    def __init__(self, unfoldings: int) -> None:
        self.unfoldings = unfoldings
        self.named_functions: list[Var] = []
        # Those of the block that is being built.
        self._bindings: list[Binding] = []
        self._evaluated: set[Var] = set()
        self._operations: dict[Expression, u.Operation] = {}

    def block(self, expression: Expression, env: _Environment, args: list[_Argument]) -> Expression:
        outer, self._bindings = self._bindings, []
        result = self._apply(expression, env, args)
        bindings, self._bindings = self._bindings, outer
        return u.Block(bindings, result) if bindings else result

    def _apply(
        self, expression: Expression, env: _Environment, args: list[_Argument]
    ) -> Expression:
        """The expression applied to `args`, after the bindings that this adds to the block."""
        if isinstance(expression, Var | Known):
            function = _suspend(expression, env)
            if isinstance(function, _Suspended):
                return self._apply(function.expression, function.environment, args)
            return self._call(function, args)
        if isinstance(expression, u.Call):
            given = [_suspend(argument, env) for argument in expression.arguments]
            return self._apply(expression.function, env, given + args)
        if isinstance(expression, u.Lambda):
            return self._beta(expression, env, args)
        if isinstance(expression, u.Operation):
            operands = [self._atom(_suspend(operand, env)) for operand in expression.operands]
            return self._call(self._operate(expression.primitive, operands), args)
        if isinstance(expression, u.Branch):
            return self._branch(expression, env, args)
        assert isinstance(expression, u.Block)
        for binding in expression.bindings:
            self._enter(binding, env)
        return self._apply(expression.result, env, args)

    def _call(self, function: Atom, args: list[_Argument]) -> Expression:
        if not args:
            return function
        if isinstance(function, Known) and function.unfolding and self.unfoldings:
            self.unfoldings -= 1
            return self._beta(function.unfolding, {}, args)
        return u.Call(function, [self._atom(argument) for argument in args])

    def _beta(self, function: u.Lambda, env: _Environment, args: list[_Argument]) -> Expression:
        missing = function.parameters[len(args) :]
        for parameter, argument in zip(function.parameters, args, strict=False):
            self._substitute(parameter, argument, env, parameter.is_linear and not missing)
        if not missing:
            return self._apply(function.body, env, args[len(function.parameters) :])
        parameters = [Var() for _ in missing]
        env.update(zip(missing, parameters, strict=True))
        return u.Lambda(parameters, self.block(function.body, env, []))

    def _substitute(self, var: Var, value: _Argument, env: _Environment, is_linear: bool) -> None:
        is_function = isinstance(value, _Suspended) and isinstance(value.expression, u.Lambda)
        if is_linear or (is_function and var.uses == 1):
            env[var] = value
        elif var.uses:
            env[var] = self._atom(value)

    def _branch(self, branch: u.Branch, env: _Environment, args: list[_Argument]) -> Expression:
        test = self._atom(_suspend(branch.test, env))
        if isinstance(test, Known):
            return self._apply(branch.yes if test.value else branch.no, env, args)
        shared: list[_Argument] = [self._atom(argument) for argument in args]
        yes, no = self.block(branch.yes, env, shared), self.block(branch.no, env, shared)
        return u.Branch(test, yes, no)

    def _enter(self, binding: Binding, env: _Environment) -> None:
        mode, var, value = binding
        if mode == "lazy":
            self._substitute(var, _suspend(value, env), env, var.is_linear)
        elif mode == "forced":
            env[var] = self._force(self._apply(value, env, []))
        else:
            itself = env[var] = Var()
            self._bindings.append(Binding("recursive", itself, self.block(value, env, [])))

    def _force(self, value: Expression) -> Atom:
        if isinstance(value, Known) and type(value.value) is not Thunk:
            return value
        if isinstance(value, Var) and value in self._evaluated:
            return value
        forced = Var()
        self._evaluated.add(forced)
        self._bindings.append(Binding("forced", forced, value))
        return forced

    def _atom(self, argument: _Argument) -> Atom:
        """Names an argument. One that only allocates is built at once, with no thunk."""
        if not isinstance(argument, _Suspended):
            return argument
        start = len(self._bindings)
        value = self._apply(argument.expression, argument.environment, [])
        added = self._bindings[start:]
        if isinstance(value, u.Call | u.Branch) or "forced" in [each.mode for each in added]:
            del self._bindings[start:]
            return self._name(u.Block(added, value) if added else value)
        return value if isinstance(value, Var | Known) else self._name(value)

    def _name(self, value: Expression) -> Var:
        var = Var()
        self._bindings.append(Binding("lazy", var, value))
        if isinstance(value, u.Lambda):
            self.named_functions.append(var)
        return var

    def _operate(self, primitive: u.Primitive, operands: list[Atom]) -> Atom:
        known = [operand.value for operand in operands if isinstance(operand, Known)]
        if len(known) == len(operands):
            with suppress(*_MISFITS):
                return Known(primitive.run(*known))
        if primitive is u.ITEM and (item := self._known_item(*operands)) is not None:
            return item
        operation = u.Operation(primitive, list(operands))
        var = self._name(operation)
        self._operations[var] = operation
        if primitive is not u.ITEM:
            self._evaluated.add(var)
        return var

    def _known_item(self, whole: Atom, position: Atom) -> Atom | None:
        source = self._operations.get(whole)
        if source is None:
            return None
        parts = [part for part in source.operands if isinstance(part, Var | Known)]
        if source.primitive is u.TUPLE and isinstance(position, Known):
            return parts[position.value] if position.value in range(len(parts)) else None
        if source.primitive is u.PROJECT:
            p, record = parts
            return self._operate(u.ITEM, [record, self._operate(u.AT, [p, position])])
        return None
