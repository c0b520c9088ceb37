// Makes the offline page and the npm package. Usage: node web/pack.js WASM_BUILD_FOLDER OUTPUT_FOLDER
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const [built, output] = process.argv.slice(2).map((folder) => resolve(folder));
const read = (/** @type {string} */ path) => readFileSync(join(root, path), "utf8");
const version = /^ +VERSION (\S+)/m.exec(read("CMakeLists.txt"))?.[1];
const notices = readFileSync(join(built, "NOTICES"), "utf8");
const credit = `Barline ${version}\n\n${read("LICENSE")}\n${read("fonts/README.md").split("\n\n")[1]}\n\n${notices}`;

/** @param {string} entry */
function bundled(entry) {
  const { outputFiles } = buildSync({
    entryPoints: [join(root, entry)],
    bundle: true,
    minify: true,
    write: false,
    format: "esm",
    target: ["es2022", "safari16.4"],
    loader: { ".wasm": "base64" },
    alias: { "barline-core": join(built, "bin/core.mjs"), "barline-core-bytes": join(built, "bin/core.wasm") },
  });
  return outputFiles[0].text;
}

function packPage() {
  const [script, style] = ["web/module/offline.js", "web/page/style.css"].map(bundled);
  const hash = (/** @type {string} */ text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const policy = `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; style-src ${hash(style)}; img-src data:`;
  const page = read("web/page/index.html")
    .replace("<title>", () => `<meta http-equiv="Content-Security-Policy" content="${policy}" />\n    <title>`)
    .replace(/<link rel="stylesheet".*/, () => `<style>${style}</style>`)
    .replace(/<script .*/, () => `<script type="module">${script}</script>`);
  writeFileSync(join(output, "barline.html"), `${page}<!--\n${credit.replaceAll(/--(?=!?>)/g, "- - ")}\n-->\n`);
}

function packModule() {
  const folder = join(built, "package");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const manifest = {
    name: "barline",
    version,
    description: "Press-ready EAN-13 artwork for the ISMN of printed music",
    license: "MIT",
    type: "module",
    types: "index.d.ts",
    exports: { types: "./index.d.ts", default: "./index.js" },
    files: ["index.js", "index.d.ts"],
    sideEffects: false,
    engines: { node: ">=18" },
  };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
  writeFileSync(join(folder, "index.js"), bundled("web/module/index.js"));
  writeFileSync(join(folder, "LICENSE"), credit);
  copyFileSync(join(root, "web/module/README.md"), join(folder, "README.md"));
  const types = join(built, "types");
  execFileSync("npx", ["tsc", "--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", types], {
    cwd: root,
    stdio: "inherit",
  });
  copyFileSync(join(types, "module/index.d.ts"), join(folder, "index.d.ts"));
  execFileSync("npm", ["pack", "--silent", "--pack-destination", output], { cwd: folder });
}

mkdirSync(output, { recursive: true });
packPage();
packModule();
