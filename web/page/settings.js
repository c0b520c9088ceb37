/** @import { Ask, Description, Options, Refusal } from "./types.js" */
import { toBase64 } from "./base64.js";
import { button, byId, download, element, filePicker, fill, identityOf } from "./dom.js";
import { describe, Form } from "./form.js";
import { notice } from "./messages.js";

/** The artwork options of the press, which all tasks but the stickers share. */
export class Settings {
  /** @type {File | undefined} */
  font;
  #says = element("div", { "aria-live": "polite" });
  /** @type {HTMLElement[]} */
  #fontNames = [];
  #ask;
  #onChange;
  #ofTitle;

  /**
   * @param {Ask} ask
   * @param {Description} description
   * @param {() => void} onChange
   */
  constructor(ask, description, onChange) {
    this.#ask = ask;
    this.#onChange = onChange;
    this.#ofTitle = description.options.filter(({ lifetime }) => lifetime !== "press");
    const ofPress = description.options.filter(({ lifetime }) => lifetime === "press");
    this.form = new Form(ofPress, () => this.#commit(), "settings");
    const takesFonts = description.tasks !== undefined;
    const panel = byId("settings");
    panel.append(...this.form.rows("size", "bwr", "dpi", "ink"));
    panel.append(
      this.form.rest("More options", ...(takesFonts ? [this.fontRow()] : [])),
      element(
        "div",
        { class: "buttons small" },
        button("Save preset", () => this.#save()),
        filePicker("Load preset", ([file]) => this.load(file), { accept: ".toml" }),
        button("Reset", () => this.#replace({})),
      ),
      this.#says,
    );
    this.#show();
  }

  get options() {
    return this.form.values;
  }

  get basis() {
    return JSON.stringify([this.options, identityOf(this.font)]);
  }

  /** The stickers have one of their own, for the same font. */
  fontRow() {
    const name = element("p", { class: "hint" });
    this.#fontNames.push(name);
    this.#show();
    return element(
      "div",
      { class: "field" },
      filePicker("Choose a font", ([file]) => this.useFont(file)),
      name,
    );
  }

  /**
   * @param {File} file
   * @param {HTMLElement} [says] Where the user is looking.
   */
  async load(file, says = this.#says) {
    const overAnyLimit = 2_000_000; // so that a wrong file is refused without being read whole
    const data = toBase64(new Uint8Array(await file.slice(0, overAnyLimit).arrayBuffer()));
    /** @type {{ ok: true, options: Options } | Refusal} */
    const answer = await this.#ask({ action: "read-preset", name: file.name, data });
    if (!answer.ok) return fill(says, notice(answer.error, "error"));
    this.#replace(answer.options);
    const font = answer.options.font;
    const message = `The preset names the font ${font}, which a page cannot open. The lettering is OCR-B until you choose that font${this.#fontNames.length > 0 ? " with “Choose a font”" : " in barline-workshop.html"}.`;
    const leftOut = this.#ofTitle.flatMap((field) => {
      const value = answer.options[field.name];
      return !value || [field.default, "false", "0"].includes(value) ? [] : describe(field, value);
    });
    const why = `The preset also has what belongs to one title, and that was left out: ${leftOut.join("; ")}.`;
    fill(
      says,
      element("p", { class: "hint" }, `Loaded ${file.name} for the press. ${this.form.described().join("; ")}`),
      leftOut.length > 0 && notice({ code: "left-out", message: why }, "warning"),
      font && notice({ code: "font", message }, "warning"),
    );
  }

  async #save() {
    const answer = await this.#ask({
      action: "write-preset",
      options: { ...this.options, ...(this.font && { font: this.font.name }) },
    });
    if (!answer.ok) return fill(this.#says, notice(answer.error, "error"));
    download(new Blob([answer.data]), "barline-preset.toml");
    fill(this.#says, this.font && element("p", { class: "hint" }, `Keep ${this.font.name} beside the preset.`));
  }

  /** @param {Options} options */
  #replace(options) {
    this.form.values = options;
    this.useFont(undefined);
  }

  /** @param {File | undefined} file */
  useFont(file) {
    this.font = file;
    this.#commit();
  }

  #commit() {
    fill(this.#says);
    this.#show();
    this.#onChange();
  }

  #show() {
    this.form.alsoFolded = this.font ? `Font: ${this.font.name}` : "";
    for (const name of this.#fontNames) {
      const back = this.font && button("Use OCR-B", () => this.useFont(undefined), "link");
      fill(name, this.font?.name ?? "The lettering is OCR-B.", back);
    }
  }
}
