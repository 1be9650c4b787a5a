import pytest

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
