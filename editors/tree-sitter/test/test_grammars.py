"""The grammars read what Rome's own parser reads. `make test-tree-sitter` runs this."""

import ast
import json
import re
import subprocess
from functools import cache
from itertools import groupby
from pathlib import Path
from random import Random

import pytest

from rome_core import Workspace, listings
from rome_core.syntax.dialect import NAMES, dialect_named
from tests.ro.texts import program as ro_program
from tests.syntax.programs import program as rome_program

GRAMMARS = Path(__file__).parents[1]
PROJECT = GRAMMARS.parents[1]
FOLDERS = ("bench", "docs", "examples", "rome_core", "tests")


def tree_sitter(command, dialect, *arguments):
    parser = ["--lib-path", GRAMMARS / "parser" / f"{dialect}.so", "--lang-name", dialect]
    return subprocess.run(
        ["tree-sitter", command, *parser, *arguments],
        cwd=GRAMMARS / dialect,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )


def written(path, text):
    path.write_bytes(text.encode())
    return path


def files(pattern):
    return sorted(path for folder in FOLDERS for path in (PROJECT / folder).rglob(pattern))


def source_files(dialect):
    return [path.read_bytes().decode() for path in files(f"*.{dialect}")]


def listed_in_docs(dialect):
    workspace = Workspace()
    found = (each for page in files("*.md") for each in listings(workspace, page))
    return [each.code for each in found if each.dialect == dialect]


@cache
def strings_of_tests():
    trees = (ast.parse(path.read_bytes()) for path in (PROJECT / "tests").rglob("*.py"))
    values = {getattr(node, "value", None) for tree in trees for node in ast.walk(tree)}
    texts = (value for value in values if isinstance(value, str))
    return sorted(text for text in texts if not re.search("[\0\ud800-\udfff]", text))


def written_in_tests(dialect):
    start = dialect_named(dialect).layout.declaration
    return [text for text in strings_of_tests() if start.search(text)]


def generated(dialect):
    program = {"rome": rome_program, "ro": ro_program}[dialect]
    return [program(Random(seed)) for seed in range(500)]


def correct_part(dialect, text):
    """The text up to its last declaration, less those that have a syntax error."""
    dialect = dialect_named(dialect)
    chunks = dialect.layout.split(text)
    kept = [each for each in chunks if not each.problems and dialect.parser.if_correct(each.text)]
    if kept == chunks:
        return text
    margin = " " * dialect.layout.margin_of(text)
    return "".join(f"{margin}{each.text}\n" for each in kept)


def extents(dialect, text):
    """Where Rome's declarations start and end, in tree-sitter's rows and bytes."""

    def point(offset):
        *above, line = text[:offset].split("\n")
        return f"[{len(above)}, {len(line.encode())}]"

    chunks = dialect_named(dialect).layout.split(text)
    return [f"{point(each.start)} - {point(each.end)}" for each in chunks]


@pytest.mark.parametrize("dialect", NAMES)
@pytest.mark.parametrize("source", [source_files, listed_in_docs, written_in_tests, generated])
def test_a_valid_program_has_no_error_node_and_the_same_declarations(tmp_path, dialect, source):
    texts = [part for text in source(dialect) if (part := correct_part(dialect, text))]
    assert len(texts) > 5
    paths = [written(tmp_path / f"{n}.{dialect}", text) for n, text in enumerate(texts)]
    index = written(tmp_path / "paths", "\n".join(map(str, paths)))
    output = tree_sitter("parse", dialect, "--paths", index).stdout
    trees = re.split(r"^(?=\()", output, flags=re.MULTILINE)[1:]
    declaration = re.compile(r"^  \((?!comment|block_comment)\w+ (\[.*?\] - \[.*?\])", re.MULTILINE)
    misread = [
        text
        for text, tree in zip(texts, trees, strict=True)
        if re.search("ERROR|MISSING", tree) or declaration.findall(tree) != extents(dialect, text)
    ]
    assert sorted(misread, key=len) == []


@pytest.mark.parametrize("dialect", NAMES)
def test_the_trees_of_the_corpus(dialect):
    result = tree_sitter("test", dialect)
    assert result.returncode == 0 and "✓" in result.stdout, result.stdout + result.stderr


