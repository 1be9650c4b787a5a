"""What is said of an import, and of what lies behind it."""

import pytest

from rome_core import RunFailed, Workspace, program_named


@pytest.fixture
def project(tmp_path):
    def project(suffix=".rome", **modules):
        for name, text in modules.items():
            (tmp_path / f"{name}{suffix}").write_text(text, "utf-8")
        return Workspace([tmp_path]), tmp_path / f"Main{suffix}"

    return project


def codes(diagnostics):
    return [each.code for each in diagnostics]


def test_a_missing_import_is_one_error_at_its_cause(project):
    workspace, main = project(
        Mid="import Gone\none = lost\n", Main="import Mid\nx : Lost\nx = lost (length one)\n"
    )
    assert workspace.diagnostics(main) == []
    assert codes(workspace.diagnostics(main.with_name("Mid.rome"))) == ["module-not-found"]
    with pytest.raises(RunFailed) as failure:
        program_named(workspace, main, "x")
    assert codes(failure.value.diagnostics) == ["module-not-found"]


def test_a_missing_import_hides_no_other_error(project):
    workspace, main = project(Mid="import Gone\n", Main='import Mid\nx = lost\ny = succ "a"\n')
    assert codes(workspace.diagnostics(main)) == ["type-mismatch"]


def test_in_ro_the_types_of_a_missing_import_are_not_taken_for_variables(project):
    main = "import Mid\nsize : Shape -> String\nsize s = s.'name\n"
    workspace, main = project(".ro", Mid="import Gone, Ro.Base\n", Main=main)
    assert workspace.diagnostics(main) == []


def test_an_import_is_marked_while_errors_lie_behind_it(project):
    workspace, main = project(
        Low="twice x = add x nope\n", Mid="import Low\n", Main="import Mid\nmain = twice 1\n"
    )
    assert workspace.diagnostics(main) == []
    [mark] = workspace.diagnostics(main, mark_imports=True)
    assert mark.title == "`Mid` depends on Low.rome, which has an error"
    [(place, text)] = mark.related
    assert place.file.endswith("Low.rome") and place.start.column == 16 and "`nope`" in text
    workspace.open(main.with_name("Low.rome"), "twice x = add x x\n")
    assert codes(workspace.diagnostics(main, repairs=False, mark_imports=True)) == [mark.code]
    assert workspace.diagnostics(main, mark_imports=True) == []


def test_a_mark_points_into_a_later_import_of_the_faulty_module(project):
    workspace, main = project(Mid="import List\nimport Gone\n", Main="import Mid\nx = 1\n")
    [mark] = [e for e in workspace.diagnostics(main, mark_imports=True) if e.related]
    assert mark.related[0].location.start[1:] == (1, 7)


@pytest.mark.parametrize(
    ("one", "other", "user", "is_warned"),
    [
        ("v = 1", "v = 2", "x = v", True),
        ("v = 1", "v = 2", "x = 0", False),
        ("v = 1", "v = 2", "v = 3\nx = v", False),
        ("v = 1", "v   = 1 -- the same", "x = v", False),
        ("w = 1\nv = w", "w = 2\nv = w", "x = v", True),
        ("v = 1", "import A\nv = 2", "x = v", False),
        ("type T = Nat", "type T = Bool", "type U = T", True),
        ("type T = Maybe Nat", "type N = Nat\ntype T = Maybe N", "type U = T", False),
    ],
)
def test_a_warning_when_an_import_hides_a_different_definition(
    project, one, other, user, is_warned
):
    workspace, main = project(A=one, B=other, Main=f"import A, B\n{user}\n")
    assert ("shadowed-import" in codes(workspace.diagnostics(main))) == is_warned


def test_in_ro_a_qualified_name_settles_it(project):
    workspace, main = project(".ro", A='v = "a"', B='v = "b"', Main="import A, B\nx = A.v ^ v\n")
    [warning] = workspace.diagnostics(main)
    assert warning.location.start.column == 10 and "`B.v` or `A.v`" in warning.message


def test_a_module_of_the_other_dialect_is_named(project, tmp_path):
    (tmp_path / "Shapes.ro").write_text("")
    workspace, main = project(Main="import Shapes\n")
    assert "There is `Shapes.ro`" in workspace.diagnostics(main)[0].message


@pytest.mark.parametrize("written", ["Geometry.Shapse", "Shapes", "Shaeps", "Geometyr.Shapes"])
def test_a_module_that_is_not_found_gets_the_close_names(project, tmp_path, written):
    (tmp_path / "Geometry").mkdir()
    workspace, main = project(**{"Geometry/Shapes": "", "Main": f"import {written}\n"})
    assert "Did you mean `Geometry.Shapes`?" in workspace.diagnostics(main)[0].notes


def test_a_faulty_edit_is_reported_before_any_repair_is_tried(project):
    workspace, main = project(Main="three = succ add 1 1\n")
    assert "missing-brackets" not in codes(first := workspace.diagnostics(main, repairs=False))
    assert first and codes(workspace.diagnostics(main)) == ["missing-brackets"]
    workspace.open(main, "three = succ add 1 1\nfour = succ three\n")
    assert codes(workspace.diagnostics(main, repairs=False)) == ["missing-brackets"]


def test_so_far_checks_nothing_more(project):
    workspace, main = project(Main='a = succ "a"\nb = succ "b"\nc = succ "c"\n')
    workspace.check(main, near=13, until=lambda: True)
    assert [e.location.start.line for e in workspace.diagnostics(main, so_far=True)] == [1]
    assert len(workspace.diagnostics(main)) == 3
