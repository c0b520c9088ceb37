/** @import { Accepted, Answer, Ask, Description, Diagnostic } from "./types.js" */
import { byId, element, fill } from "./dom.js";
import { notice } from "./messages.js";
import { Settings, titleOptions } from "./settings.js";

/** @param {Accepted} answer */
export function numberOf(answer) {
  const issn = answer.variant === "00" ? answer.issn : undefined;
  return (answer.ismn ?? answer.isbn ?? issn ?? answer.upc ?? answer.gtin) + (answer.addon ? `+${answer.addon}` : "");
}

/**
 * The input with the character marked that the library objects to.
 * @param {string} text
 * @param {number} position
 */
function marked(text, position) {
  const characters = [...text];
  const stray = element("mark", {}, characters[position - 1]);
  return element(
    "p",
    { class: "echo" },
    characters.slice(0, position - 1).join(""),
    stray,
    characters.slice(position).join(""),
  );
}

/** The number, the settings, and the library's answer to them. */
export class Artwork {
  /** @type {Answer | undefined} The SVG for what the fields hold now. */
  answer;
  /** Whether `answer` is still that for what they held before. */
  pending = false;
  /** @type {Diagnostic | undefined} A refusal that no field shows. */
  unplaced;
  input = /** @type {HTMLInputElement} */ (byId("number"));
  #turn = 0;
  /** Whether the field has held a good number since it was last edited. */
  #hasTitle = false;
  #onChange;

  /**
   * @param {Ask} ask
   * @param {Description} description
   * @param {() => void} onChange
   */
  constructor(ask, description, onChange) {
    this.ask = ask;
    this.#onChange = onChange;
    this.settings = new Settings(ask, description, () => this.refresh());
    this.input.addEventListener("input", () => {
      if (this.#hasTitle) this.#leaveTitle();
      this.refresh();
    });
  }

  /** Such as "add-on 90000". */
  #titleValues() {
    const { options } = this.settings;
    return Object.entries(titleOptions).flatMap(([name, words]) => (options[name] ? `${words} ${options[name]}` : []));
  }

  #leaveTitle() {
    const values = this.#titleValues().join(" and the ");
    this.#hasTitle = false;
    this.settings.form.clear(...Object.keys(titleOptions));
    fill(byId("cleared"), values && `The ${values} belonged to the last number, and has been cleared.`);
  }

  get number() {
    return this.input.value;
  }

  /**
   * Gives nothing if a field has changed meanwhile.
   * @param {string} format
   */
  async render(format) {
    const turn = this.#turn;
    const answer = await this.ask({ number: this.number, options: this.settings.options, format }, this.settings.font);
    if (turn !== this.#turn) return undefined;
    this.#hasTitle ||= answer.ok;
    return answer;
  }

  async refresh() {
    const turn = ++this.#turn;
    this.pending = true;
    if (this.#titleValues().length > 0) fill(byId("cleared"));
    this.#onChange();
    const answer = await this.render("svg");
    if (!answer) return;
    this.pending = false;
    const blank = !answer.ok && answer.error.code === "empty" && this.number.trim() === "";
    this.answer = blank ? undefined : answer;
    await this.#explain(turn);
    if (turn === this.#turn) this.#onChange();
  }

  /** @param {number} turn */
  async #explain(turn) {
    const answer = this.answer;
    const error = answer?.ok === false ? answer.error : undefined;
    // Checking alone tells a fault of the number from one of the settings.
    const checked = error ? await this.ask({ number: this.number, options: this.settings.options }) : answer;
    if (turn !== this.#turn) return;
    const numberFault = checked?.ok === false && checked.input !== undefined ? checked.error : undefined;
    const placed = this.settings.form.blame(numberFault ? undefined : error);
    this.unplaced = numberFault || placed ? undefined : error;
    this.input.setAttribute("aria-invalid", String(numberFault !== undefined));
    const says = byId("number-says");
    if (numberFault) {
      fill(
        says,
        numberFault.position !== undefined && marked(this.number, numberFault.position),
        notice(numberFault, "error"),
      );
    } else if (checked?.ok) {
      this.#hasTitle = true;
      const hyphens = checked.warnings.filter((warning) => warning.code === "hyphenation");
      fill(
        says,
        element("p", { class: "checked" }, `${numberOf(checked)} checks.`),
        ...hyphens.map((warning) => notice(warning, "warning")),
      );
    } else {
      fill(says, element("p", { class: "hint" }, "Paste it as it came. The old form with M works too."));
    }
  }
}
