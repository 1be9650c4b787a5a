import os
import resource
import subprocess
import sys

import pytest

UNTIDY, TIDY = "a   =  succ   1\n", "a = succ 1\n"


def test_check_changes_nothing(rome, write):
    path = write("src/A.rome", UNTIDY)
    write("src/B.rome", TIDY)
    assert rome("fmt", "--check", "src") == (1, "Would format src/A.rome\n", "")
    assert path.read_text() == UNTIDY
    assert rome("fmt", "src") == (0, "Formatted src/A.rome\n", "")
    assert path.read_text() == TIDY
    assert rome("fmt", "--check", "src") == (0, "", "")


def test_standard_input(rome):
    assert rome("fmt", "-", stdin=UNTIDY.encode()) == (0, TIDY, "")
    assert rome("fmt", "--check", "-", stdin=UNTIDY.encode()).status == 1
    assert rome("fmt", "--check", "-", stdin=TIDY.encode()) == (0, "", "")
    assert rome("fmt", "-", "A.rome").status == 2


def test_a_file_that_is_not_text_is_left_and_the_others_are_formatted(rome, write):
    legacy, other = write("A.rome", b"-- caf\xe9\na  = 1\n"), write("B.rome", UNTIDY)
    status, _, err = rome("fmt", ".")
    assert status == 2 and "A.rome: line 1 is not valid UTF-8" in err
    assert (legacy.read_bytes(), other.read_text()) == (b"-- caf\xe9\na  = 1\n", TIDY)


@pytest.mark.parametrize("is_linked", [False, True])
def test_hard_links_and_extended_attributes_are_kept(rome, write, tmp_path, is_linked):
    path = write("A.rome", UNTIDY)
    other = tmp_path / "other" if is_linked else path
    if is_linked:
        os.link(path, other)
    try:
        os.setxattr(path, "user.note", b"mine")
    except (AttributeError, OSError):
        pytest.skip("this file system has no extended attributes")
    assert rome("fmt", "A.rome").status == 0
    assert (other.read_text(), os.getxattr(path, "user.note")) == (TIDY, b"mine")
    assert set(tmp_path.iterdir()) == {path, other}


def with_little_room(folder, room, *arguments, flags=(), **streams):
    return subprocess.run(
        [sys.executable, "-B", *flags, "-m", "rome_core", *arguments],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        stderr=subprocess.PIPE,
        **streams,
    )


def test_a_write_in_place_that_fails_half_way_is_taken_back(write, tmp_path):
    crowded = "".join(f"a{number}=1\n" for number in range(50))
    path = write("A.rome", crowded)
    os.link(path, other := tmp_path / "other")
    done = with_little_room(tmp_path, len(crowded) + 10, "fmt", "A.rome")
    assert done.returncode == 2 and b"cannot write A.rome" in done.stderr
    assert path.read_text() == crowded and set(tmp_path.iterdir()) == {path, other}


@pytest.mark.parametrize("flags", [[], ["-u"]])
def test_a_short_write_to_standard_output_is_a_failure(tmp_path, flags):
    source = f"-- {'long ' * 5000}\na = 1\n".encode()
    with open(tmp_path / "out", "wb") as out:
        done = with_little_room(tmp_path, 100, "fmt", "-", flags=flags, input=source, stdout=out)
    assert done.returncode == 2 and done.stderr.startswith(b"error: ")


def test_what_is_passed_over_gets_a_note_and_leaves_the_status(rome, write):
    path = write("A.rome", f"{UNTIDY}x  = (1\n")
    status, _, err = rome("fmt", "A.rome")
    assert (status, path.read_text()) == (0, f"{TIDY}x  = (1\n")
    assert err.startswith("note: A.rome:2: this declaration is left as it is")
    assert rome("fmt", "--check", "A.rome") == (0, "", err)
    assert rome("fmt", "-", stdin=b"x = (1").err.startswith("note: <stdin>:1: ")
