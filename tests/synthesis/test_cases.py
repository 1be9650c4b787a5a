"""Each file here has shared types in its first paragraph, and a case in each of the others.

The definition marked `--! fill` is one solution. It is replaced by a hole, and what fills the hole
must check and give each `--! value`. The search sees the `-- is` tests, and not those marks.
"""

import re
from pathlib import Path

import pytest

from rome_core import Workspace, fill_file, format_text, program_named

_SOLUTION = re.compile(r"^(\S+) .*--! fill\n(?: .*\n)*", re.MULTILINE)


def cases():
    for path in sorted(Path(__file__).parent.glob("*.ro*")):
        shared, *paragraphs = path.read_text("utf-8").strip().split("\n\n")
        for case in (f"{each}\n" for each in paragraphs):
            name = _SOLUTION.search(case)[1]
            yield pytest.param(f"{shared}\n\n{case}", name, path.suffix, id=f"{path.name}-{name}")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("cases").resolve()


@pytest.fixture(scope="module")
def workspace(folder):
    return Workspace([folder], verify=True)


@pytest.mark.parametrize(("text", "name", "suffix"), list(cases()))
def test_the_hole_is_filled_as_the_solution_would(workspace, folder, text, name, suffix):
    wanted = dict(re.findall(r"--! value (\S+) = (.*)", text))
    path = folder / f"Case{suffix}"

    def values_of(source):
        path.write_text(re.sub(" --! .*", "", source), "utf-8")
        workspace.changed_on_disk(path)
        fill_file(workspace, path)
        found = workspace.diagnostics(path)
        assert [each.title for each in found if each.severity == "error"] == []
        assert "hole" not in [each.code for each in found]
        return {name: program_named(workspace, path, name).value().text for name in wanted}

    assert wanted
    assert values_of(text) == wanted
    assert values_of(_SOLUTION.sub(r"\1 = ?\n", text)) == wanted
    written = re.search(rf"^{name} [^:].*\n(?: .*\n)*", path.read_text("utf-8"), re.MULTILINE)[0]
    assert format_text(written, dialect=suffix[1:]) == written
