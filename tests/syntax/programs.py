"""Programs to try the parser on: the project's own, and generated ones of every form."""

from pathlib import Path

from rome_core.base.graphs import preorder
from rome_core.base.records import fields
from rome_core.syntax import tree
from rome_core.syntax.rome.layout import split
from rome_core.syntax.rome.parser import parse_declaration
from rome_core.syntax.rome.tokens import TYPESET, tokenise
from rome_core.syntax.walk import children

ROOT = Path(__file__).parents[2]
FILES = sorted(
    path
    for folder in ("tests/conformance", "rome_core/std", "examples")
    for path in (ROOT / folder).rglob("*.rome")
)
CORRECT = [
    chunk.text
    for path in FILES
    for chunk in split(path.read_text("utf-8"))
    if not parse_declaration(chunk.text).problems
]


def shape(node):
    """A tree without its spans, as a short text."""
    if isinstance(node, tuple):
        return f"[{' '.join(map(shape, node))}]"
    if type(node) in (tree.Name, tree.Variable, tree.TypeName, tree.KindAtom):
        return node.text
    if not isinstance(node, tree.Node):
        return str(node)
    names = [name for name in fields(node) if name not in ("start", "end", "operator_spans")]
    if isinstance(node, tree.Let) and not node.parameters:
        names.remove("parameters")
    return f"({' '.join([type(node).__name__, *(shape(getattr(node, n)) for n in names)])})"


def applied(text, edits):
    for (start, end), written in reversed(edits):
        text = text[:start] + written + text[end:]
    return text


# A capitalised word is a rule. The first form of each ends the recursion.
_FORMS = {
    "Declaration": "Name : Type; Name = Term; Name Names = Term; Name = Term; type Name : Kind;"
    "type Name = Type; type Name Names = Type; import Name . Name , Imported;"
    "Name Patterns = Term; type Name Names = Predicates",
    "Imported": "Name; Name ( ); Name ( Name , Name ); Name . Name hiding ( Name )",
    "Patterns": "Name; Pattern; Pattern Patterns",
    "Pattern": "_; ( Pattern , _ ); ( # Label := Pattern ); ( Name := _ , # Label := Pattern )",
    "Name": "x; f; case; bind; x'; größe; aRatherLongName; anExceedinglyLongNameForSuchAThing",
    "Names": "Name; _; Name Names",
    "Label": "'a; '1; 'Succ; 'aRatherLongLabel",
    "Kind": "*; L; R [ Kind ]; * -> Kind; ( Kind ) -> Kind",
    "Quantified": "Names; Names : Kind; Names : Kind , Quantified",
    "Type": "Row; Row; Row -> Type; forall Quantified . Type; \\ Quantified . Type;"
    "Predicates => Type",
    "Predicates": "Row < Row; Row + Applied ~ Row; Fold Row; Row < Row , Predicates;"
    "Name Atom; Name Atom , Predicates",
    "Row": "Applied; Applied; Applied; Row + Applied; Row - Applied",
    "Applied": "Atom; Atom; Applied Atom",
    "Atom": "Name; Name; _; Label; String; ( Type ); { }; { Entries }; Name *; # Atom; Pi Atom;"
    "Sigma Atom; Mu Atom",
    "Entries": "Label := Type; Label := Type , Entries",
    "Binders": "Names; Patterns; Patterns : Atom; Names : Atom , Binders",
    "Term": "Call; Call; Chain; \\ Binders . Term; /\\ Quantified . Term; Chain : Type; Field;"
    "let Name = Term SEMICOLON Term; let _ : Type = Term SEMICOLON Term; Chain ++ Field;"
    "let Pattern = Term SEMICOLON Term; let Name Patterns = Term SEMICOLON Term",
    "Chain": "Link; Chain ++ Link; Chain | Link; Chain | Link",
    "Link": "Call; Call; Call ^ Call; Call / Simple",
    "Field": "# Label := Term",
    "Fields": "# Label := Call , # Label := Call; # Label := Call , Fields",
    "Call": "Simple; Call Simple; Name Simple; Call [ Type ]; Call ( \\ Names . Term ); Run",
    "Run": "bind x y; bind Simple ( Run ); bind Simple ( \\ Names . Run )",
    "Simple": 'Name; Name; # Label; # ( Type ); 42; "a--\\"b{-"; ( Term ); ( Term ); ( Fields );'
    "prj; fix; ( ++ ); ( | ); ?; ?goal; ( Call , Term ); r.'a; ( Term ).'a.'b",
}
_GRAMMAR = {rule: [form.split() for form in forms.split(";")] for rule, forms in _FORMS.items()}
_SYMBOLS = {plain: symbol for symbol, plain in TYPESET.items()}
_BLANKS = ("  ", "\n  ", "\n\n\t", "\xa0", " \n          ")
_COMMENTS = (
    " -- beside {n}\n  ", "\n\n  -- above {n}\n  ", " {{- inline {n} -}} ",
    "\n  {{- alone {n} -}}\n ", " {{- long {n}\n{{- nested -}} -}} ", "\n-- margin {n}  \n ",
    "\n  {{- first {n} -}} ",
)  # fmt: skip
_GAPS = (
    "\n",
    "\n\n",
    " \n\n\n\n",
    "\n-- doc\n",
    " -- after\n\n",
    "\n{- a\n\n b -}\n",
    "\n  -- in\n",
)


def words(random, rule="Declaration", depth=8):
    if rule not in _GRAMMAR:
        return [rule.replace("SEMICOLON", ";")]
    form = random.choice(_GRAMMAR[rule]) if depth > 0 else _GRAMMAR[rule][0]
    return [word for part in form for word in words(random, part, depth - 1)]


def program(random, comments=0.05):
    """A few correct declarations, laid out at random, with any line end and either spelling."""
    pieces = []
    for _ in range(random.randint(1, 3)):
        first, *rest = words(random, depth=random.randint(4, 11))
        pieces.append(first)
        for word in rest:
            if random.random() < comments:
                pieces.append(random.choice(_COMMENTS).format(n=len(pieces)))
            else:
                pieces.append(random.choice(_BLANKS) if random.random() < 0.1 else " ")
            pieces.append(_SYMBOLS.get(word, word) if random.random() < 0.1 else word)
        pieces.append(random.choice(_GAPS))
    return "".join(pieces).replace("\n", random.choice(["\n", "\n", "\r\n", "\r"]))


_NOISE = (
    *"()[]{}.,:;=#*+-<~|^_/\\'\"?$`“λ∀😀\0\f\u2028\ufeff\u0301", "\n", "\n  ", "\r",
    "\r\n", " ", "{-", "-}", "--", "->", "=>", ":=", "++", "/\\", " let ",
    " in ", " forall ", "type ", "import ", " Pi ", " Fold ", " x ", " 'a ",
    " 1 ", "\nx = ", "\n x : ", "data ",
)  # fmt: skip


def mutated(random, text):
    """The text after a slip of the hand: something typed, a token lost or replaced, or a cut."""
    tokens = tokenise(text)
    start = end = random.randint(0, len(text))
    if tokens and random.random() < 0.6:
        *_, start, end = random.choice(tokens)
    elif random.random() < 0.2:
        end += random.randint(1, 60)
    return text[:start] + random.choice(["", random.choice(_NOISE)]) + text[end:]


def descendants(root):
    return preorder(root, children)
