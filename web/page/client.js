/** @import { Answer, Ask, Outcome, Post, Request, Work } from "./types.js" */
import { fromBase64 } from "./base64.js";
import { inPageTerms } from "./messages.js";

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

/** Uses the routes that docs/routes.md describes, whether a server or a worker answers them. Nothing here rejects. */
export class Client {
  #post;
  #unanswered;

  /**
   * @param {Post} post
   * @param {string} message For a request that gets no whole answer.
   */
  constructor(post, message) {
    this.#post = post;
    this.#unanswered = { code: "read", message };
  }

  /** @type {Ask} */
  ask = (request, font) => this.#answerOf("ask", request, font);

  /** @type {(request: Request, font?: File) => Promise<Answer>} */
  locate = (request, font) => this.#answerOf("locate", request, font);

  /**
   * Runs a command, and gives no file unless all of it has come.
   * @template T
   * @param {string} task
   * @param {Work & { signal: AbortSignal, onProgress: (done: number, total: number) => void }} work
   * @returns {Promise<Outcome<T>>}
   */
  async run(task, work) {
    /** @type {Outcome<T>} */
    const outcome = { results: [], notes: [], warnings: [], errors: [], file: null };
    const pieces = [];
    let ended = false;
    try {
      for await (const events of eventsOf(await this.#send(`run/${task}`, work.request ?? {}, work))) {
        for (const event of events) {
          if (event.ok === false) return { ...outcome, results: [], errors: [event.error] };
          if (event.result) outcome.results.push(event.result);
          if (event.note) outcome.notes.push(event.note);
          if (event.warning) outcome.warnings.push(event.warning);
          if (event.error) outcome.errors.push(event.error);
          if (event.readings) outcome.readings = event.readings;
          if (event.outlines) outcome.outlines = event.outlines;
          if (event.data) pieces.push(new Blob([fromBase64(event.data)]));
          if (event.progress) work.onProgress(event.progress.done, event.progress.total);
          ended ||= "status" in event;
        }
      }
    } catch {
      // Said below.
    }
    if (!ended) return { ...outcome, results: [], errors: [this.#unanswered] };
    return { ...outcome, file: pieces.length > 0 ? new Blob(pieces) : null };
  }

  /**
   * @param {string} route
   * @param {Request} request
   * @param {{ font?: File, file?: File, list?: File, signal?: AbortSignal }} uploads
   */
  #send(route, request, { font, file, list, signal }) {
    const sized = (/** @type {File | undefined} */ upload) => upload && { name: upload.name, size: upload.size };
    const line = `${JSON.stringify({ ...inPageTerms(request), font: sized(font), file: sized(file), list: sized(list) })}\n`;
    return this.#post(route, font || file ? new Blob([line, font ?? "", file ?? "", list ?? ""]) : line, signal);
  }

  /**
   * @param {string} route
   * @param {Request} request
   * @param {File} [font]
   */
  async #answerOf(route, request, font) {
    try {
      return await (await this.#send(route, request, { font })).json();
    } catch {
      return { ok: false, error: this.#unanswered };
    }
  }
}
