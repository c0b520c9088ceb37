/** @import { Diagnostic, Field, Options } from "./types.js" */
/** @import { Control } from "./controls.js" */
import { controlOfType } from "./controls.js";
import { element, fill } from "./dom.js";
import { notice } from "./messages.js";

let controlCount = 0;

/** The controls for a list of fields. An option that is left at its default is not sent. */
export class Form {
  /** @type {Map<string, Control & { row: HTMLElement, fault: HTMLElement, field: Field }>} */
  #controls = new Map();
  #fold = element("details");
  #folded = element("span", { class: "hint" });
  #alsoFolded = "";

  /**
   * @param {Field[]} fields
   * @param {(name: string) => void} onChange
   */
  constructor(fields, onChange) {
    for (const field of fields) {
      if (field.type === "file") continue;
      const id = `field-${++controlCount}`;
      const control = controlOfType[field.type](field, id);
      const label = element("label", { for: id }, field.label);
      const fault = element("div", { id: `${id}-fault` });
      const hint = element("p", { id: `${id}-hint`, class: "hint" }, field.hint);
      const parts = field.type === "switch" ? [control.node, label] : [label, control.node];
      const row = element("div", { class: `field ${field.type}` }, ...parts, fault, hint);
      control.input.setAttribute("aria-describedby", `${fault.id} ${hint.id}`);
      row.addEventListener("input", () => {
        this.#summarise();
        onChange(field.name);
      });
      this.#controls.set(field.name, { ...control, row, fault, field });
    }
  }

  /** @param {string[]} names */
  rows(...names) {
    return names.flatMap((name) => this.#controls.get(name)?.row ?? []);
  }

  /**
   * Folds away the rows that have no place yet.
   * @param {string} summary
   * @param {HTMLElement[]} more
   */
  rest(summary, ...more) {
    const rows = [...this.#controls.values()].map(({ row }) => row).filter((row) => !row.parentNode);
    fill(this.#fold, element("summary", {}, element("span", {}, summary), " ", this.#folded), ...rows, ...more);
    this.#summarise();
    return this.#fold;
  }

  /** @param {string} words What the fold holds besides the form's own rows, if it is not the default. */
  set alsoFolded(words) {
    this.#alsoFolded = words;
    this.#summarise();
  }

  /** Nothing that is set may hide in a closed fold. */
  #summarise() {
    const set = [...this.#controls.values()].flatMap(({ row, get, field }) => {
      const value = this.#fold.contains(row) && !row.hidden && get();
      const choice = field.choices.find((choice) => choice.value === value)?.label;
      return !value ? [] : field.type === "switch" ? field.label : `${field.label}: ${choice ?? value}`;
    });
    fill(this.#folded, [...set, this.#alsoFolded].filter(Boolean).join("; "));
  }

  /**
   * @param {string} name
   * @param {boolean} shown
   */
  showRow(name, shown) {
    for (const row of this.rows(name)) row.hidden = !shown;
    this.#summarise();
  }

  /** @param {string[]} names */
  clear(...names) {
    for (const name of names) this.#controls.get(name)?.set("");
    this.#summarise();
  }

  /** @returns {Options} */
  get values() {
    return Object.fromEntries([...this.#controls].map(([name, { get }]) => [name, get()]).filter(([, value]) => value));
  }

  set values(options) {
    for (const [name, { set }] of this.#controls) set(String(options[name] ?? ""));
    this.#summarise();
  }

  /**
   * Shows a refusal at the field that it is about, and returns whether there is one.
   * @param {Diagnostic} [error]
   */
  blame(error) {
    const culprit = error?.option ?? undefined;
    for (const [name, { input, row, fault }] of this.#controls) {
      input.setAttribute("aria-invalid", String(name === culprit));
      fill(fault, error && name === culprit && notice(error, "error"));
      if (name === culprit) row.closest("details")?.setAttribute("open", "");
    }
    return culprit !== undefined && this.#controls.has(culprit);
  }
}
