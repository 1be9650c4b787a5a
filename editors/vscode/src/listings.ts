// The commands that ask about the cursor, and the read-only documents that hold their answers.
import * as vscode from "vscode";
import type { Listing, ListingMethod, Place } from "./protocol.ts";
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

  async function carryOut(method: ListingMethod, title: string, place: Place): Promise<void> {
    const source = await vscode.workspace.openTextDocument(
      vscode.Uri.parse(place.textDocument.uri),
    );
    const progress = {
      location: vscode.ProgressLocation.Notification,
      title: `Rome: computing the ${title}`,
      cancellable: true,
    };
    const listing = await vscode.window.withProgress(progress, (_, token) =>
      server.ask(method, place, token).catch((error) => {
        if (!token.isCancellationRequested) {
          throw error;
        }
      }),
    );
    if (listing) {
      await open(listing, title, source.languageId);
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
      vscode.commands.registerCommand(command, async (argument?: Place | vscode.Uri) => {
        try {
          await carryOut(method, title, placeOf(argument));
        } catch (error) {
          vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
        }
      }),
    ),
  );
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
