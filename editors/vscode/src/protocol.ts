// The server's own requests. docs/server.md describes them.
import type { Position, TextDocumentIdentifier } from "vscode-languageclient";

export const LANGUAGES = ["rome", "ro"];
export const DOCUMENT_LANGUAGES = ["markdown", "latex"];

export type ListingMethod = "rome/run" | "rome/normalForm" | "rome/explicitTerm" | "rome/steps";

/** A lens also names the definition, as its position is wrong once a line is added above. */
export interface Place {
  textDocument: TextDocumentIdentifier;
  position?: Position;
  name?: string;
}

export interface Listing {
  name: string;
  text: string;
}

export interface Context {
  expectedType: string | null;
  assumptions: string[];
  bindings: { name: string; type: string }[];
}

export type Answers = Record<ListingMethod, Listing> & {
  "rome/context": Context | null;
  "rome/test": { passed: number; failed: number };
};
