/** @import { Description, Options, Outcome, Pairs, Session, Source } from "./types.js" */
import { button, element, filePicker, fill, identityOf } from "./dom.js";
import { pathOf } from "./drops.js";
import { Form, forEach } from "./form.js";
import { withReadings } from "./readings.js";

/** @param {Outcome<Pairs>} outcome */
const pairedIn = ({ results }) => results[0]?.files.filter(({ error }) => !error).length ?? 0;

/** The list that gives many files their numbers, and how it is read. It outlasts the files. */
export class EditionList {
  /** @type {File | undefined} */
  file;
  #name = element("p");
  #match = element("select", { id: "match" });
  #matchRow = element(
    "div",
    { class: "field" },
    element("label", { for: "match" }, "Column that names the files"),
    this.#match,
  );
  #form;
  #onChange;

  /**
   * @param {Description} description
   * @param {() => void} onChange
   * @param {() => void} startAgain
   */
  constructor({ options, tasks = {} }, onChange, startAgain) {
    this.#onChange = onChange;
    const fields = tasks.pair.filter(({ name }) => name !== "match" && name !== "kind");
    this.#form = new Form([...forEach("file", options, "kind"), ...fields], onChange);
    this.names = this.#form.names;
    this.fold = this.#form.rest("Reading the list");
    this.#match.addEventListener("input", onChange);
    const picker = filePicker("Choose a list", ([file]) => (this.use({ file }), onChange()));
    this.node = element(
      "div",
      { class: "list" },
      this.#name,
      this.#matchRow,
      picker,
      button("Start again", startAgain),
    );
    this.use();
  }

  /**
   * A corrected list keeps its settings.
   * @param {Partial<Source>} [source]
   */
  use({ file, request } = {}) {
    if (!file || file.name !== this.file?.name) {
      this.#form.values = request?.options ?? {};
      fill(this.#match);
    }
    this.file = file;
    this.#name.textContent = file
      ? `The numbers come from ${file.name}.`
      : "Without a list, each number comes from its file’s name.";
    this.#matchRow.hidden = !file;
  }

  /** @returns {Options} */
  get options() {
    const { kind, ...ofList } = this.#form.values;
    const match = this.#match.value;
    return this.file ? { ...(kind && { kind }), ...ofList, ...(match && { match }) } : { kind: kind ?? "auto" };
  }

  get basis() {
    return JSON.stringify([identityOf(this.file), this.options]);
  }

  /**
   * Chooses the column and the kind of number too, where the user has not and that pairs more files.
   * @param {Session} session
   * @param {File[]} files
   */
  async pair({ run }, files) {
    /** @type {(options: Options) => Promise<Outcome<Pairs>>} */
    const pairWith = (options) =>
      run("Pairing the files", "pair", {
        file: this.file,
        request: { names: files.map(pathOf), options, option_names: this.names },
      });
    let outcome = await pairWith(this.options);
    if (!this.options.kind && pairedIn(outcome) < files.length) {
      const ofAnyKind = await pairWith({ ...this.options, kind: "auto" });
      if (pairedIn(ofAnyKind) > pairedIn(outcome)) {
        outcome = ofAnyKind;
        this.#form.put("kind", "auto");
      }
    }
    const [pairs] = outcome.results;
    this.#form.blame(outcome.errors[0]);
    if (pairs) {
      const columns = pairs.columns.map((column) => element("option", { value: `{${column}}` }, column));
      fill(this.#match, element("option", { value: "" }, "File, or by number"), ...columns);
      this.#match.value = pairs.match ?? "";
    }
    const missing = outcome.warnings.filter(({ code }) => code === "missing");
    const others = { ...outcome, warnings: outcome.warnings.filter((warning) => !missing.includes(warning)) };
    const says = withReadings(others, (encoding) => {
      this.#form.put("encoding", encoding);
      this.#onChange();
    });
    return { pairs, missing, says, note: outcome.notes.join(" ") };
  }
}
