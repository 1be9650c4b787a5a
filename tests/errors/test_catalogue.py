"""Every code is in the catalogue, and the catalogue tells the truth."""

import ast
import re
from functools import cache

import pytest

from rome_core import Workspace
from rome_core.diagnostics.catalogue import entries
from rome_core.infer import declarations
from tests.errors.checking import PROJECT, check_example, shown, without_library_lines
from tests.errors.page import PAGE, page

WITH_EXAMPLES = [code for code in entries() if code not in ("internal", "miscased-import")]


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    return cache(lambda entry: check_example(tmp_path_factory.mktemp("e"), entry, entry.example))


@pytest.mark.parametrize("code", WITH_EXAMPLES)
def test_the_example_gives_just_its_code(code, checked, snapshot):
    entry = entries()[code]
    workspace, diagnostics = checked(entry)
    assert [(each.severity, each.code) for each in diagnostics] == [(entry.severity, code)]
    assert without_library_lines(f"{entry.example}\n{shown(workspace, diagnostics)}") == snapshot


@pytest.mark.parametrize("code", WITH_EXAMPLES)
def test_the_fix_checks(code, tmp_path):
    entry = entries()[code]
    assert entry.fix
    assert check_example(tmp_path, entry, entry.fix)[1] == []


def test_a_fault_of_the_checker_is_internal(monkeypatch, snapshot):
    workspace = Workspace()
    workspace.open("untitled:1", text := 'word = "one"\n')
    monkeypatch.delenv("ROME_TRACEBACK", raising=False)
    monkeypatch.setattr(declarations, "generalise", lambda *_, **__: {}["key"])
    assert f"{text}\n{shown(workspace, workspace.diagnostics('untitled:1'))}" == snapshot


def test_the_page_is_current(checked):
    expected = page(lambda entry: shown(*checked(entry)))
    assert PAGE.read_text("utf-8") == expected, "run `python -m tests.errors.page`"


def strings_in(node):
    found = (each.value for each in ast.walk(node) if isinstance(each, ast.Constant))
    return {each for each in found if isinstance(each, str)}


def codes_in(source):
    """In a module that makes problems: their first arguments, and whatever is spelt like a code."""
    if not re.search(
        r"\b(Problem|Diagnostic|Repair|fault)\(|\bError\b|infer\.errors|findings\.", source
    ):
        return set()
    module = ast.parse(source)
    codes = {text for text in strings_in(module) if re.fullmatch(r"[a-z]+(-[a-z]+)+", text)}
    for node in ast.walk(module):
        match node:
            case (
                ast.Call(func=ast.Name("Problem"), args=[ast.Constant(code), *_])
                | ast.keyword("code", ast.Constant(code))
                | ast.Assign([ast.Name("code")], ast.Constant(code))
                | ast.Assign(
                    [ast.Tuple([ast.Name("code"), *_])], ast.Tuple([ast.Constant(code), *_])
                )
            ):
                codes.add(code)
    return codes


def test_the_source_emits_just_the_codes_of_the_catalogue():
    sources = (path.read_text("utf-8") for path in (PROJECT / "rome_core").rglob("*.py"))
    assert set().union(*map(codes_in, sources)) == set(entries())


def test_each_module_of_a_code_is_listed():
    modules = (PROJECT / "rome_core" / "diagnostics" / "codes").glob("*/[a-z]*.py")
    assert {path.stem.replace("_", "-") for path in modules} == set(entries())
