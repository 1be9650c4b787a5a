import json

SWAP = "swap : forall a b. Pair a b -> Pair b a\nswap = ?how\n"
HALF = "half : forall a b. a -> Pair a b\nhalf = ?\n"


def test_the_candidates_are_printed_and_nothing_is_written(rome, write):
    path = write("A.rome", SWAP)
    shown = "A.rome:2:8: ?how : Pair a b -> Pair b a\n  \\ p. (p.'2, p.'1)\n"
    assert rome("fill", "A.rome") == (0, shown, "")
    assert path.read_text() == SWAP


def test_json(rome, write):
    write("A.rome", SWAP)
    hole = {"name": "how", "line": 2, "column": 8, "type": "Pair a b -> Pair b a"}
    assert json.loads(rome("fill", "--format", "json", "A.rome").out) == {
        "holes": [{**hole, "candidates": ["\\ p. (p.'2, p.'1)"]}]
    }


def test_writing_keeps_the_encoding(rome, write):
    path = write("A.rome", SWAP.encode("utf-16"))
    assert rome("fill", "--write", "A.rome").status == 0
    assert path.read_bytes().decode("utf-16").endswith("\nswap p = (p.'2, p.'1)\n")


def test_a_hole_with_no_whole_term_gives_status_1(rome, write):
    path = write("A.rome", HALF + SWAP)
    status, out, _ = rome("fill", "--write", "A.rome")
    assert status == 1
    assert "Only a partial term was found" in out
    assert path.read_text().splitlines()[1::2] == ["half x = (x, ?)", "swap p = (p.'2, p.'1)"]


def test_an_error_that_hides_a_type_is_reported(rome, write):
    write("A.rome", "it : Nope\nit = ?\n")
    status, out, err = rome("fill", "A.rome")
    assert status == 1
    assert "No term was found" in out
    assert "There is no type named `Nope`" in err


def test_a_file_with_no_holes(rome, write):
    write("A.rome", "it = 1\n")
    assert rome("fill", "--write", "A.rome") == (0, "There are no holes in A.rome\n", "")


def test_a_missing_file(rome):
    status, out, err = rome("fill", "A.rome")
    assert (status, out) == (2, "")
    assert "A.rome" in err
