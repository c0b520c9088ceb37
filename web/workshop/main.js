// The page as dist/barline-workshop.html has it.
import description from "barline-description";
import { askCore } from "../module/ask.js";
import { start } from "../page/app.js";
import { Client } from "../page/client.js";
import { byId } from "../page/dom.js";
import { workshopTasks } from "../page/tasks.js";
import { post } from "./workers.js";

const client = new Client(post, "The file has changed since it was chosen. Choose it again.");

/** The tab needs some nine times a file's size, and may have half of the memory. Only Chromium tells how much there is. */
function described() {
  const { deviceMemory: gigabytes = 4 } = /** @type {{ deviceMemory?: number }} */ (navigator);
  const whole = JSON.parse(description);
  return { ...whole, upload_bytes: Math.min(whole.upload_bytes, gigabytes * 60e6) };
}

/**
 * The small core is ready at once. It has neither fonts nor the library's own rasters.
 * @type {import("../page/types.js").Ask}
 */
async function ask(request, font) {
  if (request.action === "describe") return described();
  return font || request.format === "png" || request.format === "tiff" ? client.ask(request, font) : askCore(request);
}

byId("assurance").textContent = "Your files never leave this computer.";
start(ask, workshopTasks(client));
