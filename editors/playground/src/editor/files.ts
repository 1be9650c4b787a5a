// The editor shows the user's program, or a module of the library that a jump has led to.
import type { EditorState, Extension, TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { button, byId } from "../dom.ts";
import type { Place, Program } from "../protocol.ts";
import { ask, file } from "./document.ts";
import { stateFor } from "./state.ts";

export class Files {
  readonly view: EditorView;
  onSwitch = () => {};
  private readonly extension: Extension;
  /** The program, while the library is in its place. */
  private aside: EditorState | undefined;

  constructor(extension: Extension) {
    this.extension = extension;
    const state = stateFor({ dialect: "rome", text: "" }, extension);
    this.view = new EditorView({ parent: byId("editor"), state });
    byId("library").append(button("Back to the program", () => this.back()));
  }

  get program(): EditorState {
    return this.aside ?? this.view.state;
  }

  updateProgram(change: TransactionSpec) {
    if (this.aside) this.aside = this.aside.update(change).state;
    else this.view.dispatch(change);
  }

  open(program: Program) {
    this.aside = undefined;
    this.show(stateFor(program, this.extension));
    this.view.dispatch({ effects: EditorView.scrollIntoView(0) });
  }

  /** Whether the library was showing. */
  back(): boolean {
    const program = this.aside;
    if (!program) return false;
    this.aside = undefined;
    this.show(program);
    this.reveal(program.selection.main.head);
    return true;
  }

  async goTo({ library, name, from }: Place) {
    const shown = this.view.state.facet(file);
    if (library === undefined) {
      this.back();
    } else if (library !== shown.library) {
      const text = await ask(this.view, "library", { file: library });
      if (text === undefined) return;
      this.aside = this.program;
      byId("library-name").textContent = name;
      this.show(stateFor({ dialect: shown.dialect, library, text }, this.extension));
    }
    this.reveal(Math.min(from, this.view.state.doc.length));
  }

  private reveal(anchor: number) {
    const effects = EditorView.scrollIntoView(anchor, { y: "center" });
    this.view.dispatch({ selection: { anchor }, effects });
    this.view.focus();
  }

  private show(state: EditorState) {
    byId("library").hidden = this.aside === undefined;
    this.view.setState(state);
    this.onSwitch();
  }
}
