"""Has lark compile `grammar.lark` into `tables.json`: `python -m rome_core.syntax.generate`.

Importing lark and analysing the grammar take longer than checking a small file, so this is done
ahead of time, and a test keeps the tables fresh.
"""

import json
from pathlib import Path
from typing import Any

from lark.common import ParserConf
from lark.load_grammar import load_grammar
from lark.parsers.lalr_analysis import LALR_Analyzer, Shift

GRAMMARS = sorted(Path(__file__).parent.glob("*/grammar.lark"))
STARTS = ["declaration", "term", "type", "entailment"]


def compile_tables(source: str) -> str:
    """The text of `tables.json`, as `automaton` reads it. Any conflict raises `GrammarError`."""
    grammar, _ = load_grammar(source, "grammar.lark", [], False)  # type: ignore[no-untyped-call]
    terminals, rules, _ = grammar.compile(STARTS, set())
    analyser = LALR_Analyzer(ParserConf(rules, {}, STARTS), strict=True)
    analyser.compute_lalr()  # type: ignore[no-untyped-call]
    table: Any = analyser.parse_table
    spelling = {terminal.name: terminal.pattern.value for terminal in terminals if terminal.pattern}
    spelling["$END"] = "END"

    def written(symbol: str) -> str:
        # Rules are set apart from keywords: `type` is both.
        return spelling.get(symbol) or (symbol if symbol.isupper() else f"<{symbol}>")

    # lark's numbering differs from run to run, so states are numbered in the order reached.
    reached = [table.start_states[start] for start in STARTS]
    numbers = {state: number for number, state in enumerate(reached)}
    states = []
    for state in reached:
        row = {}
        for symbol, (action, target) in sorted(table.states[state].items()):
            if action is Shift and target not in numbers:
                numbers[target] = len(reached)
                reached.append(target)
            row[written(symbol)] = numbers[target] if action is Shift else ~rules.index(target)
        states.append(row)

    starts = {s: [numbers[table.start_states[s]], numbers[table.end_states[s]]] for s in STARTS}
    reductions = [[written(r.origin.name), len(r.expansion), r.alias] for r in rules]
    return (
        f'{{"starts": {json.dumps(starts)},\n'
        f'"rules": {_one_per_line(reductions)},\n'
        f'"states": {_one_per_line(states)}}}\n'
    )


def _one_per_line(items: list[Any]) -> str:
    return "[\n" + ",\n".join(json.dumps(item, separators=(",", ":")) for item in items) + "]"


if __name__ == "__main__":
    for path in GRAMMARS:
        path.with_name("tables.json").write_text(compile_tables(path.read_text("utf-8")), "utf-8")
