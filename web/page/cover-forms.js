/** @import { Description, Options } from "./types.js" */
import { element } from "./dom.js";
import { among, Form, without } from "./form.js";

/** Where a barcode goes and what it is compared with, for one cover or for many. */
export class CoverForms {
  #placement;
  #checks;
  #fields;
  #onChange;

  /**
   * @param {Description} description
   * @param {() => void} onChange
   */
  constructor({ options, tasks = {} }, onChange) {
    this.#onChange = onChange;
    // These are buttons, which come with the error that they settle.
    const placing = without(tasks.place, options).filter(({ name }) => !["accept", "keep", "replace"].includes(name));
    const ofPlacing = tasks.place.filter(({ name }) => name !== "dpi");
    // One job's order must not be taken for the next one's.
    const checking = without(tasks.verify, ofPlacing)
      .filter(({ name }) => name !== "expect")
      .map((field) => ({ ...field, lifetime: /** @type {const} */ ("file") }));
    this.#fields = { placing, checking, ofFile: [...placing, ...checking].filter((each) => each.lifetime === "file") };
    this.#placement = new Form(placing, (name) => this.#changed(name), "placement");
    this.#checks = new Form(checking, onChange);
    this.names = this.#checks.names;
    this.node = element("section", {}, element("h2", {}, "On the cover"), ...this.#placement.rows("corner", "page"));
    this.node.append(this.#placement.rest("More about the position"), this.#checks.rest("Verifying"));
  }

  /** @returns {Options} The values that end with the file. */
  get ofFile() {
    return among({ ...this.#placement.values, ...this.#checks.values }, this.#fields.ofFile);
  }

  set ofFile(values) {
    this.#placement.end("file");
    this.#placement.values = { ...this.#placement.values, ...values };
    this.#checks.values = values;
  }

  /**
   * Their part of an order.
   * @param {Options} ofFile In the place of what they show.
   */
  parts(ofFile = this.ofFile) {
    const { placing, checking, ofFile: ending } = this.#fields;
    const given = Object.fromEntries(Object.entries(ofFile).filter(([, value]) => value));
    const lasting = among(this.#placement.values, without(placing, ending));
    // Equal values must make equal orders.
    const inOrder = (/** @type {Options} */ values) => Object.fromEntries(Object.entries(values).sort());
    return { where: inOrder({ ...lasting, ...among(given, placing) }), checks: inOrder(among(given, checking)) };
  }

  /**
   * As if the user had.
   * @param {Options} values
   */
  set(values) {
    this.#placement.values = { ...this.#placement.values, ...values };
    this.#onChange();
  }

  /**
   * A position holds for this file, until a corner is chosen again.
   * @param {string} name
   */
  #changed(name) {
    const ends = (name === "corner" || name === "inset") && this.#placement.values.at;
    return ends ? this.set({ at: "" }) : this.#onChange();
  }
}
