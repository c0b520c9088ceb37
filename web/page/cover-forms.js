/** @import { Description, Options } from "./types.js" */
import { element } from "./dom.js";
import { among, Form, without } from "./form.js";

/** What the list of corners shows while a position is given. */
const byPosition = "As positioned";

/** Where a barcode goes and what it is compared with, for one cover or for many. */
export class CoverForms {
  #placement;
  #checks;
  #mending;
  #onChange;

  /**
   * @param {Description} description
   * @param {() => void} onChange
   */
  constructor({ options, tasks = {} }, onChange) {
    this.#onChange = onChange;
    this.#mending = tasks.mend;
    this.#placement = new Form(without(tasks.place, options), (name) => this.#changed(name), "placement");
    this.#placement.values = this.#given();
    const checking = without(
      tasks.verify,
      tasks.place.filter(({ name }) => name !== "dpi"),
    ).filter(({ name }) => name !== "expect");
    this.#checks = new Form(checking, onChange, "checks");
    this.node = element("section", {}, element("h2", {}, "On the cover"), ...this.#placement.rows("corner", "page"));
    this.node.append(this.#placement.rest("More about the position"), this.#checks.rest("Verifying"));
  }

  endFile() {
    for (const form of [this.#placement, this.#checks]) form.end("file");
    this.#placement.values = this.#given();
  }

  #given() {
    return Object.fromEntries(Object.entries(this.#placement.values).filter(([, value]) => value !== byPosition));
  }

  /** @returns {Options} */
  get where() {
    const where = this.#given();
    // The press keeps its corner for the next cover.
    if (where.replace) for (const name of ["corner", "inset"]) delete where[name];
    return where;
  }

  /** @returns {Options} */
  get trim() {
    const { trim } = this.#placement.values;
    return trim ? { trim } : {};
  }

  /** What is said of the cover itself holds for verifying and mending it too. */
  get #ofCover() {
    const shared = among(this.#placement.values, this.#mending);
    delete shared.page;
    return shared;
  }

  /**
   * The part of a request to verify that these forms give.
   * @param {boolean} asText
   */
  verifying(asText) {
    const options = { ...this.#checks.values, ...this.#ofCover };
    if (asText) {
      // A line of text has no bars to compare.
      for (const name of ["expect-size", "expect-bwr"]) delete options[name];
      options["number-only"] = "true";
    }
    return { options, option_names: this.#checks.names };
  }

  /**
   * The options for mending. What the press leaves open is drawn as it was ordered.
   * @param {Options} press
   */
  mending(press) {
    const { "expect-size": size, "expect-bwr": bwr, "ignore-plate": plate } = this.#checks.values;
    const ordered = { ...(size && { size }), ...(bwr && { bwr }), ...(plate && { "ignore-plate": plate }) };
    return { ...ordered, ...among(press, this.#mending), ...this.#ofCover };
  }

  /**
   * As if the user had.
   * @param {string} name
   * @param {string} value
   */
  set(name, value) {
    this.#placement.values = { ...this.#placement.values, [name]: value };
    this.#changed(name);
  }

  /**
   * A corner, a position and the old barcode's place exclude each other, and the later choice holds.
   * @param {string} name
   */
  #changed(name) {
    const values = this.#placement.values;
    const ends = {
      at: ["replace"],
      corner: ["at", "replace"],
      inset: ["at", "replace"],
      keep: ["replace"],
      replace: ["at", "keep"],
    };
    const ended = Object.entries(ends).flatMap(([own, others]) =>
      own === name && (values[name] || name === "corner") ? others : [],
    );
    const at = ended.includes("at") ? "" : values.at;
    /** @type {Options} */
    const changes = Object.fromEntries(ended.filter((other) => values[other]).map((other) => [other, ""]));
    if (Boolean(at) !== (values.corner === byPosition)) changes.corner = at ? byPosition : "";
    if (at && values.inset) changes.inset = "";
    // Setting them all would move the caret in the field that is being typed in.
    if (Object.keys(changes).length > 0) this.#placement.values = { ...values, ...changes };
    this.#onChange();
  }
}
