import pytest

from rome_core import Limits, program_named

PRINTED = [
    ("Nat", "add 1 2", "3"),
    ("Mu (\\n. Sigma {'Zero := #'Unit, 'Succ := n})", "2", "2"),
    ("Bool", "not False", "True"),
    ("Sigma {'False := Unit, 'True := #'Unit}", "con #'False tt", "False"),
    ("Sigma {'False := Unit, 'True := Nat}", "con #'True 1", "con #'True 1"),
    ("String", '"a\\n" ^ "\\"é\\"\\t\\\\"', '"a\\n\\"é\\"\\t\\\\"'),
    ("Unit", "tt", "#'Unit"),
    ("#(List Nat)", "#(List Nat)", "#(List Nat)"),
    ("#Nat", "#Nat", "#Nat"),
    ("Pi {'y := Bool, 'x := Nat}", "(#'y := True, #'x := 1)", "(#'x := 1, #'y := True)"),
    ("Pi {'x := Nat}", "#'x := 1", "(#'x := 1)"),
    ("Maybe (Pi {})", "Just (prj (pair 1 2))", "con #'Just (prj (#'Unit := #'Unit))"),
    ("Sigma {'x := Nat}", "#'x := 1", "con #'x 1"),
    ("Maybe (Maybe Nat)", "Just Nothing", "con #'Just (con #'Nothing #'Unit)"),
    ("List Nat", "cons 1 nil", "in (con #'Cons (#'1 := 1, #'2 := in (con #'Nil #'Unit)))"),
    ("forall a. List a", "nil", "in (con #'Nil #'Unit)"),
    ("forall z. {'b := Nat} < z => Sigma z", "con #'b 1", "con #'b 1"),
    ("forall z. {'a := Nat, 'b := Nat} < z => Sigma z", "con #'b 1", "con #'b 1"),
    ("Pi {'m := forall a. Maybe a}", "#'m := Nothing", "(#'m := con #'Nothing #'Unit)"),
]


@pytest.mark.parametrize(("type_", "term", "printed"), PRINTED)
def test_a_value_prints_as_source_that_gives_it_again(value_of, type_, term, printed):
    assert value_of(f"main : {type_}\nmain = {term}") == printed
    assert value_of(f"main : {type_}\nmain = {printed}") == printed


@pytest.mark.parametrize(
    ("term", "printed"),
    [
        ("succ", "<function>"),
        ("sel", "<function>"),
        ("\\r. sel r #'x", "<function>"),
        ("/\\t. #t", "<polymorphic>"),
        ("pair 1 not", "(#'1 := 1, #'2 := <function>)"),
    ],
)
def test_what_has_no_source(value_of, term, printed):
    assert value_of(f"main = {term}") == printed


def test_an_infinite_value_prints_to_the_depth(value_of):
    cell = "in (con #'Cons (#'1 := 7, #'2 := "
    assert value_of("main = fix (cons 7)", depth=2) == f"{cell}{cell}...))))"
    assert value_of("main = fix succ", depth=3) == "succ (succ (succ ...))"
    assert value_of("main = fix (\\f x. succ (f x)) tt", depth=2) == "succ (succ ...)"


def test_an_infinite_tree_is_cut_though_its_depth_allows_more(value_of):
    printed = value_of("main : Mu (\\t. Pair t t)\nmain = fix (\\t. in (pair t t))")
    assert printed.count("(") == printed.count(")") < 100_000


def test_a_list_as_long_as_the_depth_allows_checks_again(value_of):
    printed = value_of("import List\nmain = replicate 199 tt")
    assert "..." not in printed
    assert value_of(f"import List\nmain = length ({printed} : List Unit)") == "199"


TREE = "type T = Mu (Sigma {'Num := Const Nat, 'Plus := \\e. Pair e e})\n"
PRETTY = [
    ("List Nat", "cons 1 (cons 2 nil)"),
    ("Maybe (List (List Bool))", "con #'Just (cons nil (cons (cons True nil) nil))"),
    ("Triple Nat String (Pair Bool Unit)", '(1, "a", (True, #\'Unit))'),
    ("Pair (Pi {'x := Nat}) Nat", "(#'1 := (#'x := 1), #'2 := 2)"),
    ("Pi {'1 := Nat, '3 := Nat}", "(#'1 := 1, #'3 := 3)"),
    ("T", "rcon #'Plus (rcon #'Num 1, rcon #'Num 2)"),
    ("Mu (\\e. Sigma {'A := Nat, 'B := e})", "rcon #'B (rcon #'A 1)"),
]


def pretty(workspace, errors_in, source, width, **limits):
    assert errors_in(source) == []
    program = program_named(workspace, "untitled:main", "main")
    return program.value(Limits(**limits), width=width).text


@pytest.mark.parametrize(("type_", "text"), PRETTY)
def test_a_pretty_value_is_written_as_a_program_would(workspace, errors_in, type_, text):
    assert pretty(workspace, errors_in, f"{TREE}main : {type_}\nmain = {text}", 80) == text


@pytest.mark.parametrize(
    ("type_", "term"),
    [
        ("List Nat", "range 0 150"),
        ("List (Pair Nat (List Nat))", "map (\\n. pair n (range 0 n)) (range 0 12)"),
        ("T", "repeatedly 4 (\\e. rcon #'Plus (pair e e)) (rcon #'Num 1)"),
    ],
)
def test_a_pretty_value_fits_the_width_and_checks_again(
    workspace, errors_in, value_of, type_, term
):
    heading = f"import List\n{TREE}main : {type_}\nmain = "
    text = pretty(workspace, errors_in, heading + term, 50)
    assert max(map(len, text.splitlines())) <= 50
    assert value_of(heading + text.replace("\n", "\n ")) == value_of(heading + term)


def test_a_pretty_value_is_cut_at_the_depth(workspace, errors_in):
    assert pretty(workspace, errors_in, "main = fix (cons 7)", 80, depth=2) == "cons 7 (cons 7 ...)"
