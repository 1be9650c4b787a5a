import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippet,
} from "@codemirror/autocomplete";
import type { EditorState } from "@codemirror/state";
import type { CompletionItem } from "../protocol.ts";
import { checker, ignoreRefusal, sourceOf } from "./document.ts";
import { card } from "./hover.ts";

const WORD = /[\p{L}\p{N}\p{M}_']+$/u;
// After these, only labels and the names of a module are worth offering unasked.
const TRIGGER = /['#.]$/;

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos: at, explicit } = context;
  const isTriggered = context.matchBefore(TRIGGER) !== null;
  if (state.readOnly || !(explicit || isTriggered || context.matchBefore(WORD))) return null;
  const names = explicit || !isTriggered;
  const found = await checker.ask("complete", sourceOf(state), { at, names }).catch(ignoreRefusal);
  if (!found) return null;
  return {
    from: found.from,
    options: found.items.map((item, rank) => option(item, rank, state, found.to - at)),
    validFor: found.isIncomplete ? undefined : /^'?[\p{L}\p{N}_]+$/u,
  };
}

/** `rest` is the length of the word's part after the cursor, which is replaced too. */
function option(item: CompletionItem, rank: number, asked: EditorState, rest: number): Completion {
  const source = sourceOf(asked);
  return {
    label: item.label,
    detail: item.detail,
    boost: Math.max(-99, 99 - rank),
    async info() {
      const late =
        item.detail_in && checker.ask("detail", source, { file: item.detail_in, name: item.label });
      const detail = item.detail || (late && (await late.catch(ignoreRefusal)));
      const heading = item.code || (item.sort !== "snippet" && detail) || "";
      return heading || item.doc
        ? card({ heading, doc: item.doc, sections: [] }, source.dialect)
        : null;
    },
    apply(view, completion, from, to) {
      // The word may have grown since the import's place was found.
      const growth = view.state.doc.length - asked.doc.length;
      const moved = (offset: number) => (offset > from ? offset + growth : offset);
      const edits = item.edits.map((edit) => ({
        ...edit,
        from: moved(edit.from),
        to: moved(edit.to),
      }));
      const changes = view.state.changes(edits);
      if (!changes.empty) view.dispatch({ changes, userEvent: "input.type" });
      const insert = snippet(item.snippet ? template(item.snippet) : item.label);
      insert(view, completion, changes.mapPos(from, 1), changes.mapPos(to + rest, 1));
    },
  };
}

/** CodeMirror's form of one of the language server protocol's snippets. */
function template(text: string) {
  return text.replace(/\\([\\$])|\$(\d+)/g, (_, escaped, stop) => escaped ?? `\${${stop}}`);
}

export const completion = autocompletion({ override: [complete], icons: false });
