/** @import { Description, Diagnostic, Options, Outcome, Picture, Row, Source, Task } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
import { button, counted, download, element, fill, identityOf, stem } from "./dom.js";
import { Form, relabelled, without } from "./form.js";
import { hint, notices } from "./messages.js";
import { withReadings } from "./readings.js";
import { Runner } from "./runner.js";
import { Sheet } from "./sheet.js";
import { saidBy } from "./verdicts.js";

const mostRowsNamed = 200;
const ofCustom = ["paper", "grid", "label", "origin", "pitch"];
const ofRoll = ["roll", "dpi"];

/** @param {string} stock */
const unusedWith = (stock) =>
  stock === "roll" ? [...ofCustom, "skip"] : stock === "custom" ? ofRoll : [...ofCustom, ...ofRoll];

/** @param {Row} row */
function noticesOfRow(row) {
  const named = (/** @type {Diagnostic} */ each) => ({ ...each, message: `Row ${row.row}: ${each.message}` });
  return notices(row.ok ? { warnings: row.warnings.map(named) } : { errors: [named(row.error)] });
}

/**
 * Sheets for the typed number, or for a catalogue's rows. What is saved is the file that the preview shows.
 * @param {Client} client
 * @param {Artwork} artwork
 * @param {Description} description
 * @param {{ catalogue: () => Source | undefined, readAs: (options: Options) => void, rearrange: () => void }} page
 * @returns {Task & { useCatalogue: () => void }}
 */
