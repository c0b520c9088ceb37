// The routes of `barline serve`, which docs/page.md describes.
/** @import { Answer, Ask, Outcome, Request, Work } from "./types.js" */
import { fromBase64 } from "./base64.js";

const unreachable = {
  code: "read",
  message:
    "Barline does not answer, or the file has changed since it was chosen. See that barline serve is running, and choose the file again.",
};

/**
 * @param {string} route
 * @param {Request} request
 * @param {{ font?: File, file?: File, signal?: AbortSignal }} uploads
 */
function post(route, request, { font, file, signal }) {
  const sized = (/** @type {File | undefined} */ upload) => upload && { name: upload.name, size: upload.size };
  const line = `${JSON.stringify({ ...request, font: sized(font), file: sized(file) })}\n`;
  return fetch(route, { method: "POST", body: font || file ? new Blob([line, font ?? "", file ?? ""]) : line, signal });
}

/**
 * @param {string} route
 * @param {Request} request
 * @param {File} [font]
 */
async function answerOf(route, request, font) {
  try {
    return await (await post(route, request, { font })).json();
  } catch {
    return { ok: false, error: unreachable };
  }
}

/** @type {Ask} */
export const ask = (request, font) => answerOf("ask", request, font);

/** @type {(request: Request, font?: File) => Promise<Answer>} */
export const locate = (request, font) => answerOf("locate", request, font);

/** @param {Response} response */
async function* eventsOf(response) {
  const reader = /** @type {NonNullable<Response["body"]>} */ (response.body)
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let rest = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop() ?? "";
    yield lines.filter(Boolean).map((line) => JSON.parse(line));
  }
}

/**
 * Runs a command on the server. Never rejects, and gives no file unless all of it has come.
 * @template T
 * @param {string} task
 * @param {Work} work
 * @returns {Promise<Outcome<T>>}
 */
export async function run(task, work) {
  /** @type {Outcome<T>} */
  const outcome = { results: [], notes: [], warnings: [], errors: [], file: null };
  const pieces = [];
  try {
    const response = await post(`run/${task}`, work.request ?? {}, work);
    if (!response.ok) return { ...outcome, errors: [(await response.json()).error] };
    let ended = false;
    for await (const events of eventsOf(response)) {
      for (const event of events) {
        if (event.result) outcome.results.push(event.result);
        if (event.note) outcome.notes.push(event.note);
        if (event.warning) outcome.warnings.push(event.warning);
        if (event.error) outcome.errors.push(event.error);
        if (event.data) pieces.push(new Blob([fromBase64(event.data)]));
        if (event.progress) work.onProgress(event.progress.done, event.progress.total);
        ended ||= "status" in event;
      }
    }
    if (ended) return { ...outcome, file: pieces.length > 0 && outcome.errors.length === 0 ? new Blob(pieces) : null };
  } catch {
    // Said below.
  }
  return { ...outcome, results: [], errors: [unreachable] };
}
