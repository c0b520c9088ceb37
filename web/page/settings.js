/** @import { Ask, Description, Options, Refusal } from "./types.js" */
import { toBase64 } from "./base64.js";
import { button, byId, download, element, filePicker, fill } from "./dom.js";
import { Form } from "./form.js";
import { notice } from "./messages.js";

const storageKey = "barline-settings";

/** The options that belong to one title, and must not reach the next one's barcode. */
export const titleOptions = { addon: "add-on", price: "price", text: "line of text" };

/** A browser may keep its storage from a page on disk, and the page then only forgets. */
function recalled() {
  try {
    return { ...JSON.parse(localStorage.getItem(storageKey) ?? "{}") };
  } catch {
    return {};
  }
}

/** @param {Options} options */
function remember(options) {
  try {
    localStorage.setItem(storageKey, JSON.stringify(options));
  } catch {
    // See recalled().
  }
}

/** The artwork options, which all tasks share. */
export class Settings {
  /** @type {File | undefined} */
  font;
  #says = element("div", { "aria-live": "polite" });
  #fontName = element("p", { class: "hint" });
  #ask;
  #onChange;

  /**
   * @param {Ask} ask
   * @param {Description} description
   * @param {() => void} onChange
   */
  constructor(ask, description, onChange) {
    this.#ask = ask;
    this.#onChange = onChange;
    this.form = new Form(description.options, () => this.#commit());
    this.form.values = recalled();
    this.form.clear(...Object.keys(titleOptions));
    const takesFonts = description.tasks !== undefined;
    const fontRow = element(
      "div",
      { class: "field" },
      filePicker("Choose a font", (file) => this.useFont(file)),
      this.#fontName,
    );
    const panel = byId("settings");
    panel.append(...this.form.rows("size", "bwr", "dpi", "ink"));
    panel.append(
      this.form.rest("More options", ...(takesFonts ? [fontRow] : [])),
      element(
        "div",
        { class: "buttons small" },
        button("Save preset", () => this.#save()),
        filePicker("Load preset", (file) => this.load(file), ".toml"),
        button("Reset", () => this.#replace({})),
      ),
      this.#says,
    );
    this.#show();
  }

  get options() {
    return this.form.values;
  }

  /** @param {File} file */
  async load(file) {
    const overAnyLimit = 2_000_000; // so that a wrong file is refused without being read whole
    const data = toBase64(new Uint8Array(await file.slice(0, overAnyLimit).arrayBuffer()));
    /** @type {{ ok: true, options: Options } | Refusal} */
    const answer = await this.#ask({ action: "read-preset", name: file.name, data });
    if (!answer.ok) return fill(this.#says, notice(answer.error, "error"));
    this.#replace(answer.options);
    const font = answer.options.font;
    const message = `The preset names the font ${font}, which a page cannot open. The lettering is OCR-B until you choose that font under “More options”, in the workshop page or barline serve.`;
    fill(
      this.#says,
      element("p", { class: "hint" }, `Loaded ${file.name}.`),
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
    remember(this.options);
    fill(this.#says);
    this.#show();
    this.#onChange();
  }

  #show() {
    this.form.alsoFolded = this.font ? `Font: ${this.font.name}` : "";
    fill(
      this.#fontName,
      this.font?.name ?? "The lettering is OCR-B.",
      this.font && button("Use OCR-B", () => this.useFont(undefined), "link"),
    );
  }
}
