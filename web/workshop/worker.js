// Answers the routes of `barline serve` inside the page, one request at a time. workers.js is its other end.
/** @import { GhostscriptJob } from "../portable/program.js" */
/** @import { GhostscriptEnd } from "../portable/ghostscript.js" */
import { fromBase64 } from "../page/base64.js";
import { loadGhostscript } from "../portable/ghostscript.js";
import { delivered, loadProgram, memoryFolder } from "../portable/program.js";
import { loadScanner } from "../portable/scanner.js";

/**
 * @typedef {{ route: string, body: Bytes, parts: Record<string, string> }} Request
 * @typedef {{ lines?: Bytes, deadline?: { seconds: number, error: object } | null, done?: true, failure?: string }} Report
 */

const pieceBytes = 1 << 24;
const font = `${memoryFolder}/font.ttf`;
const report = (/** @type {Report} */ news) => postMessage(news);

/** @type {import("barline-program").Runtime} */
let runtime;
/** @type {Awaited<ReturnType<typeof loadGhostscript>>} */
let ghostscript;
/** @type {Awaited<ReturnType<typeof loadScanner>>} */
let scanner;
/** @type {Omit<GhostscriptEnd, "files">} */
let ghostscriptEnd;
let route = "";
let unread = new Uint8Array();

/** @type {import("../portable/program.js").Host} */
const host = {
  route: () => route,
  receive() {
    const piece = unread.subarray(0, pieceBytes);
    unread = piece.length > 0 ? unread.subarray(piece.length) : new Uint8Array();
    return piece;
  },
  respond: (_, lines) => report({ lines: lines.slice() }),
  pathSeparator: () => "/",
  holdInterrupts() {},
  heedInterrupt() {},
  joinCrew: () => "alone",
  fonts: () => ({ builtIn: font, installed: [] }),
  startGhostscript(/** @type {GhostscriptJob} */ { words, folder, seconds, tooSlow }, input) {
    report({ deadline: { seconds, error: tooSlow } });
    ghostscriptEnd = delivered(runtime, folder, ghostscript(words, input));
    report({ deadline: null });
  },
  awaitGhostscript: () => ghostscriptEnd,
  scan: (/** @type {import("../portable/scanner.js").ScanRequest} */ request, grey) => scanner(request, grey),
};

/** @param {string} part Gzip, in base64. */
function unpacked(part) {
  const packed = /** @type {ReadableStream<Bytes>} */ (new Response(fromBase64(part)).body);
  return new Response(packed.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

addEventListener("message", async (/** @type {MessageEvent<Request>} */ { data }) => {
  try {
    const { parts } = data;
    if (parts.program) {
      runtime = await loadProgram(await unpacked(parts.program), host);
      runtime.FS.writeFile(font, new Uint8Array(await unpacked(parts.font)));
    }
    if (parts.ghostscript) {
      ghostscript = await loadGhostscript(await unpacked(parts.ghostscript));
      scanner = await loadScanner(await unpacked(parts.scanner));
    }
    ({ route, body: unread } = data);
    runtime._barline_route();
    report({ done: true });
  } catch (error) {
    report({ failure: String(error) });
  }
});
