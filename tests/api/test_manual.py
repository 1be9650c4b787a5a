"""The public API is what its manual says."""

import ast
import doctest
import re
from pathlib import Path

import rome_core
from tests.api.signatures import signatures

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs" / "api.md").read_text("utf-8")


def test_every_export_exists_and_is_documented():
    assert all(getattr(rome_core, name) for name in rome_core.__all__)
    words = set(re.findall(r"\w+", MANUAL))
    assert [name for name in rome_core.__all__ if name not in words] == []


def test_every_signature_is_shown_whole():
    wanted = [f"`{name.split('.')[-1]}{signature}`" for name, signature in signatures().items()]
    missing = [each for each in wanted if each not in MANUAL]
    assert not missing, "\n".join(["docs/api.md should say:", *missing])


def test_type_checkers_see_the_same_exports():
    nodes = ast.walk(ast.parse(Path(rome_core.__file__).read_text("utf-8")))
    typed = [node.asname for node in nodes if isinstance(node, ast.alias) and node.asname]
    assert sorted(typed) == rome_core.__all__


def test_the_manuals_examples():
    examples = doctest.DocTestParser().get_doctest(MANUAL.replace("```", ""), {}, "api", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed
