// Debian has no MuseScore 4. This runs the plug-in's functions in a stand-in that behaves as its source reads.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import * as t from "../web/support.js";

t.enterScratchFolder();
t.must("sh", "-c", 'mkdir only-gs; ln -s "$(command -v gs)" only-gs');
const qml = readFileSync(join(t.root, "plugins/musescore/barline.qml"), "utf8");

/** `picks` are the user's answers to the file dialogues, in order. Returns all that the user sees. */
function runPlugin({
  tags,
  picks,
  inPart = false,
  options = {},
  program = t.program,
  isEarly = false,
  minor = 6,
  os = "osx",
  declines = "",
}) {
  const seen = [];
  const signal = () =>
    Object.assign(
      function emit() {
        emit.slot();
      },
      {
        connect(slot) {
          this.slot = slot;
        },
      },
    );
  function createQmlObject(source) {
    const box = { accepted: signal(), rejected: signal() };
    return Object.defineProperty(box, "visible", {
      set() {
        if (source.includes("FileDialog")) {
          assert.ok(os !== "windows" || minor < 7, "MuseScore may crash");
          box.filePath = picks.shift();
          box[box.filePath ? "accepted" : "rejected"]();
          return;
        }
        seen.push(`${source.includes("Cancel") ? "note" : "error"}: ${box.text}`);
        box[declines && box.text.includes(declines) ? "rejected" : "accepted"]();
      },
    });
  }
  const curScore = {
    scoreName: "Suite: 1",
    metaTag: (name) => tags[name] ?? "",
    excerpts: [{ title: "Cello", partScore: { is: () => inPart } }],
  };
  const file = {
    exists: () => existsSync(file.source),
    remove: () => rmSync(file.source),
    write: (text) => (writeFileSync(file.source, text), true),
    read: () => readFileSync(file.source, "utf8"),
    homePath: () => process.cwd(),
    tempPath: () => process.cwd(),
  };
  const child = {
    ...(!isEarly && {
      startWithArgs: (path, words) =>
        (child.output = spawnSync(path, words, {
          env: { PATH: join(process.cwd(), "only-gs"), HOME: process.cwd() },
        }).stdout),
    }),
    waitForFinished: () => true,
    readAllStandardOutput: () => child.output,
  };
  runInNewContext(qml.slice(qml.indexOf("    function "), qml.indexOf("onRun:")) + "exportWithBarcode()", {
    ...{
      curScore,
      file,
      options,
      process: child,
      program,
      plugin: {},
      shownBox: null,
      mscoreMajorVersion: 4,
      mscoreMinorVersion: minor,
      console: { warn() {} },
    },
    ...{
      writeScore: (_, path) => minor >= 7 && (t.writeCover(path), true),
      cmd: (name) => seen.push(name),
      quit: () => seen.push("quit"),
    },
    Qt: { createQmlObject, resolvedUrl: () => `file://${process.cwd()}/`, platform: { os } },
  });
  return seen;
}

test("the user exports, picks the PDF and says where to save", () => {
  t.writeCover("score.pdf");
  writeFileSync("press.pdf", "earlier");
  const seen = runPlugin({ tags: { ismn: t.ismn }, picks: ["score.pdf", "press"], options: { inset: "3mm" } });
  assert.equal(seen[1], "file-export");
  assert.match(
    seen[3],
    /^note: ISMN 979-0-2600-0043-8 is on page 1 of press-2.pdf\n\nWarning: The artwork is 3 mm from the trim/,
  );
  assert.equal(seen[4], "quit");
  assert.deepEqual(t.zbar("press-2.pdf"), [t.gtin]);
  assert.equal(readFileSync("press.pdf", "utf8"), "earlier");
});

test("cancelling writes nothing, and a part never gets the score's number", () => {
  const before = readdirSync(".");
  assert.equal(runPlugin({ tags: { ismn: t.ismn }, picks: ["score.pdf", ""] }).at(-1), "quit");
  assert.match(
    runPlugin({ tags: { ismn: t.ismn }, picks: [], inPart: true })[0],
    /^error: The part “Cello” is in view/,
  );
  assert.deepEqual(readdirSync("."), before);
  runPlugin({ tags: { ismn: t.ismn, "ismn Cello": "9790260000445" }, picks: ["score.pdf", "cello.pdf"], inPart: true });
  assert.deepEqual(t.zbar("cello.pdf"), ["9790260000445"]);
});

test("a score whose last page is full is offered a new page", () => {
  copyFileSync(join(t.root, "tests/data/placing/full-part.pdf"), "full.pdf");
  const run = { tags: { ismn: t.ismn } };
  assert.equal(runPlugin({ ...run, picks: ["full.pdf", "longer.pdf"], declines: "new last page" }).at(-1), "quit");
  assert.ok(!existsSync("longer.pdf"));
  const seen = runPlugin({ ...run, picks: ["full.pdf", "longer.pdf"] });
  assert.match(seen[3], /^note: The last page has no clear room/);
  assert.match(seen[4], /is on page 2 of longer.pdf$/);
  const refused = runPlugin({ ...run, picks: ["full.pdf", "hidden.pdf"], options: { corner: "bottom-left" } })[3];
  assert.match(refused, /^error: .*“accept” \(in the options at the top of barline.qml\)/);
  assert.doesNotMatch(refused, /--/);
});

test("the user points to the program once, and to nothing else twice", () => {
  const tags = { ismn: t.ismn };
  assert.match(runPlugin({ tags, program: "", picks: ["/bin/true"] })[1], /^error: .* does not answer as Barline does/);
  assert.match(runPlugin({ tags, program: "", picks: [t.program, "score.pdf", "first.pdf"] })[0], /point to it/);
  assert.doesNotMatch(
    runPlugin({ tags, program: "", picks: ["score.pdf", "second.pdf"] }).join(),
    /point to it|Warning/,
  );
  assert.deepEqual(["first.pdf", "second.pdf"].flatMap(t.zbar), [t.gtin, t.gtin]);
});

test("MuseScore 4.7 exports by itself, and on Windows shows no file dialogue", () => {
  const run = { tags: { ismn: t.ismn }, minor: 7 };
  assert.doesNotMatch(runPlugin({ ...run, picks: ["mac.pdf"] }).join(), /file-export/);
  for (const name of ["Suite_ 1-barcode.pdf", "Suite_ 1-barcode-2.pdf"]) {
    assert.ok(runPlugin({ ...run, os: "windows", picks: [] })[0].includes(name));
  }
  assert.deepEqual(["mac.pdf", "Suite_ 1-barcode.pdf"].flatMap(t.zbar), [t.gtin, t.gtin]);
  assert.match(
    runPlugin({ ...run, os: "windows", program: "/gone", picks: [] })[0],
    /^error: .*C:\\Barline\\barline.exe/,
  );
});

test("MuseScore 4.0 to 4.2 are told that they cannot run it", () => {
  assert.match(runPlugin({ tags: { ismn: t.ismn }, picks: [], isEarly: true })[0], /^error: .*4.0 to 4.2.*workshop/);
});
