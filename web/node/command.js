// The thread that runs the program, with Node as its host.
/** @import { GhostscriptJob } from "../portable/program.js" */
/** @import { GhostscriptEnd } from "../portable/ghostscript.js" */
import { readFileSync } from "node:fs";
import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import { parentPort, workerData } from "node:worker_threads";
import { needsImaging } from "../portable/imaging.js";
import { delivered, loadProgram } from "../portable/program.js";
import { helping, leading } from "./crew.js";
import { expanded, installedFonts, openInBrowser } from "./desktop.js";
import { useHostFiles } from "./files.js";
import { Imager } from "./imager.js";
import { own } from "./threads.js";

/** @type {{ words: string[], interrupts: import("./threads.js").Interrupts, orders?: import("./crew.js").Orders }} */
const { words, interrupts, orders } = workerData;
const helper = orders && helping(orders);
const page = own("../barline-workshop.html");
const imager = new Imager();
if (needsImaging(words[0])) imager.prepare();

let flagAddress = 0;
let ghostscriptFolder = "";

/** The program's memory is not shared, so a signal reaches its flag whenever it calls out. */
function heedInterrupt() {
  if (Atomics.load(interrupts.raised, 0)) runtime.HEAPU8[flagAddress] = 1;
}

const runtime = await loadProgram(
  readFileSync(own("program.wasm")),
  {
    ...(helper ?? leading(workerData)),
    heedInterrupt,
    words: () => (needsImaging(words[0]) ? words.flatMap(expanded) : words),
    pathSeparator: () => sep,
    fonts: () => ({ builtIn: fileURLToPath(own("DejaVuSans.ttf")), installed: installedFonts() }),
    pageAddress: () => page.href,
    openPage: () => openInBrowser(page),
    flagInterruptAt: (/** @type {number} */ address) => (flagAddress = address),
    holdInterrupts: (/** @type {number} */ change) => Atomics.add(interrupts.holders, 0, change),
    restFor(/** @type {number} */ milliseconds) {
      Atomics.wait(interrupts.raised, 0, 0, milliseconds);
      heedInterrupt();
    },
    startGhostscript(/** @type {GhostscriptJob} */ job, input) {
      ghostscriptFolder = job.folder;
      imager.start("ghostscript", job.words, input);
    },
    awaitGhostscript() {
      const momentInMilliseconds = 50;
      const end = /** @type {GhostscriptEnd | undefined} */ (imager.result(momentInMilliseconds));
      heedInterrupt();
      return end && delivered(runtime, ghostscriptFolder, end);
    },
    stopGhostscript: () => imager.stop(),
    scan(/** @type {object} */ request, grey) {
      imager.start("scanner", request, grey);
      return imager.result(Infinity);
    },
  },
  process.env,
);
useHostFiles(runtime, heedInterrupt, helper ? undefined : (fd, bytes) => parentPort?.postMessage({ fd, bytes }));
try {
  parentPort?.postMessage({ status: runtime._barline_command() });
} finally {
  helper?.leave();
  if (helper) imager.stop();
}
