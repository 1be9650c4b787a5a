import * as path from "node:path";

export const EXTENSION = path.resolve(import.meta.dirname, "../..");
export const PROJECT = path.resolve(EXTENSION, "../..");
export const CODE_SERVER = path.join(
  PROJECT,
  "editors/.cache/code-server/node_modules/code-server",
);
export const FAILURES = path.join(PROJECT, "editors/.cache/failures");
export const VENV = path.resolve(PROJECT, process.env.VENV ?? ".venv");
export const VSIX = path.join(PROJECT, "dist/rome.vsix");
/** The Neovim tests open the same workspace, and expect the same colours. */
export const WORKSPACE = path.join(PROJECT, "tests/editors/workspace");
export const COLOURS = path.join(PROJECT, "tests/editors/colours.json");
