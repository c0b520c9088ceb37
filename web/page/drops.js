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

/**
 * Gives a file that is dropped anywhere to what can use it. Otherwise the browser would leave the page for it.
 * @param {Artwork} artwork
 * @param {Task[]} tasks
 * @param {{ current: () => Task, choose: (task: Task) => void }} tabs
 */
export function takeDrops(artwork, tasks, tabs) {
  /** @param {File} file */
  function take(file) {
    const ending = file.name.toLowerCase().split(".").slice(1).pop() ?? "";
    const [kind] = Object.entries(endings).find(([, list]) => list.split(" ").includes(ending)) ?? [];
    const task = kind ? tasks.find(({ name }) => name === kind) : tabs.current();
    fill(byId("dropped"));
    if (kind === "preset") return artwork.settings.load(file);
    if (kind === "font" && tasks.length > 1) return artwork.settings.useFont(file);
    if (task?.take) return (tabs.choose(task), task.take(file));
    const advice =
      tasks.length > 1
        ? "Its name does not say what it is. Choose Cover or Catalogue, and drop it there."
        : "This page takes only presets. For covers, catalogues and fonts, open barline-workshop.html.";
    fill(byId("dropped"), element("p", { class: "notice warning" }, `${file.name} was not opened. ${advice}`));
  }

  addEventListener("input", () => fill(byId("dropped")));
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    take(file);
  });
}
