"""The public API and the distribution hold what they say they do."""

import ast
import doctest
import re
import tomllib
from pathlib import Path

import rome_core

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs" / "api.md").read_text("utf-8")


def test_every_export_exists_and_is_documented():
    methods = [name for name in vars(rome_core.Workspace) if not name.startswith("_")]
    assert all(getattr(rome_core, name) for name in rome_core.__all__)
    words = set(re.findall(r"\w+", MANUAL))
    assert [name for name in [*rome_core.__all__, *methods] if name not in words] == []


def test_type_checkers_see_the_same_exports():
    nodes = ast.walk(ast.parse(Path(rome_core.__file__).read_text("utf-8")))
    typed = [node.asname for node in nodes if isinstance(node, ast.alias) and node.asname]
    assert sorted(typed) == rome_core.__all__


def test_the_manuals_examples():
    examples = doctest.DocTestParser().get_doctest(MANUAL.replace("```", ""), {}, "api", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


def test_every_data_file_is_packaged():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    patterns = settings["tool"]["setuptools"]["package-data"]["*"]
    left_out = [
        path
        for package in ("rome_core", "server/rome_server")
        for path in (ROOT / package).rglob("*")
        if path.is_file()
        and path.suffix not in (".py", ".pyc")
        and not path.name.startswith(".")
        and not any(map(path.match, patterns))
    ]
    assert left_out == []
