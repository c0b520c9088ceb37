/** @import { Outcome, Session, Work } from "./types.js" */
/** @import { Client } from "./client.js" */
import { button, element, fill } from "./dom.js";

const ended = Symbol("the work was cancelled");

/** Runs one piece of work at a time, with its progress and a way to cancel it. */
export class Runner {
  node = element("div", { class: "work", "aria-live": "polite" });
  /** @type {AbortController | undefined} */
  #current;
  #client;
  #uploadBytes;
  #onCancel;

  /**
   * @param {Client} client
   * @param {number} [uploadBytes]
   * @param {() => void} [onCancel] For the button alone.
   */
  constructor(client, uploadBytes = Infinity, onCancel = () => {}) {
    this.#client = client;
    this.#uploadBytes = uploadBytes;
    this.#onCancel = onCancel;
  }

  get isBusy() {
    return this.#current !== undefined;
  }

  cancel(words = "") {
    this.#current?.abort();
    this.#current = undefined;
    fill(this.node, words);
  }

  /**
   * Runs steps that belong together. Cancelling ends them at what they wait for, and nothing is then returned.
   * @template T
   * @param {(session: Session) => Promise<T>} steps
   */
  async during(steps) {
    this.cancel();
    const { signal } = (this.#current = new AbortController());
    const words = element("span");
    const bar = element("progress");
    const cancel = button("Cancel", () => {
      this.cancel("Cancelled. Nothing was saved.");
      this.#onCancel();
    });
    /** @type {Session["show"]} */
    const show = (doing, done = 0, total = 0) => {
      if (signal.aborted) return;
      if (words.textContent !== `${doing}…`) words.textContent = `${doing}…`;
      bar.setAttribute("aria-label", doing);
      if (total > 0) Object.assign(bar, { max: total, value: done });
      else bar.removeAttribute("value");
      if (!bar.isConnected) fill(this.node, words, bar, cancel);
    };
    /** @type {Session["wait"]} */
    async function wait(promise) {
      const value = await promise;
      if (signal.aborted) throw ended;
      return value;
    }
    /** @type {Session["run"]} */
    const run = async (doing, task, work) => {
      const large = [work.file, work.list].find((file) => file && file.size > this.#uploadBytes);
      if (large) {
        const message = `${large.name} is over the limit of ${this.#uploadBytes / 1e6} MB for this page. Check that it is the right file, or use the barline command.`;
        return { results: [], notes: [], warnings: [], errors: [{ code: "limit", message }], file: null };
      }
      if (doing) show(doing);
      return wait(
        this.#client.run(task, { ...work, signal, onProgress: (...count) => doing && show(doing, ...count) }),
      );
    };
    const momentInMilliseconds = 350;
    const settle = () => wait(new Promise((resolve) => setTimeout(resolve, momentInMilliseconds)));
    try {
      return await steps({ run, wait, show, settle });
    } catch (error) {
      if (error !== ended) throw error;
    } finally {
      if (!signal.aborted) this.cancel();
    }
  }

  /**
   * The same for one step.
   * @template T
   * @param {string} doing
   * @param {string} task
   * @param {Work} work
   * @returns {Promise<Outcome<T> | undefined>}
   */
  run(doing, task, work) {
    return this.during(({ run }) => run(doing, task, work));
  }
}
