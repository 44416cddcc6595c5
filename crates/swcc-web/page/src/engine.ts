// The worker, and the queue of calls to it. It holds nothing that cannot be sent again, so stopping is to replace it.

import type { Answer, Call, FromWorker, ResultOf, TableSpec, ToWorker } from "./protocol";

interface Job {
  json: () => string;
  isBackground: boolean;
  signal: AbortSignal | undefined;
  /** Nothing means that it was stopped or is no longer wanted. */
  settle: (answer: Answer<unknown> | undefined) => void;
}

export interface Progress {
  done: number;
  total: number;
}

function embedded(id: string): string {
  return document.getElementById(id)?.textContent ?? "";
}

export class Engine {
  readonly files = new Map<string, Uint8Array>();
  private readonly script = URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));
  private worker: Worker | undefined;
  private queue: Job[] = [];
  private running: Job | undefined;
  private ofRunning: Progress | undefined;
  private finished = 0;

  constructor(private readonly onProgress: () => void) {}

  /** How far the work has come, if there is any. */
  get progress(): Progress | undefined {
    if (!this.running) return undefined;
    return this.ofRunning ?? { done: this.finished, total: this.finished + 1 + this.queue.length };
  }

  hold(name: string, bytes: Uint8Array): void {
    this.files.set(name, bytes);
    this.send({ kind: "hold", name, bytes });
  }

  /** A call in the background waits for all others. The answer is nothing if it was stopped. */
  call<C extends Call>(
    tables: TableSpec[],
    call: C,
    { isBackground = false, signal }: { isBackground?: boolean; signal?: AbortSignal } = {},
  ): Promise<Answer<ResultOf<C>> | undefined> {
    return new Promise((resolve) => {
      const settle = (answer: Answer<unknown> | undefined) => resolve(answer as Answer<ResultOf<C>> | undefined);
      this.queue.push({ json: () => JSON.stringify({ tables, call }), isBackground, signal, settle });
      this.next();
    });
  }

  stop(): void {
    const jobs = [...this.queue, this.running];
    this.queue = [];
    this.discardWorker();
    for (const job of jobs) job?.settle(undefined);
    this.next();
  }

  private discardWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.running = undefined;
  }

  private send(message: ToWorker): void {
    this.worker?.postMessage(message);
  }

  private startWorker(): void {
    const worker = new Worker(this.script);
    const hear = (message: FromWorker) => worker === this.worker && this.receive(message);
    worker.onmessage = (event: MessageEvent<FromWorker>) => hear(event.data);
    worker.onerror = (event) => hear({ kind: "crash", reason: event.message });
    this.worker = worker;
    this.send({ kind: "start", packed: embedded("engine") });
    for (const [name, bytes] of this.files) this.send({ kind: "hold", name, bytes });
  }

  private receive(message: FromWorker): void {
    if (message.kind === "progress") {
      this.ofRunning = message;
      this.onProgress();
      return;
    }
    const job = this.running;
    this.running = undefined;
    this.finished++;
    if (message.kind === "answer") {
      job?.settle(JSON.parse(message.json) as Answer<unknown>);
    } else {
      // A damaged workbook can make its reader give up in a way that leaves the worker unusable.
      this.discardWorker();
      const text = `the work broke off, as a damaged or very large file can make it (${message.reason})`;
      job?.settle({ failure: { text, option: null, warnings: [] } });
    }
    this.next();
  }

  private next(): void {
    if (this.running) return;
    for (const job of this.queue) if (job.signal?.aborted) job.settle(undefined);
    this.queue = this.queue.filter((job) => !job.signal?.aborted);
    const urgent = this.queue.findIndex((job) => !job.isBackground);
    [this.running] = this.queue.splice(Math.max(urgent, 0), 1);
    this.ofRunning = undefined;
    if (this.running) {
      if (!this.worker) this.startWorker();
      this.send({ kind: "call", json: this.running.json() });
    } else {
      this.finished = 0;
    }
    this.onProgress();
  }
}
