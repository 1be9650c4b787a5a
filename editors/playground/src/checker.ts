// The page's end of the worker. It queues requests, and replaces a worker that is dead or stuck.
// Nothing can interrupt Python from outside without headers that a static host does not send.
import type { FromWorker, Method, Params, Result, Source } from "./protocol.ts";

const PATIENCE_MS = 30_000;
// How long work on a text that has changed may go on. A new worker takes about as long.
const PATIENCE_WHEN_OUTDATED_MS = 3000;
const NOTICEABLE_MS = 500;
const RUNS: Method[] = ["run", "steps"];

/** A request has no answer. The message is for the user. */
export class Refused extends Error {}

export type Status =
  | { state: "loading"; progress: number }
  | { state: "ready" | "working" }
  | { state: "broken"; reason: string };

interface Job {
  method: Method;
  source: Source;
  params: unknown;
  resolve(result: unknown): void;
  reject(error: Refused): void;
}

export class Checker {
  onStatus: (status: Status) => void = () => {};
  private worker: Worker | undefined;
  private isReady = false;
  private waiting: Job[] = [];
  private current: { job: Job; timers: number[] } | undefined;
  // A text whose check cost a worker. It would cost the next one too.
  private fatal: { source: Source; reason: string } | undefined;

  start() {
    this.worker?.terminate();
    this.isReady = false;
    this.onStatus({ state: "loading", progress: 0 });
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const receive = (message: FromWorker) => worker === this.worker && this.receive(message);
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = (event) => receive({ crash: event.message || "worker.js did not load" });
    this.worker = worker;
  }

  /** Undefined if a later request of the same method has taken its place. */
  ask<M extends Method>(method: M, source: Source, params: Params<M>) {
    return new Promise<Result<M> | undefined>((resolve, reject) => {
      for (const job of this.waiting) if (job.method === method) job.resolve(undefined);
      this.waiting = this.waiting.filter((job) => job.method !== method);
      this.waiting.push({ method, source, params, resolve, reject } as Job);
      this.next();
    });
  }

  /** The work in hand is no longer wanted, and so soon not worth waiting for. */
  outdate() {
    this.giveUpAfter(PATIENCE_WHEN_OUTDATED_MS, "stopped, since the program has changed");
  }

  /** Something else is to be shown in its place. */
  outdateRun() {
    if (this.isRunning) this.giveUpAfter(PATIENCE_WHEN_OUTDATED_MS, "stopped");
  }

  stopRunning() {
    for (const job of this.waiting)
      if (RUNS.includes(job.method)) job.reject(new Refused("stopped"));
    this.waiting = this.waiting.filter((job) => !RUNS.includes(job.method));
    if (this.isRunning) this.restart("stopped");
  }

  private get isRunning() {
    return this.current !== undefined && RUNS.includes(this.current.job.method);
  }

  private next() {
    while (this.isReady && !this.current) {
      const job = this.waiting.shift();
      if (!job) return;
      const { method, source, params } = job;
      if (this.fatal?.source.text === source.text && this.fatal.source.dialect === source.dialect) {
        job.reject(new Refused(this.fatal.reason));
        continue;
      }
      const working = window.setTimeout(() => this.onStatus({ state: "working" }), NOTICEABLE_MS);
      this.current = { job, timers: [working] };
      // A run has its limit of steps, and a button that stops it.
      if (!RUNS.includes(method)) {
        this.giveUpAfter(
          PATIENCE_MS,
          `the checker was stopped after ${PATIENCE_MS / 1000} s`,
          true,
        );
      }
      const text = source.text.toWellFormed();
      this.worker?.postMessage({ method, source: { ...source, text }, params });
    }
  }

  private giveUpAfter(delay: number, reason: string, isFatal = false) {
    this.current?.timers.push(window.setTimeout(() => this.restart(reason, isFatal), delay));
  }

  private finish() {
    const { job, timers = [] } = this.current ?? {};
    timers.forEach(clearTimeout);
    this.current = undefined;
    this.onStatus({ state: "ready" });
    return job;
  }

  private restart(reason: string, isFatal = false) {
    const job = this.finish();
    if (isFatal && job?.method === "check") this.fatal = { source: job.source, reason };
    job?.reject(new Refused(reason));
    this.start();
  }

  private receive(message: FromWorker) {
    if ("progress" in message) {
      if (!this.isReady) this.onStatus({ state: "loading", ...message });
    } else if ("isReady" in message) {
      this.isReady = true;
      this.onStatus({ state: "ready" });
    } else if ("result" in message) {
      this.finish()?.resolve(message.result);
    } else if ("refusal" in message) {
      this.finish()?.reject(new Refused(message.refusal));
    } else if (this.isReady) {
      console.error(message.crash);
      this.restart(explained(message.crash), true);
    } else {
      this.worker?.terminate();
      this.worker = undefined;
      this.onStatus({ state: "broken", reason: message.crash });
    }
    this.next();
  }
}

function explained(crash: string) {
  if (/call stack|too much recursion|RecursionError/i.test(crash)) {
    return "the program is nested too deeply for a browser; the `rome` command has more room";
  }
  if (/MemoryError|out of memory/i.test(crash)) return "the browser ran out of memory";
  return `the checker failed, and was restarted: ${crash.trim().split("\n").at(-1)}`;
}
