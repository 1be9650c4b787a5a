// Puts the page together: each command, with its button and its keys.
import { EditorView } from "@codemirror/view";
import { Analysis } from "./analysis.ts";
import { Refused } from "./checker.ts";
import { notify, showStatus, startTheme } from "./chrome.ts";
import { byId, sentence } from "./dom.ts";
import { applyEdits, offerActions } from "./editor/actions.ts";
import { ask, checker, file, sourceOf } from "./editor/document.ts";
import { Files } from "./editor/files.ts";
import { runGutter } from "./editor/runGutter.ts";
import { dialectChange } from "./editor/state.ts";
import { BadLink, fragmentOf, programIn } from "./links.ts";
import { clearOutput, showExplanation, showSteps, showValue } from "./panes/output.ts";
import { startTabs } from "./panes/tabs.ts";
import { Programs } from "./programs.ts";
import type { Dialect, Place, Program, Source } from "./protocol.ts";

checker.onStatus = (status) => showStatus(status, () => checker.start());
checker.start();
startTheme();
startTabs();

const menu = byId<HTMLSelectElement>("programs");
const dialectMenu = byId<HTMLSelectElement>("dialect");
const programs = new Programs(menu);
const files: Files = new Files([
  runGutter((name) => showValue(sourceOf(files.program), name)),
  EditorView.updateListener.of(({ docChanged, selectionSet }) => {
    if (docChanged) edited();
    else if (selectionSet) analysis.cursorMoved();
  }),
  EditorView.domEventHandlers({
    mousedown(event, view) {
      const at = event.ctrlKey || event.metaKey ? view.posAtCoords(event) : null;
      if (at !== null) attempt(() => goToDefinition(at));
      return at !== null;
    },
  }),
]);
const { view } = files;
const analysis = new Analysis(files, {
  goTo: (place) => attempt(() => files.goTo(place)),
  fix: (place) => attempt(() => fix(place)),
  explain: showExplanation,
});
files.onSwitch = () => analysis.cursorMoved();

/** Tells the user why a command could not be done. */
async function attempt(command: () => unknown) {
  try {
    await command();
  } catch (error) {
    if (!(error instanceof Refused || error instanceof BadLink)) throw error;
    notify(sentence(error.message), error instanceof BadLink);
  }
}

function open(program: Program) {
  files.open(program);
  clearOutput();
  changed();
}

function changed() {
  const program = sourceOf(files.program);
  dialectMenu.value = program.dialect;
  byId("reset").hidden = !programs.isEdited(program);
  byId("reset").textContent = programs.original ? "Reset" : "Discard";
  analysis.programChanged();
}

function edited() {
  if (programs.keep(sourceOf(files.program))) dropFragment();
  else notify(["This browser cannot keep your draft. Share gives a link that holds it."], true);
  changed();
}

// A reload would otherwise bring back the link's program, and not the one that is open.
function dropFragment() {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

async function openLink() {
  const program = await programIn(location.hash);
  if (!program) return;
  programs.openLink(program);
  open(program);
}

async function goToDefinition(at: number) {
  const place = await ask(view, "definition", { at });
  if (place === null) throw new Refused("nothing here has a definition");
  if (place) await files.goTo(place);
}

async function fix(place?: Place) {
  if (place) await files.goTo(place);
  if (!(await offerActions(view))) throw new Refused("there is nothing to fix or rewrite here");
}

async function runWith(show: (source: Source, name: string) => unknown) {
  const name = await analysis.nameToRun();
  if (!name) throw new Refused("there is nothing to run: define `main`");
  await show(sourceOf(files.program), name);
}

async function format() {
  files.back();
  const edits = await ask(view, "format", {});
  if (edits?.length === 0) notify(["There is nothing to format."]);
  else if (edits) applyEdits(view, edits);
}

async function share() {
  history.replaceState(null, "", await fragmentOf(sourceOf(files.program)));
  try {
    await navigator.clipboard.writeText(location.href);
    notify(["The link is copied. It holds the whole program."]);
  } catch {
    notify(["The link is in the address bar. It holds the whole program."], true);
  }
}

function reset() {
  const { original } = programs;
  if (original) {
    files.back();
    const changes = { from: 0, to: view.state.doc.length, insert: original.text };
    view.dispatch({ changes, effects: dialectChange(original.dialect), userEvent: "edit" });
    view.focus();
    notify(["The program is as it first was. Undo brings your edits back."]);
  } else if (confirm("Discard this draft for good?")) {
    programs.discard();
    open(programs.open());
  }
}

const BUTTONS: Record<string, () => unknown> = {
  run: () => runWith(showValue),
  steps: () => runWith(showSteps),
  actions: () => fix(),
  format,
  share,
  reset,
  stop: () => checker.stopRunning(),
  help: () => byId<HTMLDialogElement>("keys").showModal(),
};
const KEYS: Record<string, (() => unknown) | undefined> = {
  "Mod-Enter": BUTTONS.run,
  "Mod-Shift-Enter": BUTTONS.steps,
  "Mod-.": BUTTONS.actions,
  "Mod-s": share,
  "Alt-Shift-f": format,
  F12: () => goToDefinition(view.state.selection.main.head),
  "Mod-b": () => goToDefinition(view.state.selection.main.head),
};

for (const [id, command] of Object.entries(BUTTONS)) byId(id).onclick = () => attempt(command);

// Before the editor, and wherever the focus is.
addEventListener(
  "keydown",
  (event) => {
    const { ctrlKey, metaKey, altKey, shiftKey, key, code } = event;
    // On a Mac, Alt changes the character.
    const base = altKey ? code.replace("Key", "").toLowerCase() : key;
    const parts = [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shiftKey && "Shift", base];
    const isLeaving =
      key === "Escape" && view.contentDOM === event.target && view.state.facet(file).library;
    const command = isLeaving ? () => files.back() : KEYS[parts.filter(Boolean).join("-")];
    if (!command || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    event.stopPropagation();
    attempt(command);
  },
  { capture: true },
);

menu.onchange = () => {
  dropFragment();
  open(programs.open(menu.value));
};
dialectMenu.onchange = () => {
  const dialect = dialectMenu.value as Dialect;
  files.back();
  view.dispatch({ effects: dialectChange(dialect) });
  edited();
};
window.onhashchange = () => attempt(openLink);

open(programs.open());
await attempt(openLink);
