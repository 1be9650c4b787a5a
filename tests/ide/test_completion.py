import pytest

from rome_core import completion_detail, completions, program_named
from rome_core.base.edits import edited

TYPES = """\
type Point = Pi {'x := Nat, 'y := Bool}
type Shape = Sigma {'Dot := Unit, 'Line := Nat, 'Box := Point}
type R = {'b := Nat}
type F = {'A := Id, 'B := Id}
type Tree = Mu (Sigma {'Leaf := Const Unit, 'Node := \\t. Pair t t})
"""


@pytest.fixture
def offers(marked):
    return lambda source, **options: marked(source).offers(**options)


def assert_before(offered, *labels):
    assert [label for label in offered if label in labels] == list(labels)


class TestNames:
    def test_each_has_its_type_and_documentation(self, offers):
        offered = offers("-- Twice.\ndouble n = add n n\nf : Bool -> Nat\nf doubt = dou$0")
        assert (offered["double"].detail, offered["double"].doc) == ("Nat -> Nat", "Twice.")
        assert (offered["doubt"].sort, offered["doubt"].detail) == ("local", "Bool")
        assert "succ" not in offered

    def test_those_that_fit_come_first(self, offers):
        offered = offers('text = ""\nyes = True\nf : Nat -> Bool -> Bool\nf n b = not $0')
        assert list(offered)[:2] == ["b", "yes"]
        assert_before(offered, "True", "isZero", "n", "text", "zero")

    def test_they_fit_an_argument_of_a_call_that_lacks_more(self, offers):
        offered = offers("f : Bool -> Nat -> Nat\nf b n = add $0\nother = 1")
        assert list(offered)[:2] == ["n", "other"]

    @pytest.mark.parametrize(
        "text",
        [
            "f : Nat -> Bool -> Pair Nat Bool\nf n b = pair $0",
            "f : Bool -> Maybe Nat -> Nat\nf b = case #'Just (\\n. let other = b; $0",
        ],
    )
    def test_they_fit_in_phrases_that_are_not_finished(self, offers, text):
        assert next(iter(offers(text).values()))[:3] == ("n", "local", "Nat")

    def test_a_polymorphic_name_fits(self, offers):
        assert_before(offers("m : Maybe Nat\nm = $0"), "Nothing", "Just", "tt")

    @pytest.mark.parametrize(
        "text",
        [
            "f = \\alpha. (succ $0",
            "f = \\alpha.\n  $0\ng = 1",
            "f alpha = let x = $0; x",
            "f = let alpha = 1; a$0",
            "f : Nowhere\nf alpha = nowhere (add True) $0",
            "f = λalpha.$0",
        ],
    )
    def test_locals_in_broken_text(self, offers, text):
        assert offers(text)["alpha"].sort == "local"

    def test_only_what_is_in_scope(self, offers):
        offered = offers("self = pair (\\inner. inner) (\\succ : Bool. $0)")
        assert not {"inner", "self", "Nat"} & set(offered)
        assert offered["succ"].detail == "Bool"

    def test_the_whole_word_is_replaced(self, marked):
        at = marked("n = su$0cx 1")
        assert at.text[slice(*at.ask(completions).span)] == "sucx"

    def test_a_large_scope_is_cut_short_and_says_so(self, marked):
        many = "".join(f"name{n} = {n}\n" for n in range(400))
        found = marked(f"{many}last = n$0").ask(completions)
        assert found.is_incomplete and len(found.items) < 250
        assert {"name399", "not"} <= {item.label for item in found.items}
        assert marked(f"{many}last = name1$0").ask(completions).items[0].label == "name1"

    def test_in_a_large_scope_most_inferred_types_wait_to_be_asked_for(self, marked):
        at = marked("".join(f"name{n} = {n}\n" for n in range(400)) + "last = name$0")
        item = at.ask(completions).items[20]
        assert item.detail == ""
        assert completion_detail(at.workspace, item.detail_in, item.label) == "Nat"


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("import List$0", "List"),
        ("addOne : Nat\naddOne = 1\nn : Nat\nn = add$0", "add"),
        ("f : Pi {'ab := Nat, 'b := Nat} -> Nat\nf r = sel r #'b$0", "'b"),
        ("f = let$0", "let"),
    ],
)
def test_a_finished_word_comes_first_and_stays_as_it_is(offers, text, word):
    first = next(iter(offers(text).values()))
    assert (first.label, first.snippet, first.importing) == (word, "", None)


