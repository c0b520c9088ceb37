/** @import { Description, Source, Subject, Task } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
import { numberOf } from "./artwork.js";
import { CoverForms } from "./cover-forms.js";
import { Cover } from "./cover.js";
import { counted, element, filePicker } from "./dom.js";
import { dropZone, folderPicker, kindOf, sayNotOpened } from "./drops.js";
import { Edition } from "./edition.js";
import { Job } from "./job.js";
import { wayNames } from "./ways.js";

/**
 * The covers among some files, and their list. A folder's readme.txt is none.
 * @param {File[]} files
 */
function sorted(files) {
  const lists = files.filter((file) => kindOf(file) === "Catalogue" && !(files[1] && /\.txt$/i.test(file.name)));
  const list = lists.length === 1 ? lists[0] : undefined;
  const covers = files.filter((file) => (files[1] ? kindOf(file) === "Cover" : file !== list));
  sayNotOpened(
    files.filter((file) => file !== list && !covers.includes(file)),
    "Barline takes covers here, and one list. A list that ends in .txt must come by itself.",
  );
  return { covers, list };
}

/**
 * One cover with the typed number, or many that each have their own.
 * @param {Client} client
 * @param {Artwork} artwork
 * @param {Description} description
 * @param {{ catalogue: () => Source | undefined, rearrange: () => void }} page
 * @returns {Task}
 */
export function coverTask(client, artwork, description, { catalogue, rearrange }) {
  /** @type {Job | undefined} The cover that takes the typed number. */
  let single;
  /** @type {File | undefined} The catalogue that has been taken as a list, which happens only once. */
  let adopted;
  const { title, settings } = artwork;
  const forms = new CoverForms(description, update);
  const one = new Cover(client, forms, description.upload_bytes);
  const many = new Edition(client, artwork, forms, description, { open: (row) => (one.take(row), arrange()), arrange });
  const drop = dropZone(
    "Drop a cover here, and Barline looks at it. Or drop several, or a folder, with or without a list of their numbers.",
    filePicker("Choose covers", take, { multiple: true }),
    folderPicker("Choose a folder", take),
  );
  const stage = element("div", {}, drop.node, many.backBar, one.node, many.node);

  function update() {
    if (single && !stage.hidden) title.meetFile();
    one.update();
    many.update();
  }

  function arrange() {
    drop.show(single?.file.name ?? (many.isInUse ? counted(many.count, "file") : ""));
    drop.node.hidden = many.hasOpenRow;
    rearrange();
  }

  /**
   * @param {Job} job
   * @returns {Subject}
   */
  const withTypedNumber = (job) => ({
    job,
    order() {
      if (artwork.pending) return undefined;
      const { numbers, errors, settingFault } = artwork;
      // A setting that only new artwork needs, or that the cover itself makes whole, is judged by placing.
      const faults =
        numbers.length > 0 || title.number.trim() === "" ? errors.filter((e) => e !== settingFault) : errors;
      const names = { ...forms.names, ...wayNames };
      return {
        numbers,
        faults,
        printed: title.options,
        press: settings.options,
        font: settings.font,
        names,
        ...forms.parts(),
      };
    },
    remarks: () => (artwork.settingFault ? [artwork.settingFault] : []),
    nameOf: () => [artwork.nameOf(artwork.numbers[0]), ...artwork.numbers.slice(1).map(numberOf)].join(" "),
    askForNumber: "Enter the number that was ordered in “ISMN, ISBN or ISSN”.",
  });

  /**
   * @param {File[]} files
   * @param {string[]} [subfolders] Those that were left out.
   */
  function take(files, subfolders = []) {
    const { covers, list } = sorted(files);
    if (covers.length === 0 && !list) return;
    const before = single;
    const areMany = covers.length > 1 || list !== undefined || many.hasList || subfolders.length > 0;
    many.closeRow();
    if (before || (many.isInUse && !many.hasList && covers.length > 0)) forms.ofFile = {};
    single = undefined;
    one.take();
    title.leaveFile();
    if (areMany) {
      const offered = list || many.hasList ? undefined : catalogue();
      const source = list ? { file: list } : offered?.file === adopted ? undefined : offered;
      adopted = offered?.file ?? adopted;
      many.take(covers.length > 0 || !before ? covers : [before.file], subfolders, source);
    } else {
      many.clear();
      one.take(withTypedNumber((single = new Job(covers[0]))));
    }
    arrange();
  }

  return {
    name: "Cover",
    stage,
    controls: element("div", {}, many.controls, forms.node),
    needs: () =>
      many.hasOpenRow ? ["press", "fixed stage"] : many.isInUse ? ["press"] : ["number", "press", "fixed stage"],
    wantsList: () => !single,
    update,
    take,
  };
}
