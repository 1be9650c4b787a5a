// Starts a fresh VS Code, with the built .vsix installed, and shows it in Chromium.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { type Browser, chromium } from "playwright-core";
import { CODE_SERVER, VENV, VSIX, WORKSPACE } from "./folders.ts";
import { PATIENCE_MS, Workbench } from "./workbench.ts";

export interface Options {
  /** The folder to copy as the workspace, and the file of it to open. */
  workspace?: string;
  file?: string;
  /** Changes the copy before VS Code sees it. */
  prepare?: (folder: string) => void;
  settings?: Record<string, unknown>;
  trusted?: boolean;
  python?: boolean;
  viewport?: { width: number; height: number };
}

const QUIET = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.reduceMotion": "on",
  "chat.disableAIFeatures": true,
  "editor.cursorBlinking": "solid",
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
};

// Playwright would only close the browser, and leave the tests waiting for it.
process.once("SIGTERM", () => process.exit(143));

/** Runs `use` on a VS Code of its own, and leaves nothing behind. */
export async function withVsCode(options: Options, use: (code: Workbench) => Promise<void>) {
  // Every path, the extension's too, has a space and an accent in it.
  const home = fs.mkdtempSync(path.join(tmpdir(), "rome é "));
  let server: ChildProcess | undefined;
  let browser: Browser | undefined;
  // It is in a process group of its own, which Ctrl-C does not reach.
  const killServer = () => server?.pid && process.kill(-server.pid, "SIGKILL");
  process.once("exit", killServer);
  try {
    const folder = path.join(home, path.basename(options.workspace ?? WORKSPACE));
    fs.cpSync(options.workspace ?? WORKSPACE, folder, { recursive: true });
    options.prepare?.(folder);
    server = startServer(home, folder, options);
    const address = await addressOf(server);
    browser = await startBrowser();
    const page = await browser.newPage({
      viewport: options.viewport ?? { width: 1400, height: 900 },
    });
    page.setDefaultTimeout(PATIENCE_MS);
    const file = `vscode-remote://${address.host}${path.join(folder, options.file ?? "Main.rome")}`;
    const payload = JSON.stringify([["openFile", file]]);
    await page.goto(
      `${address}?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`,
    );
    const code = new Workbench(page, folder);
    await code.watch(path.basename(home), () => use(code));
  } finally {
    await browser?.close();
    process.off("exit", killServer);
    if (server && server.exitCode === null && server.signalCode === null) {
      killServer();
      await once(server, "exit");
    }
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

function startServer(home: string, folder: string, options: Options): ChildProcess {
  const write = (file: string, text: string) => {
    fs.mkdirSync(path.dirname(path.join(home, file)), { recursive: true });
    fs.writeFileSync(path.join(home, file), text);
  };
  write("config.yaml", "auth: none\n");
  write("data/User/settings.json", JSON.stringify({ ...QUIET, ...options.settings }));

  // PATH holds a bare Python at most, and so no rome-lsp.
  const bin = path.join(home, "bin");
  fs.mkdirSync(bin);
  if (options.python ?? true) {
    fs.symlinkSync(fs.realpathSync(path.join(VENV, "bin/python")), path.join(bin, "python3"));
  }
  const env = { PATH: bin, HOME: home, LANG: "C.UTF-8", VSCODE_CLI: "1", EXTENSIONS_GALLERY: "{}" };

  const codeServer = [
    path.join(CODE_SERVER, "out/node/entry.js"),
    `--config=${path.join(home, "config.yaml")}`,
    `--user-data-dir=${path.join(home, "data")}`,
    `--extensions-dir=${path.join(home, "extensions")}`,
  ];
  execFileSync(process.execPath, [...codeServer, `--install-extension=${VSIX}`], { env });
  const flags = [
    "--bind-addr=127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
    ...((options.trusted ?? true) ? ["--disable-workspace-trust"] : []),
  ];
  return spawn(process.execPath, [...codeServer, ...flags], {
    env,
    cwd: folder, // As `code .` does.
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
}

async function addressOf({ stdout }: ChildProcess): Promise<URL> {
  for await (const line of stdout ? createInterface({ input: stdout }) : []) {
    const address = line.match(/listening on (http:\S+)/)?.[1];
    if (address) {
      stdout?.resume();
      return new URL(address);
    }
  }
  throw new Error("code-server ended without printing its address");
}

function startBrowser(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((bin) => path.join(bin, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!executablePath) {
    throw new Error("Install chromium, or set CHROMIUM to the path of a Chromium or Chrome.");
  }
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-background-networking",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}
