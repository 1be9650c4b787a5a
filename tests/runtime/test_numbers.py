"""The library's arithmetic runs on machine integers, and means what its definitions say."""

import math
from random import Random

import pytest

from rome_core import Limits, RunFailed, Workspace, program_named
from rome_core.project.search import LIBRARY
from rome_core.runtime.evaluator import budget, linker

FACTORIAL = "fix (\\f n. if (isZero n) 1 ({}))"


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ("pow 2 40", 2**40),
        ("showNat (pow 2 200)", f'"{2**200}"'),
        (FACTORIAL.format("mul n (f (pred n))") + " 100", math.factorial(100)),
        (FACTORIAL.format("mul (f (pred n)) n") + " 1000", math.factorial(1000)),
        ("product (range 1 101)", math.factorial(100)),
        ("mod (pow 3 100000) 1000003", pow(3, 100_000, 1_000_003)),
        ("div (pow 10 700) (sub (pow 7 800) 1)", 10**700 // (7**800 - 1)),
        ("repeatedly 300 (\\n. add n n) 1", 2**300),
        ("foldr add 0 (map (\\n. mul n n) (range 0 1000))", sum(n * n for n in range(1000))),
        ("eqNat (pred (pow 2 3000)) (sub (pow 4 1500) 1)", True),
        ("and (leq (pow 2 90) (pow 3 57)) (odd (pow 7 99))", True),
        ("max 2 (pow 9 99)", 9**99),
        ("caseNat (pow 2 3000) 0 (\\n. caseNat n 0 (\\m. sub (pow 2 3000) m))", 2),
        ("less (pow 2 99) (mul (pow 2 90) (fix (\\n. add n (pow 2 8))))", True),
    ],
    ids=lambda each: str(each)[:30],
)
def test_large_numbers_take_few_steps(value_of, term, value):
    assert value_of(f"import List\nmain = {term}", steps=200_000) == str(value)


def test_an_argument_too_slow_to_evaluate_ahead_is_not_counted_in_unary(value_of):
    slow = "(foldr (const id) 3 (replicate 20000 tt))"
    source = f"import List\nmain = mod (mul (succ {slow}) (add {slow} (pow 2 99))) 1000"
    assert value_of(source) == str(4 * (3 + 2**99) % 1000)


@pytest.mark.parametrize(
    "term",
    [
        "isZero (fix succ)",
        "isZero (repeatedly 100 (\\n. mul n n) 2)",
        "isZero (add 1 (succ (pow 2 (pow 2 40))))",
        "isZero (mul (succ ?unneeded) (succ (fix id)))",
        "any (\\n. isZero (add 1 (succ (length (replicate 99 n))))) (range 0 300)",
        "any (\\n. isZero (add 1 (succ (fix (\\f x. f x) n)))) (range 0 300)",
    ],
)
def test_evaluating_ahead_costs_a_program_no_value(value_of, term):
    assert value_of(f"import List\nmain = {term}", steps=20_000) == "False"


def test_a_number_with_a_deep_fault_prints_its_first_layers(value_of):
    assert value_of("main = pair (add (fix id) 50000) 1", depth=2) == (
        "(#'1 := succ (succ ...), #'2 := 1)"
    )


@pytest.mark.parametrize("term", ["pow 2 (pow 2 40)", "repeatedly 99 (\\n. mul n n) 2"])
def test_the_limit_on_steps_bounds_the_work_on_large_numbers(value_of, term):
    with pytest.raises(RunFailed, match="100,000 steps"):
        value_of(f"import Nat\nmain = showNat ({term})", steps=100_000)


def test_a_function_is_not_known_by_its_name(tmp_path):
    (tmp_path / "Nat.rome").write_text("sub : Nat -> Nat -> Nat\nsub m n = n")
    (tmp_path / "Main.rome").write_text("import Nat\nadd m n = m\nmain = add (sub 5 2) 7")
    assert program_named(Workspace([tmp_path]), tmp_path / "Main.rome", "main").value().text == "2"


def test_an_edit_to_the_library_is_heeded():
    workspace, file = Workspace(), f"{LIBRARY}/Nat.rome"
    workspace.open(file, workspace.text(file).replace("(mul base) 1", "(mul base) 2"))
    workspace.open("untitled:main", "import Nat\nmain = pow 3 2")
    assert program_named(workspace, "untitled:main", "main").value().text == "18"


def test_the_numerals_of_another_nat_are_machine_integers(value_of):
    source = (
        "type N = Mu (\\n. Sigma {'Succ := n, 'Zero := Unit})\n"
        "zero : N\nzero = in (con #'Zero tt)\nsucc : N -> N\nsucc n = in (con #'Succ n)\n"
    )
    assert value_of(f"{source}main = succ {10**30}", steps=100) == str(10**30 + 1)


# Numbers of every shape: finite, infinite, and ending in a loop, a cycle or a hole.
LEAVES = (
    *["0", "0", "1", "1", "2", "3", "5", "11"],
    "(fix succ)",
    "(fix (\\n. add n 2))",
    "(fix (\\f x. succ (f x)) 0)",
    "(fix (\\f x. f x) 0)",
    "(fix id)",
    "?hole",
)
DIALECTS = {
    "rome": (
        "import Nat",
        "add mul sub div mod pow min max",
        "eqNat leq less",
        "(in (con #'Succ {}))",
    ),
    "ro": ("import Data.Nat", "add mult monus div mod max", "equal lte", "('Succ: {} : Nat)"),
}


def programs(random, operators, tests, constructed):
    def number(size):
        if not size or random.random() < 0.15:
            return random.choice(LEAVES[: 8 if random.random() < 0.5 else None])
        match random.randrange(7):
            case 0:
                return f"(succ {number(size - 1)})"
            case 1:
                return constructed.format(number(size - 1))
            case 2:
                return f"(fix (\\n. {random.choice(operators)} {number(size - 1)} (succ n)))"
        return f"({random.choice(operators)} {number(size - 1)} {number(size - 1)})"

    while True:
        yield f"{random.choice(tests)} {number(2)} {number(2)}"
        yield f"{random.choice(tests)} {random.randrange(6)} {number(3)}"
        yield f"showNat {number(2)}"


def outcome(program, steps):
    try:
        return program.value(Limits(steps=steps)).text
    except RunFailed:
        return None


@pytest.mark.parametrize("slice_", [1000, 3], ids=["usual", "speculation-cut-short"])
@pytest.mark.parametrize("dialect", DIALECTS)
def test_the_fast_path_is_exactly_as_lazy_as_the_definitions(monkeypatch, dialect, slice_):
    imports, operators, tests, constructed = DIALECTS[dialect]
    terms = programs(Random(slice_), operators.split(), tests.split(), constructed)
    sources = [f"t{i} = {next(terms)}" for i in range(150)]
    workspace, file = Workspace(), f"untitled:numbers.{dialect}"
    workspace.open(file, "\n".join([imports, *sources]))
    monkeypatch.setattr(budget, "_SLICE", slice_)
    monkeypatch.setattr(budget, "_LONGEST_SPECULATION", 2 * slice_)
    outcomes = []
    for i, source in enumerate(sources):
        program = program_named(workspace, file, f"t{i}")
        fast = outcome(program, 3000)
        with monkeypatch.context() as unary:
            unary.setattr(linker, "replacements", lambda _: {})
            # Only a number too large for unary may have a value that its definition does not reach.
            defined = outcome(program, 3000 if fast is None else 300_000)
        assert fast == defined or (defined is None and "pow" in source), source
        outcomes.append(fast)
    assert min(map(outcomes.count, (None, "True", "False"))) > 10
