"""Files as people save them."""

import codecs
import os
import unicodedata

import pytest

from rome_core import RomeError, UnreadableFile, Workspace, format_file
from rome_core.project import files

CLEAN = "-- Caffè.\ncafé : Nat\ncafé =\n  succ zero\n\nwrong = not café\n"

SAVED = {
    "utf-8 mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "utf-16-le": codecs.BOM_UTF16_LE + CLEAN.encode("utf-16-le"),
    "utf-16-be": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "tabs": CLEAN.replace("  ", "\t").encode(),
    "no-break spaces": CLEAN.replace(" ", "\xa0").encode(),
    "decomposed": CLEAN.replace("café", unicodedata.normalize("NFD", "café"), 2).encode(),
    "no final newline": CLEAN.rstrip().encode(),
}


def result(project, name, content):
    project.write(name, content)
    found = [(each.location.start[1:], each.message) for each in project.diagnostics(name)]
    return found, project.types(name)


@pytest.mark.parametrize("way", SAVED)
def test_it_reads_as_the_clean_file_does(project, way):
    expected = result(project, "Clean.rome", CLEAN)
    assert len(expected[0]) == 1
    assert result(project, "Saved.rome", SAVED[way]) == expected


@pytest.mark.parametrize("name", ["a b/é ü.rome", "100%25 #1/x.rome", "c:/x.rome", "no suffix"])
def test_odd_paths(project, name):
    assert result(project, name, CLEAN) == result(project, "Clean.rome", CLEAN)


@pytest.mark.parametrize("content", [b"", b"\n\n", codecs.BOM_UTF8, codecs.BOM_UTF16_LE, b"-- x"])
def test_empty(project, content):
    assert result(project, "Main.rome", content) == ([], {})


def test_a_legacy_code_page_is_named_with_its_line_and_the_rest_is_checked(project):
    project.write("Main.rome", ("\n" + CLEAN).encode("cp1252"))
    legacy, wrong = project.diagnostics()
    assert project.summary([legacy]) == [("encoding", "è")]
    assert "Line 2" in legacy.title and "Windows-1252" in legacy.title
    assert wrong.location.start.line == 6


def test_an_import_that_is_no_text(project):
    project.write("A.rome", CLEAN.encode("utf-16-le"))
    [found] = project.check("import A\nb = café\n")
    assert found.code == "unreadable-module" and "UTF-16" in found.title


def test_a_module_with_a_decomposed_file_name(project):
    project.write(unicodedata.normalize("NFD", "Café.rome"), "a = 1\n")
    assert project.check("import Café\nb = a\n") == []


def test_the_limit_on_size(project):
    comment = "-- " + "x" * 1020 + "\n"
    assert project.check(comment * 8 * 1024 + "a = 1\n") == []
    path = project.write("Huge.rome", b"")
    os.truncate(path, 50 * files.MAX_CHARACTERS)
    assert [each.code for each in project.diagnostics("Huge.rome")] == ["too-large"]
    assert [each.code for each in project.check(" " * (files.MAX_CHARACTERS + 1))] == ["too-large"]


def test_what_cannot_be_read(project):
    root = project.root
    (root / "loop.rome").symlink_to("loop.rome")
    (root / "folder.rome").mkdir()
    os.mkfifo(root / "pipe.rome")
    for name in ("absent.rome", "loop.rome", "folder.rome", "pipe.rome", "nul\0.rome"):
        with pytest.raises(UnreadableFile, match=r"^cannot read .*\.rome: [a-z]"):
            project.diagnostics(name)
    assert project.workspace.files() == []


def test_links_and_loops_of_them_list_each_file_once(project):
    real = project.write("src/real/A.rome", "a = 1\n")
    project.write("Outside.rome", "")
    project.write("src/.hidden/B.rome", "")
    (real.parent / "again").symlink_to(real.parent)
    (real.parent / "up").symlink_to(project.root)
    (project.root / "src/Alias.rome").symlink_to(real)
    assert project.workspace.files(project.root / "src") == [str(real)]


def test_a_module_reached_by_two_names_is_one(project):
    project.write("A.rome", "type T = Nat\nx : T\nx = 1\n")
    (project.root / "B.rome").symlink_to("A.rome")
    assert project.summary(project.check("import A, B\ny = x\n")) == [("unused-import", "B")]
    project.edit("B.rome", 'x = ""\n')
    assert project.types() == {"y": "String"}


def test_a_linked_file_imports_from_beside_the_link(project):
    real = project.write("elsewhere/Main.rome", "import A\nb = a\n")
    project.write("here/A.rome", "a = 1\n")
    (project.root / "here/Main.rome").symlink_to(real)
    assert Workspace().diagnostics(project.root / "here/Main.rome") == []


@pytest.mark.parametrize("way", ["utf-8 mark", "utf-16-be", "crlf", "cr"])
def test_formatting_keeps_the_encoding_and_the_line_ends(project, way):
    codec = "utf-16-be" if way == "utf-16-be" else "utf-8"
    path = project.write("Main.rome", SAVED[way])
    format_file(path)
    formatted = path.read_bytes()
    path.write_bytes(SAVED[way].replace(" not ".encode(codec), "  not   ".encode(codec)))
    assert format_file(path)
    assert path.read_bytes() == formatted
    assert formatted[:8] == SAVED[way][:8] and formatted[-8:] == SAVED[way][-8:]


def test_formatting_keeps_a_link_and_the_mode(project):
    real = project.write("real.rome", "a  =  1\n")
    real.chmod(0o640)
    (link := project.root / "link.rome").symlink_to(real)
    assert format_file(link)
    assert link.is_symlink() and real.read_text() == "a = 1\n"
    assert real.stat().st_mode & 0o777 == 0o640


def test_a_failed_write_leaves_the_file_as_it_was(project, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = project.write("Main.rome", "a  =  1\n")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(RomeError, match="no space left"):
        format_file(path)
    assert list(project.root.iterdir()) == [path] and path.read_text() == "a  =  1\n"


def test_a_file_behind_a_link_is_spelt_by_its_path_in_the_workspace(project):
    outside = project.write("elsewhere/lib/A.rome", "a = 1\n")
    hidden = project.write("w/.store/B.rome", "b = 1\n")
    own = project.write("w/Main.rome", "import Lib.A, B\nc = add a b\n")
    (own.parent / "Lib").symlink_to(outside.parent)
    (own.parent / "B.rome").symlink_to(hidden)
    workspace = Workspace([own.parent])
    assert workspace.imports(own) == [str(outside), str(hidden)]
    assert [workspace.spelling(each) for each in (outside, hidden, own)] == [
        str(own.parent / each) for each in ("Lib/A.rome", "B.rome", "Main.rome")
    ]


def test_a_detached_buffer_is_checked_but_satisfies_no_import(project):
    gone = project.root / "A.rome"
    project.write("B.rome", "b = 1\n")
    for detached, codes in ((False, []), (True, ["module-not-found"]), (False, [])):
        project.workspace.open(gone, "import B\na = b\n", detached=detached)
        assert [each.code for each in project.check("import A\nc = a\n")] == codes
        assert (str(gone) in project.workspace.files()) != detached
        assert project.diagnostics("A.rome") == []
