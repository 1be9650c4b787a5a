// Tokenises text as VS Code does, with the extension's grammars and VS Code's own for Markdown.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as path from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { CODE_SERVER, EXTENSION } from "./folders.ts";

const GRAMMARS: Record<string, string> = {
  "source.rome": path.join(EXTENSION, "syntaxes/rome.tmLanguage.json"),
  "source.ro": path.join(EXTENSION, "syntaxes/ro.tmLanguage.json"),
  "markdown.rome.codeblock": path.join(EXTENSION, "syntaxes/markdown-fence.tmLanguage.json"),
  "text.html.markdown": path.join(
    CODE_SERVER,
    "lib/vscode/extensions/markdown-basics/syntaxes/markdown.tmLanguage.json",
  ),
};

const wasm = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
await oniguruma.loadWASM(readFileSync(wasm));

const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  getInjections: (scope) => (scope === "text.html.markdown" ? ["markdown.rome.codeblock"] : []),
  async loadGrammar(scope) {
    const file = GRAMMARS[scope];
    return file ? textmate.parseRawGrammar(readFileSync(file, "utf8"), file) : null;
  },
});

export interface Token {
  text: string;
  scopes: string[];
}

export async function tokenise(text: string, language = "source.rome"): Promise<Token[]> {
  const grammar = await registry.loadGrammar(language);
  if (!grammar) {
    throw new Error(`No grammar for ${language}`);
  }
  let stack = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scopes,
    }));
  });
}
