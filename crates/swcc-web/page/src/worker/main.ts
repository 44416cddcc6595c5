// Runs the compiled jobs off the main thread.

import init, { Engine } from "swcc-glue";
import type { FromWorker, ToWorker } from "../protocol";

const send = (message: FromWorker): void => postMessage(message);

Object.assign(globalThis, {
  reportProgress: (done: number, total: number): void => send({ kind: "progress", done, total }),
});

/** The page carries the WebAssembly gzipped, as base64. */
async function start(packed: string): Promise<Engine> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  await init({ module_or_path: await new Response(unpacked).arrayBuffer() });
  return new Engine();
}

let engine: Promise<Engine> | undefined;

async function handle(message: ToWorker): Promise<void> {
  if (message.kind === "start") engine = start(message.packed);
  const ready = await engine;
  if (message.kind === "hold") ready?.hold(message.name, message.bytes);
  if (message.kind === "call" && ready) send({ kind: "answer", json: ready.call(message.json) });
}

self.onmessage = (event: MessageEvent<ToWorker>): void => {
  handle(event.data).catch((error: unknown) => send({ kind: "crash", reason: String(error) }));
};
