UNTIDY, TIDY = "a   =  succ   1\n", "a = succ 1\n"


def test_check_changes_nothing(rome, write):
    path = write("src/A.rome", UNTIDY)
    write("src/B.rome", TIDY)
    assert rome("fmt", "--check", "src") == (1, "Would format src/A.rome\n", "")
    assert path.read_text() == UNTIDY
    assert rome("fmt", "src") == (0, "Formatted src/A.rome\n", "")
    assert path.read_text() == TIDY
    assert rome("fmt", "--check", "src") == (0, "", "")


def test_standard_input(rome):
    assert rome("fmt", "-", stdin=UNTIDY.encode()) == (0, TIDY, "")
    assert rome("fmt", "--check", "-", stdin=UNTIDY.encode()).status == 1
    assert rome("fmt", "--check", "-", stdin=TIDY.encode()) == (0, "", "")
    assert rome("fmt", "-", "A.rome").status == 2


def test_a_file_that_is_not_text_is_left_and_the_others_are_formatted(rome, write):
    legacy, other = write("A.rome", b"-- caf\xe9\na  = 1\n"), write("B.rome", UNTIDY)
    status, _, err = rome("fmt", ".")
    assert status == 2 and "A.rome: line 1 is not valid UTF-8" in err
    assert (legacy.read_bytes(), other.read_text()) == (b"-- caf\xe9\na  = 1\n", TIDY)
