// Makes the pages and the npm packages of build-wasm and build-portable. Usage: node web/pack/pack.js OUTPUT_FOLDER
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { packPortable } from "./portable.js";
import { packSmall } from "./small.js";

const output = resolve(process.argv[2]);
mkdirSync(output, { recursive: true });
await packPortable(output);
await packSmall(output);
