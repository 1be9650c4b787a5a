"""The library's arithmetic on machine integers.

A number is a chain of runs of `succ` (see `heap.Number`). Each function here takes a whole run
where its definition in Rome takes one `succ`, and needs just the parts of its arguments that the
definition needs. So infinite and looping arguments give what they give in unary.

`add` and `mul` copy an argument run by run, and nested copies would take quadratic time. So they
first speculate on it, which mostly leaves it as a single run.
"""

from collections.abc import Callable, Iterator

from rome_core.base.literals import digits
from rome_core.runtime.evaluator import constants
from rome_core.runtime.evaluator.heap import (
    FALSE,
    SMALL,
    TRUE,
    ZERO,
    Number,
    Value,
    leading_run,
    successors,
)
from rome_core.runtime.evaluator.machine import Machine, Routine
from rome_core.runtime.evaluator.untyped import Expression, Known

# Python keeps 30 bits in each word of an integer, and passes over so many words in a step.
_BITS_PER_WORD = 30
_BYTES_PER_WORD = 4
_WORDS_PER_STEP = 128
# Karatsuba's multiplication takes n^1.585 passes over a word.
_KARATSUBA = 0.585
_MOST_WORDS = 1 << 60


def replacements(machine: Machine) -> dict[str, Callable[[], Expression]]:
    """What stands in for definitions of the library, by their qualified names."""
    arithmetic = Arithmetic(machine)

    def function(routine: Callable[..., Routine], arity: int = 2) -> Callable[[], Expression]:
        return lambda: Known(machine.function(routine, arity))

    table: dict[tuple[str, ...], Callable[[], Expression]] = {
        ("Prelude.zero", "Data.Nat.zero"): lambda: Known(ZERO),
        ("Prelude.succ", "Data.Nat.succ"): lambda: constants.successors(1),
        ("Prelude.add", "Data.Nat.add"): function(arithmetic.add),
        ("Prelude.mul", "Data.Nat.mult"): function(arithmetic.mul),
        ("Prelude.eqNat", "Data.Nat.equal"): function(arithmetic.equal),
        ("Nat.sub", "Data.Nat.monus"): function(arithmetic.sub),
        ("Nat.div", "Data.Nat.div"): function(arithmetic.div),
        ("Nat.mod", "Data.Nat.mod"): function(arithmetic.mod),
        ("Nat.pow",): function(arithmetic.pow),
        ("Nat.showNat", "Data.Nat.showNat"): function(arithmetic.show, 1),
    }
    return {name: replacement for names, replacement in table.items() for name in names}


def _words(number: int) -> int:
    return number.bit_length() // _BITS_PER_WORD + 1


