/** @import { Description, Field, Options, Outcome, Row, Task } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
import { button, counted, download, element, fill, stem } from "./dom.js";
import { Form } from "./form.js";
import { notices } from "./messages.js";
import { nextNumbers } from "./next-numbers.js";
import { rowTable } from "./rows.js";
import { dropZone, Runner } from "./runner.js";
import { titleOptions } from "./settings.js";

/**
 * @param {Options} options
 * @param {Field[]} fields
 */
function among(options, fields) {
  return Object.fromEntries(Object.entries(options).filter(([name]) => fields.some((field) => field.name === name)));
}

/**
 * @param {Client} client
 * @param {Artwork} artwork
 * @param {Description} description
 * @returns {Task}
 */
export function catalogueTask(client, artwork, { options, tasks = {}, upload_bytes }) {
  /** @type {File | undefined} */
  let file;
  /** @type {{ options: string, outcome?: Outcome<Row> } | undefined} The file's audit, and what it was made with. */
  let audit;
  /** @type {unknown[]} The settings that anything on show or in the making was made with. */
  let madeWith = [];
  const runner = new Runner(client, upload_bytes);
  const own = (/** @type {Field[]} */ fields, /** @type {Field[]} */ others) =>
    fields.filter(({ name }) => !others.some((other) => other.name === name));
  const readingFields = own(tasks.check, options);
  const reading = new Form(readingFields, update);
  const files = new Form(own(tasks.batch, [...options, ...readingFields]), update);
  const labels = new Form(own(tasks.labels, [...options, ...readingFields]), update);
  const lines = new Form(
    options
      .filter(({ name }) => name === "price" || name === "text")
      .map((field) => ({
        ...field,
        label: `${field.label} of each row`,
        hint: "Name a column in braces, such as {Price}.",
      })),
    update,
  );
  const next = nextNumbers(runner, () => among(reading.values, tasks.block));
  const says = element("div", { "aria-live": "polite" });
  const report = element("div", { class: "report" });
  const drop = dropZone(
    "Drop a spreadsheet, a list, or a file of library or trade records here.",
    "Choose a catalogue",
    take,
  );
  const actions = element(
    "div",
    { class: "buttons", hidden: true },
    button("Download artwork as ZIP", () => make("Drawing the barcodes", "batch", files, "barcodes.zip"), "primary"),
    button("Download label sheets", () => make("Laying out the labels", "labels", labels, "labels.pdf")),
  );

  /** @param {string} task */
  function optionsFor(task) {
    // A catalogue's rows have their own of what belongs to the number that was typed.
    const shared = Object.entries(artwork.settings.options).filter(([name]) => !(name in titleOptions));
    return among({ ...Object.fromEntries(shared), ...reading.values, ...lines.values }, tasks[task]);
  }

  /** @param {Outcome<Row>} outcome */
  function show(outcome) {
    const rows = outcome.results;
    if (rows.length > 0) fill(report, element("p", { class: "hint" }, outcome.notes[0]), ...rowTable(rows));
    fill(says, ...notices(outcome));
  }

  /** @param {File} chosen */
  function take(chosen) {
    if (file) {
      reading.values = lines.values = {};
      labels.clear("title", "copies", "skip");
    }
    file = chosen;
    audit = undefined;
    drop.show(file);
    update();
  }

  async function update() {
    const { options, font } = artwork.settings;
    const settings = [file, font, JSON.stringify([options, reading.values, lines.values, files.values, labels.values])];
    if (!file || (audit && settings.every((part, index) => part === madeWith[index]))) return;
    madeWith = settings;
    const wanted = optionsFor("check");
    if (audit?.options === JSON.stringify(wanted)) {
      if (!audit.outcome) return;
      runner.cancel();
      return show(audit.outcome);
    }
    const begun = (audit = { options: JSON.stringify(wanted) });
    actions.hidden = next.node.hidden = true;
    fill(report);
    fill(says);
    /** @type {Outcome<Row> | undefined} */
    const outcome = await runner.run("Reading the catalogue", "check", { file, request: { options: wanted } });
    if (audit !== begun) return;
    audit = outcome && { ...begun, outcome };
    if (!outcome) return;
    show(outcome);
    reading.blame(outcome.errors.find(({ code }) => code === "ambiguous"));
    next.offer(file, outcome.results);
    actions.hidden = !outcome.results.some((row) => row.ok);
  }

  /**
   * @param {string} doing
   * @param {string} task
   * @param {Form} form
   * @param {string} ending
   */
  async function make(doing, task, form, ending) {
    const source = /** @type {File} */ (file);
    const request = { options: { ...optionsFor(task), ...form.values } };
    if (request.options.roll) delete request.options.sheet;
    fill(says);
    /** @type {Outcome<Row> | undefined} */
    const outcome = await runner.run(doing, task, { file: source, request, font: artwork.settings.font });
    if (!outcome) return;
    show(outcome);
    if (!outcome.file) return;
    const name = `${stem(source.name)}-${ending}`;
    download(outcome.file, name);
    const made = outcome.results.filter((row) => row.ok).length;
    const left = outcome.results.length - made;
    const rest = left > 0 ? ` It lacks ${counted(left, "row")}, listed first below.` : "";
    says.prepend(element("p", { class: "checked" }, `Saved ${name} with ${counted(made, "number")}.${rest}`));
  }

  const controls = element(
    "section",
    {},
    element("h2", {}, "From the catalogue"),
    ...files.rows("format"),
    ...labels.rows("sheet", "titles"),
  );
  controls.append(
    reading.rest("Reading the file"),
    lines.rest("Price and order number"),
    files.rest("Naming the files"),
    labels.rest("More about labels"),
  );
  const stage = element("div", {}, drop.node, actions, next.node, runner.node, says, report);
  return { name: "Catalogue", stage, controls, needsNumber: false, update, take };
}
