/** @import { Description, Task } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
import { CoverForms } from "./cover-forms.js";
import { Cover } from "./cover.js";
import { counted, element, filePicker } from "./dom.js";
import { dropZone, kindOf, sayNotOpened } from "./drops.js";
import { Edition } from "./edition.js";

/**
 * One cover with the typed number, or many that each have their own.
 * @param {Client} client
 * @param {Artwork} artwork
 * @param {Description} description
 * @param {() => void} rearrange
 * @returns {Task}
 */
export function coverTask(client, artwork, description, rearrange) {
  /** @type {File[]} */
  let covers = [];
  let areMany = false;
  const forms = new CoverForms(description, update);
  const one = new Cover(client, artwork, forms, description.upload_bytes);
  const many = new Edition(client, artwork, forms, description);
  const drop = dropZone(
    "Drop a cover here, and Barline looks at it. Or drop several, or a folder, with or without a list of their numbers.",
    filePicker("Choose covers", take, { multiple: true }),
    filePicker("Choose a folder", take, { webkitdirectory: true }),
  );

  function update() {
    one.update();
    many.update();
  }

  /** @param {File[]} files */
  function take(files) {
    const lists = files.filter((file) => kindOf(file) === "Catalogue");
    if (areMany && files.length === 1 && lists.length === 1) return many.useList(lists[0]);
    const given = files.length === 1 ? files : files.filter((file) => kindOf(file) === "Cover");
    const list = files.length > 1 && lists.length === 1 ? lists[0] : undefined;
    sayNotOpened(
      files.filter((file) => !given.includes(file) && (file !== list || given.length === 0)),
      "Barline takes covers here, and at most one list.",
    );
    if (given.length === 0) return;
    if (covers.length > 0) forms.endFile();
    covers = given.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    areMany = covers.length > 1 || list !== undefined;
    drop.show(covers.length > 1 ? counted(covers.length, "file") : covers[0].name);
    one.take(areMany ? undefined : covers[0]);
    many.take(areMany ? covers : [], list);
    rearrange();
  }

  return {
    name: "Cover",
    stage: element("div", {}, drop.node, one.node, many.node),
    controls: element("div", {}, many.controls, forms.node),
    needs: () => (areMany ? ["press"] : ["number", "press", "fixed stage"]),
    wantsList: () => areMany,
    update,
    take,
  };
}
