/** @import { Task } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
import { byId, element, filePicker, fill } from "./dom.js";

/** Where a file belongs, by its name's ending. */
const endings = {
  preset: "toml",
  font: "otf ttf ttc",
  Cover: "pdf eps ps ai png tif tiff jpg jpeg svg psd indd",
  Catalogue: "csv tsv txt xlsx xlsm xls ods xml onix mrc marc iso",
};

/** Hidden files, and those that Excel keeps beside an open workbook. */
const isPassedOver = (/** @type {string} */ name) => /^(\.|~\$)/.test(name);

/** @type {WeakMap<File, string>} */
const paths = new WeakMap();

/**
 * With its folder, if that was dropped or chosen.
 * @param {File} file
 */
export const pathOf = (file) => paths.get(file) ?? (file.webkitRelativePath || file.name);

/**
 * Gives a folder's own files, as the command takes them, and the names of the folders inside it.
 * @param {string} label
 * @param {(files: File[], subfolders: string[]) => unknown} take
 */
export function folderPicker(label, take) {
  const takeOwn = (/** @type {File[]} */ all) => {
    const parts = (/** @type {File} */ file) => file.webkitRelativePath.split("/");
    const shown = all.filter((file) => !isPassedOver(parts(file)[1]));
    const subfolders = new Set(shown.flatMap((file) => (parts(file).length > 2 ? parts(file)[1] : [])));
    const own = shown.filter((file) => parts(file).length === 2);
    return own.length > 0 ? take(own, [...subfolders]) : sayEmpty(parts(all[0])[0]);
  };
  return filePicker(label, takeOwn, { webkitdirectory: true });
}

/** @param {string} folder */
const sayEmpty = (folder) => sayNotOpened([{ name: folder }], "It has no files of its own. Choose a folder inside it.");

/** @param {File} file */
export function kindOf(file) {
  const ending = file.name.toLowerCase().split(".").slice(1).pop() ?? "";
  return Object.entries(endings).find(([, list]) => list.split(" ").includes(ending))?.[0];
}

/**
 * @param {{ name: string }[]} files
 * @param {string} why
 */
export function sayNotOpened(files, why) {
  const mostNamed = 5;
  if (files.length === 0) return;
  const names = files.slice(0, mostNamed).map(({ name }) => name);
  const more = files.length > mostNamed ? ` and ${files.length - mostNamed} more` : "";
  const words = `${names.join(", ")}${more} ${files.length > 1 ? "were" : "was"} not opened. ${why}`;
  byId("dropped").append(element("p", { class: "notice warning" }, words));
}

/**
 * Invites files, and shrinks to a line once there are some.
 * @param {string} invitation
 * @param {HTMLElement[]} pickers
 */
export function dropZone(invitation, ...pickers) {
  const words = element("p", {}, invitation);
  const node = element("div", { class: "drop" }, words, element("div", { class: "buttons" }, ...pickers));
  return {
    node,
    /** @param {string} name */
    show(name) {
      node.classList.toggle("has-file", name !== "");
      words.textContent = name || invitation;
    },
  };
}

/**
 * @param {FileSystemDirectoryEntry} folder
 * @param {string[]} subfolders Gets the names of the folders inside it, which are left out.
 */
async function filesIn(folder, subfolders) {
  const reader = folder.createReader();
  /** @type {File[]} */
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const entries = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return files;
    for (const entry of entries.filter(({ name }) => !isPassedOver(name))) {
      if (entry.isFile) {
        files.push(
          await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject)),
        );
        paths.set(files[files.length - 1], `${folder.name}/${entry.name}`);
      } else subfolders.push(entry.name);
    }
  }
}

/** @param {DataTransfer} dropped */
async function filesOf({ items }) {
  /** @type {string[]} */
  const subfolders = [];
  const each = [...items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (!file || !entry?.isDirectory) return file && !(items.length > 1 && isPassedOver(file.name)) ? [file] : [];
    return filesIn(/** @type {FileSystemDirectoryEntry} */ (entry), subfolders).then(
      (files) => (files[0] ? files : (sayEmpty(file.name), [])),
      () => (sayNotOpened([file], "Choose the folder under Cover."), []),
    );
  });
  return { files: (await Promise.all(each)).flat(), subfolders };
}

/**
 * Gives files that are dropped anywhere to what can use them. Otherwise the browser would leave the page for them.
 * @param {Artwork} artwork
 * @param {Task[]} tasks
 * @param {{ current: () => Task, choose: (task: Task) => void }} tabs
 */
export function takeDrops(artwork, tasks, tabs) {
  /** @param {{ files: File[], subfolders: string[] }} dropped */
  function take({ files, subfolders }) {
    const kinds = files.map(kindOf);
    const isOffered = tabs.current().wantsList?.() && kinds.includes("Catalogue");
    const name = kinds.includes("Cover") || isOffered ? "Cover" : kinds.find((kind) => kind === "Catalogue");
    const task = name ? tasks.find((task) => task.name === name) : tabs.current();
    const [file] = files;
    if (files.length === 1 && kinds[0] === "preset") {
      if (!tabs.current().needs().includes("press")) tabs.choose(tasks[0]);
      return artwork.settings.load(file, byId("dropped"));
    }
    if (files.length === 1 && kinds[0] === "font" && tasks.length > 1) return artwork.settings.useFont(file);
    // In this order, a number that was just typed does not meet the cover that was there before.
    if (task?.take) return (task.take(files, subfolders), tabs.choose(task));
    sayNotOpened(
      files,
      tasks.length > 1
        ? "The name does not say what it is. Choose Cover or Catalogue, and drop it there."
        : "This page takes only presets. For covers, catalogues and fonts, open barline-workshop.html.",
    );
  }

  addEventListener("input", () => fill(byId("dropped")));
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", async (event) => {
    if (!event.dataTransfer?.files[0]) return;
    event.preventDefault();
    fill(byId("dropped"));
    const dropped = await filesOf(event.dataTransfer);
    if (dropped.files.length > 0) take(dropped);
  });
}
