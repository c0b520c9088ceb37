/** @import { Field, Options } from "./types.js" */
import { button, byId, element, fill } from "./dom.js";
import { Form, printedLines } from "./form.js";

/** The number, and the values that belong to it. They end when it changes, whether or not it was accepted. */
export class Title {
  input = /** @type {HTMLInputElement} */ (byId("number"));
  #values = /** @type {HTMLFieldSetElement} */ (byId("title-values"));
  /** Whether the number has stood beside a cover, and so belongs to that. */
  #hasMetFile = false;
  #onChange;

  /**
   * @param {Field[]} fields
   * @param {() => void} onChange
   */
  constructor(fields, onChange) {
    const own = fields.map((field) => (field.name === "kind" ? { ...field, default: "auto" } : field));
    this.fields = fields;
    this.#onChange = onChange;
    this.form = new Form(own, () => {
      fill(byId("cleared"));
      onChange();
    });
    this.#values.append(...this.form.rows("price", "addon", "text", "kind", "expect"));
    this.#values.append(...this.form.unplacedRows());
    this.input.addEventListener("input", () => {
      const ended = this.form.end("title");
      const isOffered = byId("cleared").querySelector("button");
      if (ended.length > 0) fill(byId("cleared"), `Cleared, since the number has changed: ${ended.join("; ")}.`);
      else if (isOffered) fill(byId("cleared"));
      this.#changed();
    });
  }

  #changed() {
    this.#hasMetFile = false;
    this.#values.disabled = this.number.trim() === "";
    this.#onChange();
  }

  /** A cover is on show beside the number. */
  meetFile() {
    this.#hasMetFile = this.number.trim() !== "";
  }

  /** Another file has been chosen, which does not get the last one's number unless the user says so. */
  leaveFile() {
    if (!this.#hasMetFile) return;
    const [number, values] = [this.number, this.form.values];
    this.input.value = "";
    this.form.end("title");
    const again = button(`Use ${number.trim()} again`, () => {
      this.input.value = number;
      this.form.values = values;
      fill(byId("cleared"));
      this.input.focus();
      this.#changed();
    });
    fill(byId("cleared"), element("span", {}, "The number belonged to the last file. "), again);
    this.#changed();
  }

  /** For a cover alone. */
  get second() {
    return this.form.values.expect ?? "";
  }

  get number() {
    return this.input.value;
  }

  /** @returns {Options} */
  get options() {
    const { values } = this.form;
    delete values.expect;
    // The digits cannot tell their kind while one is missing.
    const isShort = values["add-check-digit"] || this.number.includes("?");
    return { kind: isShort ? "ismn" : "auto", ...values };
  }

  /** For a download's name: what is printed besides the number and its add-on. */
  get printed() {
    const { values } = this.form;
    const lines = printedLines(this.fields).map((name) => values[name]);
    return [...lines, values["number-only"] && "number only"].filter(Boolean);
  }
}
