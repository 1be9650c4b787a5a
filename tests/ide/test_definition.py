import pytest

from rome_core import definition, type_definition

ARITHMETIC = """
    type ArithF = {'Lit := Const Nat, PLUS := \\t. Pair t t}
    type AllF = {'Lit := Const Nat, 'Plus := \\t. Pair t t, 'Not := Id}
"""


@pytest.fixture
def check(marked):
    def check(source, question=definition):
        at = marked(source)
        at.assert_places(link.location for link in at.ask(question))

    return check


@pytest.mark.parametrize(
    "source",
    [
        "f : Nat\n«f» = 1\ng = f$0",
        "g = $0f\n«f» = 1",
        "$0f : Nat\n«f» = 1",
        "«f» : Nat\ng = $0f",
        "f «x» y = $0x",
        "f x = \\«x». $0x",
        "f «x» = (\\x. x) $0x",
        "f «x» = let x = $0x; x",
        "f x = let «x» = x; $0x",
        "f = \\«$0x». x",
        "type «T» = Nat\nT = 1\nf : $0T\nf = T",
        "type T = Nat\n«T» = 1\nf : T\nf = $0T",
        "type T : *\ntype «T» = Nat\ntype U = $0T",
        "type F «a» = $0a -> a",
        "type F = \\a. forall «a». $0a",
        "f : forall «a». a -> a\ng = 1\nf = \\x : $0a. x",
        "f : forall a. a -> a\nf = /\\ «a». \\x : $0a. x",
        "f : forall «l». #l -> #l\nf x = #$0l",
        "«é» = 1\ng = e\u0301$0",
        "f = ∀ 😀\ng = λ«x».$0x",
    ],
)
def test_names(check, source):
    check(source)


@pytest.mark.parametrize(
    "source",
    ["f = nowhere$0", "f = 1 -- $0f", 'f = "$0f"', "f = pr$0j", "f $0_ = 1", "$0", "import Go$0ne"],
)
def test_nothing_to_go_to(check, source):
    check(source)


@pytest.mark.parametrize(
    "source",
    [
        "«f» = (1 +\ng = $0f",
        "f «x» = add (mul $0x",
        "f = \\«x». let y = $0x",
        "f «x» = add x ) ] ) , $0x",
        "«g» = 1\n= = $0g",
    ],
)
def test_in_broken_text(check, source):
    check(source)


def test_the_later_import_wins_and_imports_are_transitive(check):
    check("""
        import A, B
        main = $0id
        -- file: A.rome
        id = 1
        -- file: B.rome
        import Deep.C
        -- file: Deep/C.rome
        «id» = 2
    """)


def test_an_import_leads_to_its_file(check):
    check("import Deep.$0C\n-- file: Deep/C.rome\n«»c = 1\n")


@pytest.mark.parametrize(
    ("source", "line"),
    [
        ("f = $0succ", "Prelude.rome: «succ» "),
        ("type T = $0Nat", "Prelude.rome: type «Nat» "),
        ("f : Bool\nf = con #'Tr$0ue tt", "Prelude.rome: type Bool = Sigma {«'True» "),
    ],
)
def test_the_prelude(marked, source, line):
    at = marked(source)
    [link] = at.ask(definition)
    assert at.line_at(link.location).replace("{ ", "{").startswith(line)


def test_a_link_has_its_origin_and_the_whole_definition(marked):
    at = marked("one : Nat\none = succ\n  zero\ntwo = succ o$0ne")
    [link] = at.ask(definition)
    assert at.text_at(link.origin) == "one"
    assert link.origin.start.line == 3
    assert at.text_at(link.extent) == "one : Nat\none = succ\n  zero"


@pytest.mark.parametrize("label", ["#'Pl$0us", "$0#'Plus", "#’Plus$0"])
def test_a_label_goes_to_the_entry_that_it_was_checked_against(check, label):
    check(f"""{ARITHMETIC.replace("PLUS", "«'Plus»")}
    evalA : Xh ArithF (\\w. Nat)
    evalA = \\e rec. match e
      ( case #'Lit id
      | case {label} (\\p. add (rec (fst p)) (rec (snd p))))
    """)


