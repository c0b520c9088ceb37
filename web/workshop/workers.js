// Stands in for the server: each request goes to a worker, which is ended to cancel it.
/** @import { Post } from "../page/types.js" */
/** @import { Report } from "./worker.js" */
import source from "barline-worker";
import { byId } from "../page/dom.js";
import { needsImaging } from "../portable/imaging.js";

/** @typedef {{ worker: Worker, has: Set<string> }} Hand */

/** A worker's memory never shrinks, so one that has had more than this is not kept. */
const smallBytes = 20e6;
const mostIdle = 2;
/** @type {Hand[]} */
const idle = [];
const script = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
/** The large parts stand at the end of the file, which may still be on its way. */
const parsed = new Promise((resolve) =>
  document.readyState === "loading" ? addEventListener("DOMContentLoaded", resolve) : resolve(undefined),
);

/** @param {string} cause */
const failure = (cause) => ({
  code: "unavailable",
  message: `Barline cannot do this in this browser (${cause}). Use a current one, with WebAssembly allowed, or the barline command.`,
});

/** @type {Post} */
export async function post(route, body, signal) {
  // Read here, since WebKit lets no worker of a page from disk read a file.
  const [buffer] = await Promise.all([new Blob([body]).arrayBuffer(), parsed]);
  const isSmall = buffer.byteLength < smallBytes;
  signal?.throwIfAborted();
  const wanted = ["program", "font", ...(needsImaging(route.replace("run/", "")) ? ["ghostscript", "scanner"] : [])];
  const fitting = idle.findIndex(({ has }) => has.size === wanted.length);
  const hand = idle.splice(fitting, 1)[0] ?? { worker: new Worker(script), has: new Set() };
  const lacking = wanted.filter((name) => !hand.has.has(name));
  for (const name of lacking) hand.has.add(name);
  const parts = Object.fromEntries(lacking.map((name) => [name, byId(`part-${name}`).textContent]));
  hand.worker.postMessage({ route, body: new Uint8Array(buffer), parts }, [buffer]);

  /** @param {ReadableStreamDefaultController<Bytes>} response */
  function start(response) {
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    let timer;
    const cancel = () => end(false);
    /**
     * @param {boolean} keep
     * @param {object} [error]
     */
    function end(keep, error) {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
      hand.worker.onmessage = hand.worker.onerror = null;
      if (keep) idle.push(hand);
      else hand.worker.terminate();
      if (idle.length > mostIdle) idle.shift()?.worker.terminate();
      if (error) response.enqueue(new TextEncoder().encode(JSON.stringify({ ok: false, error }) + "\n"));
      response.close();
    }
    signal?.addEventListener("abort", cancel);
    hand.worker.onerror = ({ message }) => end(false, failure(message));
    hand.worker.onmessage = (/** @type {MessageEvent<Report>} */ { data }) => {
      const { lines, deadline } = data;
      if (lines) response.enqueue(lines);
      if (deadline !== undefined) clearTimeout(timer);
      if (deadline) timer = setTimeout(end, deadline.seconds * 1000, false, deadline.error);
      if (data.done) end(isSmall);
      if (data.failure) end(false, failure(data.failure));
    };
  }
  return new Response(new ReadableStream({ start }));
}
