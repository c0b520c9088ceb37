// The offline page and the npm library, which have the core alone.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundled, credit, npmPackage, read, root, singlePage } from "./parts.js";

function declarations() {
  const folder = "build-wasm/types";
  execFileSync("npx", ["tsc", "--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", folder], {
    cwd: root,
    stdio: "inherit",
  });
  return read(`${folder}/module/index.d.ts`);
}

/** @param {string} output */
export function packSmall(output) {
  const terms = credit(read("build-wasm/NOTICES"));
  writeFileSync(join(output, "barline.html"), singlePage("web/module/offline.js", terms));
  const manifest = {
    name: "barline",
    description: "Press-ready EAN-13 artwork for the ISMN of printed music",
    license: "MIT",
    types: "index.d.ts",
    exports: { types: "./index.d.ts", default: "./index.js" },
    sideEffects: false,
    engines: { node: ">=18" },
  };
  const files = {
    "index.js": bundled("web/module/index.js"),
    "index.d.ts": declarations(),
    LICENSE: terms,
    "README.md": read("web/module/README.md"),
  };
  npmPackage("build-wasm/package", manifest, files, output);
}
