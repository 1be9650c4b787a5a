// The playground as a user meets it. A test fails if the page throws, or asks another host.
import assert from "node:assert/strict";
import { after, afterEach } from "node:test";
import { deflateRawSync } from "node:zlib";
import type { BrowserContextOptions, Page } from "playwright-core";
import type { Dialect } from "../src/protocol.ts";
import { serve, startBrowser } from "../tools/site.js";

const PATIENCE_MS = 60_000;

export const [site, browser] = await Promise.all([serve(0), startBrowser()]);
const faults: string[] = [];

after(() => Promise.all([site.stop(), browser.close()]));
afterEach(() => assert.deepEqual(faults.splice(0), []));

export function fragment(text: string, dialect: Dialect = "rome") {
  return `#v=1&dialect=${dialect}&code=${deflateRawSync(text).toString("base64url")}`;
}

export async function newPlayground(options: BrowserContextOptions = {}) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await browser.newContext({ permissions, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  context.on("weberror", (error) => faults.push(`${error.error().stack}`));
  context.on("request", (request) => {
    if (!request.url().startsWith(site.url)) faults.push(`asked for ${request.url()}`);
  });
  return new Playground(await context.newPage());
}

export class Playground {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  /** Waits until it is there. */
  async see(selector: string, hasText?: string | RegExp) {
    const found = this.page.locator(selector, { hasText }).first();
    await found.waitFor();
    return found;
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Replaces the program, and leaves the cursor where the text has a `‸`, or else at its end. */
  async write(marked: string) {
    await this.page.focus(".cm-content");
    await this.press("Control+a");
    const [before = "", rest = ""] = marked.split("‸");
    await this.page.keyboard.insertText(before + rest);
    await this.press(...Array.from(rest, () => "ArrowLeft"));
  }

  /** Of a program that is short enough for the editor to draw whole. */
  async text() {
    return (await this.page.locator(".cm-line").allTextContents()).join("\n");
  }

  async problems() {
    return (await this.see('#problems-body[aria-busy="false"]')).innerText();
  }

  async run(keys = "Control+Enter") {
    await this.page.evaluate(() => document.getElementById("output-body")?.replaceChildren());
    await this.press(keys);
    return (await this.see('#output-body[aria-busy="false"]', /./)).innerText();
  }

  async act(title: string | RegExp) {
    const before = await this.page.locator(".cm-content").textContent();
    await this.press("Control+.");
    await (await this.see("#actions-menu[open] button", title)).press("Enter");
    await this.page.waitForFunction(
      (old) => document.querySelector(".cm-content")?.textContent !== old,
      before,
    );
  }
}
