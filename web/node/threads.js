import { Worker } from "node:worker_threads";

/**
 * Shared with the main thread: how many pieces of work want to finish or tidy up first, and whether a signal came.
 * @typedef {{ holders: Int32Array, raised: Int32Array }} Interrupts
 */

/** A file of the package's folder "program". */
export const own = (/** @type {string} */ name) => new URL(name, import.meta.url);

/**
 * @param {string} script
 * @param {object} workerData
 * @param {import("node:worker_threads").MessagePort[]} [transferList]
 */
export function startThread(script, workerData, transferList) {
  return new Worker(own(script), {
    workerData,
    transferList,
    // Streams of its own, or Node would open the process's and make its pipes non-blocking.
    stdout: true,
    stderr: true,
    trackUnmanagedFds: false,
    resourceLimits: { stackSizeMb: 8 },
  });
}
