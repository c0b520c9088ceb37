/** @import { Description, Options, Outcome, Row, Source, Task } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
import { button, counted, download, element, filePicker, fill, identityOf, stem } from "./dom.js";
import { dropZone, sayNotOpened } from "./drops.js";
import { among, Form, forEach, without, printedLines } from "./form.js";
import { hint, notices } from "./messages.js";
import { nextNumbers } from "./next-numbers.js";
import { withReadings } from "./readings.js";
import { rowSummary, rowTable } from "./rows.js";
import { Runner } from "./runner.js";

/**
 * Its table is a dry run of the download, so the two cannot differ.
 * @param {Client} client
 * @param {Artwork} artwork
 * @param {Description} description
 * @param {() => void} makeStickers
 * @returns {Task & { source: () => Source | undefined, readAs: (options: Options) => void }}
 */
export function catalogueTask(client, artwork, { options, tasks = {}, upload_bytes }, makeStickers) {
  /** @type {File | undefined} */
  let file;
  /** @type {Row[]} */
  let rows = [];
  /** @type {Set<number>} The rows that the user has not chosen. */
  const leftOut = new Set();
  /** All that the table, and anything in the making, follows from. */
  let basis = "";
  let isDrawing = false;
  const again = element("div", { class: "buttons" });
  const runner = new Runner(client, upload_bytes, () => {
    isDrawing = false;
    if (actions.hidden)
      fill(
        again,
        button("Go on", () => plan(true), "primary"),
      );
  });
  // The typed number's values never reach a catalogue. It has its own, for all its titles.
  const doubtful = {
    type: /** @type {const} */ ("choice"),
    label: "Doubtful rows",
    hint: "",
    default: "",
    choices: [
      { value: "", label: "Left out" },
      { value: "doubtful", label: "In use" },
    ],
  };
  const ofFile = without(tasks.check, options).map((field) =>
    field.name === "accept" ? { ...field, ...doubtful } : field,
  );
  const readingFields = [...ofFile, ...forEach("row", options, "kind", "add-check-digit")];
  const reading = new Form(readingFields, () => (leftOut.clear(), update()));
  const naming = without(tasks.batch, [...options, ...readingFields]).filter(({ name }) => name !== "dry-run");
  const files = new Form(naming, update, "files");
  const lines = new Form(forEach("row", options, ...printedLines(options), "number-only"), update);
  const next = nextNumbers(new Runner(client, upload_bytes), () => among(reading.values, tasks.block));
  const says = element("div", { "aria-live": "polite" });
  const report = element("div", { class: "report" });
  const promise = element("p", { "aria-live": "polite" });
  const drop = dropZone(
    "Drop a spreadsheet, a list, or a file of library or trade records here.",
    filePicker("Choose a catalogue", take),
  );
  const zipButton = button("Download artwork as ZIP", draw, "primary");
  const stickerButton = button("Make stickers", makeStickers);
  const actions = element("div", { class: "buttons", hidden: true }, zipButton, stickerButton);

  const chosen = () => [...rows.keys()].filter((index) => rows[index].ok && !leftOut.has(index));
  const request = () => ({
    options: among({ ...artwork.settings.options, ...reading.values, ...lines.values, ...files.values }, tasks.batch),
    option_names: { ...reading.names, ...lines.names, ...files.names },
  });

  /** @param {File[]} given */
  function take([first, ...others]) {
    sayNotOpened(others, "Catalogue takes one file at a time.");
    // A corrected file keeps its settings.
    if (file && file.name !== first.name) for (const form of [reading, lines, files]) form.end("title", "file");
    file = first;
    leftOut.clear();
    basis = "";
    drop.show(file.name);
    update();
  }

  /** Takes back the last download's message, and stops one that is being made. */
  function takeBack() {
    if (isDrawing) runner.cancel();
    fill(says, isDrawing && hint("The work was stopped, since a setting has changed. Nothing was saved."));
    isDrawing = false;
  }

  function update() {
    const now = JSON.stringify([request().options, identityOf(artwork.settings.font)]);
    if (!file || now === basis) return;
    const atOnce = basis === "";
    takeBack();
    runner.cancel();
    actions.hidden = next.node.hidden = true;
    fill(report);
    basis = stage.hidden ? "" : now;
    if (!stage.hidden) plan(atOnce);
  }

  /** @param {boolean} atOnce */
  function plan(atOnce) {
    const source = /** @type {File} */ (file);
    fill(again);
    return runner.during(async ({ run, settle }) => {
      if (!atOnce) await settle();
      const { options, option_names } = request();
      const work = {
        file: source,
        request: { options: { ...options, "dry-run": "true" }, option_names },
        font: artwork.settings.font,
      };
      /** @type {Outcome<Row>} */
      const outcome = await run("Reading the catalogue", "batch", work);
      rows = outcome.results;
      const refusals = [...outcome.errors, ...rows.flatMap((row) => (row.ok ? [] : row.error))];
      const { kind, "add-check-digit": completes } = reading.values;
      if (atOnce && !kind && !completes && refusals.some(({ option }) => option === "kind"))
        return readAs({ kind: "auto" });
      const inDoubt = refusals.filter(({ accepted }) => accepted === false).length;
      const onChange = () => (takeBack(), showPromise());
      const table = rows.length > 0 ? rowTable(rows, { leftOut, onChange }) : [];
      fill(
        report,
        rows.length > 0 && rowSummary(rows),
        rows.length > 0 && promise,
        ...withReadings(outcome, (encoding) => readAs({ encoding })),
        inDoubt > 0 &&
          button(`Accept that ${counted(inDoubt, "doubtful row")} ${inDoubt > 1 ? "are" : "is"} in use`, () =>
            readAs({ accept: "doubtful" }),
          ),
        hint(outcome.notes[0] ?? ""),
        ...table,
      );
      for (const form of [reading, lines, files]) form.blame(undefined);
      reading.blame(outcome.errors.find(({ code }) => code === "ambiguous"));
      if (rows.length > 0) next.offer(source, rows);
      actions.hidden = !rows.some((row) => row.ok);
      showPromise();
    });
  }

  /** @param {Options} options */
  function readAs(options) {
    reading.values = { ...reading.values, ...options };
    update();
  }

  function showPromise() {
    const taken = chosen();
    const count = taken.reduce((sum, index) => sum + (rows[index].ok ? rows[index].files.length : 0), 0);
    zipButton.disabled = stickerButton.disabled = taken.length === 0;
    promise.textContent = `The ZIP will have ${counted(count, "file")}, for ${taken.length.toLocaleString("en")} of ${counted(rows.length, "row")}.`;
  }

  async function draw() {
    const source = /** @type {File} */ (file);
    fill(says);
    const work = {
      file: source,
      request: { ...request(), ...(leftOut.size > 0 && { rows: chosen() }) },
      font: artwork.settings.font,
    };
    const promised = chosen().length;
    isDrawing = true;
    /** @type {Outcome<Row> | undefined} */
    const outcome = await runner.run("Drawing the barcodes", "batch", work);
    if (!outcome) return;
    isDrawing = false;
    if (!outcome.file) return fill(says, ...notices({ errors: outcome.errors }));
    const name = `${stem(source.name)}-barcodes.zip`;
    download(outcome.file, name);
    const made = outcome.results.filter((row) => row.ok).length;
    const lacking = made < promised ? rowTable(outcome.results.filter((row) => !row.ok)) : [];
    const words = `Saved ${name} with ${counted(made, "number")}.${made < promised ? " It lacks these rows:" : ""}`;
    fill(says, element("p", { class: made < promised ? "notice error" : "checked" }, words), ...lacking);
  }

  /** What stickers are made of. */
  function source() {
    if (!file) return undefined;
    const taken = leftOut.size > 0 ? { rows: [...rows.keys()].filter((index) => !leftOut.has(index)) } : {};
    const request = {
      options: { ...reading.values, ...lines.values },
      option_names: { ...reading.names, ...lines.names },
      ...taken,
    };
    const which = taken.rows ? `the ${counted(taken.rows.length, "row")} that you took from` : "all the rows of";
    return { file, request, words: [`For ${which} ${file.name}`, ...lines.described()].join("; ") };
  }

  const controls = element("section", {}, element("h2", {}, "From the catalogue"), ...files.rows("format"));
  controls.append(
    reading.rest("Reading the file"),
    lines.rest("Price and order number"),
    files.rest("Naming the files"),
  );
  const stage = element("div", {}, drop.node, actions, runner.node, again, says, next.node, report);
  return { name: "Catalogue", stage, controls, needs: () => ["press"], update, take, source, readAs };
}
