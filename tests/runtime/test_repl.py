"""The REPL, reading from a pipe."""

import sys

import pytest


@pytest.fixture
def repl(rome, folder, monkeypatch):
    def repl(script, arguments="", source=None):
        (folder / "script").write_bytes(script.encode())
        with (folder / "script").open() as stream:
            monkeypatch.setattr(sys, "stdin", stream)
            return rome(f"repl {arguments}", source)

    return repl


@pytest.mark.parametrize(
    ("script", "answers"),
    [
        ("add 1 2", "3 : Nat"),
        ("\ufeff1\r\n\r\n-- a note\r\n:t 2\r\n{- and\r\nmore -}\r\n", "1 : Nat\n2 : Nat"),
        ("λx : Nat. x", "<function> : Nat -> Nat"),
        ("let x = 1;\n  succ x", "2 : Nat"),
        ("import List\nlength (range 0 3)", "3 : Nat"),
        (
            "twice f x =\n  f\n\n    (f x)\ntwice not True",
            "twice : forall t. (t -> t) -> t -> t\nTrue : Bool",
        ),
        ("type Two t = Pair t t\n:k Two Nat", "type Two : * -> *\nTwo Nat : *"),
        ("same : Nat -> Nat\nsame = id", "same : Nat -> Nat"),
        ("id : Nat -> Nat\nid n = n", "id : Nat -> Nat"),
        ("f : Nat -> Nat\n1\nf = id", "-- `f` awaits its definition\n1 : Nat\nf : Nat -> Nat"),
        ("type F : L -> *\ntype F l = Nat", "-- `F` awaits its definition\ntype F : L -> *"),
        ("Nothing : Maybe Nat", "con #'Nothing #'Unit : Maybe Nat"),
        (
            "x = 1\ny = x\nx = True\npair x y",
            "x : Nat\ny : Nat\nx : Bool\n(#'1 := True, #'2 := 1) : Pair Bool Nat",
        ),
        (":type const 1 tt", "const 1 tt : Nat"),
        (":kind Sigma {'a := Id}", "Sigma {'a := Id} : * -> *"),
        (":normal Pi (Id* {'b := String, 'a := Unit})", "Pi {'a := #'Unit, 'b := String}"),
        (":normal tt", "#'Unit"),
        (":core --no-types id tt", "id tt"),
        (":core --types id tt", "id [Unit] tt"),
        ("help = 1\nhelp", "help : Nat\n1 : Nat"),
        (':step "a" ^ "b"', '               (^) "a" "b"\n⟶ δ^           "ab"'),
        (":entails x < y, y < z => x < z", "n-trans  x < z\n├─ n-ax  x < y\n└─ n-ax  y < z"),
        (
            "swap (a, b) = (b, a)\n(swap (1, 2)).'1",
            "swap : forall t u z. {'1 := t, '2 := u} < z => Pi z -> Pi {'1 := u, '2 := t}\n2 : Nat",
        ),
        (
            "x = 1\ntype T = Nat\nx = True\n:browse",
            "x : Nat\ntype T : *\nx : Bool\ntype T : *\nx : Bool",
        ),
        ("-- Twice.\nx = 1\n:info x", "x : Nat\nx : Nat\n-- Entered here"),
        (":search Nat -> Bool -- a test", "isZero : Nat -> Bool"),
        (":search Maybe a -> String", "-- No name in scope has this type."),
        ("1\n:quit\n2", "1 : Nat"),
    ],
)
def test_answers(repl, script, answers):
    assert repl(script) == (0, f"{answers}\n", "")


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("suc 1", "Did you mean `succ`?"),
        ("not 1", "--> <input>:1:5"),
        ("(1", "unclosed"),
        ("x = x", "recursive-definition"),
        ("import Absent", "`Absent`"),
        ("x : Absent", "`Absent`"),
        ("fix not", "needs itself"),
        (":kind Nat Nat", "<input>"),
        (":entails x < z => z < x", "z < x"),
        (":entails {'a := Nat} < {'b := Nat}", "'a"),
        (":step --max-steps none 1", "none is not a positive"),
        (":step --no-kinds 1", "not --no-kinds"),
        ("exit", "the command is :quit"),
        (":type", "write :type TERM"),
        (":reload now", "takes nothing"),
        (":absent", ":help"),
        (":browse Lists", "did you mean `List`?"),
        (":info suc", "did you mean `succ`?"),
        (":doc", "write :doc NAME"),
        (":search Natt -> Nat", "`Natt`"),
        (":load Absent.rome", "cannot read Absent.rome"),
    ],
)
def test_a_failure_is_reported_and_loses_nothing(repl, script, words):
    status, out, err = repl(f"kept = 1\n{script}\nkept")
    assert (status, out) == (1, "kept : Nat\n1 : Nat\n")
    assert words in err


