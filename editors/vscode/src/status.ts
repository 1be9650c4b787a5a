// The status bar item: whether the server runs, shown while a Rome file is in front.
import * as vscode from "vscode";
import { LANGUAGES } from "./protocol.ts";
import { isServed, type Server, type Status } from "./server.ts";

const ICONS: Record<Status, string> = {
  starting: "$(loading~spin)",
  running: "$(check)",
  stopped: "$(error)",
};

export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right, 100);
  item.name = "Rome Server";
  item.command = "rome.showOutput";

  function update(): void {
    const { status, version } = server;
    const tooltip = new vscode.MarkdownString()
      .appendText(`The Rome server${version ? ` ${version}` : ""} is ${status}.`)
      .appendMarkdown("\n\n[Restart](command:rome.restartServer)")
      .appendMarkdown(" · [Show output](command:rome.showOutput)");
    tooltip.isTrusted = { enabledCommands: ["rome.restartServer", "rome.showOutput"] };
    item.tooltip = tooltip;
    item.text = `${ICONS[status]} Rome server`;
    item.accessibilityInformation = { label: `Rome server ${status}` };
    item.backgroundColor =
      status === "stopped" ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    const document = vscode.window.activeTextEditor?.document;
    if (document && (LANGUAGES.includes(document.languageId) || isServed(document))) {
      item.show();
    } else {
      item.hide();
    }
  }

  return vscode.Disposable.from(
    item,
    server.onDidChangeStatus(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidOpenTextDocument(update), // Also fires when a language is chosen.
  );
}
