/** @import { Options, Outcome, Picture, Session, Verified } from "./types.js" */
import { element, figure, fill } from "./dom.js";
import { Sheet } from "./sheet.js";

/** @typedef {Node | false | undefined | null | ""} Part */

/** One cover on the screen: its page, and beside that the verdict, the buttons, a close-up and what was found. */
export class CoverView {
  #heading = element("h2", { "aria-live": "polite" });
  #account = element("p", { class: "account" });
  #buttons = element("div", { class: "buttons" });
  #closeups = element("div", { class: "closeups" });
  #says = element("div", { class: "findings", tabindex: "0", role: "group", "aria-label": "Findings" });
  #trimNote = element("p", { class: "hint" });
  #panel;
  /** @type {WeakMap<File, Map<string, Outcome<Picture>>>} */
  #pictures = new WeakMap();

  /**
   * @param {HTMLElement} progress
   * @param {(x: number, y: number) => void} onMove
   */
  constructor(progress, onMove) {
    this.sheet = new Sheet(onMove);
    this.#panel = element(
      "div",
      { class: "panel", tabindex: "-1" },
      this.#heading,
      this.#account,
      progress,
      this.#buttons,
      this.#closeups,
      this.#says,
    );
    const table = element("div", { class: "table" }, this.sheet.node, this.#trimNote);
    this.node = element("div", { class: "cover", hidden: true }, table, this.#panel);
  }

  /**
   * @param {{ words?: string, kind?: string }} heading
   * @param {{ account?: string, buttons?: Part[], closeups?: Record<string, Verified | undefined>, says?: Part[] }} [parts]
   */
  show({ words = "", kind = "" }, { account = "", buttons = [], closeups = {}, says = [] } = {}) {
    // The button that was pressed is about to go.
    if (this.#panel.contains(document.activeElement)) this.#panel.focus({ preventScroll: true });
    Object.assign(this.#heading, { textContent: words, className: `verdict ${kind}`, hidden: !words });
    fill(this.#account, account);
    fill(this.#buttons, ...buttons);
    fill(
      this.#closeups,
      ...Object.entries(closeups).map(
        ([caption, symbol]) =>
          symbol?.closeup &&
          element(
            "figure",
            {},
            element("img", {
              src: `data:image/png;base64,${symbol.closeup}`,
              alt: `The barcode, close up. ${caption}`,
            }),
            caption && element("figcaption", {}, caption),
          ),
      ),
    );
    fill(this.#says, ...says);
  }

  /** @param {HTMLElement} news */
  add(news) {
    this.#says.prepend(news);
  }

  /**
   * A page of the file, which is drawn only once.
   * @param {Session} session
   * @param {File} file
   * @param {Options} options
   */
  async pictureOf({ run }, file, options) {
    const known = this.#pictures.get(file) ?? new Map();
    this.#pictures.set(file, known);
    /** @type {Outcome<Picture>} */
    const outcome =
      known.get(JSON.stringify(options)) ?? (await run("Drawing the page", "picture", { file, request: { options } }));
    const [picture] = outcome.results;
    if (picture)
      for (const each of [options, { ...options, page: String(picture.page) }])
        known.set(JSON.stringify(each), outcome);
    return outcome;
  }

  /** @param {Outcome<Picture>} [outcome] */
  showPage(outcome) {
    const picture = outcome?.results[0];
    this.sheet.show(picture, outcome?.file);
    const size = `${figure(picture?.width_mm ?? 0, 1)} × ${figure(picture?.height_mm ?? 0, 1)} mm`;
    fill(this.#trimNote, picture?.trim_from === "marks" && `The crop marks give a trim of ${size}.`);
  }
}
