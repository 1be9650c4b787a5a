// What passes between the page and bridge.py. Offsets count UTF-16 units.

export type Dialect = "rome" | "ro";

export interface Program {
  dialect: Dialect;
  text: string;
}

/** The text that a request is about: the user's program, unless it names a file of the library. */
export interface Source extends Program {
  library?: string;
}

export interface Range {
  from: number;
  to: number;
}

export interface Edit extends Range {
  insert: string;
}

export interface Place extends Range {
  /** Of the file, without its folder. */
  name: string;
  line: number;
  library?: string;
}

export interface Problem extends Place {
  severity: "error" | "warning" | "info";
  code: string;
  title: string;
  notes: string[];
  related: [Place, string][];
}

export interface Runnable extends Range {
  name: string;
}

export interface Hover extends Range {
  heading: string;
  doc: string;
  sections: [title: string, code: string][];
}

export interface Context {
  expected_type: string | null;
  assumptions: string[];
  bindings: [name: string, type: string][];
}

export interface Inspection {
  /** Of the definition that the cursor is in. */
  name: string | null;
  context: Context | null;
  hover: Hover | null;
  definition: Place | null;
}

export interface CompletionItem {
  label: string;
  sort: string;
  detail: string;
  detail_in: string | null;
  doc: string;
  code: string;
  snippet: string;
  /** The import that it needs. */
  edits: Edit[];
}

export interface Action {
  title: string;
  key: string;
  refusal: string;
  /** Null if they are costly, and have to be resolved. */
  edits: Edit[] | null;
}

export interface StepOptions {
  types: boolean;
  evidence: boolean;
  library: boolean;
}

type None = Record<string, never>;

export interface Requests {
  check(params: None): Problem[];
  runnables(params: None): Runnable[];
  hover(params: { at: number }): Hover | null;
  inspect(params: { at: number }): Inspection;
  definition(params: { at: number }): Place | null;
  library(params: { file: string }): string;
  complete(params: {
    at: number;
    names: boolean;
  }): (Range & { items: CompletionItem[]; isIncomplete: boolean }) | null;
  detail(params: { file: string; name: string }): string;
  actions(params: { start: number; end: number }): Action[];
  resolve(params: { start: number; end: number; key: string }): Edit[];
  format(params: None): Edit[];
  explain(params: { code: string }): string;
  run(params: { name: string; width: number }): { text: string; is_abridged: boolean };
  steps(params: StepOptions & { name: string }): {
    steps: [rule: string, term: string][];
    failure: string;
  };
}

export type Method = keyof Requests;
export type Params<M extends Method> = Parameters<Requests[M]>[0];
export type Result<M extends Method> = ReturnType<Requests[M]>;

export type FromWorker =
  | { progress: number }
  | { isReady: true }
  | { result: unknown }
  | { refusal: string }
  /** The runtime cannot be trusted after this. */
  | { crash: string };
