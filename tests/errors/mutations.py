"""Small random mistakes in one definition of a good program."""

from typing import NamedTuple

from rome_core.syntax import tree
from rome_core.syntax.rome.layout import split
from rome_core.syntax.rome.parser import heading, parse_declaration
from rome_core.syntax.rome.tokens import scan
from tests.syntax.programs import descendants

_STAND_INS = ("1", '"text"', "True", "tt", "id", "nil", "#'other", "(\\ x. x)", "(#'a := 1)")
_SIBLINGS = (("|", "++", "^"), ("in", "out"), ("prj", "inj"), ("con", "rcon", "case"), (":=", "="))


class Definition:
    def __init__(self, chunk, is_signed):
        self.start, self.text, self.is_signed = chunk.start, chunk.text, is_signed
        self.tree = parse_declaration(self.text).declaration
        tokens = [token for token in scan(self.text) if token.kind != "COMMENT"]
        # Without its name, the text would be no definition of that name.
        self.tokens = tokens[1:]

    def nodes(self, sort):
        return [node for node in descendants(self.tree) if isinstance(node, sort)]

    def source(self, node):
        return self.text[node.start : node.end]


class Mutant(NamedTuple):
    text: str
    # Where the mutated definition now is.
    start: int
    end: int
    is_signed: bool


def drop_token(random, definition):
    return random.choice(definition.tokens), ""


def repeat_token(random, definition):
    token = random.choice(definition.tokens)
    return token, f"{token.text} {token.text}"


def misspell(random, definition):
    word = random.choice([each for each in definition.tokens if each.kind in ("NAME", "LABEL")])
    return word, word.text + "q"


def confuse(random, definition):
    """One of the definition's names, or labels, for another."""
    kind = random.choice(("NAME", "LABEL"))
    word, other = random.sample([each for each in definition.tokens if each.kind == kind], 2)
    return word, other.text


def use_a_sibling(random, definition):
    pairs = [(token, group) for token in definition.tokens for group in _SIBLINGS]
    token, group = random.choice([(token, group) for token, group in pairs if token.text in group])
    return token, random.choice([each for each in group if each != token.text])


def replace_argument(random, definition):
    call = random.choice(definition.nodes(tree.Call))
    return random.choice(call.arguments), random.choice(_STAND_INS)


def drop_argument(random, definition):
    return random.choice(random.choice(definition.nodes(tree.Call)).arguments), ""


def swap_arguments(random, definition):
    call = random.choice([each for each in definition.nodes(tree.Call) if each.arguments[1:]])
    index = random.randrange(len(call.arguments) - 1)
    one, other = call.arguments[index : index + 2]
    return tree.Node(one.start, other.end), f"{definition.source(other)} {definition.source(one)}"


def drop_brackets(random, definition):
    node = random.choice(definition.nodes(tree.Parens))
    return node, definition.source(node.inner)


def drop_operand(random, definition):
    operands = random.choice(definition.nodes(tree.Chain)).operands
    index = random.randrange(len(operands) - 1)
    return tree.Node(operands[index].end, operands[index + 1].end), ""


MUTATIONS = (
    drop_token,
    repeat_token,
    misspell,
    confuse,
    use_a_sibling,
    replace_argument,
    drop_argument,
    swap_arguments,
    drop_brackets,
    drop_operand,
)


def definitions_of(text):
    chunks = [(chunk, heading(chunk.text)) for chunk in split(text)]
    signed = {name for _, (sort, name) in chunks if sort == "signature"}
    return [
        Definition(each, name in signed) for each, (sort, name) in chunks if sort == "definition"
    ]


def mutant(random, text, definitions):
    while True:
        definition = random.choice(definitions)
        try:
            place, new = random.choice(MUTATIONS)(random, definition)
        except (IndexError, ValueError):
            # The definition has nothing of the sort to choose from.
            continue
        start, end = definition.start + place.start, definition.start + place.end
        last = definition.start + len(definition.text) + len(new) - (end - start)
        return Mutant(text[:start] + new + text[end:], definition.start, last, definition.is_signed)
