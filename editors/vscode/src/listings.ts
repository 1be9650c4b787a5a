// The commands that ask about the cursor, and the read-only documents that hold their answers.
import * as vscode from "vscode";
import type { Answers, Listing, ListingMethod, Place } from "./protocol.ts";
import { cursorOf, isServed, type Server } from "./server.ts";
import { messageOf, withoutLinks } from "./text.ts";

const SCHEME = "rome-listing";

const COMMANDS: Record<string, { method: ListingMethod; title: string }> = {
  "rome.run": { method: "rome/run", title: "value" },
  "rome.openNormalForm": { method: "rome/normalForm", title: "normal form" },
  "rome.openExplicitTerm": { method: "rome/explicitTerm", title: "explicit term" },
  "rome.openSteps": { method: "rome/steps", title: "steps" },
};

export function registerListings(server: Server): vscode.Disposable {
  const texts = new Map<string, string>();
  const changed = new vscode.EventEmitter<vscode.Uri>();

  async function open({ name, text }: Listing, title: string, language: string): Promise<void> {
    const path = `/${name.replaceAll("/", "∕")} (${title})`;
    const uri = vscode.Uri.from({ scheme: SCHEME, path });
    texts.set(uri.toString(), text);
    changed.fire(uri);
    const document = await vscode.workspace.openTextDocument(uri);
    await vscode.window.showTextDocument(
      await vscode.languages.setTextDocumentLanguage(document, language),
      {
        viewColumn: vscode.ViewColumn.Beside,
        preserveFocus: true,
      },
    );
  }

  /** Gives nothing if the user cancels. */
  function askWithProgress<Method extends keyof Answers>(
    method: Method,
    place: Place,
    title: string,
  ) {
    const progress = {
      location: vscode.ProgressLocation.Notification,
      title: `Rome: ${title}`,
      cancellable: true,
    };
    return vscode.window.withProgress(progress, (_, token) =>
      server.ask(method, place, token).catch((error) => {
        if (!token.isCancellationRequested) {
          throw error;
        }
      }),
    );
  }

  async function list(method: ListingMethod, title: string, place: Place): Promise<void> {
    const source = await vscode.workspace.openTextDocument(
      vscode.Uri.parse(place.textDocument.uri),
    );
    const listing = await askWithProgress(method, place, `computing the ${title}`);
    if (listing) {
      await open(listing, title, source.languageId === "ro" ? "ro" : "rome");
    }
  }

  async function test(place: Place): Promise<void> {
    const counts = await askWithProgress("rome/test", place, "running tests");
    if (counts) {
      const show = counts.failed ? "showWarningMessage" : "showInformationMessage";
      vscode.window[show](`${counts.passed} passed, ${counts.failed} failed`);
    }
  }

  return vscode.Disposable.from(
    changed,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: (uri) =>
        texts.get(uri.toString()) ?? "-- This listing is gone. Run its command again.",
    }),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const { input } of closed) {
        if (input instanceof vscode.TabInputText) {
          texts.delete(input.uri.toString());
        }
      }
    }),
    ...Object.entries(COMMANDS).map(([command, { method, title }]) =>
      registerCommand(command, (place) => list(method, title, place)),
    ),
    registerCommand("rome.test", test),
  );
}

function registerCommand(name: string, act: (place: Place) => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(name, async (argument?: Place | vscode.Uri) => {
    try {
      await act(placeOf(argument));
    } catch (error) {
      vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
    }
  });
}

/** A lens gives its place. A menu gives only the file, and the palette nothing. */
function placeOf(argument: Place | vscode.Uri | undefined): Place {
  if (argument && "textDocument" in argument) {
    return argument;
  }
  const editor = vscode.window.activeTextEditor;
  if (!editor || !isServed(editor.document)) {
    throw new Error("Put the cursor in a Rome file first.");
  }
  return cursorOf(editor);
}
