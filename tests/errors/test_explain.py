import subprocess
import sys

import pytest

from rome_core import explain
from rome_core.cli import main
from rome_core.diagnostics.catalogue import entries


@pytest.mark.parametrize("written", ["missing-out", "MISSING_OUT", "error[missing-out]:"])
def test_a_code_may_be_copied_from_a_message(written, capsys):
    assert main(["explain", written]) == 0
    assert capsys.readouterr().out == explain("missing-out") + "\n"


def test_a_code_is_explained(snapshot):
    assert explain("missing-out") == snapshot


def test_without_a_code_all_are_listed(capsys):
    assert main(["explain"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert [line.split()[0] for line in lines if line.startswith(" ")] == list(entries())


@pytest.mark.parametrize(
    ("written", "advice"),
    [
        ("unhandeld-case", "did you mean `unhandled-case`"),
        ("field", "did you mean `missing-field` or `extra-field`?"),
        ("E0308", "`rome explain` lists them all"),
        ("", "`rome explain` lists them all"),
    ],
)
def test_an_unknown_code_gets_advice(written, advice, capsys):
    assert main(["explain", written]) == 2
    out, err = capsys.readouterr()
    assert not out and advice in err


def test_checking_does_not_load_the_catalogue(tmp_path):
    (tmp_path / "Main.rome").write_text("one = two\n")
    script = "import sys, rome_core.cli as c; c.main(['check', '.']); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert b"unbound-name" in done.stdout and b"catalogue" not in done.stdout


def test_a_correct_program_loads_no_words(tmp_path):
    (tmp_path / "Main.rome").write_text("import List\none = length (cons 1 nil)\n")
    script = "import sys, rome_core.cli as c; c.main(['check', '.']); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert b"rome_core.infer.solver" in done.stdout
    for module in (b"diagnostics.codes", b"diagnostics.words", b"diagnosis.constraints"):
        assert module not in done.stdout
    slow_to_load = {b"dataclasses", b"inspect", b"textwrap", b"shutil", b"pathlib", b"tomllib"}
    at_start = subprocess.check_output([sys.executable, "-c", "import sys; print(*sys.modules)"])
    assert not slow_to_load & set(done.stdout.split()) - set(at_start.split())
