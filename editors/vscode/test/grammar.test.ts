import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import configuration from "../language-configuration.json" with { type: "json" };
import { COLOURS } from "./support/folders.ts";
import { type Token, tokenise } from "./support/scopes.ts";

const SCOPES = {
  comment: /^comment\..*\.ro(me)?$/,
  definition: /^entity\.name\.function\.ro(me)?$/,
  hole: /^keyword\.other\.hole\.ro(me)?$/,
  invalid: /^invalid\..*\.ro(me)?$/,
  keyword: /^(keyword\.control|keyword\.other\.constant|storage\.type).*\.ro(me)?$/,
  label: /^variable\.other\.enummember\.label\.ro(me)?$/,
  number: /^constant\.numeric\.ro(me)?$/,
  operator: /^keyword\.operator\.ro(me)?$/,
  string: /^string\..*\.ro(me)?$/,
  type: /^entity\.name\.type\.ro(me)?$/,
};
type Colour = keyof typeof SCOPES;
type Cases = Record<
  string,
  { language?: string; source: string; colours: Record<Colour, string[]> }
>;

/** The unbroken stretches of text that have a colour. */
function stretches(tokens: Token[], colour: Colour): string[] {
  return tokens
    .map(({ text, scopes }) => (scopes.some((scope) => SCOPES[colour].test(scope)) ? text : "\n"))
    .join("")
    .split("\n")
    .filter(Boolean);
}

const fenced = (source: string, language = "rome") => `\`\`\`${language}\n${source}\n\`\`\``;
const PLACES: Record<string, (source: string, language: string) => Promise<Token[]>> = {
  "in a file": (source, language) => tokenise(source, `source.${language}`),
  "in a Markdown fence": (source, language) =>
    tokenise(`Text 'a\n\n${fenced(source, language)}\n\nlet 1`, "text.html.markdown"),
};

const cases: Cases = JSON.parse(readFileSync(COLOURS, "utf8"));
for (const [place, tokensOf] of Object.entries(PLACES)) {
  describe(`scopes ${place}`, () => {
    for (const [name, { language = "rome", source, colours }] of Object.entries(cases)) {
      test(name, async () => {
        const tokens = await tokensOf(source, language);
        for (const [colour, expected] of Object.entries(colours)) {
          assert.deepEqual(stretches(tokens, colour as Colour), expected, colour);
        }
      });
    }
  });
}

test("an open comment does not leave its fence, and other fences are not Rome", async () => {
  const markdown = `${fenced("{- open")}\n\ntext\n\n\`\`\`romeo\n-- no\n\`\`\``;
  assert.deepEqual(stretches(await tokenise(markdown, "text.html.markdown"), "comment"), [
    "{- open",
  ]);
});

test("a fence may be indented in a list", async () => {
  const markdown = `- item\n\n${fenced("type T = A\nx = y #'l").replace(/^/gm, "  ")}`;
  const tokens = await tokenise(markdown, "text.html.markdown");
  assert.deepEqual([stretches(tokens, "type"), stretches(tokens, "label")], [["T", "A"], ["#'l"]]);
});

test("a type on its own, as in a hover, is coloured as a type", async () => {
  assert.deepEqual(stretches(await tokenise("Pi z\n  -> Nat\nx = y"), "type"), ["z", "Nat"]);
});

test("declarations may all be indented", async () => {
  const tokens = await tokenise("  type T =\n    Nat\n  x = y");
  assert.deepEqual(stretches(tokens, "type"), ["T", "Nat"]);
});

test("a word is a whole name, numeral or label", () => {
  const { pattern, flags } = configuration.wordPattern;
  const words = "λx'. sel größe_1 #'Plus (’k, 42) Πz".match(new RegExp(pattern, `${flags}g`));
  assert.deepEqual([...(words ?? [])], ["x'", "sel", "größe_1", "'Plus", "’k", "42", "z"]);
});
