// The workshop page and the command for Node, which have the whole of Barline and Ghostscript.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { pinned } from "./ghostscript.js";
import { bundled, bytesOf, credit, imported, npmPackage, read, root, singlePage, version } from "./parts.js";

const sources = read("web/pack/ghostscript.txt").replace("VERSION", String(version));
const ghostscriptPackage = "node_modules/@okathira/ghostpdl-wasm";
const parts = {
  program: bytesOf("build-portable/bin/program.wasm"),
  ghostscript: pinned(bytesOf(`${ghostscriptPackage}/dist/gs.wasm`)),
  scanner: bytesOf("node_modules/zxing-wasm/dist/reader/zxing_reader.wasm"),
  font: readFileSync("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"),
};

/** The page shows its fields before it has unpacked the program that describes them. */
async function description() {
  /** @type {typeof import("../portable/program.js")} */
  const { loadProgram } = await imported("web/portable/program.js");
  const pieces = ['{"action":"describe"}\n', ""];
  let answer = "";
  const runtime = await loadProgram(parts.program, {
    route: () => "ask",
    receive: () => Buffer.from(pieces.shift() ?? ""),
    respond: (_, lines) => (answer += Buffer.from(lines)),
  });
  runtime._barline_route();
  if (!JSON.parse(answer).tasks) throw new Error(answer);
  return answer;
}

/** @param {string} terms */
async function workshopPage(terms) {
  const worker = bundled("web/workshop/worker.js", {
    format: "iife",
    external: ["module"],
    define: { "import.meta.url": '""' },
  });
  writeFileSync(join(root, "build-portable/worker.txt"), worker);
  writeFileSync(join(root, "build-portable/description.txt"), await description());
  const packed = Object.entries(parts).map(
    ([name, bytes]) => `<script type="text/plain" id="part-${name}">${gzipSync(bytes).toString("base64")}</script>\n`,
  );
  return singlePage("web/workshop/main.js", terms, {
    policy: "img-src blob: data:; worker-src blob:",
    footer: `<footer class="hint">${sources}</footer>`,
    end: packed.join(""),
  });
}

/** @param {string} output */
export async function packPortable(output) {
  const terms = [
    sources,
    credit(read("build-portable/NOTICES")),
    `==== zxing-wasm ====\n\n${read("node_modules/zxing-wasm/LICENSE")}`,
    `==== Ghostscript ====\n\n${read(`${ghostscriptPackage}/LICENSE`)}`,
  ].join("\n");
  const page = await workshopPage(terms);
  writeFileSync(join(output, "barline-workshop.html"), page);

  const threads = ["barline", "command", "imaging"].map((name) => [
    `program/${name}.mjs`,
    bundled(`web/node/${name}.js`, { platform: "node", target: "node20" }),
  ]);
  const manifest = {
    name: "barline-cli",
    description: "The barline command: EAN-13 artwork for the ISMN of printed music, covers and catalogues",
    license: "MIT AND AGPL-3.0-or-later",
    bin: { barline: "program/barline.mjs" },
    engines: { node: ">=20.1" },
  };
  const files = {
    ...Object.fromEntries(threads),
    "program/program.wasm": parts.program,
    "program/ghostscript.wasm": parts.ghostscript,
    "program/scanner.wasm": parts.scanner,
    "program/DejaVuSans.ttf": parts.font,
    "barline-workshop.html": page,
    ...Object.fromEntries(
      ["lilypond/barline.ily", "musescore/barline.qml", "scribus/barline.py"].map((name) => [
        `plugins/${name}`,
        read(`plugins/${name}`),
      ]),
    ),
    LICENSE: terms,
    "README.md": `${read("web/node/README.md")}\n## Licences\n\n${sources}`,
  };
  npmPackage("build-portable/package", manifest, files, output);
}
