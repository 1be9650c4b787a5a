// Builds the site into dist/.
import * as fs from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { loadPyodide } from "pyodide";
import { examples } from "./examples.js";

const PROJECT = resolve("../..");
const RUNTIME = ["pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json"];
// What the worker fetches, and so can measure its progress by.
const FETCHED = ["pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip", "rome.zip"];

async function packPython() {
  const python = await loadPyodide();
  python.mountNodeFS("/project", PROJECT);
  python.runPython(fs.readFileSync("tools/pack.py", "utf8"));
  python.globals.get("pack")("/project", "/tmp/rome.zip", "/tmp/python_stdlib.zip");
  for (const name of ["rome.zip", "python_stdlib.zip"]) {
    fs.writeFileSync(`dist/${name}`, python.FS.readFile(`/tmp/${name}`));
  }
}

/** @param {string[]} inputs The files that went into the bundles. */
function notices(inputs) {
  const folders = inputs.flatMap(
    (input) => input.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  const packages = [...new Set(folders)].sort().map((folder) => {
    const about = JSON.parse(fs.readFileSync(`${folder}/package.json`, "utf8"));
    const licences = fs.readdirSync(folder).filter((name) => /^licen[cs]e/i.test(name));
    const heading = `== ${about.name} ${about.version} (${about.license})`;
    const texts = licences.map((name) => fs.readFileSync(`${folder}/${name}`, "utf8"));
    return [heading, `Source: ${about.repository.url}`, ...texts].join("\n\n");
  });
  const python =
    "== CPython, inside Pyodide (PSF-2.0)\n\nLicence: https://docs.python.org/3/license.html";
  return [`== Rome\n\n${fs.readFileSync(`${PROJECT}/LICENSE`, "utf8")}`, ...packages, python];
}

fs.rmSync("dist", { recursive: true, force: true });
fs.mkdirSync("dist");
// Left to Node.js, an error would be shown with its line of Pyodide, which is a megabyte long.
await packPython().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
for (const name of RUNTIME) fs.copyFileSync(`node_modules/pyodide/${name}`, `dist/${name}`);
for (const name of ["index.html", "icon.svg"]) fs.copyFileSync(`src/${name}`, `dist/${name}`);

const { metafile } = await build({
  entryPoints: ["src/main.ts", "src/worker.ts", "src/style.css"],
  outdir: "dist",
  bundle: true,
  minify: true,
  metafile: true,
  format: "esm",
  target: "es2023",
  // Pyodide imports these only under Node.js.
  external: ["node:*", "ws"],
  define: {
    EXAMPLES: JSON.stringify(examples(PROJECT)),
    DOWNLOAD_BYTES: `${FETCHED.reduce((sum, name) => sum + fs.statSync(`dist/${name}`).size, 0)}`,
  },
});
const bundled = Object.keys(metafile.inputs);
fs.writeFileSync("dist/licences.txt", `${notices(bundled).join("\n\n")}\n`);
