// The build of Ghostscript that the downloads have.
import { createHash } from "node:crypto";

/** ghostscript.txt names its tag and its commits. */
const checksum = "e8aaf3af75da65fe0af8d49b30fa717e4ff13eedbbdc0cdd5700f54fb8f667e6";

/**
 * web/portable/ghostscript.js calls it by the names that its minifier chose, and another build has others.
 * @param {Uint8Array} wasm
 */
export function pinned(wasm) {
  if (createHash("sha256").update(wasm).digest("hex") === checksum) return wasm;
  throw new Error(
    "This is another build of Ghostscript. Find its memory and its stack's functions for web/portable/ghostscript.js, " +
      "name its commits in web/pack/ghostscript.txt, and put its checksum in web/pack/ghostscript.js.",
  );
}
