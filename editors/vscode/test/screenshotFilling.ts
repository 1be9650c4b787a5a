// Usage: node screenshotFilling.ts FILE
// Fills one hole and splits another in the real VS Code, and photographs the fillings of a case.
import { writeFileSync } from "node:fs";
import * as path from "node:path";
import { withVsCode } from "./support/codeServer.ts";
import { shows } from "./support/workbench.ts";

const SUMS = String.raw`type SumF = {'Lit := Const Nat, 'Add := \t. Pair t t, 'Neg := Id}

maps : Pi (Functor SumF)
maps = ?maps

depth : Xh SumF (\w. Nat)
depth = ?depth
`;

const options = {
  file: "Sums.rome",
  prepare: (folder: string) => writeFileSync(path.join(folder, "Sums.rome"), SUMS),
  viewport: { width: 1000, height: 430 },
  settings: {
    "workbench.colorTheme": "Light Modern",
    "editor.fontFamily": "DejaVu Sans Mono",
    "editor.fontSize": 13,
    "editor.codeLens": false,
    "editor.inlayHints.enabled": "off",
    "editor.stickyScroll.enabled": false,
    "editor.occurrencesHighlight": "off",
    "breadcrumbs.enabled": false,
  },
};

await withVsCode(options, async (code) => {
  await code.serverIs("running");
  await code.command("View: Close Primary Side Bar");
  await code.moveTo("?de‸pth");
  await code.act(/Split/);
  await shows(code.lines(), /case #'Neg/);
  await code.moveTo("?ma‸ps");
  await code.act(/Fill/);
  await shows(code.lines(), /#'Add := /);
  await code.command("Notifications: Clear All Notifications");
  await code.readyForKeys();
  await code.press("Control+End", "ArrowUp", "End", "ArrowLeft", "ArrowLeft");
  await code.actionsShow(/Fill/);
  await code.page.screenshot({ path: process.argv[2] ?? "filling.png" });
});
