// The view "Rome: Context", which follows the cursor.
import * as vscode from "vscode";
import { contextPage, noticePage } from "./contextPage.ts";
import { cursorOf, isServed, type Server } from "./server.ts";
import { messageOf } from "./text.ts";

const VIEW = "rome.context";
const DELAY_MS = 50;
const NOWHERE = noticePage("Put the cursor in a Rome definition.");

export function registerContextView(server: Server): vscode.Disposable {
  let view: vscode.WebviewView | undefined;
  let timer: NodeJS.Timeout | undefined;
  let request: vscode.CancellationTokenSource | undefined;

  async function pageAtCursor(token: vscode.CancellationToken): Promise<string> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !isServed(editor.document)) {
      return NOWHERE;
    }
    try {
      const context = await server.ask("rome/context", cursorOf(editor), token);
      return context ? contextPage(context) : NOWHERE;
    } catch (error) {
      return noticePage(messageOf(error));
    }
  }

  async function update(): Promise<void> {
    request = new vscode.CancellationTokenSource();
    const { token } = request;
    const page = await pageAtCursor(token);
    if (view && !token.isCancellationRequested) {
      view.webview.html = page;
    }
  }

  function schedule(): void {
    request?.cancel();
    clearTimeout(timer);
    if (view?.visible) {
      timer = setTimeout(update, DELAY_MS);
    }
  }

  return vscode.Disposable.from(
    vscode.window.registerWebviewViewProvider(VIEW, {
      resolveWebviewView(resolved) {
        view = resolved;
        view.onDidChangeVisibility(schedule);
        view.onDidDispose(() => {
          view = undefined;
        });
        schedule();
      },
    }),
    vscode.commands.registerCommand("rome.showContext", () =>
      vscode.commands.executeCommand(`${VIEW}.focus`, { preserveFocus: true }),
    ),
    server.onDidChangeStatus(schedule),
    vscode.window.onDidChangeActiveTextEditor(schedule),
    vscode.window.onDidChangeTextEditorSelection(
      ({ textEditor }) => isServed(textEditor.document) && schedule(),
    ),
    vscode.workspace.onDidChangeTextDocument(({ document }) => isServed(document) && schedule()),
  );
}
