// Usage: node screenshot.ts light|dark FILE
// Stages the tour in the real VS Code, and photographs it.
import * as path from "node:path";
import { withVsCode } from "./support/codeServer.ts";
import { PROJECT } from "./support/folders.ts";
import { shows } from "./support/workbench.ts";

const [theme, file] = process.argv.slice(2);

const options = {
  workspace: path.join(PROJECT, "examples"),
  file: "tour.rome",
  viewport: { width: 1200, height: 640 },
  settings: {
    "workbench.colorTheme": theme === "dark" ? "Dark Modern" : "Light Modern",
    "editor.fontFamily": "DejaVu Sans Mono",
    "editor.fontSize": 13,
    "editor.hover.above": false,
    "editor.stickyScroll.enabled": false,
    "editor.occurrencesHighlight": "off",
    "breadcrumbs.enabled": false,
  },
};

await withVsCode(options, async (code) => {
  await code.serverIs("running");
  await code.command("Rome: Show Context");
  await code.moveTo("description = ‸describe mars");
  await code.press("Shift+End");
  await code.type("sel mars #'nmae ");
  await code.errors.first().waitFor();
  await code.moveTo("succ (‸sel record label)");
  await shows(code.context, /record : Pi z/);
  await code.command("Notifications: Clear All Notifications");
  const staleLens = code.page.locator(".codelens-decoration", { hasText: "description :" });
  await staleLens.waitFor({ state: "detached" });
  await code.page.waitForTimeout(1500); // For hints and semantic colours.
  await code.hoverShows(/sel :/);
  await code.page.screenshot({ path: file ?? "vscode.png" });
});
