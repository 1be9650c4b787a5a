import pytest

from rome_core import RenameRefused, Workspace, prepare_rename, rename, rename_edits
from rome_core.project.search import LIBRARY


@pytest.fixture
def check(marked):
    """The marked places are replaced, and no others."""

    def check(source, new="new", text=None):
        at = marked(source)
        renaming = at.ask(rename, new)
        at.assert_places(renaming.locations)
        assert renaming.text == (text or new)
        assert at.ask(prepare_rename) in renaming.locations

    return check


@pytest.fixture
def refusal(marked):
    def refusal(source, new):
        at = marked(source)
        with pytest.raises(RenameRefused) as refused:
            at.ask(rename, new)
        assert {name: at.workspace.text(at.path(name)) for name in at.texts} == at.texts
        return str(refused.value)

    return refusal


@pytest.mark.parametrize(
    "source",
    [
        '«f» : Nat\n«f$0» = 1 -- f\ng = pair «f» (\\f. f "f")\ntype f = Nat',
        "type «T» : *\ntype «T» = Nat\nT : «$0T»\nT = id [«T»] (1 : «T»)",
        "f «x» = pair «x$0» (\\x. x)",
        "f = let «x$0» : Nat = 1; «x»",
        "f : forall «l$0». #«l» -> Pi {«l» := Nat}\nf x = #«l» := 1",
        "type F «a» = \\b. «$0a» -> b",
        "type R = {'«x» := #’«x», ('y) := Nat} -- 'x\nf r = sel r $0#'«x» \"'x\"",
        "«é$0» = 1\nf = «e\u0301»",
        "«f$0» = 1\ng = («f» + ] «f» «f»",
        "f = #'«x$0»\ng = ) ) #'«x» := := '«x»",
        "type «R$0» = Nat\nf : forall z : R[*]. ) «R»",
    ],
)
def test_in_one_file(check, source):
    check(source)


def test_across_files(check):
    check("""
        import Lib
        g = «f$0»
        -- file: Lib.rome
        «f» = 1
        -- file: Other.rome
        import Main
        h = «f»
        -- file: Own.rome
        import Lib
        f = 2
        i = f
    """)


@pytest.mark.parametrize("new", ["y", "'y", "’y", "#'y", " 'y "])
def test_a_new_label_may_have_its_quote(check, new):
    check("f = #'«x$0»\n-- file: Other.rome\nimport Main\ntype T = {’«x» := Nat}\n", new, "y")


@pytest.mark.parametrize(
    ("source", "new"),
    [
        ("«f$0» = 1\ng = «f»", "id"),
        ("«f$0» = 1\ntype T = Nat", "T"),
        ("«f$0» = 1\ng y = y", "y"),
        ("f = pair (\\«x$0». «x») (\\y. y)", "y"),
        ("f «x$0» = pair «x» (\\y. y)", "y"),
        ("f y = pair y (\\«x$0». «x»)", "y"),
        ("f = let «x$0» = id; «x»", "id"),
        ("f = \\«x$0» : Nat. «x»", "Nat"),
        ("«tpyo$0» = 1\ng = typo", "typo"),
        ("«succ$0» = zero\nf = «succ»", "next"),
        ("type A = {'«x$0» := Nat}\ntype B = {'y := Nat}", "y"),
        ("f = #'«x$0» := 1", "1"),
        ("«f$0» = 1", "größe'"),
    ],
)
def test_a_name_in_use_elsewhere_is_allowed(check, source, new):
    check(source, new)


def test_the_same_name_changes_nothing(marked):
    assert marked("f$0 = 1").ask(rename, "f").locations == ()


@pytest.mark.parametrize("new", ["", "1x", "a b", "_", "'x", "a.b", "λ", "aΠ", "a\nb", "x--"])
def test_an_invalid_name(refusal, new):
    reason = refusal("f$0 = 1", new)
    assert "not a valid name" in reason
    assert "\n" not in reason


