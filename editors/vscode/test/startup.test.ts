// Which program the real VS Code starts as the server.
import assert from "node:assert/strict";
import { appendFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { withVsCode } from "./support/codeServer.ts";
import { VENV } from "./support/folders.ts";
import { shows } from "./support/workbench.ts";

const MARK = "was run";

/** Gives the workspace a mistake, and a server and Python modules that leave a mark when run. */
function prepare(folder: string): void {
  const mark = path.join(folder, MARK);
  const server = path.join(folder, "own server");
  appendFileSync(path.join(folder, "Main.rome"), "\nwrong : Nat\nwrong = True\n");
  writeFileSync(server, `#!/bin/sh\n: > "${mark}"\nexec "${VENV}/bin/rome-lsp" "$@"\n`, {
    mode: 0o755,
  });
  for (const module of ["lark", "json", "rome_server", "sitecustomize"]) {
    writeFileSync(path.join(folder, `${module}.py`), `open(${JSON.stringify(mark)}, "w")\n`);
  }
  mkdirSync(path.join(folder, ".vscode"));
  writeFileSync(
    path.join(folder, ".vscode/settings.json"),
    JSON.stringify({ "rome.server.path": server }),
  );
}

test("an untrusted workspace is checked, and none of its code runs", () =>
  withVsCode({ prepare, trusted: false }, async (code) => {
    await code.serverIs("running");
    await shows(code.page.locator(".statusbar"), /Restricted Mode/);
    await code.errors.first().waitFor();
    assert.equal(existsSync(path.join(code.folder, MARK)), false);
  }));

test("a trusted workspace chooses its server, which needs no Python on PATH", () =>
  withVsCode({ prepare, python: false }, async (code) => {
    await code.serverIs("running");
    await code.errors.first().waitFor();
    assert.equal(existsSync(path.join(code.folder, MARK)), true);
  }));

test("without Python, a message says what to install", () =>
  withVsCode({ python: false }, async (code) => {
    await code.serverIs("stopped");
    await shows(code.notifications, /Rome needs Python 3\.11 or later/);
  }));

function writeNotes(folder: string): void {
  const text = "# Notes\n\n- A list:\n\n  ```rome\n  wrong : Nat\n  wrong = True\n  ```\n";
  writeFileSync(path.join(folder, "notes.md"), text);
}

test("a document starts the server, and is checked, if the setting says so", () =>
  withVsCode(
    { prepare: writeNotes, file: "notes.md", settings: { "rome.literate": true } },
    async (code) => {
      await code.serverIs("running");
      await code.errors.first().waitFor();
    },
  ));
