// What the browser keeps between visits. The version is in each key, so that releases with
// different formats do not overwrite each other's drafts.
import type { Program } from "./protocol.ts";

const PREFIX = "rome-playground/1/";
const DRAFT = "draft/";

// A browser may forbid storage, and then even naming `localStorage` throws.
function attempt<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(localStorage);
  } catch {
    return undefined;
  }
}

export function read(key: string): string | undefined {
  return attempt((storage) => storage.getItem(PREFIX + key)) ?? undefined;
}

/** Whether it was kept. Undefined removes the key. */
export function write(key: string, value: string | undefined): boolean {
  const isKept = attempt((storage) => {
    if (value === undefined) storage.removeItem(PREFIX + key);
    else storage.setItem(PREFIX + key, value);
    return true;
  });
  return isKept ?? false;
}

export function draft(id: string): Program | undefined {
  const { dialect, text } = attempt(() => JSON.parse(read(DRAFT + id) ?? "")) ?? {};
  const isProgram = (dialect === "rome" || dialect === "ro") && typeof text === "string";
  return isProgram ? { dialect, text } : undefined;
}

export function keepDraft(id: string, program: Program | undefined): boolean {
  return write(DRAFT + id, program && JSON.stringify(program));
}

export function draftIds(): string[] {
  const keys = attempt(Object.keys) ?? [];
  const start = PREFIX + DRAFT;
  return keys.filter((key) => key.startsWith(start)).map((key) => key.slice(start.length));
}
