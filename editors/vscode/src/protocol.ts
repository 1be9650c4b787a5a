// The server's own requests. docs/server.md describes them.

export type ListingMethod = "rome/run" | "rome/normalForm" | "rome/explicitTerm" | "rome/steps";

export interface Listing {
  name: string;
  text: string;
}

export interface Context {
  expectedType: string | null;
  assumptions: string[];
  bindings: { name: string; type: string }[];
}

export type Answers = Record<ListingMethod, Listing> & { "rome/context": Context | null };
