"""Seeded mutation of a program's characters, tokens and subtrees.

Changes to characters and tokens mostly try the parser's recovery. Changes to subtrees still parse,
and many still check, so they try inference, the kernel and the evaluator.
"""

from random import Random
from typing import NamedTuple

from rome_core.syntax import tree
from rome_core.syntax.dialect import Dialect, dialect_named
from tests.fuzz.corpus import parts_of, replaced
from tests.syntax.programs import mutated as slipped

# `@` is the part that was there, `%` another of its sort from the same program, and `$` a type.
WRAPPERS = {
    tree.Term: (
        "let w = @; w", "let w = @; const w w", "let w = %; @", "let w = \\u. @; w tt",
        "let w = @; %", "(\\w. w) @", "(\\w. @) %", "\\w. @ w", "\\w. @", "id @", "const @ %",
        "if True @ %", "fix (\\w. @)", "fix @", "sel (#'w := @) #'w", "(#'w := @) / #'w",
        "fst (pair @ %)", "prj @", "inj @", "in @", "out @", "out (in @)", "@ ++ %", "@ | %",
        "@ %", "% @", "o @ %", "@ [$]", "@ : $", "/\\w. @", "syn (\\w. @)", "ana (\\w. @)",
        "?hole",
    ),
    tree.Type: (
        "Id @", "Const @ %", "(\\w. w) @", "(\\w. @) %", "\\w. @ w", "forall w. @", "@ -> %",
        "% -> @", "@ %", "% @", "@ - %", "@ - {}", "@ + %", "@*", "Id* @", "Maybe @", "Pi @",
        "Sigma @", "Mu @", "#@", "{'w := @}", "Pi {'w := @}", "% < % => @", "% + % ~ % => @",
        "Fold % => @", "{}",
    ),
    tree.Kind: ("R[@]", "@ -> *", "* -> @", "*", "L"),
}  # fmt: skip
# Here `§` is the sign of a type argument.
RO_WRAPPERS = WRAPPERS | {
    tree.Term: (
        "let w = @ in w", "let w = @ in const w w", "let w = % in @", "let w u = @ in w ()",
        "(\\w. w) @", "(\\w. @) %", "\\w. @ w", "\\(w : $). @", "\\(§!h w). @", "\\§w. @", "id @",
        "if True @ %", "fix (\\w. @)", "fix @", "('w := @).'w", "('w := @) :/ 'w", "(@, %).'1",
        ".'2 (%, @)", "prj @", "inj @", "@ ++ %", "@ | %", "@ | otherwise -> %", "@ %", "% @",
        "@ . %", "id . @", "@ §($)", "id id §($) @", "@ : $", "'W: @", "('W: w -> w) ('W: @)",
        "@ `const` %", "@ :: nil", "@ ~ %", "pack #Id @", "(@, id) : exists h. (h, h -> $)",
        "@ : Mu (\\w. $)", "fold #Id (\\l w. @) const %", "?hole",
    ),
    tree.Type: (
        *WRAPPERS[tree.Type], "exists w. @", "exists w. % < w => @", "Pi> @", "Sigma< @", "@, %",
        "Mu (\\w. @)", "Mu (\\w. w -> @)", "% ~ % => @", "()",
    ),
}  # fmt: skip


class Mutant(NamedTuple):
    text: str
    # Where the changed declarations start. They end the text.
    start: int = 0
    # Where to put the editor's questions. They are slow, so most mutants have none.
    cursor: int | None = None
    dialect: Dialect = dialect_named("rome")

    def cut_to(self, text):
        """A shorter text, with the cursor as far from its end."""
        lost = len(self.text) - len(text)
        return Mutant(text, 0, self.cursor and max(0, self.cursor - lost), self.dialect)


class Lineage:
    """Mutants of one name's declarations, each with what it needs and perhaps a user.

    Breeding from those that check leads, step by step, to good programs that no one would write.
    """

    def __init__(self, original, seed):
        self._original, self._random = original, Random(f"{original.name} {seed}")
        self._name = self._random.choice(list(original.declarations))
        self._users = [user for user in original.users_of(self._name) if user != self._name]
        self._parent = original.declarations[self._name]
        # Without its signature, a changed definition is far more often accepted.
        if self._random.random() < 0.6:
            self._parent = drop_signature(self._random, self._parent, original)

    def mutant(self):
        random, text = self._random, self._parent
        for mutation in random.choices([*WEIGHTS], WEIGHTS.values(), k=random.choice(COUNTS)):
            text = mutation(random, text, self._original)
        user = random.choice(self._users) if self._users and random.random() < 0.2 else ""
        context = self._original.needed_by(f"{user} {text}", without=self._name)
        cursor = len(context) + random.randint(0, len(text)) if random.random() < 0.2 else None
        return Mutant(context + text, len(context), cursor, self._original.dialect)

    def breed_from(self, mutant):
        changed = mutant.text[mutant.start :]
        if len(self._parent) // 2 < len(changed) < LONGEST_PARENT:
            self._parent = changed


