import createCore from "barline-core";
import coreBytes from "barline-core-bytes";
import { fromBase64 } from "../page/base64.js";
import { inked } from "./bitmap.js";
import { png, tiff } from "./image-files.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** @type {ReturnType<typeof createCore> | undefined} */
let loading;

/** @returns {ReturnType<typeof createCore>} */
function load() {
  return new Promise((resolve, reject) => {
    createCore({
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(fromBase64(coreBytes), imports).then(({ instance }) => done(instance), reject);
      },
    }).then(resolve, reject);
  });
}

/**
 * Answers a request of `barline pipe`. Its `data` is text for SVG and EPS, an object for geometry, and else bytes.
 * @param {import("../page/types.js").Request} request
 */
export async function exchange(request) {
  const core = await (loading ??= load());
  const line = encoder.encode(JSON.stringify(request));
  const start = core._barline_request(line.length);
  core.HEAPU8.set(line, start);
  const size = core._barline_ask();
  const bytesAt = (/** @type {number} */ at, /** @type {number} */ count) => core.HEAPU8.subarray(at, at + count);
  const answer = JSON.parse(decoder.decode(bytesAt(core._barline_answer(), size)));
  const bytes = bytesAt(core._barline_data(), core._barline_data_size());
  if (bytes.length === 0) return answer;

  const format = String(request.format).trim().toLowerCase();
  answer.data = format === "pdf" ? bytes.slice() : decoder.decode(bytes);
  if (format === "pdf" || format === "svg" || format === "eps") return answer;
  answer.data = JSON.parse(answer.data);
  if (format === "png" || format.startsWith("tif")) {
    answer.data = await (format === "png" ? png : tiff)(inked(answer.data, answer.files[0].dpi));
  }
  return answer;
}
