"""Modules, and which declaration a name means."""

import pytest

from rome_core import Workspace

TEXT, NUMBER, TRUTH = 'x = "text"\n', "x : Nat\nx = 1\n", "x = True\n"


def type_of_x(project, imports, name="Main.rome"):
    found = project.edit(name, f"{imports}\ny = x\n")
    assert [each for each in found if each.severity == "error"] == []
    return project.types(name)["y"]


def test_order_in_a_file_does_not_matter(project):
    assert project.check('a = b\nb = c\nc : T\ntype T = U\ntype U = String\nc = ""\n') == []
    assert project.types() == {"a": "T", "b": "T", "c": "T"}


def test_a_later_import_shadows_an_earlier_one(project):
    project.write("A.rome", TEXT)
    project.write("B.rome", NUMBER)
    assert type_of_x(project, "import A, B") == "Nat"
    assert type_of_x(project, "import B\nimport A") == "String"


def test_own_names_shadow_imports_and_imports_the_prelude(project):
    project.write("A.rome", 'id = "mine"\n' + TEXT)
    assert project.check("import A\nx = True\na = x\nb = id\n") == []
    assert project.types() == {"x": "Bool", "a": "Bool", "b": "String"}


def test_imports_are_transitive_and_a_module_keeps_its_first_place(project):
    project.write("A.rome", TEXT)
    project.write("B.rome", NUMBER)
    project.write("C.rome", "import A\n")
    assert type_of_x(project, "import C") == "String"
    assert type_of_x(project, "import A, B, C") == "Nat"
    assert type_of_x(project, "import B, C") == "String"


def test_an_imported_module_does_not_see_its_importer(project):
    project.write("A.rome", "a = x\n")
    project.check("import A\nb = a\n" + TEXT)
    assert [project.marked(each.location) for each in project.diagnostics("A.rome")] == ["x"]


def test_a_shadowed_synonym_is_printed_unfolded(project):
    project.write("A.rome", 'type T = String\nx : T\nx = ""\n')
    assert type_of_x(project, "import A") == "T"
    assert type_of_x(project, "import A\ntype T = Nat") == "String"


def test_the_search_goes_from_the_folder_up_then_to_includes_then_the_library(project):
    def found():
        return type_of_x(project, "import List", "a/b/Main.rome")

    project.write("lib/List.rome", TEXT)
    assert project.edit("a/b/Main.rome", "import List\ny = length\n") == []
    project.workspace.configure(include=[project.root / "lib"])
    assert found() == "String"
    project.write("List.rome", NUMBER)
    assert found() == "Nat"
    project.write("a/b/List.rome", TRUTH)
    assert found() == "Bool"


def test_the_search_stops_at_the_root(project):
    project.write("A.rome", TEXT)
    main = project.write("inner/Main.rome", "import A\n")
    assert [each.code for each in Workspace([main.parent]).diagnostics(main)] == [
        "module-not-found"
    ]


def test_a_manifest_makes_a_root_and_lists_includes(project):
    project.write("p/rome.toml", 'include = ["../lib"]\n')
    project.write("lib/Deep/A.rome", "import B\n")
    project.write("lib/B.rome", TEXT)
    project.write("p/C.rome", NUMBER)
    project.write("D.rome", TRUTH)
    assert type_of_x(project, "import Deep.A", "p/src/Main.rome") == "String"
    assert type_of_x(project, "import C", "p/src/Main.rome") == "Nat"
    assert project.edit("p/src/Main.rome", "import D\n")[0].code == "module-not-found"


@pytest.mark.parametrize(
    ("text", "severity", "marked"),
    [
        ('include = "lib"', "error", "include"),
        ("include = [1]", "error", "include"),
        ("include = [lib]", "error", "l"),
        ('# includes\nincludes = ["."]', "warning", "includes"),
        ('include = ["nowhere"]', "warning", "nowhere"),
        (b"# caf\xe9", "error", "é"),
    ],
)
def test_a_bad_manifest(project, text, severity, marked):
    project.write("rome.toml", text)
    [found] = project.workspace.configuration_diagnostics()
    assert (found.code, found.severity) == ("bad-configuration", severity)
    assert project.marked(found.location) == marked
    assert project.check(TEXT) == []


def test_a_missing_module_is_one_error_and_the_rest_is_checked(project):
    project.write("Shapes.rome", TEXT)
    missing, wrong = project.check('import Shaeps\na = x\nb : Nat\nb = "text"\n')
    assert project.summary([missing]) == [("module-not-found", "Shaeps")]
    assert "Did you mean `Shapes`?" in missing.notes
    assert wrong.location.start.line == 3


def test_an_import_cycle_is_reported_in_each_of_its_files(project):
    project.write("A.rome", "import B\na = b\n")
    project.write("B.rome", "import A\nb = a\n")
    assert project.summary(project.diagnostics("A.rome")) == [("import-cycle", "B")]
    assert project.diagnostics("B.rome")[0].notes[0] == "B.rome -> A.rome -> B.rome"
    assert project.check("import A\nc = a\n") == []
    assert project.summary(project.check("import Main\n")) == [("import-cycle", "Main")]
    assert project.edit("B.rome", "b = 1\n") == project.diagnostics("A.rome") == []


def test_an_unsaved_buffer_can_be_imported(project):
    assert project.check("import A\ny = x\n")[0].code == "module-not-found"
    project.edit("A.rome", TEXT)
    assert project.diagnostics() == []
    project.workspace.close(project.root / "A.rome")
    assert project.diagnostics()[0].code == "module-not-found"


def test_a_buffer_overrides_the_disk_until_it_is_closed(project):
    project.write("A.rome", TEXT)
    project.edit("A.rome", NUMBER)
    project.write("A.rome", TRUTH)
    assert type_of_x(project, "import A") == "Nat"
    project.workspace.close(project.root / "A.rome")
    assert type_of_x(project, "import A") == "Bool"


def test_a_buffer_without_a_path_imports_from_the_roots(project):
    project.write("A.rome", TEXT)
    project.workspace.open("untitled:1", "import A\ny = x\n")
    assert project.workspace.types("untitled:1") == [("y", "String", None)]


def test_a_rescan_finds_what_no_one_reported(project):
    project.check("import A\ny = x\n")
    assert not project.workspace.rescan()
    for text, type_ in ((TEXT, "String"), (NUMBER, "Nat")):
        (project.root / "A.rome").write_text(text)
        assert project.workspace.rescan()
        assert project.types() == {"y": type_}
    (project.root / "A.rome").unlink()
    assert project.workspace.rescan()
    assert project.diagnostics()[0].code == "module-not-found"


@pytest.mark.parametrize(
    ("text", "unused"),
    [
        ("import A\ny = 1\n", ["A"]),
        ("import A\ny = x\n", []),
        ("import A\nx = 1\ny = x\n", ["A"]),
        ("import A\ny = \\ x. x\n", ["A"]),
        ("import Outer\ny = x\n", []),
        ("import A, Outer\ny = x\n", ["Outer"]),
        ("import A, A\ny = x\n", ["A"]),
        ("import Prelude\ny = id\n", ["Prelude"]),
        ("import A, Outer\n", []),
    ],
)
def test_unused_imports(project, text, unused):
    project.write("A.rome", TEXT)
    project.write("Outer.rome", "import A\n")
    found = project.check(text)
    assert project.summary(found) == [("unused-import", name) for name in unused]
    assert all(each.unnecessary and each.severity == "warning" for each in found)
