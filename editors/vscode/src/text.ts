// A user's text stays text, wherever it is shown.

/** A notification turns `[text](command:...)` into a link. A zero-width space prevents that. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
