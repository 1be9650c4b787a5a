"""Values, explicit terms and steps of `.ro` programs."""

import pytest

from rome_core import Limits, RunFailed, program_named

FILE = "untitled:main.ro"


@pytest.fixture
def program(workspace):
    def program(source):
        workspace.open(FILE, f"import Data.List\n{source}")
        assert [d.message for d in workspace.diagnostics(FILE) if d.severity == "error"] == []
        return program_named(workspace, FILE, "main")

    return program


@pytest.mark.parametrize(
    ("type_", "text"),
    [
        ("Nat", "3"),
        ("NatF (NatF Nat)", "5"),
        ("Mu (\\n. Sigma {'Zero := (), 'Succ := n})", "2"),
        ("Mu (\\x. Bool)", "True"),
        ("NatF String", '\'Succ: "a"'),
        ("(Nat, (), String)", '(1, (), "s")'),
        ("Pi {'x := (Nat, Nat), 'y' := Bool}", "('x := (1, 2), 'y' := True)"),
        ("(Pi {'x := Nat}, Nat)", "('1 := ('x := 1), '2 := 2)"),
        ("Maybe (Maybe Nat)", "'Just: ('Just: 2)"),
        ("List Nat", "'Cons: (1, 'Nil: ())"),
        ("(#'a, #Nat)", "('a, #Nat)"),
        ("String", '"\\7\\49a\\n"'),
        ("Mu (\\f a. Sigma {'Leaf := a, 'Node := f (a, a)}) Nat", "'Node: ('Leaf: (1, 2))"),
        ("forall z. {'a := Nat} < z => Sigma z", "'a: 1"),
    ],
)
def test_a_value_prints_as_the_source_that_gives_it(program, type_, text):
    assert program(f"main : {type_}\nmain = {text}").value().text == text


@pytest.mark.parametrize(
    ("type_", "text"),
    [
        ("List (Maybe Nat)", "'Just: 1 :: 'Nothing: () :: nil"),
        ("Maybe (List (List Nat))", "'Just: ((1 :: nil) :: nil :: nil)"),
        ("ListF Nat (List Nat)", "1 :: 2 :: nil"),
    ],
)
def test_pretty_lists(program, type_, text):
    assert program(f"main : {type_}\nmain = {text}").value(width=80).text == text


def test_a_list_is_not_written_with_names_that_mean_something_else(program):
    assert program("main = sing 1\nnil = 0").value(width=80).text == "'Cons: (1, 'Nil: ())"


def test_an_infinite_value_prints_to_the_depth(program):
    endless = program("main : (Nat, List Nat)\nmain = (fix succ, fix ((::) 7))")
    assert endless.value(Limits(depth=2), width=80).text == "(succ (succ ...), 7 :: 7 :: ...)"


def test_numbers_are_machine_integers(program):
    factorial = "fix (\\f n. if (isZero n) 1 (mult n (f (decr n))))"
    printed = program(f"main = divMod ({factorial} 25) 1000000007").value(Limits(steps=5000))
    assert printed.text == "(15511209934752516, 440732388)"


PACKAGES = """
type Named = exists z. {'name := String} < z => Pi z
ada : Named
ada = ('age := 36, 'name := "Ada")
greet : Named -> String
greet who = "Hi " ^ who.'name
"""


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ("greet ada", '"Hi Ada"'),
        ("ada.'name", '"Ada"'),
        ('let p = (ada : Named) in p.\'name ~ "Ada"', "True"),
    ],
)
def test_packages_run_and_step_to_one_value(program, term, value):
    made = program(f"{PACKAGES}main = {term}")
    assert made.value().text == list(made.steps(over_library=True))[-1].term == value


def test_a_package_is_opaque_and_opened_only_when_needed(program):
    assert program(f"{PACKAGES}main : Named\nmain = ada").value().text == "<package>"
    unused = f"{PACKAGES}main = let p = (sorry : Named) in (1, p.'name)"
    assert program(f"{unused}.'1").value().text == "1"
    with pytest.raises(RunFailed):
        program(unused).value(Limits(steps=1000))


def test_the_explicit_term_is_in_the_dialect(program):
    made = program("main : #'a -> t -> t\nmain l x = ((l := id x) :/ 'a)")
    assert made.explicit_term() == "\\(@t : *). \\(l : #'a). \\(x : t). (l :=Π id @t x) :/Π 'a"
