// The file that an editor's state holds, and questions about it.
import { type EditorState, Facet } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { Checker, Refused } from "../checker.ts";
import type { Method, Params, Source } from "../protocol.ts";

type File = Omit<Source, "text">;

export const checker = new Checker();

export const file = Facet.define<File, File>({ combine: (all) => all[0] ?? { dialect: "rome" } });

export function sourceOf(state: EditorState): Source {
  return { ...state.facet(file), text: state.doc.toString() };
}

export function isSame(before: EditorState, after: EditorState) {
  return before.doc === after.doc && before.facet(file) === after.facet(file);
}

/** Undefined if the text has changed meanwhile, since the answer's offsets would then be wrong. */
export async function ask<M extends Method>(view: EditorView, method: M, params: Params<M>) {
  const { state } = view;
  try {
    const result = await checker.ask(method, sourceOf(state), params);
    return isSame(state, view.state) ? result : undefined;
  } catch (error) {
    if (isSame(state, view.state)) throw error;
    return undefined;
  }
}

/** For help that no one asked for: if there is none, that is not worth a message. */
export function ignoreRefusal(error: unknown): undefined {
  if (!(error instanceof Refused)) throw error;
}
