import json

from bench import shapes

PROGRAM = 'type Name = String\nname : Name\nname = "x"\ntwice = \\ s. s ^ s\n'


def test_folded_and_normal(rome, write):
    write("Main.rome", PROGRAM)
    assert rome("types", "Main.rome") == (0, "name : Name\ntwice : String -> String\n", "")
    assert rome("types", "--normal", "Main.rome").out.startswith("name : String\n")
    found = json.loads(rome("types", "--format", "json", "Main.rome").out)
    assert found["definitions"][0] == {"name": "name", "type": "Name", "normal": "String"}


def test_errors_go_to_standard_error_and_the_other_types_are_printed(rome, write):
    write("Main.rome", PROGRAM + "loop = loop\n")
    status, out, err = rome("types", "Main.rome")
    assert (status, len(out.splitlines())) == (1, 2) and "recursive-definition" in err


def test_a_long_type_is_laid_out_as_a_signature(rome, write):
    fields = ", ".join(f"#'field{i} := 1" for i in range(30))
    write("Main.rome", f"a = ({fields})\n")
    printed = rome("types", "Main.rome").out
    assert max(map(len, printed.splitlines())) <= 100
    write("Main.rome", f"{printed}a = ({fields})\n")
    assert rome("check", "Main.rome").status == 0


def test_a_normal_form_too_large_to_print(rome, write):
    synonyms = [line for line in shapes.tower(60).splitlines() if line.startswith("type")]
    write("Main.rome", "\n".join([*synonyms, "f : T60 -> T60", "f = id", 'g = ""']))
    assert rome("types", "Main.rome") == (0, "f : T60 -> T60\ng : String\n", "")
    status, out, err = rome("types", "--normal", "Main.rome")
    assert (status, err) == (0, "") and len(out) < 5_000 and "…" in out
    assert out.startswith("-- Abridged") and out.endswith("\ng : String\n")
    status, out, err = rome("types", "--format", "json", "Main.rome")
    assert status == 1 and "`f` is too large" in err
    assert [each["normal"] for each in json.loads(out)["definitions"]] == [None, "String"]


def test_what_a_complement_leaves_is_written_by_its_own_name(rome, write):
    rows = "type A = {'a := Nat}\ntype B = {'b := Nat}\n"
    drop = "drop : forall z. B < z => Pi z -> Pi (z - B)\ndrop = prj\n"
    write(
        "M.rome", f"{rows}{drop}both : Pi (A + B)\nboth = (#'a := 1, #'b := 2)\none = drop both\n"
    )
    assert rome("types", "M.rome").out.splitlines()[-1] == "one : Pi A"
