// The page around the editor and the panes: progress, notices and the theme.
import type { Status } from "./checker.ts";
import { button, byId, fill } from "./dom.ts";
import * as storage from "./storage.ts";

const NOTICE_MS = 3000;

let noticeTimer: number | undefined;

/** A lasting notice stays until it is dismissed. */
export function notify(text: Parameters<typeof fill>[1][], isLasting = false) {
  const notice = byId("notice");
  const dismiss = () => void fill(notice);
  clearTimeout(noticeTimer);
  fill(notice, ...text, isLasting && " ", isLasting && button("Dismiss", dismiss));
  if (!isLasting) noticeTimer = window.setTimeout(dismiss, NOTICE_MS);
}

export function showStatus(status: Status, retry: () => void) {
  const bar = byId<HTMLProgressElement>("progress");
  const line = byId("status");
  line.dataset.state = status.state;
  bar.hidden = status.state !== "loading";
  if (status.state === "loading") {
    bar.value = status.progress;
    const percent = Math.floor(100 * status.progress);
    fill(line, percent < 100 ? `Loading the checker: ${percent}%` : "Starting the checker…");
  } else if (status.state === "broken") {
    fill(line, `The checker did not load (${status.reason}). `, button("Try again", retry));
  } else {
    fill(line, status.state === "working" ? "Working…" : "Ready. Everything runs in your browser.");
  }
}

/** It is the system's until the user picks the other. */
export function startTheme() {
  const { dataset } = document.documentElement;
  const system = () => (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  dataset.theme = storage.read("theme") ?? "";
  byId("theme").onclick = () => {
    const wanted = (dataset.theme || system()) === "dark" ? "light" : "dark";
    dataset.theme = wanted === system() ? "" : wanted;
    storage.write("theme", dataset.theme || undefined);
  };
}
