// Prints, as JSON, what a first visit downloads and how long it waits for the first diagnostics.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { serve, startBrowser } from "./site.js";

const VISITS = 3;

const [site, browser] = await Promise.all([serve(0), startBrowser()]);
const requested = new Set();
const times = [];
for (let visit = 0; visit < VISITS; visit++) {
  // Each context has a cache of its own.
  const context = await browser.newContext();
  context.on("request", (request) => requested.add(request.url()));
  const page = await context.newPage();
  await page.goto(site.url);
  const isChecked = () => document.querySelector(".fine") !== null && performance.now();
  const checked = await page.waitForFunction(isChecked, null, { polling: 20, timeout: 60_000 });
  times.push(Number(await checked.jsonValue()) / 1000);
  await context.close();
}
await Promise.all([site.stop(), browser.close()]);

const files = [...requested].map((url) =>
  readFileSync(`dist/${url.slice(site.url.length) || "index.html"}`),
);
console.log(
  JSON.stringify({
    bytes: files.reduce((sum, file) => sum + file.length, 0),
    gzipped: files.reduce((sum, file) => sum + gzipSync(file).length, 0),
    seconds: times.sort((a, b) => a - b)[VISITS >> 1],
  }),
);
