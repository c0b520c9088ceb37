/** @import { Field, Options } from "./types.js" */
import { byId, fill } from "./dom.js";
import { Form, printedLines } from "./form.js";

/** The number, and the values that belong to it. They end when it changes, whether or not it was accepted. */
export class Title {
  input = /** @type {HTMLInputElement} */ (byId("number"));
  #values = /** @type {HTMLFieldSetElement} */ (byId("title-values"));

  /**
   * @param {Field[]} fields
   * @param {() => void} onChange
   */
  constructor(fields, onChange) {
    const own = fields.map((field) => (field.name === "kind" ? { ...field, default: "auto" } : field));
    this.fields = fields;
    this.form = new Form(own, () => {
      fill(byId("cleared"));
      onChange();
    });
    this.#values.append(...this.form.rows("price", "addon", "text", "kind", "expect"));
    this.#values.append(...this.form.unplacedRows());
    this.input.addEventListener("input", () => {
      const ended = this.form.end("title");
      if (ended.length > 0) fill(byId("cleared"), `Cleared, since the number has changed: ${ended.join("; ")}.`);
      this.#values.disabled = this.number.trim() === "";
      onChange();
    });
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
