import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { startThread } from "./threads.js";

/** Has imaging.js work in a thread that can be ended, and waits for it without the event loop. */
export class Imager {
  /** @type {{ thread: import("node:worker_threads").Worker, port: import("node:worker_threads").MessagePort, done: Int32Array } | undefined} */
  #running;

  prepare() {
    if (!this.#running) {
      const { port1, port2 } = new MessageChannel();
      const done = new Int32Array(new SharedArrayBuffer(4));
      this.#running = { thread: startThread("imaging.mjs", { port: port2, done }, [port2]), port: port1, done };
    }
    return this.#running;
  }

  /**
   * @param {"ghostscript" | "scanner"} tool
   * @param {object} details
   * @param {Bytes} bytes
   */
  start(tool, details, bytes) {
    const { port, done } = this.prepare();
    const copy = bytes.slice();
    Atomics.store(done, 0, 0);
    port.postMessage({ tool, details, bytes: copy }, [copy.buffer]);
  }

  /**
   * Nothing if the work goes on after that time.
   * @param {number} milliseconds
   * @returns {unknown}
   */
  result(milliseconds) {
    const { port, done } = this.prepare();
    // The thread may wake this one late, for work whose result has been taken already.
    while (Atomics.load(done, 0) === 0) {
      if (Atomics.wait(done, 0, 0, milliseconds) === "timed-out") return undefined;
    }
    const { result, failure } = /** @type {{ message: { result?: object, failure?: Error } }} */ (
      receiveMessageOnPort(port)
    ).message;
    if (failure) throw failure;
    return result;
  }

  stop() {
    this.#running?.thread.terminate();
    this.#running = undefined;
  }
}
