// Keeps the problems, the context and the definition to run up to date with the editor.
import { setDiagnostics } from "@codemirror/lint";
import { Refused } from "./checker.ts";
import { byId } from "./dom.ts";
import { ask, checker, file, ignoreRefusal, isSame, sourceOf } from "./editor/document.ts";
import type { Files } from "./editor/files.ts";
import { runnables, setRunnables } from "./editor/runGutter.ts";
import { showContext } from "./panes/context.ts";
import {
  asDiagnostic,
  type ProblemCommands,
  showChecking,
  showNotChecked,
  showProblems,
} from "./panes/problems.ts";

const PAUSE_MS = 200;

export class Analysis {
  private readonly files: Files;
  private readonly commands: ProblemCommands;
  private timer: number | undefined;
  private isChecked = false;
  private nameAtCursor: string | null | undefined;

  constructor(files: Files, commands: ProblemCommands) {
    this.files = files;
    this.commands = commands;
  }

  programChanged() {
    this.isChecked = false;
    checker.outdate();
    showChecking();
    this.cursorMoved();
  }

  cursorMoved() {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.refresh(), PAUSE_MS);
  }

  /** The definition at the cursor if it has a value, or else `main`, or else the last that has. */
  async nameToRun(): Promise<string | undefined> {
    checker.outdateRun();
    await this.refresh();
    return this.likeliest();
  }

  private likeliest() {
    const names = runnables(this.files.program);
    const wanted = [this.nameAtCursor, "main"].find((name) => name && names.includes(name));
    // Running one with errors says what is in the way.
    const isMainThere = /^main\b/m.test(this.files.program.doc.toString());
    return wanted ?? (isMainThere ? "main" : (names.at(-1) ?? this.nameAtCursor ?? undefined));
  }

  private async refresh() {
    clearTimeout(this.timer);
    if (!this.isChecked) await this.check();
    const { view } = this.files;
    const { state } = view;
    const found = await ask(view, "inspect", { at: state.selection.main.head }).catch(
      ignoreRefusal,
    );
    if (!isSame(state, view.state)) return;
    const { dialect, library } = state.facet(file);
    this.nameAtCursor = library ? undefined : found?.name;
    showContext(found, dialect, this.commands.goTo);
    byId("run-name").textContent = this.likeliest() ?? "";
  }

  private async check() {
    const { files, commands } = this;
    const checked = files.program;
    const source = sourceOf(checked);
    try {
      const problems = await checker.ask("check", source, {});
      if (!problems || !isSame(checked, files.program)) return;
      const diagnostics = problems.map((each) => asDiagnostic(each, commands));
      files.updateProgram(setDiagnostics(files.program, diagnostics));
      showProblems(problems, commands);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      if (!isSame(checked, files.program)) return;
      files.updateProgram(setDiagnostics(files.program, []));
      showNotChecked(error.message);
    }
    this.isChecked = true;
    const found = await checker.ask("runnables", source, {}).catch(ignoreRefusal);
    if (isSame(checked, files.program))
      files.updateProgram({ effects: setRunnables.of(found ?? []) });
  }
}
