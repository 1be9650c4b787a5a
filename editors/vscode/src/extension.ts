import * as vscode from "vscode";
import { registerContextView } from "./contextView.ts";
import { registerListings } from "./listings.ts";
import { Server } from "./server.ts";
import { showStatus } from "./status.ts";

let running: Server | undefined;

export function activate(extension: vscode.ExtensionContext): void {
  const output = vscode.window.createOutputChannel("Rome", { log: true });
  const server = new Server(extension.extensionPath, output);
  running = server;
  extension.subscriptions.push(
    output,
    showStatus(server),
    registerListings(server),
    registerContextView(server),
    vscode.commands.registerCommand("rome.restartServer", () => server.restart()),
    vscode.commands.registerCommand("rome.showOutput", () => output.show(true)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("rome.server") && server.restart(),
    ),
  );
  vscode.commands.executeCommand("setContext", "rome.active", true);
  server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