def slip(random, text, _):
    return slipped(random, text)


def cut_short(random, text, _):
    return text[: random.randint(0, len(text))]


def change_token(random, text, original):
    """Deletes one, doubles it, swaps it with the next, or puts one from elsewhere in its place."""
    tokens = list(original.dialect.scan(text))
    if len(tokens) < 2:
        return text
    index = random.randrange(len(tokens) - 1)
    token, following = tokens[index : index + 2]
    if random.random() < 0.2:
        return replaced(replaced(text, following, token.text), token, following.text)
    other = random.choice(original.tokens).text
    return replaced(text, token, random.choice(["", f"{token.text} {token.text}", other]))


def respell(random, text, original):
    """Another name for a name, label for a label, or constant for a constant."""
    tokens = list(original.dialect.scan(text))
    words = [token for token in tokens if token.kind in ("NAME", "LABEL", "CONSTANT")]
    if not words:
        return text
    word = random.choice(words)
    others = [each for each in random.choice([words, original.tokens]) if each.kind == word.kind]
    return replaced(text, word, random.choice(others or words).text)


def drop_signature(_, text, original):
    kept = [
        chunk.text + "\n"
        for chunk in original.dialect.layout.split(text)
        if (title := original.dialect.parser.heading(chunk.text)) is None
        or title.sort not in ("signature", "kind")
    ]
    return "".join(kept)


def duplicate_declaration(random, text, original):
    chunks = original.dialect.layout.split(text)
    return f"{text}\n{random.choice(chunks).text}\n" if chunks else text


def of_a_part(change):
    """Makes a mutation of `change(random, text, part, its peers in the text, original)`."""

    def mutation(random, text, original):
        parts = parts_of(text, original.dialect)
        if not parts:
            return text
        [part] = random.choices(parts, [INTEREST.get(each.sort, 1) for each in parts])
        peers = [each for each in parts if each.sort is part.sort]
        return change(random, text, part, peers, original)

    return mutation


def donor(random, sort, original):
    """A part from elsewhere. Most are short, since a long one seldom has its names in scope."""
    parts = [each for each in original.parts if each.sort is sort]
    if not parts:
        return "String"
    return min(random.choices(parts, k=2), key=lambda each: len(each.text)).enclosed


@of_a_part
def swap(random, text, part, peers, _):
    apart = [each for each in peers if each.end <= part.start or part.end <= each.start]
    if not apart:
        return text
    first, second = sorted([part, random.choice(apart)], key=lambda each: each.start)
    return replaced(replaced(text, second, first.enclosed), first, second.enclosed)


@of_a_part
def delete(_, text, part, *__):
    """With its separator, if it is one of a list."""
    before, after = text[: part.start].rstrip(), text[part.end :]
    for separator in (",", "|", "++", "->"):
        if before.endswith(separator):
            return before.removesuffix(separator) + after
        if after.lstrip().startswith(separator):
            return text[: part.start] + after.lstrip().removeprefix(separator)
    return before + after


@of_a_part
def hoist(random, text, part, peers, _):
    """Deletes all of a subtree but one of its own."""
    around = [each for each in peers if each.holds(part)]
    return replaced(text, random.choice(around[-3:]), part.enclosed) if around else text


@of_a_part
def duplicate(random, text, part, peers, _):
    """Beside itself, or in the place of another."""
    if random.random() < 0.6:
        return replaced(text, random.choice(peers), part.enclosed)
    separator = ", " if part.sort in (tree.Predicate, tree.RowEntry) else " "
    return replaced(text, part, separator.join([part.enclosed] * 2))


@of_a_part
def graft(random, text, part, _, original):
    return replaced(text, part, donor(random, part.sort, original))


@of_a_part
def wrap(random, text, part, peers, original):
    wrappers = RO_WRAPPERS if original.dialect.name == "ro" else WRAPPERS
    if part.sort not in wrappers:
        return text

    def filled(character):
        if character == "%":
            is_near = random.random() < 0.7
            return random.choice(peers).enclosed if is_near else donor(random, part.sort, original)
        if character == "$":
            return donor(random, tree.Type, original)
        return part.enclosed if character == "@" else character.replace("§", "@")

    written = "".join(map(filled, random.choice(wrappers[part.sort])))
    return replaced(text, part, f"({written})")


# A changed binder seldom does more than leave its uses unbound.
INTEREST = {tree.Term: 2, tree.Predicate: 3, tree.RowEntry: 2, tree.Name: 0.2}
COUNTS = (1, 1, 1, 1, 1, 1, 2, 2, 4)
LONGEST_PARENT = 1000
WEIGHTS = {
    slip: 3, cut_short: 1, change_token: 3, respell: 4, drop_signature: 1, duplicate_declaration: 1,
    swap: 4, delete: 4, hoist: 4, duplicate: 4, graft: 4, wrap: 18,
}  # fmt: skip