class TestImporting:
    @pytest.mark.parametrize(
        ("text", "label", "module"),
        [("f = leng$0", "length", "List"), ("type T = Remo$0", "Remote", "Far.Away")],
    )
    def test_a_name_adds_its_import(self, marked, text, label, module):
        at = marked(f"{text}\n-- file: Far/Away.rome\ntype Remote = Nat\n")
        found = at.ask(completions)
        [item] = [each for each in found.items if each.label == label]
        name, ((start, end), written) = item.importing
        text = at.text[: found.span[0]] + label + at.text[found.span[1] :]
        at.workspace.open(at.file, text[:start] + written + text[end:])
        assert name == module
        assert at.workspace.diagnostics(at.file) == []

    @pytest.mark.parametrize("suffix", ["rome", "ro"])
    def test_an_import_changes_no_other_name(self, marked, suffix):
        head = "import Ro.Base\n" * (suffix == "ro")
        at = marked(
            f"-- file: Main.{suffix}\n{head}x = not True\ny = twic$0\n"
            f"-- file: C.{suffix}\n{head}not b = b\ntwice f x = f (f x)\n"
        )
        found, item = at.ask(completions), at.offers().get("twice")
        # Only `.rome` can import one name alone, so in `.ro` it is not offered.
        assert (item is None) == (suffix == "ro")
        if item:
            at.workspace.open(at.file, edited(at.text, [item.importing[1], (found.span, "twice")]))
            assert at.errors() == []
            assert program_named(at.workspace, at.file, "x").value().text == "False"

    def test_not_once_it_is_imported(self, offers):
        assert offers("import List\nf = leng$0")["length"].importing is None


class TestTypes:
    @pytest.mark.parametrize(
        "text",
        [
            "f : $0",
            "f : Nat -> $0",
            "type T = {'a := $0}",
            "f = \\x : $0. x",
            "f = id [$0",
            "f = (1 : $0)",
        ],
    )
    def test_in_a_type_there_are_types(self, offers, text):
        offered = offers(text)
        assert {"Nat", "Pi", "String"} <= set(offered)
        assert "succ" not in offered

    def test_a_synonym_shows_its_kind_and_definition(self, offers):
        item = offers("f : Mayb$0")["Maybe"]
        assert item.detail == "* -> *"
        assert item.code == "type Maybe t = Sigma {'Nothing := Unit, 'Just := t}"

    def test_the_variables_of_the_signature(self, offers):
        item = offers("f : forall row. Pi row -> Nat\nf = \\r : Pi $0. 1")["row"]
        assert (item.sort, item.detail) == ("type variable", "R[*]")

    @pytest.mark.parametrize(
        ("text", "first"), [("Pi $0", "Row"), ("Mu $0", "Op"), ("Functor $0", "Op"), ("$0", "Op")]
    )
    def test_the_expected_kind_comes_first(self, offers, text, first):
        offered = offers(f"type Plain = Nat\ntype Op t = t\ntype Row = {{'a := Nat}}\nf : {text}")
        assert next(iter(offered)) == first

    @pytest.mark.parametrize("text", ["type T : $0", "f : forall a : R[$0]. a", "type T : * -> $0"])
    def test_kinds(self, offers, text):
        assert list(offers(text)) == ["*", "L", "R[*]"]


