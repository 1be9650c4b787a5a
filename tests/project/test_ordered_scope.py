"""Modules and names in `.ro`."""

import pytest

from rome_core import Workspace, program_named

TEXT = """\
origin = "text"
type Tag = String
tag : Tag
tag = ""
infixr 5 <+
(<+) a b = "(" ^ a ^ b ^ ")"
"""
LOUD = (
    'import Kit.Text\norigin = "loud " ^ origin\ntype Tag = Pi {}\n(<+) a b = "[" ^ a ^ b ^ "]"\n'
)


@pytest.fixture
def kit(project):
    project.write("Kit/Text.ro", TEXT)
    project.write("Kit/Loud.ro", LOUD)
    return project


def errors(project, text, name="Main.ro"):
    found = project.edit(name, text)
    return [project.marked(each.location) for each in found if each.severity == "error"]


def value(project, text, name="Main.ro"):
    assert errors(project, text, name) == []
    return program_named(project.workspace, project.root / name, "main").value().text


@pytest.mark.parametrize(
    ("text", "wrong"),
    [
        ('a = b\nb = ""\n', ["b"]),
        ("a : String\na = a\n", ["a"]),
        ('b : String\na = b\nb = ""\n', []),
        ('a : String\nb = ""\na = b\n', ["b"]),
        ('a = ""\nb = a\na : String\n', []),
        ("a = id\n", ["id"]),
        ("a = id\nimport Ro.Base\n", []),
    ],
)
def test_a_declaration_sees_the_imports_and_what_stands_above_it(project, text, wrong):
    assert errors(project, text) == wrong


def test_a_name_is_defined_from_the_one_that_it_shadows(kit):
    text = 'import Kit.Loud\nearly = origin\norigin = origin ^ "!"\nmain = early ^ ", " ^ origin\n'
    assert value(kit, text) == '"loud text, loud text!"'


@pytest.mark.parametrize(
    ("name", "is_known"),
    [
        ("Kit.Text.origin", True),
        ("Main.above", True),
        ("Main.below", False),
        ("Text.origin", False),
        ("Kit.Loud.tag", False),
        ("Ro.Base.id", False),
    ],
)
def test_qualified_names(kit, name, is_known):
    found = errors(kit, f'import Kit.Loud\nabove = ""\nmain = {name}\nbelow = ""\n')
    assert found == ([] if is_known else [name])


def test_a_file_has_each_name_by_which_its_own_import_would_find_it(project):
    text = 'x = "x"\nmain = Size.x ^ EE.Size.x\n'
    assert value(project, text, "examples/EE/Size.ro") == '"xx"'
    project.write("examples/EE/EE/Size.ro", "")
    assert project.summary(project.diagnostics("examples/EE/Size.ro"))[0][1] == "EE.Size.x"


def test_a_shadowed_synonym_is_printed_qualified(kit):
    assert errors(kit, "import Kit.Loud\nmain = tag\n") == []
    assert kit.types("Main.ro") == {"main": "Kit.Text.Tag"}


def test_a_fixity_goes_with_its_definition(kit):
    text = 'import Kit.Loud\nmain = "a" <+ "b" <+ "c"\n'
    assert value(kit, text) == '"[[ab]c]"'
    assert value(kit, text.replace("<+", "`Kit.Text.(<+)`")) == '"(a(bc))"'


def test_an_edit_to_a_fixity_rechecks_just_what_uses_it(kit, checked):
    text = 'import Kit.Text\napart = origin\nmain = "a" <+ "b" <+ "c"\nuser = main\n'
    assert value(kit, text) == '"(a(bc))"'
    for old, new, again in [
        ("infixr 5", "infixl 5", ["main ="]),
        ("infixl 5", "infixl  5", []),
        ('"(" ^', '"<" ^', []),
    ]:
        checked()
        kit.replace("Kit/Text.ro", old, new)
        assert kit.diagnostics("Main.ro") == []
        assert checked("Main.ro") == again
    assert value(kit, text) == '"<<ab)c)"'


def test_declaring_a_type_above_a_signature_takes_away_an_implicit_variable(project):
    assert errors(project, "same : t -> t\nsame x = x\nmain = same (\\y. y)\n") == []
    assert project.replace("Main.ro", "same :", "type t = String\nsame :") != []
    assert project.replace("Main.ro", "type t = String\n", "") == []


def test_neither_dialect_imports_the_other(project):
    project.write("A.rome", "a = 1\n")
    project.write("B.ro", 'b = ""\n')
    assert errors(project, "import A, List\n") == ["A", "List"]
    assert errors(project, "import B, Data.List\n", "Main.rome") == ["B", "Data.List"]


@pytest.mark.parametrize("root", [".", "examples/EE", "../elsewhere"])
def test_a_repository_with_a_rolib_needs_no_set_up(project, root):
    project.write("r/rolib/Ro/Base.ro", 'own = "own"\n')
    project.write("r/rolib/Data/Tree.ro", "import Ro.Base\ntree = own\n")
    project.write("r/examples/EE/Types.ro", "import Data.Tree\n")
    size = project.write("r/examples/EE/Size.ro", "import EE.Types\nmain = tree ^ own\n")
    assert Workspace([project.root / "r" / root]).diagnostics(size) == []


def test_a_rolib_is_not_searched_from_the_other_dialect(project):
    project.write("rolib/A.rome", "a = 1\n")
    assert errors(project, "import A\n", "Main.rome") == ["A"]


def test_a_copy_of_a_standard_module_wins_even_where_another_brings_the_original(project):
    project.write("lib/Ro/Base.ro", 'id = "own"\n')
    project.workspace.configure(include=[project.root / "lib"])
    text = "import Ro.Base, Data.Nat\nmain = id ^ Ro.Base.id ^ showNat 2\n"
    assert value(project, text) == '"ownown2"'
