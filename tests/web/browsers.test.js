// The workshop page from disk in Firefox and WebKitGTK. tasks.test.js has it in Chromium.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { firefox, webKit } from "./drivers.js";
import * as t from "./support.js";

t.enterScratchFolder();

function userOf(browser) {
  const text = () => browser.run(() => document.body.innerText);
  const until = (condition) => t.until(condition).catch(async (error) => assert.fail(`${error}\n${await text()}`));
  const sees = (words) => until(async () => (await text()).includes(words));
  const press = (label) =>
    until(() =>
      browser.run((label) => {
        const usable = (node) => node.textContent === label && !node.disabled && node.offsetParent;
        const found = [...document.querySelectorAll("button")].find(usable);
        return Boolean(found) && (found.click(), true);
      }, label),
    );
  async function enter(label, words) {
    const control = (label) =>
      [...document.querySelectorAll("label")].find((node) => node.textContent === label).control;
    await browser.type(await browser.run(control, label), words);
  }
  /** These browsers' drivers give no download, so it is taken where the page hands it to the browser. */
  async function download(label, file) {
    await browser.run(() => {
      window.saved = null;
      window.makeAddress ??= URL.createObjectURL;
      URL.createObjectURL = (blob) => window.makeAddress((window.offered = blob));
      HTMLAnchorElement.prototype.click = () => {
        const reader = Object.assign(new FileReader(), { onload: () => (window.saved = reader.result) });
        reader.readAsDataURL(window.offered);
      };
    });
    await press(label);
    await until(() => browser.run(() => window.saved !== null));
    writeFileSync(file, (await browser.run(() => window.saved)).split(",")[1], "base64");
    return readFileSync(file);
  }
  return { sees, press, enter, download };
}

for (const launch of [firefox, webKit]) {
  test(`${launch.name} places, mends, verifies many, and turns a workbook into artwork and labels`, async (context) => {
    const browser = await launch(context);
    const { sees, press, enter, download } = userOf(browser);
    await browser.open(t.workshop);
    await sees("Your files never leave this computer.");
    await sees("Paste it as it came");
    await enter("ISMN, ISBN or ISSN", t.ismn);
    assert.ok((await download("Download PDF", "barcode.pdf")).equals(t.rendered("pdf")));

    t.writeCover("cover.pdf");
    await press("Cover");
    await enter("Choose covers", resolve("cover.pdf"));
    const placed = await download("Download cover with barcode", "placed.pdf");
    assert.ok(placed.equals(t.barline("place", "cover.pdf", t.ismn, "-o", "-")));
    assert.deepEqual(t.zbar("placed.pdf"), [t.gtin]);
    t.barline("place", "cover.pdf", t.ismn, "--ink", "cmyk:60,40,40,100", "--allow-nonconforming", "-o", "rich.pdf");
    await enter("Choose covers", resolve("rich.pdf"));
    await press(`Use ${t.ismn} again`);
    await press("Mend it");
    await download("Download mended cover", "mended.pdf");
    t.barline("verify", "mended.pdf", "--expect", t.ismn);

    const jobs = join(t.root, "tests/data/jobs");
    await enter(
      "Choose covers",
      ["customers/job-1.pdf", "customers/job-2.pdf", "tickets.csv"].map((file) => join(jobs, file)).join("\n"),
    );
    await press("Only verify all");
    await sees("2 files: 1 passed, 1 failed");
    await download("Download proof", "proof.pdf");
    assert.match(String(t.must("pdftotext", "proof.pdf", "-")), /2 files: 1 passed, 1 failed/);

    const workbook = join(t.root, "tests/data/registers/hidden-sheet.xlsx");
    await press("Catalogue");
    await enter("Choose a catalogue", workbook);
    await download("Download artwork as ZIP", "artwork.zip");
    t.must("python3", "-m", "zipfile", "-e", "artwork.zip", `${launch.name}-artwork`);
    t.barline("batch", workbook, "--out-dir", "batch");
    t.must("diff", "-r", "batch", `${launch.name}-artwork`);
    await press("Make stickers");
    await download("Download label sheets", "labels.pdf");
    assert.equal(t.zbar("labels.pdf").length, readdirSync("batch").length);
  });
}
