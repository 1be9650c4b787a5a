// The page of the Context view. It has no scripts and loads nothing.
import type { Context } from "./protocol.ts";
import { escapeHtml } from "./text.ts";

const STYLE = `
  h2 {
    margin: 1.4em 0 0.5em;
    font-size: 11px;
    text-transform: uppercase;
    color: var(--vscode-descriptionForeground);
  }
  pre {
    margin: 0.35em 0;
    padding-left: 2ch;
    text-indent: -2ch;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    font-family: var(--vscode-editor-font-family);
    color: var(--vscode-editor-foreground);
  }
  b { font-weight: normal; color: var(--vscode-symbolIcon-variableForeground); }
  p { margin: 0.35em 0; color: var(--vscode-descriptionForeground); }
`;

export function contextPage(context: Context): string {
  const { expectedType, assumptions, bindings } = context;
  const typed = bindings.map(
    ({ name, type }) => `<b>${escapeHtml(name)}</b> : ${escapeHtml(type)}`,
  );
  return page(
    section("Expected type", expectedType ? [escapeHtml(expectedType)] : []) +
      section("Assumptions", assumptions.map(escapeHtml)) +
      section("Bindings", typed),
  );
}

export function noticePage(notice: string): string {
  return page(`<p>${escapeHtml(notice)}</p>`);
}

function section(title: string, entries: string[]): string {
  const body = entries.map((entry) => `<pre>${entry}</pre>`).join("") || "<p>None</p>";
  return `<h2>${title}</h2>${body}`;
}

function page(body: string): string {
  return `<!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="UTF-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <style>${STYLE}</style>
      </head>
      <body>${body}</body>
    </html>`;
}
