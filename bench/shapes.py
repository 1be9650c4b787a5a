"""Programs of a chosen shape and size. They check, but for those in `FAULTY`."""

from collections.abc import Callable, Iterable

_FIRST_GROUP = "one : Nat\none = succ zero\n\nstep0 : Nat -> Nat\nstep0 = id\n"


def _program(*paragraphs: str) -> str:
    return "\n".join(paragraphs)


def _listed(separator: str, items: Iterable[str]) -> str:
    return f"\n  {separator} ".join(items)


def _main(body: str) -> str:
    return f"main : Nat\nmain = {body}\n"


def _group(i: int) -> str:
    box = f"Pi {{ 'w := Nat, 'h{i} := Nat }}"
    return _program(
        f"type Shape{i} : *",
        f"type Shape{i} = Sigma {{ 'Dot{i} := Unit, 'Box{i} := {box} }}\n",
        f"make{i} = \\ w. con #'Box{i} (#'w := w, #'h{i} := one)\n",
        f"step{i} : Nat -> Nat",
        f"step{i} = \\ n. match (make{i} n : Shape{i})",
        f"  ( case #'Dot{i} (const zero)",
        f"  | case #'Box{i} (\\ b. step{i - 1} (sel b #'w)))\n",
    )


def many(n: int) -> str:
    """`n` groups of ten lines, each of which uses the one before."""
    return _program(_FIRST_GROUP, *map(_group, range(1, n + 1)), _main(f"step{n} one"))


def _ro_group(i: int) -> str:
    box = f"Pi {{ 'w := Nat, 'h{i} := Nat }}"
    return _program(
        f"type Shape{i} : *",
        f"type Shape{i} = Sigma {{ 'Dot{i} := (), 'Box{i} := {box} }}\n",
        f"make{i} = \\w. 'Box{i}: ('w := w, 'h{i} := one)\n",
        f"step{i} : Nat -> Nat",
        f"step{i} = \\n. match (make{i} n : Shape{i})",
        f"  ( case 'Dot{i} (const zero)",
        f"  | 'Box{i}: b -> step{i - 1} $ b.'w)\n",
    )


def many_ro(n: int) -> str:
    """`many` in the other dialect, over its standard modules."""
    top = (
        "import Ro.Base, Data.Nat\n\ninfixr 0 $\n($) f x = f x\n\nstep0 : Nat -> Nat\nstep0 = id\n"
    )
    return _program(top, *map(_ro_group, range(1, n + 1)), _main(f"step{n} one"))


def modules(count: int, groups: int = 5) -> dict[str, str]:
    """`many`, cut into files `M1.rome`, `M2.rome`, ..., each of which imports the one before."""
    files = {}
    for index in range(1, count + 1):
        top = _FIRST_GROUP if index == 1 else f"import M{index - 1}\n"
        own = range((index - 1) * groups + 1, index * groups + 1)
        files[f"M{index}.rome"] = _program(top, *map(_group, own))
    return files


def wide(n: int) -> str:
    """A record of `n` fields and a variant of `n` cases, each built and taken apart."""
    labels = [f"'f{i}" for i in range(n)]
    row = _listed(",", (f"{label} := Nat" for label in labels))
    fields = _listed(",", (f"#{label} := zero" for label in labels))
    cases = _listed("|", (f"case #{label} (add (sel record #{label}))" for label in labels))
    return _program(
        f"type Wide : R[*]\ntype Wide = {{ {row} }}\n",
        f"record : Pi Wide\nrecord = ( {fields} )\n",
        f"total : Sigma Wide -> Nat\ntotal = {cases}\n",
        _main(f"total (con #{labels[n // 2]} (succ zero))"),
    )


def languages(n: int) -> str:
    """`n` sublanguages with an extensible histomorphism each, and their combination."""
    rows = [f"'Lit{i} := Const Nat, 'Add{i} := (\\ t. Pair t t)" for i in range(n)]
    parts = [
        _program(
            f"type F{i} : R[* -> *]\ntype F{i} = {{ {row} }}\n",
            f"eval{i} : Xh F{i} (\\ w. Nat)",
            f"eval{i} = \\ e rec. match e",
            f"  ( case #'Lit{i} id",
            f"  | case #'Add{i} (\\ p. add (rec (sel p #'1)) (rec (sel p #'2))))\n",
        )
        for i, row in enumerate(rows)
    ]
    evaluators = _listed("|", (f"eval{i}" for i in range(n)))
    sample = f"rcon #'Add0 (pair (rcon #'Lit0 1) (rcon #'Lit{n - 1} 1))"
    return _program(
        *parts,
        f"type All : R[* -> *]\ntype All = {{ {_listed(',', rows)} }}\n",
        f"evalAll : Xh All (\\ w. Nat)\nevalAll = {evaluators}\n",
        f"sample : Mu (Sigma All)\nsample = {sample}\n",
        _main("fix (\\ rec e. evalAll (out e) rec) sample"),
    )


def tower(n: int) -> str:
    """`n` synonyms, each a pair of the one before, so that the last has 2^n leaves."""

    def storey(i: int, type_: str, value: str, leaf: str) -> str:
        return _program(
            f"type T{i} : *\ntype T{i} = {type_}\n",
            f"v{i} : T{i}\nv{i} = {value}\n",
            f"leaf{i} : T{i} -> Nat\nleaf{i} = {leaf}\n",
        )

    storeys = [
        storey(i + 1, f"Pair T{i} T{i}", f"pair v{i} v{i}", f"\\ p. leaf{i} (fst p)")
        for i in range(n)
    ]
    return _program(storey(0, "Nat", "zero", "id"), *storeys, _main(f"leaf{n} v{n}"))


