/** @import { Accepted, Answer, Ask, Description, Diagnostic, Options } from "./types.js" */
import { byId, element, fill } from "./dom.js";
import { notice } from "./messages.js";
import { Settings } from "./settings.js";
import { Title } from "./title.js";

/** @param {Accepted} answer */
export function numberOf(answer) {
  const issn = answer.variant === "00" ? answer.issn : undefined;
  return (answer.ismn ?? answer.isbn ?? issn ?? answer.upc ?? answer.gtin) + (answer.addon ? `+${answer.addon}` : "");
}

/** @param {Accepted} answer */
const kindOf = ({ ismn, isbn, issn, upc }) =>
  ismn ? "ISMN" : isbn ? "ISBN" : issn ? "ISSN" : upc ? "UPC-A" : "EAN-13";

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
  /** @type {Accepted[]} The number, if it is valid, and then the second one. */
  numbers = [];
  /** @type {Diagnostic[]} Of both numbers and of the settings. */
  errors = [];
  /** @type {Diagnostic | undefined} The one of them that is about a setting for the press. */
  settingFault;
  /** @type {Diagnostic[]} Those that do not stand right beside the number. */
  unsaid = [];
  #turn = 0;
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
    const ofTitle = description.options.filter(({ lifetime }) => lifetime === "title");
    const expect = description.tasks?.verify.filter(({ name }) => name === "expect") ?? [];
    this.title = new Title([...ofTitle, ...expect], () => this.refresh());
  }

  get number() {
    return this.title.number;
  }

  /** @returns {Options} */
  get options() {
    return { ...this.settings.options, ...this.title.options };
  }

  /**
   * The number with all that is printed with it, for a file's name.
   * @param {Accepted} answer
   */
  nameOf(answer) {
    const longest = 120;
    return [numberOf(answer), ...this.title.printed]
      .join(" ")
      .replace(/[<>:"/\\|?*]/g, "_")
      .slice(0, longest);
  }

  /**
   * Gives nothing if a field has changed meanwhile.
   * @param {string} format
   */
  async render(format) {
    const turn = this.#turn;
    const answer = await this.ask({ number: this.number, options: this.options, format }, this.settings.font);
    return turn === this.#turn ? answer : undefined;
  }

  async refresh() {
    const turn = ++this.#turn;
    this.pending = true;
    this.#onChange();
    const answer = await this.render("svg");
    if (!answer) return;
    const blank = !answer.ok && answer.error.code === "empty" && this.number.trim() === "";
    this.answer = blank ? undefined : answer;
    await this.#explain(turn);
    if (turn !== this.#turn) return;
    this.pending = false;
    this.#onChange();
  }

  /** @param {number} turn */
  async #explain(turn) {
    const answer = this.answer;
    const error = answer?.ok === false ? answer.error : undefined;
    // Checking alone tells a fault of the number from one of the settings.
    const checked = error ? await this.ask({ number: this.number, options: this.options }) : answer;
    const second = this.title.second
      ? await this.ask({ number: this.title.second, options: { kind: "auto" } })
      : undefined;
    if (turn !== this.#turn) return;
    const secondFault = second?.ok === false ? { ...second.error, option: "expect" } : undefined;
    this.numbers = checked?.ok ? [answer?.ok ? answer : checked, ...(second?.ok ? [second] : [])] : [];
    this.errors = [error, secondFault].flatMap((each) => each ?? []);
    const numberFault = checked?.ok === false && checked.input !== undefined ? checked.error : undefined;
    const placed = [this.title, this.settings].map(({ form }) => form.blame(numberFault ? undefined : error));
    if (secondFault && !placed[0]) this.title.form.blame(secondFault);
    this.settingFault = placed[1] ? error : undefined;
    this.unsaid = numberFault || (placed[0] && this.numbers.length === 0) ? [] : this.errors;
    this.title.input.setAttribute("aria-invalid", String(numberFault !== undefined));
    const says = byId("number-says");
    if (numberFault) {
      fill(
        says,
        numberFault.position !== undefined && marked(this.number, numberFault.position),
        notice(numberFault, "error"),
      );
    } else if (checked?.ok) {
      const values = this.title.form.described();
      const hyphens = checked.warnings.filter((warning) => warning.code === "hyphenation");
      fill(
        says,
        element("p", { class: "checked" }, `${numberOf({ ...checked, addon: "" })} is a valid ${kindOf(checked)}.`),
        values.length > 0 && element("p", { class: "hint" }, `With ${values.join("; ")}.`),
        ...hyphens.map((warning) => notice(warning, "warning")),
      );
    } else {
      fill(says, element("p", { class: "hint" }, "Paste it as it came. The old form with M works too."));
    }
  }
}
