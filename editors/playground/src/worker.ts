// Python and the core, off the page's thread. It answers one request at a time.
import { loadPyodide } from "pyodide";
import { deferFreeing } from "./freeing.ts";
import type { FromWorker } from "./protocol.ts";

declare const DOWNLOAD_BYTES: number;

const send = (message: FromWorker) => postMessage(message);
const here = new URL(".", import.meta.url).href;
let received = 0;

async function count(response: Response) {
  const reader = response.body?.getReader();
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    received += part.value.length;
    send({ progress: Math.min(1, received / DOWNLOAD_BYTES) });
  }
}

// Pyodide reports no progress, and waits for ever after some failed downloads.
const plainFetch = fetch;
globalThis.fetch = async (...request) => {
  try {
    const response = await plainFetch(...request);
    if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
    count(response.clone()).catch(crash);
    return response;
  } catch (error) {
    crash(error);
    throw error;
  }
};

function crash(error: unknown) {
  send({ crash: error instanceof Error ? error.message : String(error) });
}

async function start() {
  const [python, core] = await Promise.all([
    loadPyodide({ indexURL: here, packageBaseUrl: here }),
    fetch(`${here}rome.zip`).then((response) => response.arrayBuffer()),
  ]);
  python.unpackArchive(core, "zip");
  const answer: (request: string, free: () => void) => string = python.pyimport("bridge").answer;
  const free = deferFreeing(python);
  self.onmessage = ({ data }) => {
    try {
      send(JSON.parse(answer(JSON.stringify(data), free)));
      free();
    } catch (error) {
      crash(error);
    }
  };
  send({ isReady: true });
}

start().catch(crash);
