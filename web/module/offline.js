// The page as dist/barline.html has it.
import { start } from "../page/app.js";
import { askCore } from "./ask.js";

start(askCore);