@pytest.mark.parametrize(
    "rest",
    [
        "f : Pi B -> Nat\nf r = sel r #'x$0",
        "f : Pi B -> Nat\nf r = prj r / #'x$0",
        "f : Sigma B\nf = con #'x$0 1",
        "f : Sigma B\nf = inj (#'x$0 := 1)",
        "f : Pi B\nf = (#'x$0 := 1, #'y := 2)",
        "f : Pi B\nf = (#'y := 1) ++ (#'x$0 := 2)",
        "f : forall z. B < z => Pi z -> Nat\nf r = sel r #'x$0",
        "f : Pi (Maybe B) -> Maybe Nat\nf r = sel r #'x$0",
        "f : Pi (B + {'w := Nat}) -> Nat\nf r = sel r #'x$0",
        "f : Pi (B - {'y := Nat}) -> Nat\nf r = sel r #'x$0",
        "f : Pi B -> Nat\nf r = add (sel r #'x$0) True",
        "f : Pi B -> Nat\nf r = add (sel r #'x$0",
        "f : Pi B\nf = (#'x$0 := 1)",
        "f : Sigma B\nf = con #'x$0 True",
        "f : Sigma B -> Nat\nf = case #'x$0 id",
        "f : Sigma B -> Nat\nf = case #'x$0 id | case #'",
        "f : Sigma B -> Nat\nf = case #'x$0 id | case #'y id | case #'w id",
        "f : Sigma B -> Pi A -> Nat\nf v r = match v (case #'x$0 id)",
    ],
)
def test_of_two_rows_with_the_label(check, rest):
    check(f"type A = {{'x := Nat, 'y := Nat}}\ntype B = {{«'x» := Nat, 'y := Nat}}\n{rest}")


def test_a_label_goes_to_a_predicate_of_the_signature(check):
    check("""
        type A = {'x := Nat}
        f : forall z. {«'x» := Nat} < z => Pi z -> Nat
        f r = sel r #'x$0
    """)


def test_a_label_goes_to_another_file(check):
    check("""
        import Lib
        type Mine = {'x := Nat}
        f = sel origin #'x$0
        -- file: Lib.rome
        origin : Pi {«'x» := Nat}
        origin = #'x := 0
    """)


def test_an_entry_is_its_own_definition(check):
    check("type A = {'x := Nat}\ntype B = {«'x$0» := Nat}")


def test_with_no_written_row_those_in_scope_are_offered(check):
    check("""
        import Lib
        type A = {«'x» := Nat, 'xx := Nat}
        type Shadowed = Nat
        label = #'x$0
        -- file: Lib.rome
        type B = Sigma {«'x» := Bool}
        type Shadowed = {'x := Nat}
        -- file: NotImported.rome
        type C = {'x := Nat}
    """)


def test_of_very_many_rows_the_nearest_are_offered(marked):
    at = marked("".join(f"type T{n} = {{'x := Nat}}\n" for n in range(100)) + "label = #'x$0")
    assert [link.location.start.line for link in at.ask(definition)] == [*range(99, 79, -1)]


def test_an_edit_above_moves_the_entry(marked):
    at = marked("type A = {'x := Nat}\nf : Pi A -> Nat\nf r = sel r #'x$0")
    at.ask(definition)
    edited = "\n" + at.text.replace("{'x", "{  'x")
    at.workspace.open(at.file, edited)
    [link] = definition(at.workspace, at.file, len(edited))
    assert link.location.start[1:] == (1, 12)


@pytest.mark.parametrize(
    "source",
    [
        "type «P» = Pi {'x := String}\np : P\np = #'x := \"\"\nq = $0p",
        "type «P» = Pi {'x := String}\nf : P -> String\nf r = sel $0r #'x",
        "type «P» = Pi {'x := String}\nf : P -> String\nf $0r = sel r #'x",
        "type «P» = Pi {'x := String}\nf : P -> P\nf r = let s = r; $0s",
        "type «P» = Pi {'x := String}\nf : P -> P\nf r = (id r)$0",
        "type «P» = Pi {'x := String}\nf : P -> String\nf r = sel r #'x$0",
        "type «P» = String\ntype Q = $0P",
        "f : forall «a». a -> a\nf x = $0x",
        "f : forall a. a -> a\nf = /\\ «b». \\x. $0x",
        'f = "no synonym"$0',
    ],
)
def test_type_definition(check, source):
    check(source, type_definition)


def test_type_definition_puts_the_head_of_the_result_first(marked):
    at = marked("f : Bool -> List Nat\nf b = nil\ng = $0f")
    found = [at.text_at(link.location) for link in at.ask(type_definition)]
    assert found == ["List", "Nat", "Bool"]
