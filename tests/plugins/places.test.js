// The three plug-ins find the program in the same places.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { before, test } from "node:test";
import * as t from "../web/support.js";

t.enterScratchFolder();
const plugins = resolve("node_modules/barline-cli/plugins");
const pathOf = (name) => String(t.must("sh", "-c", `command -v ${name}`)).trim();
const files = ["lilypond/barline.ily", "musescore/barline.qml", "scribus/barline.py"];

// As in a program that the Finder started, the PATH leads nowhere. As on Windows, barline.mjs cannot be executed.
before(() => {
  t.install("barline-cli");
  chmodSync("node_modules/barline-cli/program/barline.mjs", 0o644);
  mkdirSync("home/.nvm/versions/node/v20/bin", { recursive: true });
  symlinkSync(process.execPath, "home/.nvm/versions/node/v20/bin/node");
  mkdirSync("only-gs");
  symlinkSync(pathOf("gs"), "only-gs/gs");
});

function host(name, words, more = {}) {
  const env = { PATH: resolve("only-gs"), HOME: resolve("home"), LC_ALL: "C.UTF-8", QT_QPA_PLATFORM: "offscreen" };
  return spawnSync(pathOf(name), words, { env: { ...env, ...more }, encoding: "utf8", timeout: 200_000 }).stderr;
}

test("they have the same two lists", () => {
  const [first, ...others] = files.map((file) =>
    [/"barline\.exe".*?barline-cli[^"]*"/s, /"\/opt\/homebrew.*?"\/usr\/bin"/s].map((list) =>
      list.exec(readFileSync(join(plugins, file), "utf8"))[0].match(/"[^"]+"/g),
    ),
  );
  assert.ok(first.every((list) => list.length > 5));
  for (const other of others) assert.deepEqual(other, first);
});

test("LilyPond finds the package's command and a node for it, with BARLINE set too", () => {
  writeFileSync("a.ly", `\\version "2.24.0" \\include "barline.ily" \\markup \\ismn-barcode "${t.ismn}"`);
  host("lilypond", ["-I", `${plugins}/lilypond`, "-o", "beside", "a.ly"]);
  cpSync(join(plugins, files[0]), "barline.ily");
  host("lilypond", ["-o", "named", "a.ly"], { BARLINE: resolve(plugins, "../program/barline.mjs") });
  assert.deepEqual(["beside.pdf", "named.pdf"].flatMap(t.zbar), [t.gtin, t.gtin]);
});

test("so does MuseScore", () => {
  const job = { in: join(t.root, "examples/musescore/score.mscx"), out: "out.mscx", plugin: join(plugins, files[1]) };
  writeFileSync("job.json", JSON.stringify([job]));
  const said = host("mscore3", ["-j", "job.json"]);
  assert.ok(readdirSync("home").includes("score-barcode.pdf"), said);
  assert.deepEqual(t.zbar("home/score-barcode.pdf"), [t.gtin]);
});

test("so does Scribus", () => {
  const user = join(t.root, "tests/plugins/scribus_user.py");
  // Scribus 1.6 overrides QT_QPA_PLATFORM.
  const unseen = ["-platform", "offscreen", "-g", "-ns"];
  host("scribus", [...unseen, "-py", user, `${plugins}/scribus`, JSON.stringify([[t.ismn, "=", "=", "="]])]);
  assert.deepEqual(t.zbar(`${plugins}/scribus/out.pdf`), [t.gtin]);
});
