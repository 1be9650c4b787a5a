"""Texts of `.ro` to try the parser on, and a short way to write what they are lowered to."""

from rome_core import hir
from rome_core.base.records import fields
from rome_core.syntax.dialect import dialect_named
from rome_core.types.kinds import Kind, show_kind
from tests.syntax.programs import ROOT

RO = dialect_named("ro")
FILES = sorted(
    path
    for folder in ("tests", "rome_core/std", "examples")
    for path in (ROOT / folder).rglob("*.ro")
)
CORRECT = [
    chunk.text
    for path in FILES
    for chunk in RO.layout.split(path.read_text("utf-8"))
    if RO.parser.if_correct(chunk.text)
]


FIXITIES = {
    "(+)": ("infixl", 6), "(*)": ("infixl", 7), "(::)": ("infixr", 5), "(<+)": ("infixl", 5),
    "(==)": ("infix", 4), "(!)": ("prefix", 6), "(%)": ("postfix", 3), "(&)": ("postfix", 6),
    "($)": ("prefix", 12), "(!!)": ("infixl", 11), "(<>)": ("infixr", 10), "on": ("infixr", 1),
}  # fmt: skip


class Names:
    """A few top-level names, and the fixities of some operators."""

    DECLARED = frozenset({"type Nat", "type A.T", "term Box", "term A.B.x", "term A.B.r"})

    def is_declared(self, reference):
        namespace, name, module = reference
        return f"{namespace} {module}{'.' * bool(module)}{name}" in self.DECLARED

    def fixity(self, reference):
        found = FIXITIES.get(reference.name)
        return found and hir.Fixity(0, 0, None, *found)


def lowered(text):
    """The declaration's lowered tree, and all its problems."""
    tree, problems = RO.parser.declaration(text)
    if tree is None:
        return None, problems
    node, _, later = RO.lower(tree, Names())
    return node, problems + later


def shape(node):
    """A lowered tree without its spans. Calls are in parentheses, and other nodes in brackets."""
    if isinstance(node, tuple):
        return " ".join(filter(None, map(shape, node)))
    if isinstance(node, hir.Variable | hir.TypeName):
        return f"{node.module}.{node.text}" if node.module else node.text or "_"
    if isinstance(node, hir.Name | hir.Constant):
        return node.text or "_"
    if isinstance(node, hir.TypeLabel):
        return f"'{node.text}"
    if isinstance(node, hir.Singleton):
        return f"#{shape(node.type)}"
    if not isinstance(node, hir.Node):
        return show_kind(node) if isinstance(node, Kind) else str(node) if node else ""
    skipped = ("start", "end", "operator_spans", "may_be_late", "is_record", "is_fresh")
    parts = shape(tuple(getattr(node, name) for name in fields(node) if name not in skipped))
    if isinstance(node, hir.Call | hir.TypeApply):
        return f"({parts})"
    if isinstance(node, hir.Parameter | hir.TypeBinder):
        return f"<{parts}>" if " " in parts else parts
    return f"[{type(node).__name__.removeprefix('Type')} {parts}".rstrip() + "]"


# A capitalised word is a rule, and the first form of each ends the recursion. `·` is no blank.
_FORMS = {
    "Declaration": "Var : Type; Var = Term; Var Binds = Term; Var = Term; type Name : Kind;"
    "type Name = Type; type Name Tbinds = Type; import A . B , C; infixl 5 Operator;"
    "type Name Tbinds = Predicates",
    "Name": "x; f; case; x'; größe; λ; aRatherLongName; anExceedinglyLongNameForSuchAThing",
    "Var": "Name; Name; (+); (<--); (*)",
    "Label": "'a; '1; 'x'; 'aRatherLongLabel",
    "Kind": "*; L; R [ Kind ]; * -> Kind; ( Kind ) -> Kind",
    "Tbinds": "Name; ( Name _ : Kind ); Name Tbinds",
    "Quantified": "Name; Name Name : Kind; Name : Kind , Quantified",
    "Type": "Arrow; Arrow; Arrow; forall Quantified . Type; exists Quantified . Type;"
    "\\ Tbinds . Type; Predicates => Type; Row -> forall Name . Type; Name Atom => Type",
    "Arrow": "Row; Row; Row -> Arrow",
    "Predicates": "Row < Row; Row + Applied ~ Row; Arrow ~ Arrow; Fold Row; Row < Row , Predicates",
    "Row": "Applied; Applied; Applied; Row + Applied; Row - Applied",
    "Applied": "Atom; Atom; Applied Atom; Atom *",
    "Atom": "Name; A.T; Label; String; ( Type ); ( ); ( Arrow , Arrow ); { }; { Entries };"
    "#· Atom; Pi Atom; Sigma> Atom; Pi< Atom; Mu Atom",
    "Entries": "Label := Type; Label Label := Type , Entries",
    "Binds": "Var; _; @· Name; ( Var Name : Type ); ( @· Name : Kind ); ( @!· Name Name );"
    "( ( @!· Name : Kind ) Name : Type ); Name Binds; Name , Binds",
    "Term": "Items; Items; Chain; \\ Binds . Term; Chain : Arrow; Field; Chain ++ Field;"
    "let Var = Term in Term; let _ : Type = Term in Term; let Name Binds = Term in Term",
    "Chain": "Arm; Chain ++ Arm; Chain | Arm; Chain | Arm",
    "Arm": "Items; Label ·: Name -> Arm; otherwise -> Arm; Items . Items . Items; Items :/ Simple;"
    "Items ^ Items; Items ~ Items",
    "Field": "Label := Term",
    "Operator": "+; ::; <--; \\/; `on`; =>; *",
    "Items": "Simple; Items Simple; Name Simple; Name @· Atom; Items Operator Simple; ! Items;"
    "Items ( \\ Binds . Term )",
    "Simple": 'Name; Var; Label; #· Atom; 42; "a--\\"b{-\\65"; ( Term ); ( Term ); ( ); A.B.x;'
    "( Items , Items ); ( Label := Items , Label := Items ); prj; (++); ?; ?goal; Label ·:;"
    "Name ·.· Label; ( Term ) ·.· Name ·.· Label; .· Label; A.B.(+)",
}
_GRAMMAR = {rule: [form.split() for form in forms.split(";")] for rule, forms in _FORMS.items()}
_GAPS = (
    "  ",
    "\n  ",
    "\n\n\t",
    " -- beside\n  ",
    "\n  -- above\n  ",
    " {- a {- b -} -} ",
    "\n {- c\n-} ",
)


def _words(random, rule, depth):
    if rule not in _GRAMMAR:
        return [rule]
    form = random.choice(_GRAMMAR[rule]) if depth > 0 else _GRAMMAR[rule][0]
    return [word for part in form for word in _words(random, part, depth - 1)]


def program(random, odd_gaps=0.1):
    """A few correct declarations, laid out at random."""
    pieces = []
    for _ in range(random.randint(1, 3)):
        for index, word in enumerate(_words(random, "Declaration", random.randint(4, 11))):
            if index and not word.startswith("·") and not pieces[-1].endswith("·"):
                pieces.append(random.choice(_GAPS) if random.random() < odd_gaps else " ")
            pieces.append(word)
        pieces.append(random.choice(["\n", "\n\n\n", " -- after\n-- doc\n"]))
    return "".join(pieces).replace("·", "").replace("\n", random.choice(["\n", "\n", "\r\n"]))
