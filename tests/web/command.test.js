// The npm package of the command, installed as a user would. The native suites run on it too: see CMakeLists.txt.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { before, test } from "node:test";
import * as t from "./support.js";

t.enterScratchFolder();
const command = resolve("node_modules/.bin/barline");
const env = { PATH: resolve("only-node"), SOURCE_DATE_EPOCH: "1700000000" };
const run = (program, ...words) =>
  spawnSync(program, words, {
    env: program === command ? env : { ...process.env, SOURCE_DATE_EPOCH: env.SOURCE_DATE_EPOCH },
    encoding: "latin1",
    maxBuffer: 1 << 30,
  });
const sample = (path) => join(t.root, "tests/data", path);

before(() => {
  t.install("barline-cli");
  mkdirSync("only-node");
  symlinkSync(process.execPath, "only-node/node");
  t.writeCover("cover.pdf");
});

test("with only node on the PATH, each command gives the native program's bytes, words and status", () => {
  const register = sample("registers/hidden-sheet.xlsx");
  writeFileSync("mac.csv", Buffer.from(`ISMN,Title\n${t.ismn},\x83tude f\x9fr Fl\x9ate\n`, "latin1"));
  for (const words of [
    ["--help"],
    ["--version"],
    ["render", "--colour"],
    ["render", t.ismn, "-o", "missing/a.pdf"],
    ...["pdf", "svg", "eps", "png", "tiff"].map((format) => [
      "render",
      t.ismn,
      "--pdfx",
      "--format",
      format,
      "-o",
      "-",
    ]),
    ["render", t.ismn, "--font", "/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf", "--format", "pdf", "-o", "-"],
    ["place", "cover.pdf", t.ismn, "-o", "-"],
    ["labels", register, "--sheet", "L7160", "-o", "-"],
    ["list", register],
    ["block", "979-0-52017", "--input", register, "--next", "2", "--json"],
    ["check", "--input", "mac.csv", "--encoding", "macintosh", "--json"],
  ]) {
    const [ours, native] = [command, t.program].map((program) => run(program, ...words));
    assert.deepEqual([ours.status, ours.stderr], [native.status, native.stderr], String(words));
    assert.ok(ours.stdout === native.stdout, String(words));
  }
});

test("pipe answers each line before it gets the next", async () => {
  const child = spawn(command, ["pipe"], { env });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  for (const request of [{ output: "a.svg" }, { cover: "cover.pdf", output: "placed.pdf" }]) {
    child.stdin.write(`${JSON.stringify({ number: t.ismn, ...request })}\n`);
    assert.equal(JSON.parse((await answers.next()).value).ok, true);
    assert.deepEqual(t.zbar(request.output), [t.gtin]);
  }
  child.stdin.end();
  assert.deepEqual(await once(child, "exit"), [0, null]);
});

test("PostScript reaches no file of the user's, and the file after one that never ends is still verified", () => {
  writeFileSync("secret.txt", "unreleased");
  const eps = (code) => `%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 99 99\n${code}\n`;
  writeFileSync("read.eps", eps(`(${resolve("secret.txt")}) (r) file 99 string readstring pop print quit`));
  writeFileSync("write.eps", eps(`(${resolve("written.txt")}) (w) file closefile`));
  writeFileSync("endless.eps", eps("{} loop"));
  t.barline("render", t.ismn, "-o", "good.eps");
  const { stdout } = run(
    command,
    "verify",
    "read.eps",
    "write.eps",
    "endless.eps",
    "good.eps",
    "--time-limit",
    "8",
    "--json",
  );
  const verdicts = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  assert.deepEqual(
    verdicts.map(({ error }) => error?.code),
    ["ghostscript", "ghostscript", "limit", undefined],
  );
  assert.ok(!stdout.includes("unreleased") && !existsSync("written.txt"));
});

test("titles take the system's fonts, or else the built-in one", () => {
  const fonts = (title) => {
    assert.equal(run(command, "labels", t.ismn, "--sheet", "L7160", "--title", title, "-o", "a.pdf").status, 0);
    assert.ok(String(t.must("pdftotext", "a.pdf", "-")).includes(title));
    return String(t.must("pdffonts", "a.pdf"));
  };
  assert.match(fonts("Dvořák: Žalm"), /DejaVuSans /);
  assert.doesNotMatch(fonts("楽譜"), /DejaVu/);
});

test("the LilyPond plug-in in the package finds the command", () => {
  const plugin = resolve("node_modules/barline-cli/plugins/lilypond/barline.ily");
  writeFileSync("a.ly", `\\version "2.24.0" \\include "${plugin}" \\markup \\ismn-barcode "${t.ismn}"`);
  t.must("env", "-u", "BARLINE", "lilypond", "a.ly");
  assert.deepEqual(t.zbar("a.pdf"), [t.gtin]);
});

test("serve names the workshop page, and the package says what is AGPL", () => {
  const page = new URL(run(command, "serve", "--no-open").stdout.trim());
  assert.ok(readFileSync(page).equals(readFileSync(new URL(t.workshop))));
  assert.match(run(command, "serve", "--listen", "0.0.0.0").stderr, /no server.*\[unavailable\]/);
  const [, version] = /ghostscript\/(\d+\.\d+\.\d+)\//.exec(
    readFileSync("node_modules/barline-cli/program/ghostscript.wasm", "latin1"),
  );
  for (const file of ["README.md", "LICENSE", "barline-workshop.html"]) {
    assert.ok(readFileSync(`node_modules/barline-cli/${file}`, "utf8").includes(`Ghostscript ${version}, by Artifex`));
  }
  assert.match(
    readFileSync("node_modules/barline-cli/LICENSE", "utf8"),
    /Bitstream.*cairo_.*qpdf_.*Index Data.*GNU AFFERO/s,
  );
  assert.deepEqual(
    readdirSync("node_modules").filter((name) => !name.startsWith(".")),
    ["barline-cli"],
  );
  assert.doesNotMatch(readFileSync(join(t.dist, "barline.html"), "utf8"), /Artifex/);
});
