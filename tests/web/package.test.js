import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import * as t from "./support.js";

t.enterScratchFolder();

const host = `import { check, geometry, render } from "barline";
const options = { size: "91.5%", bwr: "20um", dpi: 2400, rotate: 90, ink: "spot:Modrá:100,80,0,20", background: "none" };
const bytes = (data: string | Uint8Array) => [...(typeof data === "string" ? new TextEncoder().encode(data) : data)];
const files: Record<string, number[]> = {};
for (const format of ["pdf", "svg", "eps", "png", "tiff"] as const) {
  const answer = await render("M-2600-0043-8+90000", format, options);
  if (answer.ok) files[format] = bytes(answer.data);
}
const [wrong, shapes] = [await check("979-0-2600-0055-5"), await geometry("9790260000438")];
// @ts-expect-error: the library opens no files
const font = await check("9790260000438", { font: "a" });
// @ts-expect-error: a refusal has no data
wrong.data;
console.log(JSON.stringify({ files, said: [!wrong.ok && wrong.error.code, shapes.ok && shapes.data.bars.length, font.ok] }));`;

before(() => {
  t.install("barline");
  writeFileSync("host.ts", host);
  t.must(join(t.root, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "host.ts");
});

test("the library stays under 315 kB by gzip", () => {
  const folder = "node_modules/barline";
  const code = readdirSync(folder).filter((name) => /\.(m?js|wasm)$/.test(name));
  const size = gzipSync(Buffer.concat(code.map((name) => readFileSync(join(folder, name)))), { level: 9 }).length;
  assert.ok(size > 100_000 && size < 315_000, `${size} bytes`);
});

test("the tarball works in an empty project, with its types, in Node and through a bundler", () => {
  buildSync({
    entryPoints: ["host.js"],
    absWorkingDir: process.cwd(),
    bundle: true,
    format: "esm",
    platform: "browser",
    outfile: "bundle.js",
  });
  const printed = String(t.must("node", "host.js"));
  assert.equal(String(t.must("node", "bundle.js")), printed);
  const { files, said } = JSON.parse(printed);
  assert.deepEqual(said, ["check-digit", 30, false]);
  const options =
    "--addon 90000 --size 91.5% --bwr 20um --dpi 2400 --rotate 90 --ink spot:Modrá:100,80,0,20 --background none".split(
      " ",
    );
  for (const format of ["pdf", "svg", "eps"])
    assert.ok(Buffer.from(files[format]).equals(t.rendered(format, ...options)), format);
  for (const format of ["png", "tiff"]) {
    writeFileSync(`ours.${format}`, Buffer.from(files[format]));
    writeFileSync(`command.${format}`, t.rendered(format, ...options));
    const [ours, commands] = ["ours", "command"].map((name) =>
      t.must("convert", `${name}.${format}`, "-background", "red", "-flatten", "-depth", "8", "rgb:-"),
    );
    assert.equal(ours.length, commands.length);
    // Only dots on the letters' outlines may differ.
    assert.ok(ours.filter((byte, index) => byte !== commands[index]).length < ours.length / 1000, format);
  }
  assert.match(
    readFileSync("node_modules/barline/LICENSE", "utf8"),
    /Norbert Schwarz.*Victor Zverovich.*Niels Lohmann.*musl/s,
  );
});

test("require works as import does, and tsc rejects a misspelt option in both", () => {
  const call = (options) => `import { render } from "barline";
    render("${t.ismn}", "svg", ${options}).then((answer) => answer.ok && console.log(answer.data.trim()));`;
  const compile = (file) =>
    spawnSync(join(t.root, "node_modules/.bin/tsc"), ["--strict", "--module", "node16", file], { encoding: "utf8" });
  writeFileSync("right.cts", call(`{ bwr: "20um", "no-marker": true, rotate: 90 }`));
  assert.equal(compile("right.cts").stdout, "");
  assert.match(readFileSync("right.cjs", "utf8"), /require\("barline"\)/);
  const printed = t.must("node", "--no-experimental-require-module", "right.cjs");
  assert.ok(printed.equals(t.rendered("svg", "--bwr", "20um", "--no-marker", "--rotate", "90")));
  for (const file of ["wrong.cts", "wrong.mts"]) {
    writeFileSync(file, call(`{ size: "90%", brw: "20um" }`));
    assert.match(compile(file).stdout, /'brw' does not exist in type 'Options'/);
  }
});
