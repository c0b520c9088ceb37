#!/usr/bin/env node
// The command. Its work runs in a thread, so that this one is free to hear signals.
import { constants } from "node:os";
import { startThread } from "./threads.js";

/** @type {import("./threads.js").Interrupts} */
const interrupts = {
  holders: new Int32Array(new SharedArrayBuffer(4)),
  raised: new Int32Array(new SharedArrayBuffer(4)),
};
/** @type {NodeJS.Signals | undefined} */
let held;

/** @param {NodeJS.Signals} signal */
function dieOf(signal) {
  process.removeAllListeners(signal);
  if (process.platform === "win32") process.exit(128 + constants.signals[signal]);
  process.kill(process.pid, signal);
}

for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
  process.on(signal, () => {
    const millisecondsToTidyUp = 5000;
    Atomics.store(interrupts.raised, 0, 1);
    Atomics.notify(interrupts.raised, 0);
    held ??= signal;
    if (Atomics.load(interrupts.holders, 0) === 0) dieOf(signal);
    setTimeout(dieOf, millisecondsToTidyUp, signal);
  });
}

// Until the command says otherwise.
process.exitCode = 1;
startThread("command.mjs", { words: process.argv.slice(2), interrupts })
  .on("message", ({ status, fd, bytes }) => {
    if (bytes) (fd === 1 ? process.stdout : process.stderr).write(bytes);
    else if (held) dieOf(held);
    else process.exit(status);
  })
  .on("error", (error) => {
    process.stderr.write(
      `error: Barline failed unexpectedly: ${error}. Please report this with the input. [internal]\n`,
    );
  });
