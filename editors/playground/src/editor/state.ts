// An editor's state for one file.
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  insertNewlineKeepIndent,
} from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { nextDiagnostic, previousDiagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  tooltips,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Dialect, Source } from "../protocol.ts";
import { completion } from "./completion.ts";
import { file } from "./document.ts";
import { hover } from "./hover.ts";
import { languages } from "./language.ts";

const ofTheFile = new Compartment();

const LONG_SELECTION = 1000;

// Left to itself, Chromium takes quadratic time to type over many coloured tokens.
const typingOver = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { from, to } = view.state.selection.main;
    if (inputType !== "insertText" || to - from < LONG_SELECTION || view.state.readOnly)
      return false;
    view.dispatch(view.state.replaceSelection(data ?? ""), {
      userEvent: "input.type",
      scrollIntoView: true,
    });
    return true;
  },
});

export function dialectChange(dialect: Dialect) {
  return ofTheFile.reconfigure([file.of({ dialect }), languages[dialect]]);
}

export function stateFor({ text, ...about }: Source, ofThePage: Extension) {
  return EditorState.create({
    doc: text,
    extensions: [
      ofTheFile.of([file.of(about), languages[about.dialect]]),
      EditorState.readOnly.of(about.library !== undefined),
      EditorView.contentAttributes.of({
        "aria-label": about.library ? "Library module" : "Program",
      }),
      EditorView.lineWrapping,
      lineNumbers(),
      ofThePage,
      history(),
      drawSelection(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      syntaxHighlighting(classHighlighter),
      bracketMatching(),
      closeBrackets(),
      tooltips({ position: "fixed" }),
      typingOver,
      hover,
      completion,
      // Unless it accepts a completion, Tab is left to move the focus.
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        { key: "Enter", run: insertNewlineKeepIndent },
        { key: "F8", run: nextDiagnostic, shift: previousDiagnostic },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...searchKeymap,
        ...historyKeymap,
      ]),
    ],
  });
}