@pytest.mark.parametrize("new", ["", "'", "a b", "a'", "a-b", "''a"])
def test_an_invalid_label(refusal, new):
    assert "not a valid label" in refusal("f = #'x$0", new)


@pytest.mark.parametrize(
    ("source", "new", "reason"),
    [
        ("f$0 = 1", "fold", "reserved"),
        ("f$0 = 1\ng = 2", "g", "clash with the `g` already defined at Main.rome:2"),
        ("f$0 = 1\ng : Nat", "g", "clash"),
        ("type A$0 = Nat\ntype B = Nat", "B", "clash"),
        ("f x$0 y = 1", "y", "clash"),
        ("f : forall a$0, b : *. Nat", "b", "clash"),
        ("f x$0 = \\y. x", "y", "would be captured"),
        ("f x$0 = let y = 1; x", "y", "would be captured"),
        ("f y = \\x$0. y", "y", "would capture"),
        ("f x$0 = \\x. id x", "id", "would capture"),
        ("f$0 = 1\ng y = f", "y", "would be captured"),
        ("f$0 = 1\ng = id", "id", "would capture"),
        ("type T$0 = Nat\nf : forall a. a -> T", "a", "would be captured"),
        ("type T$0 = Nat\nf : forall a. a -> a\nf x = const x (1 : T)", "a", "would be captured"),
        ("f : forall a$0. a -> a\nf x = const x (1 : Nat)", "Nat", "would capture"),
        ("f : forall a$0. a -> a\nf = /\\ b. \\x : a. x", "b", "would be captured"),
        ("f : forall a. a -> a\nf = /\\ b$0. \\x : a. x", "a", "would capture"),
        ("f x$0 = 2", "zero", "numeral"),
        ("f$0 = tt\ng = 2", "succ", "numeral"),
        ("zero$0 = tt\nsucc x = x\ng = 2", "z", "numeral at Main.rome:3"),
        ("f succ$0 = 2", "s", "numeral"),
    ],
)
def test_capture_and_clash(refusal, source, new, reason):
    assert reason in refusal(source, new)


@pytest.mark.parametrize(
    ("user", "reason"),
    [
        ("import Main\ng = 1\nh = f", "would be captured by the `g` of User.rome:2"),
        ("import Main, Rival\nh = f", "would be captured by the `g` of Rival.rome:1"),
        ("import Rival, Main\nh = g", "would capture the use of another `g` at User.rome:2"),
    ],
)
def test_capture_in_an_importer(refusal, user, reason):
    source = f"f$0 = 1\n-- file: Rival.rome\ng = 2\n-- file: User.rome\n{user}\n"
    assert reason in refusal(source, "g")


@pytest.mark.parametrize(
    "source",
    [
        "type T = {'x$0 := Nat, 'y := Nat}",
        "type T = {'x$0 := Nat, 'y := Nat",
        "f = sel (#'x$0 := 1, #'y := 2) #'x",
        "type A = {'x$0 := Nat}\ntype B = {'y := Nat}\ntype C = A + B",
        "f = (#'x$0 := 1) ++ (#'y := 2)",
        "f = match (con #'x$0 1) (case #'x id | case #'y id)",
        "f r = add (sel r #'x$0) (sel r #'y)",
        "type A = {'x$0 := Nat}\n-- file: B.rome\nimport Main\ntype C = A + {'y := Nat}\n",
    ],
)
def test_a_label_twice_in_a_row(refusal, source):
    assert "duplicate" in refusal(source, "y")


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("f = $0succ", "library"),
        ("type T = $0Nat", "library"),
        ("type T = {'Ju$0st := Nat}", "library, at Prelude.rome"),
        ("f = $0prj", "built into"),
        ("f = $0nowhere", "not defined"),
        ("import $0Lib\n-- file: Lib.rome\n", "file"),
    ],
)
def test_what_cannot_be_renamed_is_refused_at_once(marked, refusal, source, reason):
    assert reason in refusal(source, "new")
    with pytest.raises(RenameRefused, match=reason):
        marked(source).ask(prepare_rename)


