// Decides which program is the server. Nothing here goes through a shell.
import { execFile } from "node:child_process";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";

export interface Surroundings {
  /** The settings `rome.server.path` and `rome.server.python`; empty when not set. */
  serverPath: string;
  python: string;
  extensionFolder: string;
  /** Where a relative setting starts. An untrusted workspace gives none. */
  trustedFolder: string | undefined;
}

export interface Command {
  command: string;
  args: string[];
}

const OLDEST_MINOR = 11;
const PYTHONS: Command[] = [
  ...["python3", "python"].map((command) => ({ command, args: [] })),
  ...[15, 14, 13, 12, 11].map((minor) => ({ command: `python3.${minor}`, args: [] })),
  { command: "py", args: ["-3"] },
];

// Python then imports nothing from the current folder, PYTHONPATH or site-packages.
const ISOLATED = ["-I", "-S"];

/** Fails with a message that says what the user can do about it. */
export async function serverCommand(where: Surroundings): Promise<Command> {
  if (where.serverPath) {
    const server = { command: locate("rome.server.path", where.serverPath, where), args: [] };
    const fault = await outputOf(server, ["--version"], where).then(faultOfVersion, failure);
    if (fault) {
      throw new Error(
        `The setting rome.server.path names ${server.command}, which ${fault}. ` +
          "Correct it, or clear it to use the server in this extension.",
      );
    }
    return { ...server, args: ["--stdio"] };
  }
  const { command, args } = await findPython(where);
  const bundle = path.join(where.extensionFolder, "server");
  return { command, args: [...args, ...ISOLATED, bundle, "--stdio"] };
}

async function findPython(where: Surroundings): Promise<Command> {
  const candidates = where.python
    ? [{ command: locate("rome.server.python", where.python, where), args: [] }]
    : PYTHONS;
  const askVersion = [...ISOLATED, "-c", "import sys; print('%d.%d' % sys.version_info[:2])"];
  let found = where.python ? `${where.python} is not a Python that runs` : "none is on PATH";
  for (const python of candidates) {
    const output = await outputOf(python, askVersion, where).catch(() => "");
    const [version, minor] = output.match(/^3\.(\d+)/) ?? [];
    if (Number(minor) >= OLDEST_MINOR) {
      return python;
    }
    if (version) {
      found = `${python.command} is ${version}`;
    }
  }
  throw new Error(
    `Rome needs Python 3.${OLDEST_MINOR} or later, but ${found}. ` +
      "Install one, or name one in the setting rome.server.python.",
  );
}

function locate(setting: string, program: string, { trustedFolder }: Surroundings): string {
  const expanded = program
    .replace(/^~(?=[/\\])/, homedir)
    .replace(/^\$\{workspaceFolder\}(?=[/\\])/, ".");
  if (path.isAbsolute(expanded) || path.basename(expanded) === expanded) {
    return expanded;
  }
  if (trustedFolder === undefined) {
    throw new Error(
      `The setting ${setting} is a relative path, which needs a trusted workspace folder.`,
    );
  }
  return path.resolve(trustedFolder, expanded);
}

async function outputOf(program: Command, args: string[], where: Surroundings): Promise<string> {
  // Never in the workspace: Windows, and a PATH with "." in it, find programs in the current folder.
  const options = { cwd: where.extensionFolder, timeout: 30_000, windowsHide: true };
  return (await promisify(execFile)(program.command, [...program.args, ...args], options)).stdout;
}

/** Any other program would end at once, and every message to it would be an error. */
function faultOfVersion(version: string): string | undefined {
  if (version.startsWith("Python ")) {
    return "is a Python, and belongs in the setting rome.server.python";
  }
  return version.includes("rome-lsp ") ? undefined : "is not rome-lsp";
}

function failure(error: NodeJS.ErrnoException): string {
  return error.code === "ENOENT" ? "does not exist" : "does not run";
}
