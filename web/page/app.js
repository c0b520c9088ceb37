/** @import { Ask, Description, Refusal, Tabs, Task } from "./types.js" */
import { Artwork } from "./artwork.js";
import { barcodeTask } from "./barcode.js";
import { button, byId, fill } from "./dom.js";
import { takeDrops } from "./drops.js";
import { offerHelp } from "./help.js";
import { learnLabels, notice } from "./messages.js";

/**
 * Returns the way to choose one.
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
  return (/** @type {Task} */ task) => choose(tasks.indexOf(task));
}

/**
 * Starts the page in any of its homes.
 * @param {Ask} ask
 * @param {(artwork: Artwork, description: Description, tabs: Tabs) => Task[]} [moreTasks]
 */
export async function start(ask, moreTasks = () => []) {
  /** @type {(Description & { ok: true }) | Refusal} */
  const description = await ask({ action: "describe" });
  if (!description.ok) return fill(byId("stages"), notice(description.error, "error"));
  const artwork = new Artwork(ask, description, () => tasks.forEach((task) => task.update()));
  learnLabels([...Object.values(description.tasks ?? {}).flat(), ...description.options, ...artwork.title.fields]);
  /** @type {Tabs} */
  const tabs = { current: () => current, choose: (task) => choose(task) };
  const tasks = [barcodeTask(artwork), ...moreTasks(artwork, description, tabs)];
  let current = tasks[0];
  byId("stages").append(...tasks.map((task) => task.stage));
  /** @param {Task} task */
  function arrange(task) {
    const needs = task.needs();
    if (task !== current) fill(byId("controls"), task.controls);
    current = task;
    byId("number-panel").hidden = !needs.includes("number");
    byId("settings").hidden = !needs.includes("press");
    byId("stages").classList.toggle("fixed", needs.includes("fixed stage"));
    task.update();
  }
  const choose = tasks.length === 1 ? arrange : showTabs(tasks, arrange);
  choose(current);
  takeDrops(artwork, tasks, tabs);
  offerHelp(tasks.length > 1);
  artwork.title.input.focus();
  await artwork.refresh();
}
