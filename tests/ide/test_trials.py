import pytest

from rome_core.analysis.trials import breaks_a_user, tried, verdict
from rome_core.base.spans import Span
from rome_core.workspace.queries import query


@query
def breaks_at(engine, module, offset, signature):
    header = module.declaration_at(offset)
    retyped = tried(engine, header, [(Span(header.start, header.end), signature)])
    return breaks_a_user(engine, header, retyped.type)


@pytest.mark.parametrize(
    ("signature", "breaks"), [("n : Id Nat", False), ("n : forall a. a", False), ("n : Bool", True)]
)
def test_a_new_type_is_tried_on_the_users_of_a_name(marked, signature, breaks):
    at = marked("$0n : Nat\nn = 1\nsound = succ n\nbroken = pair n nowhere\n")
    assert at.ask(breaks_at, signature) == breaks


@query
def verdict_on(engine, module, _, old, new):
    start = module.text.index(old)
    return verdict(engine, {module.file: ((Span(start, start + len(old)), new),)})


USER = "-- file: User.rome\nimport Lib, Main\nm = succ v\nk = n\n-- file: Lib.rome\nv = 1\n"


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        ("n = succ {- why -} 1\n", "succ {- why -} ", ""),
        ("f x = \\y. add x 1\n", "y", "x"),
        ("f y = add 2 y\n", "f ", "f zero "),
        ("type t = Nat\nf : Nat\nf = (1 : t)\n", ": Nat", ": forall t. Nat"),
        ("n = not True\nother = 1\n", "other", "not"),
        (f"n = 1\nother = 2\n{USER}", "other", "v"),
    ],
)
def test_no_verdict_on_a_change_that_loses_a_comment_or_captures_a_name(marked, text, old, new):
    assert marked(text).ask(verdict_on, old, new) is None


def test_a_verdict_names_the_users_in_other_files_and_leaves_all_as_it_was(marked):
    at = marked(f"n = 1\nu = succ n\n{USER}")
    found = at.ask(verdict_on, "1", "True")
    assert (found.broken, found.retyped, found.adds_errors) == (("u",), ("u", "k"), False)
    assert at.ask(verdict_on, "1", "2").is_harmless
    assert (at.workspace.text(at.file), at.errors()) == (at.text, [])
