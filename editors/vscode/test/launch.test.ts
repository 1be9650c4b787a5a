import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { afterEach, beforeEach, test } from "node:test";
import { type Surroundings, serverCommand } from "../src/launch.ts";

let folder: string;

beforeEach(() => {
  folder = mkdtempSync(path.join(tmpdir(), "rome $(launch) "));
  process.env.PATH = path.join(folder, "bin");
  mkdirSync(process.env.PATH);
});
afterEach(() => rmSync(folder, { recursive: true }));

function program(name: string, prints: string): string {
  const file = path.join(folder, "bin", name);
  writeFileSync(file, `#!/bin/sh\necho ${prints}\n`, { mode: 0o755 });
  return file;
}

function launch(settings: Partial<Surroundings> = {}) {
  const defaults = { serverPath: "", python: "", trustedFolder: undefined };
  return serverCommand({ ...defaults, extensionFolder: folder, ...settings });
}

test("the first Python that is new enough runs the bundle, isolated", async () => {
  program("python3", "3.9");
  program("python", "2.7");
  program("python3.12", "3.12");
  assert.deepEqual(await launch(), {
    command: "python3.12",
    args: ["-I", "-S", path.join(folder, "server"), "--stdio"],
  });
});

test("without a usable Python, the message says what to install and what was found", async () => {
  await assert.rejects(launch(), /needs Python 3\.11 or later, but none is on PATH\. Install/);
  program("python3", "3.10");
  await assert.rejects(launch(), /but python3 is 3\.10\./);
});

test("a chosen Python is the only one tried", async () => {
  program("python3", "3.11");
  const python = program("my python", "3.13");
  assert.equal((await launch({ python })).command, python);
  await assert.rejects(launch({ python: "/no/python" }), /\/no\/python is not a Python that runs/);
});

test("rome.server.path overrides the bundle", async () => {
  const serverPath = program("rome lsp", "rome-lsp 0.1.0");
  assert.deepEqual(await launch({ serverPath }), { command: serverPath, args: ["--stdio"] });
  await assert.rejects(launch({ serverPath: `${serverPath}; true` }), /does not exist/);
});

test("a program that is not the server is refused, with the setting's name", async () => {
  const python = launch({ serverPath: program("python3", "Python 3.11.2") });
  await assert.rejects(python, /rome\.server\.path names .* belongs in .*rome\.server\.python/);
  await assert.rejects(launch({ serverPath: program("rome", "rome 0.1.0") }), /is not rome-lsp/);
});

test("a relative path needs a trusted folder", async () => {
  const server = program("rome-lsp", "rome-lsp 0.1.0");
  for (const serverPath of ["bin/rome-lsp", `\${workspaceFolder}/bin/rome-lsp`]) {
    assert.equal((await launch({ serverPath, trustedFolder: folder })).command, server);
    await assert.rejects(launch({ serverPath }), /needs a trusted workspace folder/);
  }
});
