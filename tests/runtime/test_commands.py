"""`rome run`, `rome step` and `rome core`."""

import re

import pytest

ENDLESS = "main : Nat\nmain = fix (\\f x. f x) tt\n"
SELECTION = "main = sel (#'a := tt, #'b := \"b\") #'b\n"


def rules(listing):
    return re.findall(r"^⟶ (\S+)", listing, re.MULTILINE)


def test_run_prints_main_or_the_names_given(rome):
    assert rome("run Main.rome", "a = 1\nmain = succ a\n") == (0, "main = 2\n", "")
    assert rome("run Main.rome a main True") == (0, "a = 1\nmain = 2\nTrue = True\n", "")


def test_options_may_stand_between_the_names(rome):
    assert rome("run Main.rome --depth 3 a", "a = 1\n") == (0, "a = 1\n", "")


def test_run_finds_imports_on_the_include_path(rome, folder):
    (folder / "lib").mkdir()
    (folder / "lib" / "One.rome").write_text("one = 1\nbroken = nowhere\n")
    assert rome("run -i lib Main.rome", "import One\nmain = one\n") == (0, "main = 1\n", "")


@pytest.mark.parametrize(
    ("broken", "words"),
    [
        ("bad : Nat\nbad = nowhere", "nowhere"),
        ("bad : Nat\nbad = (1", "unclosed"),
        ("bad : Nat", "missing-definition"),
        ("bad : Nat\nbad = succ bad", "recursive-definition"),
        ("type T = Nowhere\nbad : T\nbad = 1", "Nowhere"),
        ("import Absent\nbad = absent", "Absent"),
    ],
)
def test_only_what_uses_an_error_cannot_run(rome, broken, words):
    status, out, err = rome("run Main.rome user good", f"{broken}\nuser = id bad\ngood = 1\n")
    assert (status, out) == (1, "good = 1\n")
    assert words in err
    assert "--> Main.rome:" in err
    assert "`user` cannot run" in err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("run Main.rome mian", "`main`"),
        ("step Main.rome absent", "`absent`"),
        ("core Absent.rome", "cannot read Absent.rome"),
        ("run Main.rome --max-steps 0", "not a positive whole number"),
        ("run Main.rome --depth deep", "not a positive whole number"),
    ],
)
def test_bad_usage(rome, line, words):
    status, out, err = rome(line, "main = 1\n")
    assert (status, out) == (2, "")
    assert words in err


def test_a_limit_names_its_flag(rome):
    message = "error: main: evaluation passed its limit of 1,000 steps; --max-steps raises it\n"
    assert rome("run Main.rome --max-steps 1000", ENDLESS) == (1, "", message)
    status, _, err = rome("run Main.rome --max-memory 1", "main = fix (\\f x. not (f x)) tt")
    assert (status, "--max-memory raises it" in err) == (1, True)


def test_an_abridged_value_says_so(rome):
    status, out, err = rome("run Main.rome --depth 2", "main = fix succ")
    assert (status, out) == (0, "main = succ (succ ...)\n")
    assert "--depth" in err


@pytest.mark.parametrize("command", ["run", "step", "core"])
def test_a_string_sends_no_escape_codes(rome, command):
    assert '"\\x1b[2J"' in rome(f"{command} Main.rome", 'main = "\x1b[2J"').out


def test_step_names_each_rule(rome):
    assert rome("step Main.rome", 'main = id "a" ^ "b"\n').out.splitlines() == [
        '               (^) (id [String] "a") "b"',
        '⟶ δdef         (^) ((/\\t : *. \\value : t. value) [String] "a") "b"',
        '⟶ β∀           (^) ((\\value : String. value) "a") "b"',
        '⟶ β→           (^) "a" "b"',
        '⟶ δ^           "ab"',
    ]


def test_step_hides_types_and_evidence_with_their_steps(rome):
    whole = rules(rome("step Main.rome", SELECTION).out)
    assert {"β∀", "β⇒", "δprj", "δ++"} <= set(whole)
    status, out, _ = rome("step Main.rome --no-types --no-evidence")
    assert rules(out) == [rule for rule in whole if rule not in ("β∀", "ξT", "β⇒", "ξQ")]
    assert (status, "[" in out, "{" in out) == (0, False, False)


