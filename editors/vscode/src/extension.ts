import * as vscode from "vscode";
import { registerContextView } from "./contextView.ts";
import { registerListings } from "./listings.ts";
import { LANGUAGES } from "./protocol.ts";
import { isServed, Server } from "./server.ts";
import { showStatus } from "./status.ts";

const RESTARTING = ["rome.server", "rome.literate"];

let running: Server | undefined;

export function activate(extension: vscode.ExtensionContext): void {
  const output = vscode.window.createOutputChannel("Rome", { log: true });
  const server = new Server(extension.extensionPath, output);
  running = server;
  let isNeeded = false;

  /** Any Markdown or LaTeX file wakes the extension, but only one that is served starts the server. */
  function restartIfNeeded(): void {
    isNeeded ||= vscode.workspace.textDocuments.some(needsServer);
    if (isNeeded) {
      vscode.commands.executeCommand("setContext", "rome.active", true);
      server.restart();
    }
  }

  extension.subscriptions.push(
    output,
    showStatus(server),
    registerListings(server),
    registerContextView(server),
    vscode.commands.registerCommand("rome.restartServer", () => server.restart()),
    vscode.commands.registerCommand("rome.showOutput", () => output.show(true)),
    vscode.workspace.onDidGrantWorkspaceTrust(restartIfNeeded),
    vscode.workspace.onDidOpenTextDocument(() => isNeeded || restartIfNeeded()),
    vscode.workspace.onDidChangeConfiguration(
      (change) => RESTARTING.some((each) => change.affectsConfiguration(each)) && restartIfNeeded(),
    ),
  );
  restartIfNeeded();
}

function needsServer(document: vscode.TextDocument): boolean {
  return LANGUAGES.includes(document.languageId) || isServed(document);
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
