// Several files on the page, with and without a list.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { button, field, numberField, set, tab } from "./fields.js";
import { zipsOf } from "../../web/page/zip.js";
import * as t from "./support.js";

t.enterScratchFolder();
const jobs = join(t.root, "tests/data/jobs");
let browser, home;
before(async () => ([browser, home] = await Promise.all([t.launchChromium(), t.fullPage()])));
after(() => Promise.all([browser.close(), home.stop()]));

const unzipped = (zip, folder) => (
  t.must("env", "LC_ALL=C.UTF-8", "unzip", zip, "-d", folder),
  readdirSync(folder).sort()
);
const tableOf = (proof) => String(t.must("pdftotext", "-layout", "-l", "1", proof, "-"));

test("a folder is paired with a list before any work, and placed as the command places it", async (context) => {
  mkdirSync("scores/old", { recursive: true });
  for (const name of ["HP 101.pdf", "Žalm <b>.pdf", "HP 1011.pdf", "old/HP 101.pdf", ".hidden.pdf"])
    t.writeCover(`scores/${name}`);
  writeFileSync("scores/notes.docx", "");
  writeFileSync(
    "register.csv",
    `Plate no,Title,ISMN\nHP 101,Sonata,${t.ismn}\nžalm <b>,Psalm,979-0-2600-0044-5\n`.replace("<b>", "_b_"),
  );
  t.must("mv", "scores/Žalm <b>.pdf", "scores/Žalm _b_.pdf");
  const page = await t.openPage(context, browser, home.address);
  await numberField(page).fill("979-0-2600-0045-2");
  await set(page, "Add-on", "51995");
  await tab(page, "Cover");
  await t.choose(page, "Choose a folder", "scores");
  await page.getByText("notes.docx was not opened").waitFor();
  await page.getByText("0 of 3 files have their number").waitFor();
  await t.drop(page, "register.csv");
  await page.getByText('The column "Plate no" names the files').first().waitFor();
  await field(page, "Column that names the files").selectOption("Plate no");
  await page.getByText("2 of 3 files have their number").waitFor();
  await page.getByRole("img", { name: "The last page of Žalm" }).waitFor();
  await t.inspect(page, "many-paired");

  await t.press(page, "Place all");
  await t.press(page, "Cancel");
  await page.getByText("Cancelled. Nothing was saved.").waitFor();
  await t.press(page, "Place all");
  assert.deepEqual(unzipped(await t.downloaded(page, "Download ZIP"), "ours"), ["HP 101.pdf", "Žalm _b_.pdf"]);
  await page.getByText("3 files: 2 passed, 1 failed").waitFor();
  await t.inspect(page, "many-placed");
  t.barline(
    "place",
    "scores/HP 101.pdf",
    "scores/Žalm _b_.pdf",
    "--input",
    "register.csv",
    "--match",
    "{Plate no}",
    "--out-dir",
    "commands",
  );
  t.must("diff", "-r", "ours", "commands");
  assert.deepEqual(t.zbar("ours/Žalm _b_.pdf"), ["9790260000445"]);
  assert.match(tableOf(await t.downloaded(page, "Download proof")), /2 files: 2 passed.*Sonata.*Psalm/s);
  await set(page, "Size", "90");
  assert.equal(
    await page
      .getByText(/Download|passed/)
      .filter({ visible: true })
      .count(),
    0,
  );
});

test("a day's jobs are verified and mended by their tickets, and files without a list by their names", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  await t.drop(
    page,
    ...["tickets.csv", ...[1, 2, 3].map((job) => `customers/job-${job}.pdf`)].map((file) => join(jobs, file)),
  );
  await set(page, "Size as ordered", "{Size}");
  await button(page, "Verify all").click();
  assert.match(
    tableOf(await t.downloaded(page, "Download proof")),
    /3 files: 1 passed, 2 failed.*job-2.*job-3.*job-1/s,
  );
  await t.inspect(page, "many-verified");
  await button(page, "Mend all").click();
  await page.getByText("never chooses between two numbers").waitFor();
  assert.deepEqual(unzipped(await t.downloaded(page, "Download ZIP"), "mended"), ["job-1.pdf", "job-3.pdf"]);
  t.barline("verify", "mended", "--input", join(jobs, "tickets.csv"), "--expect-size", "{Size}");

  await set(page, "Size as ordered", "");
  for (const name of [t.gtin, "9790260000445"]) t.barline("render", t.ismn, "-o", `${name}.png`);
  await t.drop(page, `${t.gtin}.png`, "9790260000445.png");
  await button(page, "Verify all").click();
  await page.getByText("2 files: 1 passed, 1 failed").waitFor();
  assert.equal(await page.locator(".files tbody th").first().textContent(), "9790260000445.png");
});

test("results past the limit on an upload go into several ZIP files, in their order", async () => {
  const files = [4, 5, 2, 10, 1].map((size, index) => new File(["x".repeat(size)], `${index}.pdf`));
  const zips = await zipsOf({ run: async (_, __, { file, request }) => [file.size, ...request.names] }, files, 10);
  assert.deepEqual(zips, [
    [9, "0.pdf", "1.pdf"],
    [2, "2.pdf"],
    [10, "3.pdf"],
    [1, "4.pdf"],
  ]);
});