class Arithmetic:
    def __init__(self, machine: Machine) -> None:
        self._machine = machine

    def add(self, base: Value, n: Value) -> Routine:
        n = yield n
        run, rest = yield from self._longest_run(n)
        if rest == ZERO:
            return successors(run, base)
        if run and rest is n:  # as in `fix succ`, which never gets to `base`
            return n
        return (yield from self._copy(n, lambda _: base))

    def mul(self, factor: Value, n: Value) -> Routine:
        n = yield n
        times, after_n = yield from self._longest_run(n)
        if not times:
            return ZERO
        factor = yield factor
        run, rest = yield from self._longest_run(factor)
        if rest == after_n == ZERO and run < SMALL > times:
            return successors(run * times, ZERO)
        # The definition starts with one copy of the factor, so this much is no wasted work.
        return (yield from self._copy(factor, lambda by: self._machine.delay(self._scale(by, n))))

    def pow(self, base: Value, exponent: Value) -> Routine:
        times, _ = yield from self._total(exponent)
        if not times:
            return successors(1, ZERO)

        def rest_of_power(root: int) -> Routine:
            words = min(max(root.bit_length() - 1, 0) * times // _BITS_PER_WORD, _MOST_WORDS)
            yield from self._pay(words, words**_KARATSUBA)
            return successors(root**times - root, ZERO)

        return (yield from self._copy(base, lambda root: self._machine.delay(rest_of_power(root))))

    def sub(self, m: Value, n: Value) -> Routine:
        m, is_n_left = yield from self._cancel(m, n)
        return ZERO if is_n_left else m

    def equal(self, m: Value, n: Value) -> Routine:
        m, is_n_left = yield from self._cancel((yield m), n)
        return FALSE if is_n_left or leading_run((yield m))[0] else TRUE

    def div(self, n: Value, d: Value) -> Routine:
        divisor = yield from self._divisor(n, d)
        return (yield from self._quotient(0, n, divisor)) if divisor else ZERO

    def mod(self, n: Value, d: Value) -> Routine:
        divisor = yield from self._divisor(n, d)
        if not divisor:
            return n
        count, zero = yield from self._total(n)
        yield from self._pay_to_divide(count, divisor)
        return successors(count % divisor, zero)

    def show(self, n: Value) -> Routine:
        count, _ = yield from self._total(n)
        return (yield from self.digits(count))

    def digits(self, count: int) -> Routine:
        yield from self._pay(_words(count), _words(count) / 4)
        return digits(count)

    def pay_to_add(self, largest: int) -> Routine:
        yield from self._pay(_words(largest))

    def value(self, n: Value) -> Routine:
        """The integer, for an operation that needs all of the number."""
        return (yield from self._total(n))[0]

    def _total(self, n: Value) -> Routine:
        """How many `succ`s a number has, and the zero that ends it. It is left as one run."""
        first = yield n
        count, n = 0, first
        while (layers := leading_run(n))[0]:
            run, rest = layers
            count += run
            if type(first) is Number:
                first.count, first.rest = count, rest
            if count >= SMALL:
                yield from self.pay_to_add(count)
            n = yield rest
        return count, n

    def _longest_run(self, n: Value) -> Routine:
        """The leading run of an evaluated number, after an attempt to reach its end."""
        run, rest = leading_run(n)
        if run and rest != ZERO:
            yield self._machine.speculate(self._total(n))
            return leading_run(n)
        return run, rest

    def _copy(self, n: Value, then: Callable[[int], Value], count: int = 0) -> Routine:
        """The `succ`s of a number, followed by what `then` makes of their count."""
        run, rest = leading_run((yield n))
        if not run:
            return then(count)
        yield from self.pay_to_add(max(count, run))
        return Number(run, self._machine.delay(self._copy(rest, then, count + run)))

    def _scale(self, factor: int, n: Value, is_first_run: bool = True) -> Routine:
        """`factor` times the number before `n`."""
        while (layers := leading_run((yield n)))[0]:
            run, n = layers
            shorter, longer = sorted((_words(factor), _words(run)))
            yield from self._pay(longer, shorter**_KARATSUBA)
            if product := factor * (run - is_first_run):
                return Number(product, self._machine.delay(self._scale(factor, n, False)))
            is_first_run = False
        return ZERO

    def _cancel(self, m: Value, n: Value) -> Routine:
        """Takes `succ`s off both until one ends. Gives the rest of `m`, and whether `n` has any."""
        while True:
            in_n, n = leading_run((yield n))
            if not in_n:
                return m, False
            in_m, m = leading_run((yield m))
            if not in_m:
                return m, True
            if in_m >= SMALL or in_n >= SMALL:
                yield from self.pay_to_add(max(in_m, in_n))
            common = min(in_m, in_n)
            m, n = successors(in_m - common, m), successors(in_n - common, n)

    def _divisor(self, n: Value, d: Value) -> Routine:
        """The value of `d`, or 0 if `n` ends first: then the rest of `d` is not needed."""
        run, rest = leading_run((yield d))
        if not run or (yield from self._cancel(n, successors(run - 1, rest)))[1]:
            return 0
        return (yield from self.value(d))

    def _quotient(self, carried: int, n: Value, divisor: int) -> Routine:
        while (layers := leading_run((yield n)))[0]:
            run, n = layers
            yield from self._pay_to_divide(carried + run, divisor)
            quotient, carried = divmod(carried + run, divisor)
            if quotient:
                rest = (
                    ZERO if n == ZERO else self._machine.delay(self._quotient(carried, n, divisor))
                )
                return Number(quotient, rest)
        return ZERO

    def _pay_to_divide(self, dividend: int, divisor: int) -> Iterator[Value]:
        words = _words(dividend)
        return self._pay(words, min(_words(divisor), max(words - _words(divisor), 1)))

    def _pay(self, words: int, passes: float = 1) -> Iterator[Value]:
        """For an operation that passes so many times over an integer of so many words."""
        if steps := int(words * passes) // _WORDS_PER_STEP:
            yield self._machine.charge(steps, words * _BYTES_PER_WORD)
