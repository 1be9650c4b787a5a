// Colours, from the tokens alone, so that they are there before the checker is.
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { element } from "../dom.ts";
import type { Dialect } from "../protocol.ts";

interface State {
  /** How many block comments are open. */
  comments: number;
}

const KEYWORDS = {
  rome: "type import hiding forall let",
  ro: "type import forall exists let in otherwise infixl infixr infix prefix postfix",
};
const CONSTANTS = {
  rome: "prj inj syn ana fold fix in out Pi Sigma Mu Fold",
  ro: "prj inj syn ana fold fix Pi Sigma Mu Fold",
};
// In `.rome`, five Greek letters are symbols.
const NAME = {
  rome: /^(?![λΛΠΣμ])\p{L}(?:(?![λΛΠΣμ])[\p{L}\p{N}\p{M}_'])*/u,
  ro: /^\p{L}[\p{L}\p{N}\p{M}_']*/u,
};
const LABEL = { rome: /^#?['’][\p{L}\p{N}\p{M}_]*/u, ro: /^#?'[\p{L}\p{N}\p{M}_']*/u };

function comment(stream: StringStream, state: State) {
  while (state.comments > 0 && !stream.eol()) {
    if (stream.match("{-")) state.comments++;
    else if (stream.match("-}")) state.comments--;
    else stream.next();
  }
  return "comment";
}

function define(dialect: Dialect) {
  const [keywords, constants] = [KEYWORDS, CONSTANTS].map((words) => words[dialect].split(" "));
  return StreamLanguage.define<State>({
    name: dialect,
    startState: () => ({ comments: 0 }),
    languageData: {
      commentTokens: { line: "--", block: { open: "{-", close: "-}" } },
      closeBrackets: { brackets: ["(", "[", "{", '"'] },
      wordChars: "'",
    },
    token(stream, state) {
      if (state.comments === 0 && stream.match("{-")) state.comments = 1;
      if (state.comments > 0) return comment(stream, state);
      const isFirst = stream.sol();
      if (stream.eatSpace()) return null;
      if (stream.match(/^--.*/)) return "comment";
      if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return "string";
      if (stream.match(LABEL[dialect])) return "labelName";
      if (stream.match(/^\d+/)) return "number";
      if (stream.match(/^\?[\p{L}\p{N}_']*/u)) return "meta";
      if (stream.match(NAME[dialect])) {
        const word = stream.current();
        if (keywords?.includes(word)) return "keyword";
        if (constants?.includes(word)) return "atom";
        if (/^\p{Lu}/u.test(word)) return "typeName";
        return isFirst ? "variableName.definition" : null;
      }
      if (stream.match(/^[∀λΛ]/)) return "keyword";
      if (stream.match(/^[ΠΣμ]/)) return "atom";
      stream.match(/^./su);
      return "()[]{},;".includes(stream.current()) ? "punctuation" : "operator";
    },
  });
}

export const languages = { rome: define("rome"), ro: define("ro") };

// Past this, colouring a listing would hold up the page.
const LONGEST_COLOURED = 20_000;

/** Coloured as in the editor. */
export function listing(text: string, dialect: Dialect) {
  const block = element("pre", { className: "listing" });
  if (text.length > LONGEST_COLOURED) {
    block.append(text);
    return block;
  }
  highlightCode(
    text,
    languages[dialect].parser.parse(text),
    classHighlighter,
    (token, className) => block.append(className ? element("span", { className }, token) : token),
    () => block.append("\n"),
  );
  return block;
}
