"""`rome export --format latex`"""

import re
import shutil
import subprocess

import pytest

AWKWARD = '-- \\input{x} 5% $a_b^^5c$ # & ~ !` é ß α 漢\ns = "}\\\\end{document}"\n'


@pytest.fixture
def lines(rome, write):
    def export(name, text, *options):
        write(name, text)
        output = rome("export", "--format", "latex", name, *options).out
        found = re.findall(r"^\\RomeLine\{(.*)\}$", output, re.MULTILINE)
        return [re.sub(r"\\RomeSymbol\{\\(\w+)\}", r"<\1>", e).replace("\\ ", " ") for e in found]

    return export


def test_it_writes_the_papers_symbols(lines):
    source = "f : forall x y z. x + y ~ z, x < z => Pi x -> Sigma (z - x)\nf = /\\ x. λ r. r := r\n"
    assert lines("A.rome", source) == [
        "f : <forall>x y z. x <odot> y <sim> z, x <lesssim> z <Rightarrow> <Pi> x <rightarrow> "
        "<Sigma> (z <setminus> x)",
        "f = <Lambda>x. <lambda>r. r <triangleright> r",
    ]


def test_operators_strings_and_comments_stay_as_written(lines):
    assert lines("A.ro", '(+) a b = a\nc = "Pi" + \\x. x -- forall\n')[1] == (
        r"c = \RomeLiteral{\symbol{34}Pi\symbol{34}} + <lambda>x. x \RomeComment{{-}{-} forall}"
    )


def test_lines_are_aligned_by_what_they_stood_under(lines):
    source = "  f = \\ x. g x\n           y\n             z\n    w\n        v\n"
    assert lines("A.rome", source)[1:] == [
        r"\hphantom{f = <lambda>x. }y",
        r"\hphantom{f = <lambda>x.   }z",
        r"\hphantom{f }w",
        r"\hphantom{f     }v",
    ]


def test_only_takes_a_name_with_its_signature(lines):
    source = "-- About a.\na : _\nb = a\na = tt\n"
    assert lines("A.rome", source, "--only", "a") == [r"a : \symbol{95}", "a = tt"]


def test_a_users_text_stays_text(lines):
    for line in lines("A.rome", AWKWARD):
        bare = re.sub(r"\\(symbol|Rome\w+|ss|')\{|\$\\alpha\$", "", line)
        assert line.isascii() and not set(bare) & set("\\%$_^#&~")
        assert line.count("{") == line.count("}")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="it needs texlive-latex-base")
@pytest.mark.parametrize("source", [AWKWARD + "f : forall a. a -> a\nf = \\ x.\n    x\n", ""])
def test_it_compiles(rome, write, tmp_path, source):
    write("A.rome", source)
    assert rome("export", "--format", "latex", "A.rome", "-o", "out").status == 0
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "A.rome.tex"]
    subprocess.run(command, cwd=tmp_path / "out", check=True)
    assert (tmp_path / "out" / "A.rome.pdf").exists()
