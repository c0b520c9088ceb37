// What every download is made with.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const bytesOf = (/** @type {string} */ path) => readFileSync(join(root, path));
export const read = (/** @type {string} */ path) => String(bytesOf(path));
export const version = /^ +VERSION (\S+)/m.exec(read("CMakeLists.txt"))?.[1];

/** @param {string} notices */
export function credit(notices) {
  return `Barline ${version}\n\n${read("LICENSE")}\n${read("fonts/README.md").split("\n\n")[1]}\n\n${notices}`;
}

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} [options]
 */
export function bundled(entry, options = {}) {
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    target: ["es2022", "chrome111", "firefox113", "safari16.4"], // as docs/portable.md has them
    loader: { ".wasm": "base64" },
    alias: {
      "barline-core": "./build-wasm/bin/core.mjs",
      "barline-core-bytes": "./build-wasm/bin/core.wasm",
      "barline-program": "./build-portable/bin/program.mjs",
      "barline-description": "./build-portable/description.txt",
      "barline-worker": "./build-portable/worker.txt",
    },
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/** @param {string} entry A module that needs the WebAssembly builds. */
export function imported(entry) {
  return import(`data:text/javascript,${encodeURIComponent(bundled(entry))}`);
}

/**
 * The page in one file, which may make no request.
 * @param {string} entry
 * @param {string} terms
 * @param {{ policy?: string, footer?: string, end?: string }} [more]
 */
export function singlePage(entry, terms, { policy = "img-src data:", footer = "", end = "" } = {}) {
  const [script, style] = [entry, "web/page/style.css"].map((file) => bundled(file));
  const hash = (/** @type {string} */ text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const whole = `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; style-src ${hash(style)}; ${policy}`;
  const page = read("web/page/index.html")
    .replace("<title>", () => `<meta http-equiv="Content-Security-Policy" content="${whole}" />\n    <title>`)
    .replace(/<link rel="stylesheet".*/, () => `<style>${style}</style>`)
    .replace(/ *<script .*\n/, "")
    // So that it starts before the rest of a long file has been read.
    .replace("</body>", () => `${footer}<script type="module" async>${script}</script>\n${end}</body>`);
  return `${page}<!--\n${terms.replaceAll(/--(?=!?>)/g, "- - ")}\n-->\n`;
}

/**
 * @param {string} folder Where the package stays, unpacked.
 * @param {object} manifest
 * @param {Record<string, string | Uint8Array>} files
 * @param {string} output
 */
export function npmPackage(folder, manifest, files, output) {
  rmSync(join(root, folder), { recursive: true, force: true });
  const whole = { version, type: "module", ...manifest, files: Object.keys(files) };
  for (const [name, bytes] of Object.entries({ ...files, "package.json": JSON.stringify(whole, null, 2) })) {
    mkdirSync(dirname(join(root, folder, name)), { recursive: true });
    writeFileSync(join(root, folder, name), bytes, { mode: String(bytes.slice(0, 2)) === "#!" ? 0o755 : 0o644 });
  }
  execFileSync("npm", ["pack", "--silent", "--pack-destination", output], { cwd: join(root, folder) });
}