def test_nothing_in_a_file_of_the_library_is_renamed(marked):
    prelude = f"{LIBRARY}/Prelude.rome"
    workspace = marked("").workspace
    offset = workspace.text(prelude).index("\nid ") + 1
    with pytest.raises(RenameRefused, match="library"):
        rename(workspace, prelude, workspace.text(prelude).index("=", offset) + 2, "new")


@pytest.mark.parametrize("source", ["f = 1 -- $0f", 'f = "$0f"', "f = 1$02", "f $0_ = 1", "$0"])
def test_with_no_name_at_the_cursor(marked, refusal, source):
    assert marked(source).ask(prepare_rename) is None
    assert "no name" in refusal(source, "new")


def test_a_label_reaches_only_the_modules_in_which_it_can_meet_this_one(check):
    check("""
        import Common
        f = #'«x$0» := 1
        -- file: Common.rome
        one = 1
        -- file: Record.rome
        get r = sel r #'«x»
        -- file: Both.rome
        import Main, Record
        n = get f
        -- file: Sibling.rome
        import Common
        g = #'x := one
        -- file: Apart.rome
        h = #'x := 2
    """)


class TestFolds:
    RECORD = """(#'a$0 := "1", #'m := "2")"""
    COUNT = "count : forall z : R[*]. Fold z => Pi z -> Nat\ncount r = fold (\\_ _. 1) add 0 r"

    @pytest.fixture
    def caution(self, marked):
        def caution(source, new):
            at = marked(source)
            assert at.errors() == []
            return at.ask(rename_edits, new).caution

        return caution

    def test_another_order_is_said_first(self, caution):
        said = caution(
            f"import Lib\n\ns = count {self.RECORD}\n-- file: Lib.rome\n{self.COUNT}", "z"
        )
        assert "`'z` comes after `'m`" in said and "`fold` at Main.rome:3" in said

    def test_so_is_a_label_whose_text_is_read(self, caution):
        source = "import Text\ns = labelText #'a$0\nr = #'b := 1"
        assert caution(source, "c") == "The text of `'a` may be read at Main.rome:2, and changes."
        assert caution(source.replace("$0", "").replace("'b", "'b$0"), "c") == ""

    def test_not_if_the_label_keeps_its_place(self, caution):
        assert caution(f"{self.COUNT}\ns = count {self.RECORD}", "b") == ""

    def test_not_if_its_record_is_not_folded(self, caution):
        assert caution(f"{self.COUNT}\ns = count (#'m := 1)\nr = {self.RECORD}", "z") == ""


@pytest.mark.parametrize("cursor", ["far", "field"])
def test_a_dependency_outside_the_workspace_is_not_edited(tmp_path, cursor):
    for folder, text in (("own", "import Dep\nn = sel far #'field"), ("dep", "far = #'field := 1")):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / f"{folder.title()}.rome").write_text(text)
    workspace, file = Workspace([tmp_path / "own"], [tmp_path / "dep"]), tmp_path / "own/Own.rome"
    with pytest.raises(RenameRefused, match=r"Dep.rome`, which is outside the workspace"):
        prepare_rename(workspace, file, workspace.text(file).index(cursor))


def test_a_closed_file_is_read_again_before_it_is_edited(marked):
    at = marked("f$0 = 1\n-- file: User.rome\nimport Main\ng = f\n")
    assert at.errors() == []
    changed = "import Main\n-- Since then.\ng = succ f\n"
    (at.root / "User.rome").write_text(changed)
    [((start, end), _)] = at.ask(rename_edits, "new").edits[at.path("User.rome")]
    assert (start, end) == (len(changed) - 2, len(changed) - 1)
