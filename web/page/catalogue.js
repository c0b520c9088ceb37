/** @import { Description, Field, Options, Outcome, Row, Task } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
import { button, counted, download, element, fill, stem } from "./dom.js";
import { Form } from "./form.js";
import { notices } from "./messages.js";
import { nextNumbers } from "./next-numbers.js";
import { rowTable } from "./rows.js";
import { dropZone, Runner } from "./runner.js";

/**
 * @param {Options} options
 * @param {Field[]} fields
 */
function among(options, fields) {
  return Object.fromEntries(Object.entries(options).filter(([name]) => fields.some((field) => field.name === name)));
}

/**
 * For a second field of an artwork option.
 * @param {string} whose
 * @returns {(field: Field) => Field}
 */
const relabelled = (whose) => (field) => ({ ...field, label: `${field.label} (${whose})` });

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
  const named = (/** @type {string[]} */ ...names) =>
    names.flatMap((name) => options.filter((field) => field.name === name));
  // The typed number's values never reach a catalogue. It has its own, for all its titles.
  const readingFields = [...own(tasks.check, options), ...named("kind", "add-check-digit").map(relabelled("each row"))];
  const reading = new Form(readingFields, update);
  const files = new Form(own(tasks.batch, [...options, ...readingFields]), update, "files");
  const lines = new Form(
    named("price", "text", "number-only")
      .map(relabelled("each row"))
      .map((field) =>
        field.type === "text" ? { ...field, hint: "Name a column in braces, such as {Price}." } : field,
      ),
    update,
  );
  // An office printer is no press.
  const stickerFields = named("size", "height", "dpi", "bwr", "margin", "no-caption").map((field) => ({
    ...relabelled("stickers")(field),
    ...(field.name === "dpi" && { hint: "The label printer’s, such as 203.", choices: [] }),
  }));
  const labels = new Form([...own(tasks.labels, [...options, ...readingFields]), ...stickerFields], update, "stickers");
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
    const press = task === "labels" ? {} : artwork.settings.options;
    return among({ ...press, ...reading.values, ...lines.values }, tasks[task]);
  }

  /** @param {Outcome<Row>} outcome */
  function show(outcome) {
    const rows = outcome.results;
    if (rows.length > 0) fill(report, element("p", { class: "hint" }, outcome.notes[0]), ...rowTable(rows));
    fill(says, ...notices(outcome));
  }

  /** @param {File} chosen */
  function take(chosen) {
    if (file) for (const form of [reading, lines, files, labels]) form.end("title", "file");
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
    const outcome = await runner.run("Reading the catalogue", "check", {
      file,
      request: { options: wanted, option_names: reading.names },
    });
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
    const option_names = { ...reading.names, ...lines.names, ...form.names };
    const request = { options: { ...optionsFor(task), ...form.values }, option_names };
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
    labels.rest("More about stickers"),
  );
  const stage = element("div", {}, drop.node, actions, next.node, runner.node, says, report);
  return { name: "Catalogue", stage, controls, needsNumber: false, update, take };
}
