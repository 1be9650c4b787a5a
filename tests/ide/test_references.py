import pytest

from rome_core import callable_at, highlights, incoming_calls, outgoing_calls, references


@pytest.fixture
def check(marked):
    def check(source, question=references):
        at = marked(source)
        at.assert_places(each.location for each in at.ask(question))

    return check


@pytest.mark.parametrize(
    "source",
    [
        '«f» : Nat\n«f$0» = 1 -- f\ng = pair «f» (\\f. f) {- f -} "f" ?f ff\ntype f = Nat',
        "type «T» : *\ntype «T» = Nat\nT : «$0T»\nT = id [«T»] 1\ntype U T = T",
        "f «x» = pair «x$0» (\\x. x) (let x = «x»; x)\ng x = x",
        "f : forall «a». «a» -> «a»\ng : forall a. a\nf = \\x : «$0a». (/\\ a. id [a]) x",
        "type R = {«'x» := #«’x», 'xx := Nat} -- 'x\nf r = sel r #«'x$0» \"'x\" x x'x",
        "«é$0» = 1\nf = «e\u0301»",
        "f = #«'é$0»\ng = #«'e\u0301»",
        "«zero$0» = 1\nf = pair 0 «zero»",
        "f = nowhere$0 nowhere",
        "f «x$0» = sel «x» #‘x",
        "«f$0» = 1\ng = («f» + ] «f» «f»\n«f» = 2",
    ],
)
def test_in_one_file(check, source):
    check(source)
    check(source, highlights)


def test_files_that_are_not_open_count_where_they_see_the_name(check):
    check("""
        «f$0» = 1
        -- file: User.rome
        import Main
        g = «f»
        -- file: Far/Indirect.rome
        import User
        h = «f»
        -- file: Shadowing.rome
        import Main
        f = 2
        i = f
        -- file: Apart.rome
        j = f
    """)


def test_a_label_is_the_same_in_every_file(check):
    check("f = #«'x$0»\n-- file: Apart.rome\ntype T = {«'x» := Nat}\n")


def test_a_module_is_referred_to_by_its_imports(check):
    check("import «$0A», B\n-- file: A.rome\n-- file: B.rome\nimport «A»\n")


def test_highlights_stay_in_the_file(check):
    check("import Lib\ng = «f$0» «f»\n-- file: Lib.rome\nf = 1\n", highlights)


def test_an_open_buffer_overrides_the_disk(marked):
    at = marked("f$0 = 1\n-- file: User.rome\nimport Main\ng = f\n")
    at.workspace.open(at.path("User.rome"), "import Main\ng = pair f f\n")
    assert len(at.ask(references)) == 3


def test_a_changed_signature_rebinds_the_definition(marked):
    at = marked("f = \\x : $0a. x\nf : forall a. a -> a")
    assert len(at.ask(references)) == 4
    at.workspace.open(at.file, at.text.replace("forall a. a -> a", "forall b. b -> b"))
    assert at.ask(references) == []


def test_of_the_library_only_the_declarations_count(marked):
    at = marked("f = $0succ zero")
    found = [(each.location.file == at.file, each.is_declaration) for each in at.ask(references)]
    assert found == [(True, False), (False, True), (False, True)]


@pytest.mark.parametrize(
    ("source", "declares"),
    [
        ("f : Nat\nf = 1\ng = $0f", [True, True, False]),
        ("f x = $0x", [True, False]),
        ("type T = {'x := Nat}\nf : Pi {'x := Nat}\nf = #'x$0 := 1", [True, False, False]),
    ],
)
def test_declarations_are_told_from_uses(marked, source, declares):
    assert [each.is_declaration for each in marked(source).ask(references)] == declares


CALLS = """
    double : Nat -> Nat
    double$0 n = add n (add n zero)
    quadruple = o double double
    local double = double
    -- file: User.rome
    import Main
    broken = double (
"""


def summary(at, calls):
    return [(each.item.name, [at.text_at(use) for use in each.uses]) for each in calls]


def test_call_hierarchy(marked):
    at = marked(CALLS)
    item = at.ask(callable_at)
    assert item[:3] == ("double", "function", "Nat -> Nat")
    incoming = incoming_calls(at.workspace, item.location.file, item.name)
    assert summary(at, incoming) == [("quadruple", ["double"] * 2), ("broken", ["double"])]
    assert incoming[1].item.location.file == at.path("User.rome")
    outgoing = outgoing_calls(at.workspace, item.location.file, item.name)
    assert summary(at, outgoing) == [("add", ["add"] * 2), ("zero", ["zero"])]


@pytest.mark.parametrize("source", ["f x = $0x", "type $0T = Nat", "f = #'x$0", "f = $0nowhere"])
def test_only_top_level_terms_are_callable(marked, source):
    assert marked(source).ask(callable_at) is None


def test_a_definition_that_is_gone_has_no_calls(marked):
    at = marked(CALLS)
    assert incoming_calls(at.workspace, at.file, "gone") == []
    assert outgoing_calls(at.workspace, at.file, "gone") == []
