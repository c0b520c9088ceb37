/** @import { Task } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
import { byId, element, fill } from "./dom.js";

/** Where a file belongs, by its name's ending. */
const endings = {
  preset: "toml",
  font: "otf ttf ttc",
  Cover: "pdf eps ps ai png tif tiff jpg jpeg svg psd indd",
  Catalogue: "csv tsv txt xlsx xlsm xls ods xml onix mrc marc iso",
};

/** @param {File} file */
export function kindOf(file) {
  const ending = file.name.toLowerCase().split(".").slice(1).pop() ?? "";
  return Object.entries(endings).find(([, list]) => list.split(" ").includes(ending))?.[0];
}

/**
 * @param {File[]} files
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
      node.classList.add("has-file");
      words.textContent = name;
    },
  };
}

/**
 * A folder's own files, as the command takes them: without hidden ones, and without the folders inside it.
 * @param {FileSystemDirectoryEntry} folder
 */
async function filesIn(folder) {
  const reader = folder.createReader();
  /** @type {Promise<File>[]} */
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const entries = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return Promise.all(files);
    for (const entry of entries.filter(({ isFile, name }) => isFile && !name.startsWith("."))) {
      files.push(new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject)));
    }
  }
}

/** @param {DataTransfer} dropped */
async function filesOf({ items }) {
  const each = [...items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (!file || !entry?.isDirectory) return file ? [file] : [];
    const unread = () => (sayNotOpened([file], "Use “Choose a folder”, under Cover."), []);
    return filesIn(/** @type {FileSystemDirectoryEntry} */ (entry)).then(
      (files) => (files[0] ? files : unread()),
      unread,
    );
  });
  return (await Promise.all(each)).flat();
}

/**
 * Gives files that are dropped anywhere to what can use them. Otherwise the browser would leave the page for them.
 * @param {Artwork} artwork
 * @param {Task[]} tasks
 * @param {{ current: () => Task, choose: (task: Task) => void }} tabs
 */
export function takeDrops(artwork, tasks, tabs) {
  /** @param {File[]} files */
  function take(files) {
    const kinds = files.map(kindOf);
    const isOffered = tabs.current().wantsList?.() && kinds.includes("Catalogue");
    const name = kinds.includes("Cover") || isOffered ? "Cover" : kinds.find((kind) => kind === "Catalogue");
    const task = name ? tasks.find((task) => task.name === name) : tabs.current();
    const [file] = files;
    if (files.length === 1 && kinds[0] === "preset") return artwork.settings.load(file);
    if (files.length === 1 && kinds[0] === "font" && tasks.length > 1) return artwork.settings.useFont(file);
    if (task?.take) return (tabs.choose(task), task.take(files));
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
    const files = await filesOf(event.dataTransfer);
    if (files.length > 0) take(files);
  });
}
