"""What a change would do to the workspace.

Most changes rewrite one name's declarations and keep its type, and those are checked on the side.
Any other is put in place for a moment, so that the engine itself says what it reaches.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from contextlib import AbstractContextManager
from operator import attrgetter

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import holding, user_modules
from rome_core.analysis.trials.declarations import (
    Errors,
    adds_errors,
    breaks_a_user,
    can_be_tried,
    checked,
    errors_in,
    under,
)
from rome_core.analysis.trials.names import Meanings, are_kept, meanings_in, resolutions_in
from rome_core.base.edits import Edits, edited
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Span
from rome_core.project.modules import NAMESPACE, Declaration, Module, Symbol
from rome_core.syntax.layout import Chunk
from rome_core.types import syntax as t
from rome_core.types.conversion import surely_equal

_MOST_USERS = 500
_START = attrgetter("start")

# The edits to each file.
Change = Mapping[str, Edits]
# A file, and a name that it declares. An import has no namespace.
_Name = tuple[str, hir.Namespace | None, str]


class Verdict(NamedTuple):
    # The errors of the edited names' declarations.
    before: Errors
    after: Errors
    # Whether one of those names has another type now.
    is_retyped: bool = False
    # The other names that have a new error, and those that have another type.
    broken: tuple[str, ...] = ()
    retyped: tuple[str, ...] = ()

    @property
    def adds_errors(self) -> bool:
        return adds_errors(self.before, self.after)

    @property
    def is_harmless(self) -> bool:
        return not (self.adds_errors or self.is_retyped or self.broken or self.retyped)


def verdict(engine: Engine, change: Change, intended: Collection[str] = ()) -> Verdict | None:
    """None if it loses a comment, or changes what a name means other than those `intended`."""
    files = [Revision(engine.module(file), edits) for file, edits in change.items() if edits]
    if not all(each.keeps_comments() for each in files):
        return None
    olds = [each for file in files for each in file.old]
    if any(each.syntax_problems for each in olds):
        # Recovery has only guessed what these say, so there is no meaning to keep.
        return Verdict(Errors(), Errors())
    before = [meanings_in(engine, file.old) for file in files]
    if len(files) == 1 and (found := _on_the_side(engine, files[0])):
        after = [meanings_in(engine, files[0].new)]
    else:
        found, after = _in_place(engine, files, intended)
    pairs = zip(files, before, after, strict=True)
    is_faithful = all(are_kept(old, new, file.edits, intended) for file, old, new in pairs)
    return found if is_faithful else None


def is_idle(engine: Engine, change: Change) -> bool:
    """Whether it would change only blanks, parentheses and the spelling of symbols."""
    files = (Revision(engine.module(file), edits) for file, edits in change.items() if edits)
    return all(each.words(each.before) == each.words(each.after) for each in files)


def applied(engine: Engine, change: Change) -> AbstractContextManager[None]:
    """Puts a change in place for the time being. Another may be applied within it."""
    return engine.trying({file: edited(engine.module(file).text, change[file]) for file in change})


class Revision:
    """The declarations of the names that some edits touch, as they are and as they would be."""

    def __init__(self, module: Module, edits: Edits) -> None:
        self.module, self.edits = module, edits
        first = module.declaration_before(edits[0][0].start)
        last = module.declaration_at(edits[-1][0].end) or module.declaration_after(edits[-1][0].end)
        near = [each for end in (first, last) if end for each in _with_partner(end)]
        start = min(each.start for each in near) if first else 0
        end = max(each.end for each in near) if last else len(module.text)
        # The stretch of text that holds them all.
        self.start, self.before = start, module.text[start:end]
        self.after = edited(module.text, edits, Span(start, end))
        margin = module.lines.position(start)[1]
        chunks = module.dialect.layout.split(" " * margin + self.after)
        new = [Declaration(module, Chunk(start + c.start - margin, c.text)) for c in chunks]
        low, high = (bisect_left(module.declarations, at, key=_START) for at in (start, end))
        old = module.declarations[low:high]
        differing = {(d.title, d.text) for d in old} ^ {(d.title, d.text) for d in new}
        self.names = {_name_of(d) for d in old + new if (d.title, d.text) in differing}
        if [d.text for d in old if d.sort == "import"] != [
            d.text for d in new if d.sort == "import"
        ]:
            self.names.add((module.file, None, ""))
        self.old, self.new = self.among(old), self.among(new)

    def among(self, declarations: Iterable[Declaration]) -> list[Declaration]:
        return [each for each in declarations if _name_of(each) in self.names]

    def words(self, text: str) -> list[str]:
        kept = (each for each in self.module.dialect.scan(text) if each.kind not in ("(", ")"))
        return [each.text if each.kind.isupper() else each.kind for each in kept]

    def keeps_comments(self) -> bool:
        scan = self.module.dialect.scan
        before, after = (
            Counter(token.text.rstrip() for token in scan(text) if token.kind == "COMMENT")
            for text in (self.before, self.after)
        )
        return before <= after


def _name_of(declaration: Declaration) -> _Name:
    return declaration.module.file, NAMESPACE.get(declaration.sort), declaration.name


def _with_partner(declaration: Declaration) -> list[Declaration]:
    symbol = declaration.symbol
    return [declaration, *filter(None, (symbol.header, symbol.body) if symbol else ())]


def _on_the_side(engine: Engine, file: Revision) -> Verdict | None:
    """None unless it keeps to the text of one name, and that keeps its type."""
    new = {each.sort: each for each in file.new}
    symbol = file.old[0].symbol if file.old else None
    if symbol is None or len(file.names) > 1 or len(new) < len(file.new):
        return None
    if not new.keys() >= {each.sort for each in file.old} or any(d.is_duplicate for d in file.old):
        return None
    if not all(map(can_be_tried, file.old)):
        return Verdict(Errors(), errors_in(p for each in file.new for p in each.syntax_problems))
    signature, body = new.get("signature"), new.get("definition") or new.get("type")
    if body is None or ("kind" in new and new["kind"].text not in [d.text for d in file.old]):
        return None
    if signature:
        after = under(engine, checked(engine, signature, None, False), body, facts=False)
    else:
        after = checked(engine, body, None, False)
    old_type = engine.type_of(symbol)
    if after.type is None or not are_equivalent(old_type, after.type):
        return None
    # An equal type may be written so that it tells the inference of its users less.
    is_restated = signature is not None and signature.text not in [d.text for d in file.old]
    if is_restated and breaks_a_user(engine, body, after.type):
        return None
    before = errors_in(each for old in file.old for each in engine.examine(old).problems)
    return Verdict(before, errors_in(after.problems))


def are_equivalent(old: t.Type, new: t.Type) -> bool:
    """An error leaves nothing to compare."""
    return old is new or t.is_erroneous(old) or surely_equal(old, new)


class _State(NamedTuple):
    errors: Errors
    type: t.Type | None


def _in_place(
    engine: Engine, files: list[Revision], intended: Collection[str]
) -> tuple[Verdict | None, list[Meanings]]:
    own = {name for file in files for name in file.names}
    reached = [
        module
        for module in (user_modules(engine, files[0].module) if files else ())
        if any(engine.linker.sees(module, file.module) for file in files)
    ]
    # What a name means can change only if its module's imports do, or it comes or goes.
    moving = {name for f in files for *_, name in {*map(_name_of, f.old)} ^ {*map(_name_of, f.new)}}
    is_relinked = any(namespace is None for _, namespace, _ in own)
    spellings = None if is_relinked or not moving.isdisjoint(("succ", "zero")) else moving
    resolved = resolutions_in(engine, reached, spellings, own)
    before = {name: _state_of(engine, name) for name in own}
    with applied(engine, {file.module.file: file.edits for file in files}):
        meanings = [meanings_in(engine, file.among(file.module.declarations)) for file in files]
        if not are_kept(resolved, resolutions_in(engine, reached, spellings, own), (), intended):
            return None, meanings
        after = {name: _state_of(engine, name) for name in own}
        changed = [name for name in own if not _is_same(before[name], after[name])]
        users = [name for name in _users_of(engine, reached, changed) if name not in own]
        after |= {name: _state_of(engine, name) for name in users}
    before |= {name: _state_of(engine, name) for name in users}
    broken = [name for name in users if adds_errors(before[name].errors, after[name].errors)]
    retyped = [name for name in users if not _is_same(before[name], after[name])]
    old, new = (sum((side[name].errors for name in own), Errors()) for side in (before, after))
    names = (tuple(dict.fromkeys(name for *_, name in each)) for each in (broken, retyped))
    return Verdict(old, new, bool(changed), *names), meanings


def _is_same(before: _State, after: _State) -> bool:
    if before.type is None or after.type is None:
        return before.type is None
    return are_equivalent(before.type, after.type)


def _state_of(engine: Engine, name: _Name) -> _State:
    file, namespace, text = name
    module = engine.module(file)
    if namespace is None:
        findings = (problem for each in module.imports for problem in each.syntax_problems)
        links = engine.imports(module)
        lost = sum(not link.target or bool(engine.linker.cycle_through(link)) for link in links)
        return _State(errors_in(findings) + Errors({("module-not-found", None): lost}), None)
    if not module.declares(namespace, text):
        return _State(Errors(), None)
    symbol, errors = Symbol(module, namespace, text), Errors()
    for each in filter(None, (symbol.header, symbol.body)):
        errors += errors_in(each.syntax_problems)
        errors += errors_in(engine.checks.of(each).problems if each.sort != "kind" else ())
    if symbol.body is None:
        errors["missing-definition", text] += 1
    elif engine.cycles.holds(symbol):
        errors["recursive-definition", text] += 1
    return _State(errors, engine.type_of(symbol))


def _users_of(engine: Engine, modules: list[Module], changed: list[_Name]) -> list[_Name]:
    """And their users in turn, where no signature stands between."""
    pending, found = list(changed), dict[_Name, None]()
    for file, namespace, name in pending:
        for user in (each for module in modules for each in holding(module, name.strip("()"))):
            engine.checkpoint()
            spelt = (each for each in user.uses if each[:2] == (namespace, name))
            meant = filter(None, (engine.resolve(user, *reference) for reference in spelt))
            is_user = any(symbol.module.file == file for symbol in meant)
            if is_user and user.symbol and _name_of(user) not in found and len(found) < _MOST_USERS:
                found[_name_of(user)] = None
                if user.sort != "definition" or user.symbol.header is None:
                    pending.append(_name_of(user))
    return list(found)