export function stickerTask(client, artwork, { options, tasks = {}, upload_bytes }, { catalogue, readAs, rearrange }) {
  /** All that the preview follows from, and the number or the file that the form's values were given for. */
  let [basis, owner] = ["", ""];
  // An office printer is no press.
  const ofArtwork = relabelled("stickers", options, "size", "height", "dpi", "bwr", "margin", "no-caption").map(
    (field) =>
      field.name === "dpi"
        ? { ...field, label: "Printer’s resolution", hint: "Such as 203 or 300.", choices: [] }
        : field,
  );
  const own = without(tasks.labels, [...options, ...tasks.check]).map((field) =>
    field.name === "sheet"
      ? { ...field, label: "Labels", choices: [...field.choices, { value: "roll", label: "A roll" }] }
      : field,
  );
  const form = new Form([...own, ...ofArtwork], update, "stickers");
  const from = element(
    "select",
    { id: "sticker-source" },
    element("option", { value: "" }, "One number"),
    element("option", { value: "catalogue" }, "The catalogue’s rows"),
  );
  from.addEventListener("input", rearrange);
  const sheet = new Sheet(() => {});
  const says = element("div", {
    class: "findings",
    "aria-live": "polite",
    tabindex: "0",
    role: "group",
    "aria-label": "Result",
  });
  const runner = new Runner(client, upload_bytes, () =>
    fill(
      says,
      button("Go on", () => ((basis = ""), update()), "primary"),
    ),
  );

  /** @returns {Source | undefined} */
  function typed() {
    const { number, title } = artwork;
    return number.trim() ? { request: { number, options: title.options }, words: "" } : undefined;
  }

  function update() {
    const source = from.value ? catalogue() : typed();
    const whose = (from.value ? source?.file?.name : artwork.numbers[0]?.gtin) ?? owner;
    // The copies and the used labels stay in view, but a title that is folded away must not reach another number.
    if (owner !== "" && whose !== owner && form.values.title) form.put("title", "");
    owner = whose;
    form.hide(unusedWith(form.values.sheet));
    const files = [source?.file, artwork.settings.font].map(identityOf);
    const now = JSON.stringify([from.value, source?.request, files, form.values]);
    if (now === basis) return;
    runner.cancel();
    sheet.show();
    const absent = from.value
      ? "Choose a file under Catalogue first."
      : "Enter a number in “ISMN, ISBN or ISSN”, and its stickers appear here.";
    fill(says, !source && hint(absent));
    const waits = stage.hidden || artwork.pending;
    basis = waits ? "" : now;
    if (source && !waits) make(source);
  }

  /** @param {Source} source */
  function make({ file, request: given, words }) {
    const request = {
      ...given,
      options: { ...given.options, ...form.values },
      option_names: { ...given.option_names, ...form.names },
    };
    const isRoll = request.options.sheet === "roll";
    if (isRoll) delete request.options.sheet;
    if (isRoll && !request.options.roll) return fill(says, hint("Enter the size of the “Label on a roll”."));
    const { font } = artwork.settings;
    return runner.during(async ({ run, settle }) => {
      await settle();
      /** @type {Outcome<Row & { copies: number }>} */
      const outcome = await run("Laying out the stickers", "labels", { file, font, request });
      const { results, file: pdf } = outcome;
      // What the options cause is said once, and not for each row.
      const ofRows = file ? results : [];
      const isOwn = (/** @type {Diagnostic} */ { message }) =>
        outcome.warnings.every((said) => said.message !== message);
      const faulty = [
        ...ofRows.filter((row) => !row.ok && !row.skipped),
        ...ofRows.flatMap((row) =>
          row.ok && row.warnings.some(isOwn) ? { ...row, warnings: row.warnings.filter(isOwn) } : [],
        ),
      ];
      const faults = [
        ...withReadings(file ? outcome : saidBy(outcome), (encoding) => (readAs({ encoding }), update())),
        ...faulty.slice(0, mostRowsNamed).flatMap(noticesOfRow),
      ];
      form.blame(outcome.errors[0]);
      if (!pdf) return fill(says, ...faults);
      /** @type {Outcome<Picture>} */
      const drawn = await run("Drawing the first sheet", "picture", {
        file: new File([pdf], "stickers.pdf"),
        request: { options: { page: "1" } },
      });
      if (!drawn.results[0]) return fill(says, ...notices(drawn));
      sheet.show({ ...drawn.results[0], folds: [] }, drawn.file);
      sheet.showOutlines(outcome.outlines ?? []);
      const stickers = counted(
        results.reduce((sum, { copies }) => sum + copies, 0),
        "sticker",
      );
      const count = `${stickers} on ${counted(drawn.results[0].pages, isRoll ? "page" : "sheet")}`;
      const name = `${file ? stem(file.name) : results[0].ok && artwork.nameOf(results[0])}-labels.pdf`;
      const saved = element("p", { class: "checked" });
      const save = () => {
        download(pdf, name);
        saved.textContent = `Saved ${name} with ${count}. Print it at actual size.`;
      };
      const lacking = results.filter((row) => !row.ok && !row.skipped).length;
      const heading = element(
        "h2",
        { class: `verdict ${lacking > 0 ? "failed" : ""}` },
        count + (lacking > 0 ? `, and none for ${counted(lacking, "row")}` : ""),
      );
      fill(says, heading, hint(words), button("Download label sheets", save, "primary"), saved, ...faults);
    });
  }

  const fromRow = element("div", { class: "field" }, element("label", { for: from.id }, "Stickers for"), from);
  const controls = element(
    "section",
    {},
    element("h2", {}, "Stickers"),
    fromRow,
    ...form.rows("sheet", ...ofRoll, ...ofCustom, "titles"),
  );
  const counts = element("div", { class: "counts" }, ...form.rows("copies", "skip"));
  controls.append(form.rest("More about stickers", artwork.settings.fontRow()));
  const panel = element("div", { class: "panel" }, counts, runner.node, says);
  const stage = element(
    "div",
    {},
    element("div", { class: "cover" }, element("div", { class: "table" }, sheet.node), panel),
  );
  const useCatalogue = () => (from.value = "catalogue");
  return {
    name: "Stickers",
    stage,
    controls,
    needs: () => (from.value ? ["fixed stage"] : ["number", "fixed stage"]),
    update,
    useCatalogue,
  };
}