def test_a_signature_needs_its_definition_by_the_end(repl):
    status, _, err = repl("x : Nat\nx = True\ny : Nat")
    assert (status, err.splitlines()[-1]) == (1, "error: `y` has a signature but no definition")


def test_a_hole_says_what_it_wants(repl):
    assert "Bool" in repl(":type not ?what").err


def test_a_file_with_errors_still_lends_its_other_names(repl):
    status, out, err = repl("good\nbad", "Main.rome", "good = 1\nbad : Nat\nbad = nowhere\n")
    assert (status, out) == (1, "1 : Nat\n")
    assert "Loaded Main.rome: 1 error." in err
    assert err.count("--> Main.rome:3:7") == 2


def test_load_starts_afresh(repl, folder):
    (folder / "a file.rome").write_text("x = tt\n")
    _, out, err = repl("x = 1\ny = 2\n:load a file.rome\nx\ny")
    assert out.splitlines()[2:] == ["#'Unit : Unit"]
    assert "`y`" in err


def test_browsing_and_asking_about_names(repl):
    source = "-- A point.\ntype P = Pi {'x := Nat}\n\n-- The\n-- origin.\nP : P\nP = #'x := 0\n"
    script = ":browse\n:info P\n:doc P\n:doc (++)\n:info fix"
    assert repl(script, "Main.rome", source).out.split("\n") == [
        *("type P : *", "P : P"),
        *("type P : *", "type P = Pi {'x := Nat}", "-- Defined at Main.rome:2", ""),
        *("P : P", "-- Defined at Main.rome:6"),
        *("type P : *", "-- A point.", "", "P : P", "-- The", "-- origin."),
        "(++) : forall x y z. x + y ~ z => Pi x -> Pi y -> Pi z",
        "-- Joins two records whose labels differ.",
        *("fix : forall t. (t -> t) -> t", "-- Built in", ""),
    ]
    assert "length : forall " in repl(":browse List").out
    assert "succ : Nat -> Nat\n" in repl(":browse").out


def test_search_has_the_closest_types_first(repl):
    def found(script):
        return [line.split(" :")[0] for line in repl(script).out.splitlines()]

    assert found(":search Nat -> Nat") == ["succ", "id"]
    assert found("import List\n:search (a -> b) -> List a -> List b")[0] == "map"
    assert "fst" in found(":search Pair a b -> a")
    assert "fst" not in found(":search Pi z -> a")
    assert "fst" in found(":search {'1 := a} < z => Pi z -> a")


def test_values_are_laid_out_only_if_asked_or_at_a_terminal(repl, monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    script = "cons (1, 2) nil"
    assert repl(script).out.startswith("in (con #'Cons (#'1 := (#'1 := 1, #'2 := 2), #'2 := in")
    assert repl(script, "--pretty").out == "cons (1, 2) nil\n  : List (Pi {'1 := Nat, '2 := Nat})\n"
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert repl("cons 1 nil").out == "cons 1 nil : List Nat\n"


def test_steps_over_calls(repl):
    script = "double n = add n n\n:step --no-types {} double 1"
    assert repl(script.format("--over double")).out.endswith("⟶ δdouble      2\n")
    assert repl(script.format("--over-library")).out.endswith("add 1 1\n⟶ δadd         2\n")


def test_a_malformed_manifest_is_reported_at_the_start(repl, folder):
    (folder / "rome.toml").write_text("include = [")
    _, out, err = repl("1")
    assert out == "1 : Nat\n" and err.startswith("error[bad-configuration]")


def test_help_names_every_command(repl):
    listed = repl(":help").out
    for command in ("type", "kind", "normal", "step", "load", "reload", "help", "entails"):
        assert f"  :{command} " in listed
