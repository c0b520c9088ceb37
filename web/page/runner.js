/** @import { Outcome, Work } from "./types.js" */
/** @import { Client } from "./client.js" */
import { button, element, filePicker, fill } from "./dom.js";

/** Runs one piece of work at a time, with its progress and a way to cancel it. */
export class Runner {
  node = element("div", { class: "work", "aria-live": "polite" });
  /** @type {AbortController | undefined} */
  #current;
  #client;
  #uploadBytes;

  /**
   * @param {Client} client
   * @param {number} [uploadBytes]
   */
  constructor(client, uploadBytes = Infinity) {
    this.#client = client;
    this.#uploadBytes = uploadBytes;
  }

  cancel(words = "") {
    this.#current?.abort();
    this.#current = undefined;
    fill(this.node, words);
  }

  /**
   * Gives nothing if the work was cancelled, or other work took its place.
   * @template T
   * @param {string} doing
   * @param {string} task
   * @param {Omit<Work, "signal" | "onProgress">} work
   * @returns {Promise<Outcome<T> | undefined>}
   */
  async run(doing, task, work) {
    this.cancel();
    if (work.file.size > this.#uploadBytes) {
      const message = `${work.file.name} is over the limit of ${this.#uploadBytes / 1e6} MB for this page. Check that it is the right file, or use the barline command.`;
      return { results: [], notes: [], warnings: [], errors: [{ code: "limit", message }], file: null };
    }
    const { signal } = (this.#current = new AbortController());
    const bar = element("progress", { "aria-label": doing });
    fill(
      this.node,
      element("span", {}, `${doing}…`),
      bar,
      button("Cancel", () => this.cancel("Cancelled.")),
    );
    /** @type {Outcome<T>} */
    const outcome = await this.#client.run(task, {
      ...work,
      signal,
      onProgress: (done, total) =>
        total > 0 ? Object.assign(bar, { max: total, value: done }) : bar.removeAttribute("value"),
    });
    if (signal.aborted) return undefined;
    this.cancel();
    return outcome;
  }
}

/**
 * Invites a file, and shrinks to a line once there is one.
 * @param {string} invitation
 * @param {string} label
 * @param {(file: File) => void} take
 */
export function dropZone(invitation, label, take) {
  const words = element("p", {}, invitation);
  const node = element("div", { class: "drop" }, words, filePicker(label, take));
  return {
    node,
    /** @param {File} file */
    show(file) {
      node.classList.add("has-file");
      words.textContent = file.name;
    },
  };
}
