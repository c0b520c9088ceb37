// The thread of Ghostscript and the scanner. imager.js is its other end.
/** @import { GhostscriptEnd } from "../portable/ghostscript.js" */
import { readFile } from "node:fs/promises";
import { workerData } from "node:worker_threads";
import { loadGhostscript } from "../portable/ghostscript.js";
import { loadScanner } from "../portable/scanner.js";
import { own } from "./threads.js";

/** @type {{ port: import("node:worker_threads").MessagePort, done: Int32Array }} */
const { port, done } = workerData;
const tools = {
  ghostscript: readFile(own("ghostscript.wasm")).then(loadGhostscript),
  scanner: readFile(own("scanner.wasm")).then(loadScanner),
};
// A failure to load is passed on with the work that needs the tool.
Promise.allSettled(Object.values(tools));

port.on(
  "message",
  async (/** @type {{ tool: keyof tools, details: never, bytes: Bytes }} */ { tool, details, bytes }) => {
    try {
      const result = /** @type {Partial<GhostscriptEnd> | undefined} */ ((await tools[tool])(details, bytes));
      port.postMessage(
        { result },
        result?.files?.map(([, file]) => file.buffer),
      );
    } catch (failure) {
      port.postMessage({ failure: failure instanceof RangeError ? failure : new Error(String(failure)) });
    }
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  },
);
