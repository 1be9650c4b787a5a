// The server's life: starting, restarting and stopping it, and asking it about a place.
import * as vscode from "vscode";
import {
  DocumentDiagnosticRequest,
  type DynamicFeature,
  LanguageClient,
  MessageType,
  RevealOutputChannelOn,
  ShowMessageNotification,
  type ShowMessageParams,
  State,
  type StaticFeature,
} from "vscode-languageclient/node";
import { type Command, serverCommand } from "./launch.ts";
import { type Answers, DOCUMENT_LANGUAGES, LANGUAGES, type Place } from "./protocol.ts";
import { messageOf, withoutLinks } from "./text.ts";

export type Status = "starting" | "running" | "stopped";

const selectorOf = (languages: string[]) =>
  languages.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme })));

function served() {
  const isLiterate = vscode.workspace.getConfiguration("rome").get("literate") === true;
  return selectorOf(isLiterate ? [...LANGUAGES, ...DOCUMENT_LANGUAGES] : LANGUAGES);
}

// The server's own would show a value in a message, and no button to stop the run.
const IN_PLACE_OF_LENSES: Record<string, string> = {
  "rome.lens.run": "rome.run",
  "rome.lens.test": "rome.test",
};

export function isServed(document: vscode.TextDocument): boolean {
  return vscode.languages.match(served(), document) > 0;
}

export function cursorOf({ document, selection }: vscode.TextEditor): Place {
  const { line, character } = selection.active;
  return { textDocument: { uri: document.uri.toString() }, position: { line, character } };
}

/**
 * It pulls no diagnostics, since those that are pushed come as a long check goes. And it does not
 * compete with a document's own formatter.
 */
class Client extends LanguageClient {
  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    const method = "registrationType" in feature && feature.registrationType.method;
    if (method && /formatting$/i.test(method)) {
      const initialize = feature.initialize.bind(feature);
      feature.initialize = (capabilities) => initialize(capabilities, selectorOf(LANGUAGES));
    }
    if (method !== DocumentDiagnosticRequest.method) {
      super.registerFeature(feature);
    }
  }
}

export class Server {
  status: Status = "stopped";
  readonly #statusChanged = new vscode.EventEmitter<void>();
  readonly onDidChangeStatus = this.#statusChanged.event;
  readonly #extensionFolder: string;
  readonly #output: vscode.LogOutputChannel;
  #client: LanguageClient | undefined;
  /** Starts and stops happen one at a time, so that there are never two servers. */
  #settled: Promise<void> = Promise.resolve();

  constructor(extensionFolder: string, output: vscode.LogOutputChannel) {
    this.#extensionFolder = extensionFolder;
    this.#output = output;
  }

  get version(): string | undefined {
    return this.#client?.initializeResult?.serverInfo?.version;
  }

  restart(): Promise<void> {
    this.#settled = this.stop()
      .then(() => this.#start())
      .catch((error) => this.#reportFailure(messageOf(error)));
    return this.#settled;
  }

  stop(): Promise<void> {
    this.#settled = this.#settled.then(async () => {
      const client = this.#client;
      this.#client = undefined;
      // This fails if the server has crashed or hangs; the client then kills the process.
      await client?.dispose().catch((error) => this.#output.warn(messageOf(error)));
    });
    return this.#settled;
  }

  async ask<Method extends keyof Answers>(
    method: Method,
    place: Place,
    token: vscode.CancellationToken,
  ): Promise<Answers[Method]> {
    await this.#settled;
    const client = this.#client;
    if (!client?.isRunning()) {
      throw new Error('The Rome server is not running. Try "Rome: Restart Server".');
    }
    return client.sendRequest(method, place, token);
  }

  async #start(): Promise<void> {
    this.#setStatus("starting");
    const settings = vscode.workspace.getConfiguration("rome.server");
    const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
    const command = await serverCommand({
      serverPath: settings.get("path") || "",
      python: settings.get("python") || "",
      extensionFolder: this.#extensionFolder,
      trustedFolder: vscode.workspace.isTrusted ? folder : undefined,
    });
    this.#output.info(`Starting ${JSON.stringify([command.command, ...command.args])}`);
    this.#client = this.#newClient(command);
    await this.#client.start();
  }

  #newClient(command: Command): LanguageClient {
    const client = new Client(
      "rome",
      "Rome",
      { ...command, options: { cwd: this.#extensionFolder } },
      {
        documentSelector: served(),
        outputChannel: this.#output,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions: () => vscode.workspace.getConfiguration().get("rome"),
        middleware: {
          executeCommand(name, args, next) {
            const own = IN_PLACE_OF_LENSES[name];
            return own ? vscode.commands.executeCommand(own, ...args) : next(name, args);
          },
        },
      },
    );
    client.onNotification(ShowMessageNotification.type, showMessage);
    client.onDidChangeState(({ newState }) => {
      const otherwise = newState === State.Starting ? "starting" : "stopped";
      this.#setStatus(newState === State.Running ? "running" : otherwise);
    });
    return client;
  }

  #setStatus(status: Status): void {
    this.status = status;
    this.#statusChanged.fire();
  }

  #reportFailure(message: string): void {
    this.#setStatus("stopped");
    this.#output.error(message);
    const remedies: Record<string, [string, ...string[]]> = {
      "Open Settings": ["workbench.action.openSettings", "rome.server"],
      "Try Again": ["rome.restartServer"],
    };
    vscode.window
      .showErrorMessage(withoutLinks(message), ...Object.keys(remedies))
      .then((choice) => {
        const remedy = choice && remedies[choice];
        return remedy && vscode.commands.executeCommand(...remedy);
      });
  }
}

function showMessage({ type, message }: ShowMessageParams): void {
  const text = withoutLinks(message);
  if (type === MessageType.Error) {
    vscode.window.showErrorMessage(text);
  } else if (type === MessageType.Warning) {
    vscode.window.showWarningMessage(text);
  } else {
    vscode.window.showInformationMessage(text);
  }
}
