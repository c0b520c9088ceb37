// The page as `barline serve` has it. web/module/offline.js starts the other home.
import { start } from "./app.js";
import { catalogueTask } from "./catalogue.js";
import { coverTask } from "./cover.js";
import { ask } from "./server.js";

start(ask, (artwork, description) => [coverTask(artwork, description), catalogueTask(artwork, description)]);