class TestModules:
    FILES = "\n-- file: A/B.rome\n-- About B.\n\nb = 1\n-- file: User.rome\nimport Main\n"

    def test_of_the_workspace_and_the_library(self, offers):
        offered = offers(f"import Nat, $0{self.FILES}")
        assert {"A.B", "List"} <= set(offered)
        assert not {"Nat", "Main", "User", "Prelude", "succ"} & set(offered)
        assert offered["A.B"].doc == "About B."

    def test_a_dotted_name_is_replaced_whole(self, marked):
        at = marked(f"import A.$0{self.FILES}")
        found = at.ask(completions, names=False)
        assert [item.label for item in found.items] == ["A.B"]
        assert at.text[slice(*found.span)] == "A."


class TestKeywords:
    @pytest.mark.parametrize("text", ["$0", "one = 1\n$0", "one = 1\n\nty$0\ntwo = 2"])
    def test_that_start_a_declaration(self, offers, text):
        assert set(offers(text)) == {"type", "import", "definition"}

    def test_a_signature_awaits_its_definition(self, offers):
        assert "later" in offers("later : Nat\nla$0")
        assert list(offers("type Later : *\ntype $0")) == ["Later"]

    def test_only_where_the_grammar_has_them(self, offers):
        assert offers("f = $0")["let"].snippet
        assert {"let", "fix"} & set(offers("f = id $0")) == {"fix"}
        assert "forall" in offers("f : $0")
        assert "forall" not in offers("f : Maybe $0")


@pytest.mark.parametrize(
    "text",
    ["-- su$0", "f = 1 -- su$0", "f = {- $0 -} 1", "{- a\n$0\n-}", 'f = "su$0"', 'f = "su$0',
     "f = \\x$0", "f = let n$0", "f x$0 = 1", "f = 12$0", "f = ?ho$0"],
)  # fmt: skip
def test_nothing_in_comments_strings_and_binders(offers, text):
    assert offers(text) == {}


@pytest.mark.parametrize("text", ["f = \\x.$0", "f x' = x'$0"])
def test_a_dot_or_a_prime_need_not_bring_up_names(offers, text):
    assert offers(text, names=False) == {}


