// Several files on several cores. Each helper is a thread that runs the same command, and hands in the jobs that it
// takes. cli/press/crew_of_programs.cpp is the other end.
/** @import { MessagePort } from "node:worker_threads" */
/** @import { Host } from "../portable/program.js" */
import { availableParallelism, totalmem } from "node:os";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { startThread } from "./threads.js";

/** @typedef {{ counts: Int32Array, port: MessagePort, files: Uint8Array }} Orders */

/** The shared counts: the jobs that have been taken, and the helpers that have one in hand. */
const [taken, busy] = [0, 1];

/**
 * @param {object} workerData What makes a thread run this command.
 * @returns {Host}
 */
export function leading(workerData) {
  const counts = new Int32Array(new SharedArrayBuffer(8));
  /** @type {MessagePort[]} */
  const ports = [];
  /** @type {Uint8Array[]} */
  const handedIn = [];
  function gather() {
    for (const port of ports) {
      for (let mail; (mail = receiveMessageOnPort(port));) handedIn.push(mail.message);
    }
    return handedIn.length > 0;
  }
  return {
    joinCrew(/** @type {{ jobs: number, size: number }} */ { jobs, size }, files) {
      const bytesEach = 1.5e9; // a heavy cover, in the program and in Ghostscript
      const members = Math.min(jobs, size || Math.min(availableParallelism(), Math.floor(totalmem() / bytesEach)));
      while (ports.length + 1 < members) {
        const { port1, port2 } = new MessageChannel();
        const orders = { counts, port: port2, files: files.slice() };
        // The leader does what a helper could not.
        startThread("command.mjs", { ...workerData, orders }, [port2]).on("error", () => {});
        ports.push(port1);
      }
      return ports.length > 0 ? "leader" : "alone";
    },
    takeJob: () => Atomics.add(counts, taken, 1),
    collect: () => (gather(), handedIn.shift() ?? new Uint8Array()),
    /** False if nothing more will come. */
    awaitHelpers() {
      const momentInMilliseconds = 50;
      const atWork = Atomics.load(counts, busy);
      if (gather()) return true;
      if (atWork > 0) Atomics.wait(counts, busy, atWork, momentInMilliseconds);
      return atWork > 0;
    },
  };
}

/**
 * @param {Orders} orders
 * @returns {Host & { leave: () => void }}
 */
export function helping({ counts, port, files }) {
  let inHand = false;
  function leave() {
    if (inHand) Atomics.sub(counts, busy, 1);
    inHand = false;
    Atomics.notify(counts, busy);
  }
  return {
    joinCrew: (_, own) => (Buffer.compare(own, files) === 0 ? "helper" : "idle"),
    takeJob() {
      inHand = true;
      Atomics.add(counts, busy, 1);
      return Atomics.add(counts, taken, 1);
    },
    handIn(_, outcome) {
      port.postMessage(outcome.slice());
      leave();
    },
    leave,
  };
}