def test_step_shows_the_steps_before_a_limit_or_a_hole(rome):
    status, out, err = rome("step Main.rome --max-steps 7", ENDLESS)
    assert (status, len(rules(out)), "--max-steps raises it" in err) == (1, 7, True)
    status, out, err = rome("step Main.rome --no-types", "main : Nat\nmain = id ?later\n")
    assert (status, rules(out), "`?later`" in err) == (1, ["δdef", "β→"], True)


def test_step_says_why_a_polymorphic_term_takes_none(rome):
    status, out, err = rome("step Main.rome --no-types", "main = head nil\n")
    assert (status, out.strip(), "polymorphic" in err) == (0, "head nil", True)


def test_core_prints_the_explicit_term(rome):
    source = "f : forall y z : R[*]. y < z => Pi z -> Pi y\nf = prj\n"
    explicit = "f = /\\y : R[*]. /\\z : R[*]. /\\{v : y < z}. prj [y] [z] {v}\n"
    assert rome("core Main.rome f", source) == (0, explicit, "")
    assert rome("core Main.rome f --no-types").out == "f = /\\{v}. prj {v}\n"
    assert rome("core Main.rome f --no-types --no-evidence").out == "f = prj\n"


def test_values_are_pretty_only_on_request_or_at_a_terminal(rome, monkeypatch):
    source = "import List\nmain = range 0 2\nlong = range 0 5"
    assert rome("run Main.rome", source).out.startswith("main = in (con #'Cons (#'1 := 0,")
    monkeypatch.setenv("COLUMNS", "30")
    laid_out = "main = cons 0 (cons 1 nil)\nlong =\n"
    laid_out += "  cons 0 (cons 1 (cons 2\n    (cons 3 (cons 4 nil))))\n"
    assert rome("run Main.rome main long --pretty").out == laid_out
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    assert rome("run Main.rome main long").out == laid_out
    assert rome("run Main.rome --no-pretty").out.startswith("main = in (")


def test_raw_prints_the_text_of_a_string(rome):
    source = 'main = "a\\n" ^ "\\"b\\""\nn = 1'
    assert rome("run Main.rome main n --raw", source) == (0, 'a\n"b"\nn = 1\n', "")


def test_what_cannot_run_names_the_file_and_the_line(rome, folder):
    (folder / "L.rome").write_text("one = 1\ntwice x = add x nope")
    assert "`main` cannot run: L.rome:2: " in rome("run Main.rome", "import L\nmain = twice 1").err


def steps_of(rome, options, source):
    status, out, _ = rome(f"step Main.rome --no-types --no-evidence {options}", source)
    assert status == 0
    return [" ".join(line.split()) for line in out.splitlines()]


def test_stepping_over_the_library_shows_the_arguments_that_a_call_needs(rome):
    source = "double n = add n n\nmain = if (isZero (double 1)) (fix id) (pair 2 True)"
    assert steps_of(rome, "--over-library", source)[1:] == [
        "⟶ δdef if (isZero ((\\n. add n n) 1)) (fix id) (pair 2 True)",
        "⟶ β→ if (isZero (add 1 1)) (fix id) (pair 2 True)",
        "⟶ δadd if (isZero 2) (fix id) (pair 2 True)",
        "⟶ δisZero if False (fix id) (pair 2 True)",
        "⟶ δif pair 2 True",
        "⟶ δpair (#'1 := 2, #'2 := True)",
    ]


def test_stepping_over_a_name(rome):
    source = 'twice s = s ^ s\nshout s = s ^ "!"\nmain = shout (twice "a")'
    assert steps_of(rome, "--over twice", source)[-2:] == ['⟶ δtwice (^) "aa" "!"', '⟶ δ^ "aa!"']
    status, _, err = rome("step Main.rome --over twyce")
    assert (status, "did you mean `twice`?" in err) == (2, True)


def test_a_call_with_no_value_is_not_stepped_over_for_ever(rome, monkeypatch):
    monkeypatch.setattr("rome_core.runtime.steps.over._MOST_STEPS_IN_A_CALL", 50)
    status, _, err = rome(
        "step Main.rome --over spin", "spin : Nat\nspin = fix id\nmain = succ spin"
    )
    assert (status, "a call of `spin` has no value after 50 steps" in err) == (1, True)
