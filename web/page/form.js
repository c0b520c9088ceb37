/** @import { Diagnostic, Field, Lifetime, Options } from "./types.js" */
/** @import { Control } from "./controls.js" */
import { controlOfType } from "./controls.js";
import { element, fill } from "./dom.js";
import { recalled, remember } from "./memory.js";
import { namesOf, notice } from "./messages.js";

let controlCount = 0;

/**
 * @param {Field} field
 * @param {string} value
 */
export function describe(field, value) {
  const choice = field.choices.find((choice) => choice.value === value)?.label;
  return field.type === "switch" ? field.label : `${field.label}: ${choice ?? value}`;
}

/** @type {(options: Options, fields: Field[]) => Options} */
export const among = (options, fields) =>
  Object.fromEntries(Object.entries(options).filter(([name]) => fields.some((field) => field.name === name)));

/** @type {(fields: Field[], others: Field[]) => Field[]} */
export const without = (fields, others) => fields.filter(({ name }) => !others.some((other) => other.name === name));

/** @param {Field[]} fields */
export const printedLines = (fields) => fields.filter(({ printed }) => printed).map(({ name }) => name);

/**
 * Second fields for some of the artwork's options.
 * @type {(whose: string, fields: Field[], ...names: string[]) => Field[]}
 */
export const relabelled = (whose, fields, ...names) =>
  names
    .flatMap((name) => fields.filter((field) => field.name === name))
    .map((field) => ({ ...field, label: `${field.label} (${whose})` }));

/**
 * The same for a title's options, where they hold for each row or file of a list.
 * @type {typeof relabelled}
 */
export const forEach = (noun, fields, ...names) =>
  relabelled(`each ${noun}`, fields, ...names).map((field) =>
    field.printed
      ? { ...field, hint: `Name a column in braces, such as {${field.label.replace(/ \(.*/, "")}}.` }
      : field,
  );

/** The controls for a list of fields. An option that is left at its default is not sent. */
export class Form {
  /** @type {Map<string, Control & { row: HTMLElement, fault: HTMLElement, field: Field }>} */
  #controls = new Map();
  #fold = element("details");
  #folded = element("span", { class: "hint" });
  #alsoFolded = "";
  #memory;
  /** @type {Options} As this page last recalled or remembered them. */
  #kept = {};

  /**
   * @param {Field[]} fields
   * @param {(name: string) => void} onChange
   * @param {string} [memory] The key under which the browser remembers the values of the press.
   */
  constructor(fields, onChange, memory) {
    /** For a request whose messages are to name these fields. */
    this.names = namesOf(fields);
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
        this.#changed();
        onChange(field.name);
      });
      this.#controls.set(field.name, { ...control, row, fault, field });
    }
    if (memory) this.values = this.#ofPress(recalled(memory));
    this.#kept = this.#ofPress(this.#all);
    this.#memory = memory;
  }

  /** @param {Options} options */
  #ofPress(options) {
    return Object.fromEntries(
      Object.entries(options).filter(([name]) => this.#controls.get(name)?.field.lifetime === "press"),
    );
  }

  #changed() {
    const now = this.#ofPress(this.#all);
    if (this.#memory) remember(this.#memory, this.#kept, now);
    this.#kept = now;
    this.#summarise();
  }

  unplacedRows() {
    return [...this.#controls.values()].map(({ row }) => row).filter((row) => !row.parentNode);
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
    const rows = this.unplacedRows();
    fill(this.#fold, element("summary", {}, element("span", {}, summary), " ", this.#folded), ...rows, ...more);
    this.#summarise();
    return this.#fold;
  }

  /** @param {string} words What the fold holds besides the form's own rows, if it is not the default. */
  set alsoFolded(words) {
    this.#alsoFolded = words;
    this.#summarise();
  }

  /**
   * What is set, in words.
   * @param {HTMLElement} [within] Only the rows in this.
   */
  described(within) {
    return [...this.#controls.values()].flatMap(({ row, get, field }) =>
      get() && !row.hidden && (within?.contains(row) ?? true) ? describe(field, get()) : [],
    );
  }

  /** Nothing that is set may hide in a closed fold. */
  #summarise() {
    fill(this.#folded, [...this.described(this.#fold), this.#alsoFolded].filter(Boolean).join("; "));
  }

  /**
   * Clears the values of these lifetimes, and returns them in words.
   * @param {Lifetime[]} lifetimes
   */
  end(...lifetimes) {
    const ending = [...this.#controls.values()].filter(({ field, get }) => lifetimes.includes(field.lifetime) && get());
    const words = ending.map(({ field, get }) => describe(field, get()));
    for (const { set } of ending) set("");
    this.#summarise();
    return words;
  }

  /** @param {string[]} names The fields that are not to show, and so do not count. */
  hide(names) {
    for (const [name, { row }] of this.#controls) row.hidden = names.includes(name);
    this.#summarise();
  }

  /** @returns {Options} */
  get #all() {
    return Object.fromEntries([...this.#controls].map(([name, { get }]) => [name, get()]).filter(([, value]) => value));
  }

  /** @returns {Options} */
  get values() {
    return Object.fromEntries(Object.entries(this.#all).filter(([name]) => !this.#controls.get(name)?.row.hidden));
  }

  set values(options) {
    for (const [name, { get, set }] of this.#controls) {
      // Setting what is there already would move the caret in the field that is being typed in.
      if (get() !== String(options[name] ?? "") || !get()) set(String(options[name] ?? ""));
    }
    this.#changed();
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  put(name, value) {
    this.values = { ...this.#all, [name]: value };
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
