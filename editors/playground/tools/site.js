// The built site, on the loopback address and in Chromium.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { context } from "esbuild";
import { chromium } from "playwright-core";

/** @param {number} port 0 for any that is free. */
export async function serve(port) {
  const server = await context({});
  const { port: taken } = await server.serve({ servedir: "dist", host: "127.0.0.1", port });
  return { url: `http://127.0.0.1:${taken}/`, stop: () => server.dispose() };
}

export function startBrowser() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((bin) => join(bin, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));
  if (!executablePath) {
    throw new Error("Install chromium, or set CHROMIUM to the path of a Chromium or Chrome.");
  }
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-background-networking",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}
