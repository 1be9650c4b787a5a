"""Files as people save them, where people keep them, and as large as they are allowed to be."""

import pytest
from lsprotocol import types

from tests.server.editor import eventually

LIBRARY = '-- 😀 café\n\nother = const "😀" flag\nflag = True\n'
IMPORTER = "import Lib\na = not $0flag\n"
HOVER = types.TEXT_DOCUMENT_HOVER


def uses_of_flag(buffer):
    context = types.ReferenceContext(include_declaration=True)
    found = buffer.ask(types.TEXT_DOCUMENT_REFERENCES, context=context)
    return sorted((each.uri, each.range.start.line, each.range.start.character) for each in found)


def expected_uses(library, main):
    return sorted([(library, 2, 19), (library, 3, 0), (main, 1, 8)])


@pytest.mark.parametrize(
    "saved",
    [
        LIBRARY.encode("utf-8-sig"),
        LIBRARY.encode("utf-16"),
        ("\ufeff" + LIBRARY).encode("utf-16-be"),
        LIBRARY.replace("\n", "\r\n").encode(),
        LIBRARY.replace("\n", "\r").encode(),
        LIBRARY.replace(" = ", "\t=\N{NO-BREAK SPACE}").encode(),
        LIBRARY.replace("é", "e\N{COMBINING ACUTE ACCENT}").rstrip().encode(),
    ],
    ids=["BOM", "UTF-16", "UTF-16BE", "CRLF", "CR", "odd blanks", "decomposed"],
)
def test_positions_in_a_file_that_is_not_open(vscode, saved):
    (vscode.root / "Lib.rome").write_bytes(saved)
    vscode.report("Lib.rome", types.FileChangeType.Created)
    main = vscode.open("Main.rome", IMPORTER)
    assert main.diagnostics() == []
    assert uses_of_flag(main) == expected_uses(vscode.uri("Lib.rome"), main.uri)


def test_a_file_in_a_legacy_code_page_can_be_imported(vscode):
    (vscode.root / "Lib.rome").write_bytes("-- café\nflag = True\n".encode("cp1252"))
    vscode.report("Lib.rome", types.FileChangeType.Created)
    assert "café" in vscode.open("Main.rome", IMPORTER).ask(HOVER).contents.value


@pytest.mark.parametrize("folder", ["a b", "café", "cafe\u0301", "100%41", "c#", "what?", "c:"])
def test_an_odd_folder(vscode, folder):
    library = vscode.write(f"{folder}/Lib.rome", LIBRARY)
    main = vscode.open(f"{folder}/Main.rome", IMPORTER)
    assert main.diagnostics() == []
    assert uses_of_flag(main) == expected_uses(library, main.uri)
    vscode.delete(f"{folder}/Lib.rome")
    eventually(lambda: main.codes() == ["module-not-found"])


def test_a_workspace_behind_a_link_keeps_its_spelling_and_may_have_loops(vscode):
    real, link = vscode.root / "real", vscode.root / "link"
    real.mkdir()
    link.symlink_to(real)
    (real / "again").symlink_to(real)
    (real / "Loop.rome").symlink_to("Loop.rome")
    vscode.move_to(link)
    library = vscode.write("Lib.rome", LIBRARY)
    main = vscode.open("Main.rome", IMPORTER)
    assert uses_of_flag(main) == expected_uses(library, main.uri)
    assert vscode.open("Other.rome", "import Loop\n").codes() == ["module-not-found"]
    assert vscode.open("Loop.rome", "a = nowhere\n").codes() == ["unbound-name"]


LARGE = {
    "8 MB": ("{- " + "x" * (8 << 20) + " -}\na = tt\n", []),
    "2,000 levels of a term": ("a = " + "id (" * 2000 + "tt" + ")" * 2000 + "\n", []),
    "2,000 levels of a type": ("type T = " + "Pi {'a := " * 2000 + "Nat" + "}" * 2000 + "\n", []),
    "too deep": ("a = " + "(" * 11_000 + "tt" + ")" * 11_000 + "\n", ["too-deep"]),
}


@pytest.mark.parametrize("case", LARGE)
def test_at_a_limit_or_past_it_the_other_definitions_are_served(vscode, case):
    text, codes = LARGE[case]
    main = vscode.open("Main.rome", f"first = $0True\n{text}last = nowhere\n")
    assert main.codes() == [*codes, "unbound-name"]
    assert "Bool" in main.ask(HOVER).contents.value


def test_a_buffer_that_is_too_large_says_so_until_it_shrinks(vscode):
    main = vscode.open("Main.rome", "a = nowhere\n--" + "x" * (11 << 20))
    assert main.codes() == ["too-large"]
    assert main.ask(HOVER) is None
    main.splice(len("a = nowhere\n"), len(main.text), "")
    assert main.codes() == ["unbound-name"]