@pytest.mark.parametrize("dialect", NAMES)
@pytest.mark.parametrize(
    "broken", ["x = f (g (1", "x =", "x :", 'x = "open', "type T = {'a := A", "x = let y", "x = )"]
)
def test_an_error_stays_in_its_declaration(tmp_path, dialect, broken):
    file = written(tmp_path / "file", f"a = 1\n{broken}\n-- x = 1\nb : T\nb = 2\n")
    tree = tree_sitter("parse", dialect, file).stdout
    for node in ("definition [0, 0] - [0, 5]", "signature [3, 0] - [3, 5]", "definition [4, 0]"):
        assert f"\n  ({node}" in tree


def captures(folder, dialect, query, text):
    """Each capture's name, with the offsets of its bytes, in the order of the query's patterns."""
    parts = (GRAMMARS / "queries" / name / f"{query}.scm" for name in ("rome_common", dialect))
    patterns = written(folder / "query.scm", "".join(part.read_text("utf-8") for part in parts))
    result = tree_sitter("query", dialect, "--captures", patterns, written(folder / "file", text))
    assert result.returncode == 0, result.stderr
    starts = [0, *(line_end.end() for line_end in re.finditer(b"\n", text.encode()))]
    line = r"pattern: +(\d+), capture: \d+ - (\S+), start: \((\d+), (\d+)\), end: \((\d+), (\d+)\)"
    return [
        (name, starts[int(row)] + int(column), starts[int(last_row)] + int(last_column))
        for _, name, row, column, last_row, last_column in sorted(
            re.findall(line, result.stdout), key=lambda found: int(found[0])
        )
    ]


# The other editors' colours are tested on the same cases.
CASES = json.loads((PROJECT / "tests/editors/colours.json").read_text("utf-8"))
# A parser knows more types than patterns do, and takes a qualified name whole.
CASES[".ro type arguments"]["colours"]["type"].insert(1, "y")
CASES[".ro signatures"]["colours"]["type"][-1] = "Data.Nat.Nat"
# These two have syntax errors.
del CASES["a part of a type that is inferred"]
CASES["Greek symbols are never part of a name"] = {
    "source": "f : _\nf = λx. Λα. fix (λy. g) [μΣαβ]",
    "colours": {"keyword": ["λ", "Λ", "fix", "λ", "μΣ"], "type": ["α", "αβ"], "hole": ["_"]},
}
CAPTURES = {
    "comment": {"comment"},
    "definition": {"function"},
    "hole": {"character.special"},
    "invalid": {"error"},
    "keyword": {"keyword", "keyword.import", "function.builtin", "type.builtin"},
    "label": {"label"},
    "number": {"number"},
    "operator": {"operator"},
    "string": {"string", "string.escape"},
    "type": {"type"},
}


@pytest.mark.parametrize("name", CASES)
def test_colours(tmp_path, name):
    case = CASES[name]
    source = case["source"].encode()
    painted = [None] * len(source)
    found = captures(tmp_path, case.get("language", "rome"), "highlights", case["source"])
    for capture, start, end in found:
        painted[start:end] = [capture] * (end - start)

    def stretches(colour):
        runs = groupby(zip(source, painted, strict=True), lambda pair: pair[1] in CAPTURES[colour])
        return [bytes(byte for byte, _ in run).decode() for is_coloured, run in runs if is_coloured]

    assert {colour: stretches(colour) for colour in case["colours"]} == case["colours"]


@pytest.mark.parametrize("dialect", NAMES)
def test_a_fold_leaves_out_the_comments_after_its_declaration(tmp_path, dialect):
    row, comment = "{ 'a := A\n  , 'b := B }", "{- a\n-}"
    text = f"type R =\n  {row}\n\n-- Of x.\n{comment}\nx =\n  1\n"
    folds = [text[start:end] for _, start, end in captures(tmp_path, dialect, "folds", text)]
    assert sorted(folds) == sorted([f"type R =\n  {row}", row, comment, "x =\n  1"])
