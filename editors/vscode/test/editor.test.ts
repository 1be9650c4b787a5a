// The built .vsix, in the real VS Code, with no rome-lsp on PATH.
import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { withVsCode } from "./support/codeServer.ts";
import { eventually, shows, summon, type Workbench } from "./support/workbench.ts";

const errorsAre = (code: Workbench, count: number) =>
  eventually(async () => assert.equal(await code.errors.count(), count));

/** The lenses of Main.rome as it is on disk, each by its first word. */
const LENSES = ["Run", "Run", "Run", "distance"];

const lensesAre = (code: Workbench, expected: string[]) =>
  eventually(async () => {
    const titles = await code.lenses.allInnerTexts();
    assert.deepEqual(titles.map((title) => title.split(/\s/)[0]).sort(), expected);
  });

async function jumpsToShapes(code: Workbench, marked: string, cursor: RegExp): Promise<void> {
  await code.moveTo(marked);
  await code.press("F12");
  await code.isInFront("Shapes.rome");
  await shows(code.cursor, cursor);
}

async function listing(code: Workbench, marked: string, command: string, expected: RegExp) {
  await code.moveTo(marked);
  await code.command(command);
  await shows(code.lines(1), expected);
}

async function clickLastLens(code: Workbench, title: string, count: number): Promise<void> {
  const lenses = code.lenses.filter({ hasText: title });
  const tops = await lenses.evaluateAll((all) => all.map((a) => a.getBoundingClientRect().y));
  assert.equal(tops.length, count);
  await lenses.nth(tops.indexOf(Math.max(...tops))).click();
}

