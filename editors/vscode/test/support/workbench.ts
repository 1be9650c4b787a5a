// What a person can do and see in VS Code: keys go in, and the screen is read.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Locator, Page } from "playwright-core";
import { FAILURES } from "./folders.ts";

/** Long enough for a machine that is busy with other work. Only a failure takes this long. */
export const PATIENCE_MS = 120_000;

/** Tries `check` until it stops throwing. */
export async function eventually(check: () => Promise<unknown>, patience = PATIENCE_MS) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await sleep(200);
    }
  }
}

/** Waits until the text on screen in `place` matches. */
export function shows(place: Locator, expected: RegExp, patience = PATIENCE_MS): Promise<void> {
  return eventually(async () => {
    const texts = await place.filter({ visible: true }).allInnerTexts();
    assert.match(texts.join("\n").replaceAll("\u00a0", " "), expected);
  }, patience);
}

/**
 * Does `act` until the popup `place` shows `expected`. VS Code drops a popup, or the request for
 * one, when something changes, such as the diagnostics, and then a person too would ask again.
 */
export function summon(place: Locator, expected: RegExp, act: () => Promise<void>): Promise<void> {
  return eventually(async () => {
    await act();
    await shows(place, expected, PATIENCE_MS / 8);
  });
}

export class Workbench {
  readonly page: Page;
  readonly folder: string;

  constructor(page: Page, folder: string) {
    this.page = page;
    this.folder = folder;
  }

  get errors(): Locator {
    return this.page.locator(".editor-group-container.active .squiggly-error");
  }
  get lenses(): Locator {
    return this.page.locator(".editor-group-container.active .codelens-decoration a:visible");
  }
  get hover(): Locator {
    return this.page.locator(".monaco-editor .monaco-hover");
  }
  get notifications(): Locator {
    return this.page.locator(".notification-list-item-message");
  }
  get context(): Locator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame").locator("body");
  }
  get cursor(): Locator {
    return this.page.locator('[id="status.editor.selection"]');
  }

  /** The lines on screen in the editor group with this number, counted from the left. */
  lines(group = 0): Locator {
    return this.page.locator(".editor-group-container").nth(group).locator(".view-lines");
  }

  async fileInFront(): Promise<string> {
    const tab = this.page.locator(".editor-group-container.active .tab.active");
    return (await tab.getAttribute("data-resource-name")) ?? "";
  }

  isInFront(file: string): Promise<void> {
    return eventually(async () => assert.equal(await this.fileInFront(), file));
  }

  /** Runs `act`. If it fails, the screen is saved under `name`, to show why. */
  async watch(name: string, act: () => Promise<void>): Promise<void> {
    try {
      await act();
    } catch (error) {
      const file = path.join(FAILURES, `${name}.png`);
      await this.page.screenshot({ path: file }).then(
        () => console.error(`The screen is in ${file}`),
        () => console.error("The page is gone"),
      );
      throw error;
    }
  }

  onDisk(file: string): string {
    return readFileSync(path.join(this.folder, file), "utf8");
  }

  /** Replaces the workspace's settings. */
  configure(settings: Record<string, unknown>): void {
    mkdirSync(path.join(this.folder, ".vscode"), { recursive: true });
    writeFileSync(path.join(this.folder, ".vscode/settings.json"), JSON.stringify(settings));
  }

  async serverIs(status: string): Promise<void> {
    const item = this.page.locator(`.statusbar-item[aria-label^="Rome server ${status}"]`);
    await item.waitFor({ timeout: 4 * PATIENCE_MS }); // The whole of VS Code may have to load first.
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text);
  }

  async paste(text: string): Promise<void> {
    await this.page.keyboard.insertText(text);
  }

  /** Chooses from the list that is open at the top of the window. */
  async pick(input: string, entry: string): Promise<void> {
    const widget = this.page.locator(".quick-input-widget");
    await widget.locator("input[type=text]").fill(input);
    // A real click would leave the mouse over the text, where it opens and closes hovers.
    await widget.locator(".monaco-list-row", { hasText: entry }).first().dispatchEvent("click");
  }

  async command(title: string): Promise<void> {
    await this.#quickOpen(`>${title}`, title);
  }

  hoverShows(expected: RegExp): Promise<void> {
    return summon(this.hover, expected, () => this.command("Show or Focus Hover"));
  }

  /** Opens the list of code actions at the cursor, and gives their titles. */
  async actionsShow(title: RegExp): Promise<string[]> {
    const actions = this.page.locator(".action-widget .monaco-list-row.action");
    await summon(actions, title, () => this.press("Escape", "Control+."));
    return actions.allInnerTexts();
  }

  /** Chooses the first code action at the cursor that has this title. */
  async act(title: RegExp): Promise<void> {
    const downs = (await this.actionsShow(title)).findIndex((each) => title.test(each));
    await this.press(...Array(downs).fill("ArrowDown"), "Enter");
  }

  async open(file: string): Promise<void> {
    await this.page.getByRole("treeitem", { name: file }).first().dblclick();
    await this.isInFront(file);
  }

  /** Puts the cursor at the `‸` in `marked`, which is part of the saved text of the open file. */
  async moveTo(marked: string): Promise<void> {
    const text = this.onDisk(await this.fileInFront());
    const start = text.indexOf(marked.replace("‸", ""));
    assert.notEqual(start, -1, `the file has no ${marked}`);
    await this.#moveAfter(text.slice(0, start + marked.indexOf("‸")));
  }

  async moveToEnd(): Promise<void> {
    await this.#moveAfter(this.onDisk(await this.fileInFront()));
  }

  /** The list at the top closes a moment after a choice, and until then it takes the keys. */
  async readyForKeys(): Promise<void> {
    await this.page.locator(".quick-input-widget").waitFor({ state: "hidden" });
    await this.page.locator(".editor-group-container.active .monaco-editor.focused").waitFor();
  }

  async revert(): Promise<void> {
    await this.command("File: Revert File");
    await this.page.locator(".tab.active.dirty").waitFor({ state: "detached" });
  }

  async #moveAfter(text: string): Promise<void> {
    const before = text.split("\n");
    const [line, column] = [before.length, (before.at(-1)?.length ?? 0) + 1];
    await this.#quickOpen(`:${line}:${column}`, `line ${line}`);
    await this.readyForKeys();
    await shows(this.cursor, new RegExp(`Ln ${line}, Col ${column}\\b`));
  }

  async #quickOpen(input: string, entry: string): Promise<void> {
    await this.press("F1");
    await this.pick(input, entry);
  }
}
