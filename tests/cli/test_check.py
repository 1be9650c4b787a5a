import json
import os
import subprocess
import sys

import pytest

from rome_core import __version__


def test_a_good_file(rome, write):
    write("Main.rome", "main = succ 1\n")
    assert rome("check", "--verify", "Main.rome") == (0, "Checked 1 file: no errors.\n", "")


def test_an_error_has_an_excerpt_with_carets(rome, write):
    write("Main.rome", "one = 1\n\n\n{- 漢字 -}\none = 2\n")
    assert rome("check", "Main.rome") == (
        1,
        """\
error[duplicate-definition]: `one` is defined twice
 --> Main.rome:5:1
  |
1 | one = 1
  | --- the first is here
...
5 | one = 2
  | ^^^
  = Remove or rename one of them.

Checked 1 file: 1 error.
""",
        "",
    )


def test_carets_allow_for_wide_characters_and_tabs(rome, write):
    write("Main.rome", 'a =\tconst "漢字é" a\n')
    source, carets = rome("check", "Main.rome").out.splitlines()[3:5]
    assert source == '1 | a =    const "漢字é" a'
    assert carets == "  | " + " " * 21 + "^"


def test_a_long_line_is_cut_down_to_the_mark(rome, write):
    write("Main.rome", f'a = const "{"x" * 5000}" a\n')
    source, carets = rome("check", "Main.rome").out.splitlines()[3:5]
    assert len(source) < 130 and source[carets.index("^") :] == "a"


def test_json_counts_characters_from_one(rome, write):
    write("Main.rome", '\na = const "😀" a\n')
    done = rome("check", "--format", "json", "Main.rome")
    [found] = json.loads(done.out)["diagnostics"]
    assert done.status == 1 and "`fix`" in found.pop("message")
    assert found == {
        "file": "Main.rome",
        "line": 2,
        "column": 15,
        "end_line": 2,
        "end_column": 16,
        "severity": "error",
        "code": "recursive-definition",
    }


def test_warnings_and_holes_are_no_errors(rome, write):
    write("Main.rome", "import List\na : Nat\na = ?\n")
    done = rome("check", "Main.rome")
    assert done.status == 0 and done.out.endswith("no errors, 1 warning.\n")


def test_folders_and_repeats_check_each_file_once(rome, write):
    write("src/A.rome", "a = a\n")
    write("src/deep/B.rome", "import A\nb = a\n")
    write("src/notes.txt", "not Rome")
    assert rome("check", "src", "src/A.rome").out.endswith("Checked 2 files: 1 error.\n")


def test_errors_in_imports_and_in_the_manifest_count(rome, write):
    write("lib/A.rome", "a = a\n")
    write("Main.rome", "import A\nb = a\n")
    assert "module-not-found" in rome("check", "Main.rome").out
    done = rome("check", "-i", "lib", "Main.rome")
    assert done.status == 1 and "--> lib/A.rome:1:5" in done.out
    write("rome.toml", "include = 3\n")
    assert "--> rome.toml:1:1" in rome("check", "Main.rome").out


def test_options_may_stand_between_paths_and_a_path_may_start_with_a_dash(rome, write):
    write("A.rome", "a = 1\n")
    write("-b.rome", "b = 1\n")
    assert rome("check", "A.rome", "--verify", "./-b.rome").out == "Checked 2 files: no errors.\n"
    assert rome("check", "--", "-b.rome").status == 0


def test_a_missing_file_gets_one_line_and_the_others_are_checked(rome, write):
    write("Main.rome", "a = 1\n")
    assert rome("check", "Nope.rome", "Main.rome") == (
        2,
        "Checked 1 file: no errors.\n",
        "error: cannot read Nope.rome: no such file or directory\n",
    )


@pytest.mark.parametrize(
    "arguments",
    [
        (),
        ("check",),
        ("check", "."),
        ("nope",),
        ("check", "-i", "nope", "a"),
        ("types", "."),
        ("check", ""),
    ],
)
def test_bad_usage(rome, arguments):
    status, out, err = rome(*arguments)
    assert (status, out) == (2, "") and err and "Traceback" not in err


def test_help_and_version(rome):
    assert rome("--version") == (0, f"rome {__version__}\n", "")
    assert all(command in rome("--help").out for command in ("check", "types", "fmt"))


def test_no_escape_code_passes_from_a_file_or_its_name(rome, write):
    write("\x1b[2J.rome", 'a = const "\x1b]0;title\x07\x9b1m\u202e" a -- \x1b[31m\nb = \x1b\n')
    done = rome("check", ".", "\x1b[1mnope")
    assert "\\x1b]0;title" in done.out
    assert not set(done.out + done.err) & set("\x1b\x07\x9b\u202e")


@pytest.mark.parametrize(("no_color", "is_coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal(write, no_color, is_coloured):
    ours, theirs = os.openpty()
    command = [sys.executable, "-m", "rome_core", "check", write("Main.rome", "a = a\n")]
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": no_color}
    subprocess.run(command, stdout=theirs, env=environment, timeout=60)
    shown = os.read(ours, 10_000)
    os.close(ours)
    os.close(theirs)
    assert b"defined in terms of itself" in shown
    assert (b"\x1b[1;31merror" in shown) == is_coloured


def test_redirected_output_is_utf8_in_any_locale(write):
    command = [sys.executable, "-m", "rome_core", "types", write("Main.rome", "größe = 1\n")]
    environment = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0"}
    assert subprocess.check_output(command, env=environment, timeout=60) == "größe : Nat\n".encode()


def test_a_pipe_is_refused_for_what_it_is():
    command = [sys.executable, "-m", "rome_core", "check", "/dev/stdin"]
    done = subprocess.run(command, input="a = 1\n", capture_output=True, text=True, timeout=60)
    assert done.returncode == 2 and "not a plain file" in done.stderr