// Each starts in Main.rome as it is on disk. The last ones change the files.
const SCENES: Record<string, (code: Workbench) => Promise<void>> = {
  async "an error appears, and goes when fixed by typing"(code) {
    await code.moveTo("#'Square 3‸)");
    await code.press("Backspace");
    await code.type("tt ");
    await errorsAre(code, 1);
    await code.press("Backspace", "Backspace", "Backspace");
    await code.type("4");
    await errorsAre(code, 0);
  },

  async "hover shows a normal form, in colour"(code) {
    await code.moveTo("corner : P‸oint");
    const pieces = code.hover.locator(".monaco-tokenized-source span");
    await eventually(async () => {
      await code.hoverShows(/A place on the page.*Normal form\s*Pi\s*\{\s*'across := Mu/s);
      const colours = await pieces.evaluateAll((all) =>
        Object.fromEntries(all.map((piece) => [piece.textContent?.trim(), piece.className])),
      );
      assert.equal(new Set([colours["'across"], colours.Pi, undefined]).size, 3);
    });
  },

  async "hover shows an inferred context"(code) {
    await code.moveTo("d‸istance r");
    await code.hoverShows(/\{'across := Nat, 'down := Nat\} < \w+/);
  },

  "definition jumps from a label to its row in another file": (code) =>
    jumpsToShapes(code, "case #'Ci‸rcle", /Ln 4, Col 15/),

  "definition jumps from a type into another file": (code) =>
    jumpsToShapes(code, "corner : P‸oint", /Ln 9, Col 6/),

  async "definition jumps into the prelude that the extension holds"(code) {
    await code.moveTo("m‸ul side");
    await code.press("F12");
    await code.isInFront("Prelude.rome");
    await code.hoverShows(/mul : Nat -> Nat -> Nat/);
    await errorsAre(code, 0);
  },

  async "completion offers a record's labels, and a quote is not closed"(code) {
    await code.moveToEnd();
    await code.type("low = sel corner #'");
    const offers = code.page.locator(".suggest-widget .monaco-list-row .label-name");
    await shows(offers, /^'?across\n'?down$/);
    await code.type("d");
    await shows(offers, /^'?down$/);
    await code.press("Enter");
    await shows(code.lines(), /#'down\s*$/);
  },

  async "a quick fix applies"(code) {
    await code.moveTo("(sel record #'across‸)");
    await code.press("Backspace", "Escape");
    await errorsAre(code, 1);
    await code.page.locator(".lightBulbWidget").waitFor();
    const fix = code.page.locator(".action-widget .monaco-list-row.focused");
    await summon(fix, /'across/, () => code.press("Control+."));
    await code.press("Enter");
    await errorsAre(code, 0);
    await shows(code.lines(), /record #'across\)/);
  },

  async "a variable is split into its cases"(code) {
    await code.moveToEnd();
    await code.paste("amount : Shape -> Nat\namount shape = ?");
    await code.act(/Split/);
    await shows(code.lines(), /case #'Circle[\s\S]*\?[\s\S]*case #'Square[^?]*\?/);
  },

  async "a hole is filled"(code) {
    await code.moveToEnd();
    await code.paste("left : forall a b. Pair a b -> a\nleft = ?");
    await code.act(/Fill/);
    await shows(code.lines(), /^left[^:?]*= [^?\n]+$/m);
    await errorsAre(code, 0);
  },

  "a definition runs": (code) => listing(code, "a‸nswer =", "Rome: Run Definition", /^9$/),

  async "a lens shows a value whole, with its blanks"(code) {
    await code.moveToEnd();
    await code.paste('wide = "a     b"');
    await summon(code.lines(1), /^"a {5}b"$/, () => clickLastLens(code, "Run", 4));
  },

  async "a lens runs the tests, and a failure is shown at its line"(code) {
    await code.moveToEnd();
    await code.paste("six : Nat\nsix = double 3 -- is 7");
    await summon(code.notifications, /0 passed, 1 failed/, () => clickLastLens(code, "Test", 1));
    await errorsAre(code, 1);
  },

  async "a run that does not end is cancelled"(code) {
    await code.moveToEnd();
    await code.paste("forever = fix (\\ go n. go (not n)) True : Nat");
    await summon(code.notifications, /computing the value/, () => clickLastLens(code, "Run", 4));
    await code.page.getByRole("button", { name: "Cancel" }).click();
    await shows(code.notifications, /^$/);
  },

  async "a command that has nothing to show says why"(code) {
    await code.moveTo("‸import");
    await code.command("Rome: Run Definition");
    await shows(code.notifications, /definition/);
  },

  "the normal form opens": (code) =>
    listing(code, "corner : P‸oint", "Rome: Open Normal Form", /'Succ/),

  "the reduction steps open": (code) =>
    listing(code, "c‸orner =", "Rome: Open Reduction Steps", /'across/),

  async "the explicit term opens, read-only"(code) {
    await listing(code, "w‸idth record", "Rome: Open Explicit Term", /sel\s+\[/);
    await code.lines(1).click();
    await code.type("x");
    await shows(code.page.locator(".monaco-editor-overlaymessage"), /read-only/);
  },

  async "comments toggle, and a line after = is indented"(code) {
    await code.moveToEnd();
    await code.type("one =\n1");
    await shows(code.cursor, /Col 4/);
    await code.press("Escape", "Control+/");
    await shows(code.lines(), /^ {2}-- 1$/m);
  },

  async "a block comment is typed as it is, and Enter after a whole name ends the line"(code) {
    await code.moveToEnd();
    await code.type("{- note -}");
    await shows(code.lines(), /^\{- note -\}$/m);
    await code.type("\nimport List");
    await shows(code.page.locator(".suggest-widget .monaco-list-row.focused"), /List/);
    await code.press("Enter");
    await shows(code.cursor, /Col 1$/);
  },

  async "signature help marks the argument"(code) {
    await code.moveToEnd();
    await code.type("pick = if True ");
    await shows(code.page.locator(".parameter-hints-widget .parameter.active"), /^t$/);
  },

  async "a .ro file is coloured, checked and run"(code) {
    await code.open("Sum.ro");
    await code.moveTo("= b‸ox.'wide");
    await code.hoverShows(/box : Size/);
    const pieces = code.lines().locator(".view-line span span");
    const colourOf = (text: RegExp) => pieces.getByText(text).first().getAttribute("class");
    assert.notEqual(await colourOf(/^infixl$/), await colourOf(/^6$/));
    await listing(code, "a‸round =", "Rome: Run Definition", /^5$/);
    await code.moveToEnd();
    await code.type("wrong =\nbox + 1");
    await shows(code.cursor, /Col 10$/);
    await errorsAre(code, 1);
    await code.revert();
  },

  async "a snippet is offered, and its names are linked"(code) {
    await code.moveToEnd();
    await code.command("Snippets: Insert Snippet");
    await shows(code.page.locator(".quick-input-list"), /A named row/);
    await code.pick("def", "A definition with its signature");
    await shows(code.lines(), /name = \?/);
    await code.readyForKeys();
    await code.type("unit");
    await shows(code.lines(), /unit : Type[\s\S]*unit = \?|unit = \?[\s\S]*unit : Type/);
  },

  async "a setting takes effect at once"(code) {
    await shows(code.lenses, /distance : forall/);
    code.configure({ "rome.codeLens.signatures": false });
    await lensesAre(code, ["Run", "Run", "Run"]);
    code.configure({});
    await lensesAre(code, LENSES);
  },

  async "the server restarts"(code) {
    await code.command("Rome: Restart Server");
    await code.command("Rome: Show Output");
    await shows(code.page.locator(".output-view .view-lines"), /Starting[\s\S]*Starting/);
    await code.command("View: Toggle Panel Visibility");
    await code.serverIs("running");
    await code.moveTo("Circle d‸ouble");
    await code.hoverShows(/double : Nat -> Nat/);
  },

  async "the context follows the cursor"(code) {
    await code.command("Rome: Show Context");
    await code.moveTo("sel re‸cord");
    await shows(code.context, /Pi z[\s\S]*\{'across := Nat\} < z[\s\S]*record : Pi z/);
    await code.moveTo("mul s‸ide");
    await shows(code.context, /side : Nat/);
    await code.command("View: Show Explorer");
  },

  async "a rename applies across files"(code) {
    await code.moveTo("Circle d‸ouble");
    await code.press("F2");
    await code.page.locator(".rename-box input").fill("twice");
    await code.press("Enter");
    await shows(code.lines(), /Circle twice/);
    await code.command("File: Save All");
    await eventually(async () => assert.match(code.onDisk("Shapes.rome"), /twice : .*\ntwice n/));
    assert.doesNotMatch(code.onDisk("Main.rome"), /double/);
  },

  async "an error in a closed file is a problem, once, and links to its explanation"(code) {
    const closed = path.join(code.folder, "Closed.rome");
    writeFileSync(closed, "lost = nowhere\n");
    await code.command("Problems: Focus on Problems View");
    const panel = code.page.locator(".markers-panel");
    await shows(panel, /Closed\.rome[\s\S]*nowhere/);
    await code.open("Closed.rome");
    await errorsAre(code, 1);
    assert.equal(await panel.locator(".marker-message-details-container").count(), 1);
    await panel.getByText("unbound-name").first().click();
    await code.isInFront("unbound-name.txt");
    await shows(code.lines(), /error\[unbound-name\]/);
    rmSync(closed);
    await code.command("View: Toggle Panel Visibility");
  },

  async "an imported file that changes on disk is read again"(code) {
    const shapes = code.onDisk("Shapes.rome").replace("'down := Nat", "'down := Bool");
    writeFileSync(path.join(code.folder, "Shapes.rome"), shapes);
    await errorsAre(code, 1);
  },
};

async function reset(code: Workbench): Promise<void> {
  await code.press("Escape");
  await code.command("Notifications: Clear All Notifications");
  await code.open("Main.rome");
  await code.revert();
  await code.command("View: Close Editors in Other Groups");
  // VS Code shows the last scene's lenses and errors until it has asked the server again.
  await lensesAre(code, LENSES);
  await errorsAre(code, 0);
}

test("editing a workspace", (t) =>
  withVsCode({}, async (code) => {
    await code.serverIs("running");
    // On its first start, VS Code may open a file before it has read the extension's tab size.
    await code.command("View: Close All Editors");
    await code.page.locator(".tab").waitFor({ state: "detached" });
    for (const [name, scene] of Object.entries(SCENES)) {
      await t.test(name, () =>
        code.watch(name, async () => {
          await reset(code);
          await scene(code);
        }),
      );
    }
  }));
