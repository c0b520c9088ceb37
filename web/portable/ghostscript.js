// Ghostscript has a file system of its own, in memory, which holds nothing but its input.
import createGhostscript from "@okathira/ghostpdl-wasm";
import { instantiated } from "./program.js";

/** @typedef {{ succeeded: boolean, said: string, files: [string, Bytes][] }} GhostscriptEnd */

/**
 * @param {BufferSource} wasm
 * @returns {Promise<(words: string[], input: Bytes) => GhostscriptEnd>}
 */
export async function loadGhostscript(wasm) {
  const mostSaid = 4096;
  let said = "";
  const print = (/** @type {string} */ line) => (said += said.length < mostSaid ? `${line}\n` : "");
  const streams = /** @type {object} */ ({ print, printErr: print, stdin: () => null });
  const [{ FS, callMain }, exports] = await instantiated(wasm, (loading) =>
    createGhostscript({ ...streams, ...loading }),
  );
  // A new instance cannot be made without waiting, so each run starts from a copy of this one's memory.
  // The names are those that the pinned version's minifier chose.
  const {
    V: memory,
    ba: stackTop,
    $: resetStack,
  } = /** @type {{ V: WebAssembly.Memory, ba: () => number, $: (top: number) => void }} */ (exports);
  const [freshMemory, freshStack] = [new Uint8Array(memory.buffer).slice(), stackTop()];
  const folder = "/tmp";
  FS.chdir(folder);

  return (words, input) => {
    new Uint8Array(memory.buffer).set(freshMemory);
    resetStack(freshStack);
    said = "";
    FS.writeFile("input", input, /** @type {object} */ ({ canOwn: true }));
    let succeeded = false;
    try {
      succeeded = callMain([...words]) === 0;
    } catch (error) {
      print(error instanceof RangeError ? `VMerror: ${error}` : String(error));
    }
    /** @type {GhostscriptEnd["files"]} */
    const files = [];
    for (const name of FS.readdir(folder).filter((/** @type {string} */ name) => !/^\.\.?$/.test(name))) {
      if (succeeded && name !== "input") files.push([name, /** @type {Bytes} */ (FS.readFile(name))]);
      FS.unlink(name);
    }
    return { succeeded, said, files };
  };
}
