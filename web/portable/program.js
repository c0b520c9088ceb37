// The portable build, as both of its hosts load it: Node and the workshop page's worker.
/** @import { Runtime } from "barline-program" */
/** @import { GhostscriptEnd } from "./ghostscript.js" */
import createRuntime from "barline-program";

/** The program's temporary files, which never reach a disk. */
export const memoryFolder = "/.barline";

/**
 * What the C++ asks for through `call_host`. Bytes go back as they are, and any other answer as JSON.
 * @typedef {Record<string, (details: never, bytes: Bytes) => unknown>} Host
 * @typedef {{ words: string[], folder: string, seconds: number, tooSlow: object }} GhostscriptJob
 */

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/**
 * Emscripten's way to be given its module, with a failure that can be caught.
 * @template T
 * @param {BufferSource} wasm
 * @param {(settings: { instantiateWasm: never }) => Promise<T>} create
 * @returns {Promise<[T, WebAssembly.Exports]>}
 */
export function instantiated(wasm, create) {
  return new Promise((resolve, reject) => {
    /** @type {WebAssembly.Exports} */
    let exports;
    /** @type {(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) => object} */
    const instantiateWasm = (imports, done) =>
      WebAssembly.instantiate(wasm, imports)
        .then(({ instance }) => ((exports = instance.exports), done(instance)))
        .catch(reject);
    create({ instantiateWasm: /** @type {never} */ (instantiateWasm) }).then(
      (made) => resolve([made, exports]),
      reject,
    );
  });
}

/**
 * @param {BufferSource} wasm
 * @param {Host} host
 * @param {Record<string, string | undefined>} [environment]
 * @returns {Promise<Runtime>}
 */
export async function loadProgram(wasm, host, environment = {}) {
  /** @type {Uint8Array} */
  let answer;
  const bytesAt = (/** @type {number} */ start, /** @type {number} */ size) =>
    runtime.HEAPU8.subarray(start >>> 0, (start >>> 0) + (size >>> 0));
  const settings = {
    preRun: [(/** @type {Runtime} */ { ENV }) => Object.assign(ENV, environment, { TMPDIR: memoryFolder })],
    /** @type {(call: number, callSize: number, bytes: number, size: number) => number} */
    call(call, callSize, bytes, size) {
      try {
        const [name, details] = JSON.parse(decoder.decode(bytesAt(call, callSize)));
        const given = host[name](/** @type {never} */ (details), bytesAt(bytes, size));
        answer = given instanceof Uint8Array ? given : encoder.encode(JSON.stringify(given ?? null));
        return answer.length;
      } catch (error) {
        answer = encoder.encode(String(error));
        return -answer.length;
      }
    },
    answer: (/** @type {number} */ room) => runtime.HEAPU8.set(answer, room >>> 0),
  };
  const [runtime] = await instantiated(wasm, (loading) => createRuntime({ ...settings, ...loading }));
  runtime.FS.mkdir(memoryFolder);
  // Whatever is in memory may be read and written.
  runtime.FS.access = (/** @type {string} */ path) => runtime.FS.stat(path);
  return runtime;
}

/**
 * Puts Ghostscript's files where the program looks for them, and returns the rest.
 * @param {Runtime} runtime
 * @param {string} folder
 * @param {GhostscriptEnd} end
 */
export function delivered({ FS }, folder, { files, ...rest }) {
  for (const [name, bytes] of files) {
    FS.writeFile(`${folder}/${name}`, bytes, /** @type {object} */ ({ canOwn: true }));
  }
  return rest;
}
