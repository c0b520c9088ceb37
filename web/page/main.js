// The page as `barline serve` has it. web/module and web/workshop start it in its other homes.
import { start } from "./app.js";
import { Client } from "./client.js";
import { workshopTasks } from "./tasks.js";

const client = new Client(
  (route, body, signal) => fetch(route, { method: "POST", body, signal }),
  "Barline does not answer, or the file has changed since it was chosen. See that barline serve is running, and choose the file again.",
);
start(client.ask, workshopTasks(client));
