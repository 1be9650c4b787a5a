// Bundles the extension into out/, beside the licences of the packages that went into it.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "out/extension.cjs",
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});

const packages = new Set(
  Object.keys(metafile.inputs).flatMap((input) => input.match(/.*node_modules\/[^/]+/) ?? []),
);
const notices = [...packages].sort().flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => `== ${folder.split("/").pop()}\n\n${readFileSync(`${folder}/${name}`, "utf8")}`),
);
writeFileSync("out/THIRD-PARTY.txt", notices.join("\n"));
copyFileSync("../../LICENSE", "LICENSE");
