"""`import A (x)` and `import A hiding (x)`."""

import pytest

FILES = {
    "A": 'x = "a"\ny = "a"\ntype T = String\nid = "a"\n',
    "B": "import A\nz = 1\n",
    "C": "import A (y)\nw = 1\n",
    "D": "x = True\n",
}


def in_scope(project, imports):
    """The type of each name that the imports give."""
    for name, text in FILES.items():
        project.write(f"{name}.rome", text)
    project.check(imports + "".join(f"\nthe{name} = {name}" for name in "xyzw"))
    return {name[3:]: type_ for name, type_ in project.types().items()}


@pytest.mark.parametrize(
    ("imports", "expected"),
    [
        ("import A (x)", {"x": "String"}),
        ("import A hiding (x)", {"y": "String"}),
        ("import A (x), A (y)", {"x": "String", "y": "String"}),
        ("import B (x, z)", {"x": "String", "z": "Nat"}),
        ("import B hiding (x, z)", {"y": "String"}),
        ("import C", {"y": "String", "w": "Nat"}),
        ("import D, A hiding (x)", {"x": "Bool", "y": "String"}),
        ("import A (y), D, B", {"x": "String", "y": "String", "z": "Nat"}),
        ("import A (x), D, B", {"x": "Bool", "y": "String", "z": "Nat"}),
    ],
)
def test_a_list_filters_all_that_its_import_brings(project, imports, expected):
    assert in_scope(project, imports) == expected


def test_a_list_names_types_too(project):
    project.write("A.rome", FILES["A"])
    assert project.check("import A (T, x)\na : T\na = x\n") == []
    assert project.summary(project.replace("Main.rome", "T, ", "")) == [("unbound-type", "T")]


def test_only_a_list_on_the_prelude_itself_hides_its_names(project):
    project.write("A.rome", FILES["A"])
    assert project.check("import A hiding (id)\na = id x\n") == []
    found = project.check("import Prelude hiding (not), A\na = not x\n")
    assert project.summary(found) == [("unbound-name", "not")]


def test_sugar_means_the_prelude_whatever_is_hidden(project):
    assert project.check("import Prelude hiding (sel)\nf r = r.'x\n") == []
