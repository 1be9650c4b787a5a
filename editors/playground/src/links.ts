// A program in a link's fragment: `#v=1&dialect=rome&code=...`. The code is the text in UTF-8,
// deflated with no header, in URL-safe Base64. Links outlive releases: keep reading every version.
import type { Program } from "./protocol.ts";

const VERSION = "1";
// A short link can inflate to a text that no page could hold.
const MOST_BYTES = 2 ** 21;

/** The message is for the user. */
export class BadLink extends Error {}

export async function fragmentOf({ dialect, text }: Program): Promise<string> {
  const plain = new Blob([text]);
  if (plain.size > MOST_BYTES) throw new BadLink("The program is too large for a link.");
  const deflated = plain.stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const code = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${new URLSearchParams({ v: VERSION, dialect, code })}`;
}

/** Undefined if the fragment is not about a program. */
export async function programIn(fragment: string): Promise<Program | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const [version, dialect, code] = ["v", "dialect", "code"].map((name) => fields.get(name));
  if (version === null) return undefined;
  if (version !== VERSION) throw new BadLink("The link is for a later version of the playground.");
  const damaged = new BadLink("The link is damaged, or was cut short.");
  if (!code || (dialect !== "rome" && dialect !== "ro")) throw damaged;
  try {
    return { dialect, text: await inflated(code) };
  } catch (error) {
    throw error instanceof BadLink ? error : damaged;
  }
}

async function inflated(code: string): Promise<string> {
  const binary = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate-raw"))
    .getReader();
  const parts = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MOST_BYTES) throw new BadLink("The link's program is too large.");
    parts.push(part.value);
  }
  return new TextDecoder("utf-8", { fatal: true }).decode(await new Blob(parts).arrayBuffer());
}