def fib(n: int) -> str:
    """The parity of the `n`th Fibonacci number, computed naively and in unary."""
    return _program(
        "fib : Nat -> Nat",
        "fib = fix (\\ fib n. match (out n)",
        "  ( case #'Zero (const zero)",
        "  | case #'Succ (\\ m. match (out m)",
        "    ( case #'Zero (const (succ zero))",
        "    | case #'Succ (\\ k. add (fib m) (fib k))))))\n",
        "parity : Nat -> Nat",
        "parity = fix (\\ parity n. match (out n)",
        "  ( case #'Zero (const zero)",
        "  | case #'Succ (\\ m. if (isZero (parity m)) (succ zero) zero)))\n",
        _main(f"parity (fib {n})"),
    )


def power(n: int) -> str:
    """The digits of 2 to the `n`."""
    return f"import Nat\nmain = showNat (pow 2 {n})\n"


def power_ro(n: int) -> str:
    return _program(
        "import Ro.Base, Data.Nat",
        "power = fix (\\power n. if (isZero n) 1 (mult 2 (power (decr n))))",
        f"main = showNat (power {n})\n",
    )


def factorial(n: int) -> str:
    return f"import Nat\nmain = fix (\\ f n. if (isZero n) 1 (mul n (f (pred n)))) {n}\n"


def synonyms(n: int) -> str:
    """`n` synonyms, each of which only applies the one before, and is used once."""
    links = (f"type T{i} a = T{i - 1} a\nv{i} : T{i} Nat\nv{i} = zero\n" for i in range(1, n + 1))
    return _program("type T0 a = a\n", *links)


def unbound(n: int) -> dict[str, str]:
    """`n` modules, each of which imports the one before and has one unbound name."""
    later = {
        f"M{i}.rome": f"import M{i - 1}\nx{i} = succ x{i - 1}\ny{i} = nowhere{i}\n"
        for i in range(2, n + 1)
    }
    return {"M1.rome": "x1 = zero\ny1 = nowhere1\n", **later}


def holes(n: int) -> str:
    """One definition of `n` lets, each with a hole."""
    return _main("".join(f"\n  let x{i} = succ ?h{i};" for i in range(n)) + "\n  zero")


def lets(n: int) -> str:
    """One definition of `n` lets, each of which uses the one before."""
    chain = "".join(f"\n  let x{i + 1} = succ x{i};" for i in range(n))
    return _main(f"\n  let x0 = zero;{chain}\n  x{n}")


def lambdas(n: int) -> str:
    return "main =" + "".join(f"\n  \\ x{i}." for i in range(n)) + "\n  succ x0\n"


def projections(n: int) -> str:
    """`n` projections in a row, with no annotation between them."""
    signature = "main : forall z. {'x := Nat} < z => Pi z -> Pi {'x := Nat}"
    return f"{signature}\nmain r = {'prj (' * n}r{')' * n}\n"


def injections(n: int) -> str:
    return f"main v = {'inj (' * n}v{')' * n}\n"


def extensions(n: int) -> str:
    """A record of an unknown row, extended by `n` fields one at a time."""
    fields = (f"(#'f{i} := zero)" for i in range(n))
    return f"main r = {_listed('++', ['r', *fields])}\n"


def record(n: int) -> str:
    """A pattern of `n` fields, which are all added to a record of an unknown row at once."""
    pattern = _listed(",", (f"#'f{i} := x{i}" for i in range(n)))
    fields = _listed(",", (f"#'f{i} := succ x{i}" for i in range(n)))
    return f"main r ( {pattern} ) =\n  r ++ ( {fields} )\n"


def updates(n: int) -> str:
    """`n` changes to one field of a record of an unknown row."""
    return "import Record\nmain r =" + "\n  let r = modify #'x succ r;" * n + "\n  r\n"


def functors(n: int) -> str:
    """A hole that its type decides: the maps of a language of `n` cases."""
    payloads = ("Const Nat", "Id", "\\ t. Pair t t", "\\ t. Nat -> Maybe t", "List")
    cases = (f"'Case{i} := {payloads[i % len(payloads)]}" for i in range(n))
    return f"type Cases =\n  {{ {_listed(',', cases)} }}\n\nmaps : Pi (Functor Cases)\nmaps = ?\n"


def evaluator(n: int) -> str:
    """A hole that needs examples: a step with a literal and `n` operators, and a test for each."""
    cases = ["'Lit := Const Nat", *(f"'Op{i} := \\ t. Pair t t" for i in range(n))]
    operands = "(rcon #'Lit 2, rcon #'Lit 5)"
    tests = (
        f"test{i} = histo eval (rcon #'Op{i} {operands}) -- is {(7, 10, 8)[i % 3]}"
        for i in range(n)
    )
    return _program(
        f"type Cases =\n  {{ {_listed(',', cases)} }}\n",
        "eval : Xh Cases (\\ w. Nat)\neval = ?\n",
        "literal = histo eval (rcon #'Lit 4) -- is 4",
        *tests,
        "",
    )


def noise(n: int) -> str:
    """`n` megabytes of short lines that are not Rome."""
    return "Dear reader\n" * (n * 1_000_000 // 12)


_TEXTS = (
    *(many, many_ro, wide, languages, tower, fib, power, power_ro, factorial, synonyms),
    *(holes, lets, lambdas, projections, injections, extensions, record, updates),
    *(functors, evaluator, noise),
)
SHAPES: dict[str, Callable[[int], str]] = {each.__name__.replace("_", "."): each for each in _TEXTS}
NAMES = (*SHAPES, "unbound")
FAULTY = ("unbound", "noise")


def files(shape: str, n: int) -> dict[str, str]:
    """By name. The last is the one to edit."""
    if shape == "unbound":
        return unbound(n)
    return {"Main.ro" if shape.endswith(".ro") else "Main.rome": SHAPES[shape](n)}
