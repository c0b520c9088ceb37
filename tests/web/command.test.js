// The npm package of the command, installed as a user would. The native suites run on it too: see CMakeLists.txt.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { before, test } from "node:test";
import { pinned } from "../../web/pack/ghostscript.js";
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

test("several files go through on several threads, with the answers and the proof of one", () => {
  const words = ["verify", "--input", sample("jobs/tickets.csv"), sample("jobs/customers"), "--report"];
  const [alone, together] = ["1", "3"].map((jobs) => run(command, ...words, `${jobs}.pdf`, "--jobs", jobs));
  assert.match(alone.stderr, /3 files: 2 passed, 1 failed/);
  assert.deepEqual([together.status, together.stdout, together.stderr], [alone.status, alone.stdout, alone.stderr]);
  assert.ok(readFileSync("1.pdf").equals(readFileSync("3.pdf")));
});

test("a file over 4 GiB is refused unread, and so is a name that is not UTF-8", () => {
  writeFileSync("huge.csv", "");
  truncateSync("huge.csv", 2 ** 32 + 100);
  const timed = spawnSync("time", ["-f", "%M", command, "place", "huge.csv", t.ismn, "-o", "a.pdf"], {
    encoding: "utf8",
  });
  assert.match(timed.stderr, /over the limit of 1000 MB/);
  assert.ok(Number(timed.stderr.trim().split("\n").at(-1)) < 900_000, timed.stderr);

  mkdirSync("latin");
  for (const words of [
    `render ${t.ismn} -o latin/a.svg -o latin/$'\\xe9'.pdf`,
    `block 979-0-700000 | "$0" batch - --out-dir latin/$'\\xe9'`,
  ]) {
    const { status, stderr } = spawnSync("bash", ["-c", `"$0" ${words}`, command], { encoding: "utf8" });
    assert.equal(status, 1);
    assert.match(stderr, /Give it a name in UTF-8/);
  }
  assert.deepEqual(readdirSync("latin"), []);
});

test("on Windows it waits for a virus scanner, follows a link to a drive, and hands Explorer a path", () => {
  const asWindows = (held, program, ...words) =>
    spawnSync(process.execPath, ["--require", join(t.root, "tests/web/as-windows.cjs"), program, ...words], {
      env: { ...env, HELD_TIMES: held },
      encoding: "utf8",
    });
  mkdirSync("C:");
  mkdirSync("links");
  symlinkSync("C:\\real.pdf", "links/a.pdf");
  assert.equal(asWindows(3, command, "render", t.ismn, "-o", "links/a.pdf").stderr, "");
  assert.deepEqual(t.zbar(resolve("C:/real.pdf")), [t.gtin]);
  assert.match(asWindows(99, command, "render", t.ismn, "-o", "C:/b.pdf").stderr, /Close it in the program/);
  assert.deepEqual(readdirSync("C:"), ["real.pdf"]);

  cpSync("node_modules/barline-cli", "Jürgen, M", { recursive: true });
  asWindows(0, "Jürgen, M/program/barline.mjs", "serve");
  assert.deepEqual(JSON.parse(readFileSync("started.json", "utf8")), [
    `"${resolve("Jürgen, M/barline-workshop.html")}"`,
  ]);
});

test("another build of Ghostscript stops the packing", () => {
  const wasm = readFileSync("node_modules/barline-cli/program/ghostscript.wasm");
  assert.equal(pinned(wasm), wasm);
  assert.throws(() => pinned(wasm.subarray(1)), /another build of Ghostscript/);
});

test("the manual names the browsers that the page is built for", () => {
  const [manual, packing] = ["docs/portable.md", "web/pack/parts.js"].map((file) =>
    readFileSync(join(t.root, file), "utf8"),
  );
  const named = [...manual.matchAll(/(Chrome|Firefox|Safari) (\d+(?:\.\d+)?)/g)];
  assert.equal(named.length, 3);
  for (const [, name, version] of named) assert.ok(packing.includes(`"${name.toLowerCase()}${version}"`), name);
});

test("serve names the workshop page, and the package says what is AGPL", () => {
  const page = new URL(run(command, "serve", "--no-open").stdout.trim());
  assert.ok(readFileSync(page).equals(readFileSync(new URL(t.workshop))));
  assert.match(run(command, "serve", "--listen", "0.0.0.0").stderr, /no server.*\[unavailable\]/);
  const [, version] = /ghostscript\/(\d+\.\d+\.\d+)\//.exec(
    readFileSync("node_modules/barline-cli/program/ghostscript.wasm", "latin1"),
  );
  for (const file of ["README.md", "LICENSE", "barline-workshop.html"]) {
    const text = readFileSync(`node_modules/barline-cli/${file}`, "utf8");
    assert.ok(text.includes(`Ghostscript ${version}, by Artifex`));
    assert.match(text, /ghostpdl\/tree\/[0-9a-f]{40}.*barline-[\d.]+-source.tar.gz/s);
  }
  const [archive] = /barline-[\d.]+-source.tar.gz/.exec(readFileSync("node_modules/barline-cli/LICENSE", "utf8"));
  const sources = String(t.must("tar", "-tf", join(t.dist, archive)));
  assert.match(sources, /^barline-[\d.]+\/third-party\/sources.tsv$/m);
  assert.doesNotMatch(sources, /node_modules|CMakeCache/);
  const terms = readFileSync("node_modules/barline-cli/LICENSE", "utf8");
  assert.ok(terms.includes(readFileSync("/usr/share/common-licenses/LGPL-2.1", "utf8")));
  for (const [cited] of terms.matchAll(/\/usr\/share\/common-licenses\/[\w.-]*\w/g)) {
    assert.ok(terms.includes(`==== ${cited} ====`), cited);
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
