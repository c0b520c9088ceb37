// The offline page and the npm library, which have the core alone.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundled, credit, imported, npmPackage, read, root, singlePage } from "./parts.js";

/** Any value is let through, as the library judges those. The choices are there for an editor to offer. */
async function optionsType() {
  /** @type {typeof import("../module/engine.js")} */
  const { exchange } = await imported("web/module/engine.js");
  /** @type {import("../page/types.js").Description} */
  const { options } = await exchange({ action: "describe" });
  const members = options
    .filter(({ type }) => type !== "file")
    .map(({ name, label, hint, choices }) => {
      const values = [...choices.map(({ value }) => JSON.stringify(value)), "(string & {})", "number", "boolean"];
      return `    /** ${label}. ${hint} */\n    "${name}"?: ${values.join(" | ")} | undefined;\n`;
    });
  return `export type Options = {\n${members.join("")}};`;
}

async function declarations() {
  const folder = "build-wasm/types";
  execFileSync("npx", ["tsc", "--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", folder], {
    cwd: root,
    stdio: "inherit",
  });
  const options = await optionsType();
  return read(`${folder}/module/index.d.ts`).replace(/^export type Options = .*/m, () => options);
}

/** @param {string} output */
export async function packSmall(output) {
  const terms = credit(`${read("build-wasm/NOTICES")}\n==== crc-32 ====\n\n${read("node_modules/crc-32/LICENSE")}`);
  writeFileSync(join(output, "barline.html"), singlePage("web/module/offline.js", terms));
  const manifest = {
    name: "barline",
    description: "Press-ready EAN-13 artwork for the ISMN of printed music",
    license: "MIT",
    types: "index.d.ts",
    main: "index.cjs",
    module: "index.js",
    exports: {
      require: { types: "./index.d.cts", default: "./index.cjs" },
      default: { types: "./index.d.ts", default: "./index.js" },
    },
    sideEffects: false,
    engines: { node: ">=18" },
  };
  const types = await declarations();
  const files = {
    "index.js": bundled("web/module/index.js", {
      alias: { "barline-core": "./build-wasm/bin/library.mjs", "barline-core-bytes": "./build-wasm/bin/library.wasm" },
    }),
    "index.cjs": read("web/module/index.cjs"),
    "index.d.ts": types,
    "index.d.cts": types,
    LICENSE: terms,
    "README.md": read("web/module/README.md"),
  };
  npmPackage("build-wasm/package", manifest, files, output);
}
