/** @import { Ask, Description, Refusal, Task } from "./types.js" */
import { Artwork } from "./artwork.js";
import { barcodeTask } from "./barcode.js";
import { button, byId, fill } from "./dom.js";
import { learnLabels, notice } from "./messages.js";

/**
 * @param {Task[]} tasks
 * @param {(task: Task) => void} onChoice
 */
function showTabs(tasks, onChoice) {
  const tabs = tasks.map((task, index) => {
    const tab = button(task.name, () => choose(index));
    Object.assign(tab, { id: `tab-${index}`, role: "tab" });
    Object.assign(task.stage, { id: `stage-${index}`, role: "tabpanel" });
    tab.setAttribute("aria-controls", task.stage.id);
    task.stage.setAttribute("aria-labelledby", tab.id);
    tab.addEventListener("keydown", ({ key }) => {
      const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? tasks.length - 1 : 0;
      if (step > 0) choose((index + step) % tasks.length).focus();
    });
    return tab;
  });
  /** @param {number} chosen */
  function choose(chosen) {
    tasks.forEach((task, index) => {
      tabs[index].setAttribute("aria-selected", String(index === chosen));
      task.stage.hidden = index !== chosen;
    });
    onChoice(tasks[chosen]);
    return tabs[chosen];
  }
  fill(byId("tabs"), ...tabs);
  byId("tabs").hidden = false;
  choose(0);
}

/**
 * Starts the page in any of its homes.
 * @param {Ask} ask
 * @param {(artwork: Artwork, description: Description) => Task[]} [moreTasks]
 */
export async function start(ask, moreTasks = () => []) {
  /** @type {(Description & { ok: true }) | Refusal} */
  const description = await ask({ action: "describe" });
  if (!description.ok) return fill(byId("stages"), notice(description.error, "error"));
  learnLabels([...Object.values(description.tasks ?? {}).flat(), ...description.options]);

  const artwork = new Artwork(ask, description, () => tasks.forEach((task) => task.update()));
  const tasks = [barcodeTask(artwork), ...moreTasks(artwork, description)];
  let current = tasks[0];
  fill(byId("stages"), ...tasks.map((task) => task.stage));
  if (tasks.length > 1) {
    showTabs(tasks, (task) => {
      current = task;
      fill(byId("controls"), task.controls);
      byId("number-panel").hidden = !task.needsNumber;
    });
  }

  // A file that is dropped anywhere goes to the task, or else the browser would leave the page for it.
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    if (current.take && !file.name.endsWith(".toml")) current.take(file);
    else artwork.settings.load(file);
  });
  artwork.input.focus();
  await artwork.refresh();
}