class TestLabels:
    @pytest.mark.parametrize(
        ("text", "labels"),
        [
            ("f : Point -> Nat\nf r = sel r #'$0", "x y"),
            ("f : Point -> Nat\nf r = sel r #$0", "x y"),
            ("f : Point -> Nat\nf r = add (sel r #'$0", "x y"),
            ("f : Point -> Nat\nf r = sel r #'wr$0ong", "x y"),
            ("f : Point -> Nat\nf r = sel r #’$0\ng = 1", "x y"),
            ("f : Point -> Nat\nf r = prj r / #'$0", "x y"),
            ("f = \\r : Point. sel r #'$0", "x y"),
            ("f = sel (#'a := 1, #'b := 2) #'$0", "a b"),
            ("f = \\r : Pair Point Nat. sel (fst r) #'$0", "x y"),
            ("f : forall z. R < z => Pi z -> Nat\nf r = sel r #'$0", "b"),
            ("f : forall y z. {'a := Nat} + y ~ z => Pi z -> Nat\nf r = sel r #'$0", "a"),
            ("f r = add (sel r #'seen) (sel r #'$0)", "seen"),
            ("get r l = sel r l\nf = \\p : Point. get p #'$0", "x y"),
            ("s : Shape\ns = con #'$0", "Box Dot Line"),
            ("s : Shape\ns = con #'$0 1", "Box Dot Line"),
            ("s : Nat -> Shape\ns = con #'$0", "Box Dot Line"),
            ("s = not (con #'$0)", "False True"),
            ("s : Shape\ns = inj (#'$0 := 1)", "Box Dot Line"),
            ("t : Tree\nt = rcon #'$0", "Leaf Node"),
            ("f : Shape -> Nat\nf = case #'$0", "Box Dot Line"),
            ("f : Shape -> Nat\nf = case #'Line id | case #'$0", "Box Dot"),
            ("f : Shape -> Nat\nf = case #'Line id | case #'$0 ? | case #'Box ?", "Dot"),
            ("f : Shape -> Nat\nf s = match s\n  ( case #'Line id\n  | case #'$0", "Box Dot"),
            ("f : Shape -> Nat\nf s = (case #'Line id | case #'$0) s", "Box Dot"),
            ("f : Shape -> Nat\nf = case #'Box (\\p. sel p #'$0", "x y"),
            ("f : Nat -> Nat\nf n = match (out n) (case #'Succ id | case #'$0)", "Zero"),
            ("f : Xh F (\\w. Nat)\nf e rec = match e (case #'A rec | case #'$0", "B"),
            ("f : Maybe Shape -> Nat\nf = case #'Just (case #'Dot ? | case #'$0", "Box Line"),
            ("f : forall z. R < z => Sigma z -> Nat\nf = case #'$0", "b"),
            ("t : Tree\nt = rcon #'Node (pair (rcon #'$0", "Leaf Node"),
            ("p : Point\np = (#'x := 1, #'$0", "y"),
            ("p : Point\np = (#'x := 1) ++ (#'$0)", "y"),
            ("p : Point\np = (#'$0)", "x y"),
        ],
    )  # fmt: skip
    def test_exactly_those_that_the_types_allow(self, offers, text, labels):
        assert sorted(offers(TYPES + text)) == [f"'{label}" for label in labels.split()]

    def test_each_shows_its_entry(self, offers):
        offered = offers(TYPES + "f = \\r : Point. sel r #'$0")
        assert [item.detail for item in offered.values()] == ["Nat", "Bool"]

    @pytest.mark.parametrize("text", ["f r = sel r #'ne$0", "f = con #'$0", "type New = {'$0"])
    def test_all_in_scope_where_nothing_is_known(self, offers, text):
        other = "\n-- file: Other.rome\ntype U = {'unseen := Nat}\n"
        offered = offers(f"-- 'comment\n{TYPES}{text}{other}")
        assert {"'x", "'Dot", "'Just"} <= set(offered)
        assert not {"'ne", "'comment", "'unseen"} & set(offered)
        assert offered["'Dot"].detail == "in Shape"

    @pytest.mark.parametrize(
        ("text", "first", "given"),
        [
            ("f = case #'Line id | case #'$0", ["'Dot", "'Box"], "'Line"),
            ("f s = (case #'Box id | case #'Dot id | (case #'$0", ["'Line"], "'Dot"),
            ("p = (#'y := True, #'$0)", ["'x"], "'y"),
            ("p = (#'y := True) ++ (#'$0 := 1)", ["'x"], "'y"),
        ],
    )
    def test_then_the_companions_of_those_given_come_first(self, offers, text, first, given):
        offered = list(offers(TYPES + text))
        assert offered[: len(first)] == first
        assert "'Just" in offered and given not in offered


@pytest.mark.parametrize("own", [0, 11, 29])
@pytest.mark.parametrize("typed", ["case #'$0", "case #'c$0 id", "case #'$0 (\\n. n)"])
@pytest.mark.parametrize("head", ["f : V -> Nat\nf = ", "f v = match (v : V) "])
def test_a_long_handler_is_offered_just_the_cases_that_it_lacks(offers, head, typed, own):
    row = ", ".join(f"'c{index} := Nat" for index in range(32))
    cases = [typed if index == own else f"case #'c{index} succ" for index in range(30)]
    offered = offers(f"type V = Sigma {{{row}}}\n{head}(" + "\n  | ".join(cases) + ")")
    assert {label: each.detail for label, each in offered.items()} == dict.fromkeys(
        [f"'c{own}", "'c30", "'c31"], "Nat"
    )


def test_another_case_of_a_long_handler_may_tell_what_the_variant_is(offers):
    row = ", ".join(f"'c{index} := Nat" for index in range(31))
    cases = "".join(f"case #'c{index} succ | " for index in range(29))
    offered = offers(
        f"type V = Sigma {{{row}}}\nsize : V -> Nat\nsize v = 0\n"
        f"f v = match v ({cases}case #'c29 (const (size v)) | case #'$0 id)"
    )
    assert list(offered) == ["'c30"]
