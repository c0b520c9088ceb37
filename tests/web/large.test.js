// The workshop page with files that strain a browser.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { deflateSync } from "node:zlib";
import * as t from "./support.js";

t.enterScratchFolder();
let browser;
before(async () => (browser = await t.launchChromium()));
after(() => browser.close());

/** An A4 cover whose upper half is a picture in CMYK that cannot be compressed. */
function writeHeavyCover(file, megabytes) {
  const side = Math.round(Math.sqrt((megabytes * 1e6) / 4));
  const stream = (entries, data) => [`<<${entries}/Length ${data.length}>>stream\n`, data, "\nendstream"];
  const objects = [
    ["<</Type/Catalog/Pages 2 0 R>>"],
    ["<</Type/Pages/Kids[3 0 R]/Count 1>>"],
    ["<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources<</XObject<</Art 5 0 R>>>>>>"],
    stream("", "595 0 0 421 0 421 cm /Art Do"),
    stream(
      `/Subtype/Image/Width ${side}/Height ${side}/ColorSpace/DeviceCMYK/BitsPerComponent 8/Filter/FlateDecode`,
      deflateSync(randomBytes(side * side * 4), { level: 0 }),
    ),
  ];
  const pieces = ["%PDF-1.4\n"];
  const position = () => pieces.reduce((sum, piece) => sum + piece.length, 0);
  let table = "xref\n0 6\n0000000000 65535 f \n";
  objects.forEach((parts, index) => {
    table += `${String(position()).padStart(10, "0")} 00000 n \n`;
    pieces.push(`${index + 1} 0 obj\n`, ...parts, "\nendobj\n");
  });
  pieces.push(`${table}trailer<</Size 6/Root 1 0 R>>\nstartxref\n${position()}\n%%EOF\n`);
  writeFileSync(file, Buffer.concat(pieces.map((piece) => Buffer.from(piece))));
}

async function openCover(context, file, gigabytes) {
  const page = await t.openPage(context, browser, t.workshop);
  await page.addInitScript((value) => Object.defineProperty(navigator, "deviceMemory", { value }), gigabytes);
  await page.reload();
  await page.getByText("Paste it as it came").waitFor();
  await page.keyboard.type(t.ismn);
  await t.press(page, "Cover", "tab");
  await t.choose(page, "Choose covers", file);
  return page;
}

test("a cover of 100 MB takes the barcode and is verified", async (context) => {
  writeHeavyCover("heavy.pdf", 100);
  const page = await openCover(context, "heavy.pdf");
  const file = await t.downloaded(page, "Download cover with barcode");
  assert.ok(readFileSync(file).equals(t.barline("place", "heavy.pdf", t.ismn, "-o", "-")));
  await page.getByText("1 barcode passed").waitFor();
});

test("a file that the memory would not bear is refused unread", async (context) => {
  writeFileSync("huge.pdf", "%PDF-1.4\n");
  truncateSync("huge.pdf", 501e6);
  for (const [gigabytes, limit] of [
    [16, 500],
    [2, 120],
    [undefined, 240],
  ]) {
    const page = await openCover(context, "huge.pdf", gigabytes);
    await page.getByText(`huge.pdf is over the limit of ${limit} MB`).waitFor();
  }
});

test("PostScript that never ends is stopped, and the next file is verified", async (context) => {
  writeFileSync("endless.eps", "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 99 99\n{} loop\n");
  t.barline("render", t.ismn, "-o", "good.eps");
  const page = await t.openPage(context, browser, t.workshop);
  await page.clock.install();
  await t.drop(page, "endless.eps");
  await t.until(async () => (await page.clock.fastForward(61_000), page.getByText("60 s").isVisible()));
  await t.drop(page, "good.eps");
  await page.getByText("1 barcode passed").waitFor();
});
