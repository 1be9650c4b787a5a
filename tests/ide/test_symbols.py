import pytest

from rome_core import document_symbols, workspace_symbols


def outline(items):
    return [(*item[:3], *([outline(item.children)] if item.children else [])) for item in items]


def test_the_outline(marked):
    at = marked("""
        import Lib
        type Shape : *
        type Shape = Sigma { 'Dot := Unit
                           , ’Box := Pi {'w := Nat} }
        area : Shape -- of any shape
          -> Nat
        area = const 1
        origin = 0
        twice f = o f f
        planned : Nat
        typing = \\x. (x
    """)
    assert outline(document_symbols(at.workspace, at.file)) == [
        (
            *("Shape", "type", "*"),
            [
                ("'Dot", "label", "Unit"),
                ("'Box", "label", "Pi {'w := Nat}", [("'w", "label", "Nat")]),
            ],
        ),
        ("area", "function", "Shape -> Nat"),
        ("origin", "value", ""),
        ("twice", "function", ""),
        ("planned", "value", "Nat"),
        ("typing", "function", ""),
    ]


def test_an_extent_takes_in_the_signature_only_if_that_is_adjacent(marked):
    at = marked("«f : Nat\n-- why\nf = 1»\ng : Nat\n«h = 2»\n«g = 3»")
    at.assert_places(item.extent for item in document_symbols(at.workspace, at.file))


def test_a_deep_nest_of_rows_lists_every_label(marked):
    at = marked("type T = " + "Pi {'a := " * 100 + "Nat" + "}" * 100)
    level, depth, count = document_symbols(at.workspace, at.file), 0, 0
    while level := [child for item in level for child in item.children]:
        depth, count = depth + 1, count + len(level)
    assert (depth, count) == (16, 100)


@pytest.mark.parametrize(
    ("pattern", "names"),
    [
        ("eval", ["eval", "'eval", "Eval", "evalAll", "reeval", "every_value"]),
        ("EA", ["Eval", "eval", "evalAll", "reeval", "every_value", "'eval"]),
        ("'e", ["'eval"]),
        ("succ", []),
        ("(", []),
    ],
)
def test_workspace_symbols_come_best_first(marked, pattern, names):
    at = marked("""
        type Eval = {'eval := Nat}
        eval : Nat
        eval = 1
        -- file: Unopened.rome
        evalAll = 1
        reeval = 1
        every_value = (
    """)
    assert [item.name for item in workspace_symbols(at.workspace, pattern)] == names


def test_an_empty_pattern_finds_everything(marked):
    at = marked("type «T» = {«'x» := Nat}\n-- file: Other.rome\nf : Nat\n«f» = 1\n")
    found = workspace_symbols(at.workspace, "")
    at.assert_places(item.location for item in found)
    assert [item.container for item in found] == ["", "", "T"]
