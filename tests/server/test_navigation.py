"""Each request over the wire. What the answers hold in detail is tested in `tests/ide`."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

LIBRARY = """\
type Other = {'x := Bool}
type Unused = Nat
type Point = Pi {'x := Nat, 'y := Nat}
norm : Point -> Nat
norm p = {- 😀 -} sel p #’x
"""
MAIN = """\
import Lib
twice : Point -> Pair String Nat
twice point = pair "😀" (add (norm point)
  (sel point #'x))
typing = norm (
"""


def open_at(editor, word):
    """With the cursor inside the last occurrence of the word."""
    editor.write("Lib.rome", LIBRARY)
    offset = MAIN.rindex(word) + 1
    return editor.open("Main.rome", f"{MAIN[:offset]}$0{MAIN[offset:]}")


def described(editor, uri, range):
    return uri.rpartition("/")[2], range.start.line, editor.text_at(uri, range)


def places(editor, found):
    return [
        described(editor, each.target_uri, each.target_selection_range)
        if isinstance(each, types.LocationLink)
        else described(editor, each.uri, each.range)
        for each in found
    ]


@pytest.fixture
def plain(new_editor):
    """A client that claims no capability."""
    return new_editor(types.ClientCapabilities())


@pytest.mark.parametrize(
    ("word", "method", "place"),
    [
        ("norm", types.TEXT_DOCUMENT_DEFINITION, ("Lib.rome", 4, "norm")),
        ("point", types.TEXT_DOCUMENT_DEFINITION, ("Main.rome", 2, "point")),
        ("Point", types.TEXT_DOCUMENT_DEFINITION, ("Lib.rome", 2, "Point")),
        ("'x", types.TEXT_DOCUMENT_DEFINITION, ("Lib.rome", 2, "'x")),
        ("Lib", types.TEXT_DOCUMENT_DEFINITION, ("Lib.rome", 0, "")),
        ("point", types.TEXT_DOCUMENT_TYPE_DEFINITION, ("Lib.rome", 2, "Point")),
    ],
)
def test_definitions(editor, word, method, place):
    assert places(editor, open_at(editor, word).ask(method)) == [place]


def test_a_definition_in_the_prelude(editor):
    [(file, _, text)] = places(editor, open_at(editor, "add").ask(types.TEXT_DOCUMENT_DEFINITION))
    assert (file, text) == ("Prelude.rome", "add")


def test_references(editor):
    main = open_at(editor, "norm")

    def references(with_declaration):
        context = types.ReferenceContext(with_declaration)
        return places(editor, main.ask(types.TEXT_DOCUMENT_REFERENCES, context=context))

    uses = [("Main.rome", 2, "norm"), ("Main.rome", 4, "norm")]
    assert references(False) == uses
    assert references(True) == [*uses, ("Lib.rome", 3, "norm"), ("Lib.rome", 4, "norm")]


def test_highlights(editor):
    main = open_at(editor, "point")
    found = main.ask(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
    kinds = types.DocumentHighlightKind
    assert [each.kind for each in found] == [kinds.Write, kinds.Read, kinds.Read]
    assert {main.text_at(each.range) for each in found} == {"point"}


def test_call_hierarchy(editor):
    [item] = open_at(editor, "norm").ask(types.TEXT_DOCUMENT_PREPARE_CALL_HIERARCHY)
    assert (item.name, item.detail) == ("norm", "Point -> Nat")
    incoming = editor.request(
        types.CALL_HIERARCHY_INCOMING_CALLS, types.CallHierarchyIncomingCallsParams(item)
    )
    assert [call.from_.name for call in incoming] == ["twice", "typing"]
    assert editor.text_at(incoming[0].from_.uri, incoming[0].from_ranges[0]) == "norm"
    [call] = editor.request(
        types.CALL_HIERARCHY_OUTGOING_CALLS, types.CallHierarchyOutgoingCallsParams(item)
    )
    assert call.to.name == editor.text_at(item.uri, call.from_ranges[0]) == "sel"


@pytest.mark.parametrize(
    ("word", "old", "new"), [("norm", "norm", "size"), ("Point", "Point", "P"), ("'x", "x", "é")]
)
def test_rename(editor, word, old, new):
    main = open_at(editor, word)
    prepared = main.ask(types.TEXT_DOCUMENT_PREPARE_RENAME)
    assert prepared.placeholder == main.text_at(prepared.range) == old
    editor.apply(main.ask(types.TEXT_DOCUMENT_RENAME, new_name=new))
    assert main.text == MAIN.replace(old, new)
    assert editor.buffers[editor.uri("Lib.rome")].text == LIBRARY.replace(old, new)


@pytest.mark.parametrize(
    ("word", "new", "reason"),
    [("add", "plus", "library"), ("point", "norm", "capture"), ("'x", "y", "duplicate")],
)
def test_a_refusal_has_its_reason(editor, word, new, reason):
    with pytest.raises(JsonRpcException, match=reason) as refused:
        open_at(editor, word).ask(types.TEXT_DOCUMENT_RENAME, new_name=new)
    assert refused.value.code == types.LSPErrorCodes.RequestFailed


def test_symbols(editor):
    open_at(editor, "norm")
    library = editor.open("Lib.rome", "type T = Pi {'x := Nat}\nf : T -> T\nf = (")
    shape, function = library.ask(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    assert [(child.name, child.detail) for child in shape.children] == [("'x", "Nat")]
    assert (function.kind, function.detail) == (types.SymbolKind.Function, "T -> T")
    found = editor.request(types.WORKSPACE_SYMBOL, types.WorkspaceSymbolParams("twc"))
    assert places(editor, [each.location for each in found]) == [("Main.rome", 2, "twice")]


def test_folding_and_selection(editor):
    main = open_at(editor, "'x")
    [fold] = main.ask(types.TEXT_DOCUMENT_FOLDING_RANGE)
    assert (fold.start_line, fold.end_line) == (2, 3)
    positions = [main.position(main.cursor), main.position(len(MAIN))]
    label, end = main.ask(types.TEXT_DOCUMENT_SELECTION_RANGE, positions=positions)
    steps = [label, label.parent, label.parent.parent]
    assert [main.text_at(step.range) for step in steps] == ["'x", "#'x", "sel point #'x"]
    assert main.text_at(end.range) == MAIN


def test_a_deep_selection_is_answered(vscode):
    main = vscode.open("Main.rome", f"f = {'(' * 1500}$0tt{')' * 1500}")
    [step] = main.ask(types.TEXT_DOCUMENT_SELECTION_RANGE, positions=[main.position(main.cursor)])
    assert main.text_at(step.range) == "tt"


def decoded(buffer, tokens):
    legend = buffer.editor.capabilities.semantic_tokens_provider.legend
    line = column = 0
    for index in range(0, len(tokens.data), 5):
        down, right, width, kind, modifiers = tokens.data[index : index + 5]
        line, column = line + down, right if down else column + right
        range_ = types.Range(types.Position(line, column), types.Position(line, column + width))
        flags = [name for bit, name in enumerate(legend.token_modifiers) if modifiers >> bit & 1]
        yield " ".join([buffer.text_at(range_), legend.token_types[kind], *flags])


def test_semantic_tokens(editor):
    main = editor.open("Main.rome", "type T 𝑎 = {'é := 𝑎}\nf r = \"😀\" ^ prj r / #'𝑥 ^ id (")
    second_line = [
        *("f function declaration", "r parameter declaration", "prj macro defaultLibrary"),
        *("r parameter", "'𝑥 enumMember", "id function defaultLibrary"),
    ]
    assert list(decoded(main, main.ask(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL))) == [
        *("T type declaration", "𝑎 typeParameter declaration", "'é enumMember", "𝑎 typeParameter"),
        *second_line,
    ]
    part = main.range(main.text.index("f r"), len(main.text))
    tokens = main.ask(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, range=part)
    assert list(decoded(main, tokens)) == second_line


def test_a_client_without_capabilities_gets_the_plain_forms(plain):
    main = open_at(plain, "norm")
    [location] = main.ask(types.TEXT_DOCUMENT_DEFINITION)
    assert isinstance(location, types.Location)
    edit = main.ask(types.TEXT_DOCUMENT_RENAME, new_name="size")
    assert (len(edit.changes), edit.document_changes) == (2, None)
    flat = plain.open("T.rome", "type T = {'x := Nat}").ask(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    assert [(each.name, each.container_name) for each in flat] == [("T", None), ("'x", "T")]


def test_the_limits_of_a_client_are_kept(new_editor):
    tokens = types.SemanticTokensClientCapabilities(
        types.ClientSemanticTokensRequestOptions(full=True),
        token_types=["parameter"],
        token_modifiers=[],
        formats=[types.TokenFormat.Relative],
    )
    folding = types.FoldingRangeClientCapabilities(range_limit=1)
    limits = types.TextDocumentClientCapabilities(semantic_tokens=tokens, folding_range=folding)
    editor = new_editor(types.ClientCapabilities(text_document=limits))
    main = editor.open("Main.rome", "a =\n  1\nf x =\n  id\n    x\n")
    [fold] = main.ask(types.TEXT_DOCUMENT_FOLDING_RANGE)
    assert (fold.start_line, fold.end_line) == (2, 4)
    found = decoded(main, main.ask(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL))
    assert list(found) == ["x parameter"] * 2


def test_a_linked_file_is_gone_to_and_renamed_by_its_path_in_the_workspace(plain, tmp_path_factory):
    target = tmp_path_factory.mktemp("elsewhere") / "Real.rome"
    target.write_text("linked = 1\n")
    (plain.root / "Lib.rome").symlink_to(target)
    main = plain.open("Main.rome", "import Lib\nn = $0linked\n")
    [place] = main.ask(types.TEXT_DOCUMENT_DEFINITION)
    assert place.uri == main.uri.replace("Main", "Lib")
    assert set(main.ask(types.TEXT_DOCUMENT_RENAME, new_name="m").changes) == {main.uri, place.uri}
