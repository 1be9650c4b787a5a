"""Each command on a `.ro` file."""

import json
import sys

import pytest

PROGRAM = """\
import Ro.Base

-- Joins with a dash.
infixr 5 <+>
(<+>) : String -> String -> String
(<+>) a b = a ^ "-" ^ b

main = "a" <+> "b" -- is "a-b"
some = Just (main, ()) -- is 'Just: ("a-b", ())
same = Just main -- is Just ("a" <+> "b") -- by a term
"""


@pytest.fixture(autouse=True)
def program(write):
    return write("src/M.ro", PROGRAM)


@pytest.fixture
def repl(rome, write, monkeypatch):
    def repl(script, *arguments):
        with write("script", script).open() as stream:
            monkeypatch.setattr(sys, "stdin", stream)
            return rome("repl", *arguments, stdin=None)

    return repl


def test_check(rome, write):
    write("src/M.rome", "main = 1\n")
    assert rome("check", "--verify", "src") == (0, "Checked 2 files: no errors.\n", "")
    assert rome("check", "--dialect", "ro", "-", stdin=PROGRAM.encode()).status == 0
    assert rome("check", "-", stdin=PROGRAM.encode()).status == 1


def test_a_suffix_in_capitals_names_its_dialect_too(rome, write):
    write("LOUD.RO", PROGRAM)
    assert rome("check", "LOUD.RO").status == 0


def test_types_and_run_name_an_operator_in_parentheses(rome):
    first, *_ = json.loads(rome("types", "--format", "json", "src/M.ro").out)["definitions"]
    assert (first["name"], first["type"]) == ("(<+>)", "String -> String -> String")
    assert rome("types", "src/M.ro").out.startswith("(<+>) : String -> String -> String\n")
    assert rome("run", "src/M.ro", "main", "(<+>)").out == 'main = "a-b"\n(<+>) = <function>\n'


def test_fmt(rome, program):
    untidy = PROGRAM.replace('main = "a" <+> "b"', 'main  = "a"<+>"b"')
    assert rome("fmt", "--dialect", "ro", "-", stdin=untidy.encode()) == (0, PROGRAM, "")
    program.write_text(untidy)
    assert rome("fmt", "src") == (0, "Formatted src/M.ro\n", "")
    assert program.read_text() == PROGRAM


def test_test(rome, program):
    assert rome("test", "src") == (0, "3 passed, 0 failed\n", "")
    program.write_text(f"{PROGRAM}bad = ('x := main).'y -- error missing-field\nnew = some -- is\n")
    assert rome("test", "--update", "src").out.endswith("5 passed, 0 failed\n")
    assert program.read_text().endswith("""new = some -- is 'Just: ("a-b", ())\n""")


def test_the_repl_takes_the_dialect_of_its_file(repl, write):
    write("N.rome", "n = 1\n")
    script = (
        'main <+> "c"\n:info <+>\nf=\\x.x\nlet x = "a"\n  in x\n:type (^)\n:load N.rome\nid [Nat] n'
    )
    assert repl(script, "src/M.ro").out.splitlines() == [
        '"a-b-c" : String',
        *("(<+>) : String -> String -> String", "infixr 5 <+>", "-- Defined at M.ro:5"),
        "f : forall t. t -> t",
        '"a" : String',
        "(^) : String -> String -> String",
        "1 : Nat",
    ]


def test_a_fixity_may_be_entered_before_its_definition_or_after(repl):
    use = '"a" ** "b" ** "c"'
    script = f'infixr 6 **\n(**) a b = "(" ^ a ^ b ^ ")"\n{use}\ninfixl 6 **\n{use}'
    status, out, _ = repl(script, "--dialect", "ro")
    values = [line for line in out.splitlines() if line.startswith('"')]
    assert (status, values) == (0, ['"(a(bc))" : String', '"((ab)c)" : String'])


@pytest.fixture
def repository(write):
    write("r/rolib/Ro/Base.ro", 'twice s = s ^ s\nown = "own"\n')
    write("r/examples/EE/Types.ro", "import Ro.Base\nword = own\n")
    write("r/examples/EE/Other.ro", 'other = "other"\n')
    write("r/examples/EE/Size.ro", 'import EE.Types\nmain = twice "a"\n')
    return "r/examples/EE/Size.ro"


def test_a_rolib_is_stepped_over_as_the_library(rome, repository):
    steps = rome("step", "--over-library", repository).out.splitlines()
    assert [line.split() for line in steps] == [["twice", '"a"'], ["⟶", "δtwice", '"aa"']]


def test_the_repl_imports_as_the_loaded_file_does(repl, repository):
    script = ":browse EE.Types\nimport Ro.Base\nimport EE.Other\nown ^ other"
    status, out, _ = repl(script, repository)
    assert (status, out.splitlines()) == (0, ["word : String", '"ownother" : String'])
