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
  for (const name of ["notes.docx", "readme.txt", "~$register.xlsx"]) writeFileSync(`scores/${name}`, "notes");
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
  await page.getByText(/(notes.docx|readme.txt), (notes.docx|readme.txt) were not opened/).waitFor();
  await page.getByText("0 of 3 files have their number").waitFor();
  await t.drop(page, "register.csv");
  await page.getByText("2 of 3 files have their number").waitFor();
  assert.equal(await field(page, "Column that names the files").inputValue(), "{Plate no}");
  await page.getByRole("img", { name: "The last page of Žalm" }).waitFor();
  await t.inspect(page, "many-paired");

  await t.press(page, "Make all ready to print");
  await t.press(page, "Cancel");
  await page.getByText("Cancelled. Nothing was saved.").waitFor();
  await t.press(page, "Make all ready to print");
  assert.deepEqual(unzipped(await t.downloaded(page, "Download ZIP"), "ours"), ["HP 101.pdf", "Žalm _b_.pdf"]);
  await page.getByText("3 files: 2 passed, 1 failed").waitFor();
  await page.getByText("The folder old inside it was left out").waitFor();
  await t.inspect(page, "many-placed");
  await page.setViewportSize({ width: 1366, height: 620 });
  await page.evaluate(() => scrollTo(0, 0));
  await t.allInView(page.getByText("3 files: 2 passed"), button(page, "Download ZIP"));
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
  await button(page, "Only verify all").click();
  assert.match(
    tableOf(await t.downloaded(page, "Download proof")),
    /3 files: 1 passed, 2 failed.*job-2.*job-3.*job-1/s,
  );
  await t.inspect(page, "many-verified");
  await button(page, "Make all ready to print").click();
  await page.getByText("3 files: 2 passed, 1 failed").waitFor();
  assert.deepEqual(unzipped(await t.downloaded(page, "Download ZIP"), "mended"), ["job-1.pdf", "job-3.pdf"]);
  t.barline("verify", "mended", "--input", join(jobs, "tickets.csv"), "--expect-size", "{Size}");

  await button(page, "Open job-2.pdf").click();
  await button(page, "Replace the old barcode").click();
  await page.getByText("1 barcode passed, as ordered").first().waitFor();
  await t.inspect(page, "many-open");
  await button(page, "Back to the table").click();
  await page.getByText("3 files: 3 passed").waitFor();
  assert.equal(unzipped(await t.downloaded(page, "Download ZIP"), "all").length, 3);
  t.barline("verify", "all", "--input", join(jobs, "tickets.csv"), "--expect-size", "{Size}");

  await button(page, "Start again").click();
  for (const name of [t.gtin, "9790260000445"]) t.barline("render", t.ismn, "-o", `${name}.png`);
  await t.drop(page, `${t.gtin}.png`, "9790260000445.png");
  await button(page, "Only verify all").click();
  await page.getByText("2 files: 1 passed, 1 failed").waitFor();
  assert.equal(await page.locator(".files tbody th p").first().textContent(), "9790260000445.png");
});

test("a list outlasts its files, each row has its own choices, and a good barcode stays as it is", async (context) => {
  const numbers = ["978-1-9999900-1-5", "978-1-9999900-2-2", "978-0-306-40615-7", "978-1-873671-00-9"];
  const names = ["good.pdf", "viola.pdf", "cello.pdf", "late.pdf"];
  writeFileSync("books.csv", `File,ISBN\n${names.map((name, row) => `${name},${numbers[row]}\n`).join("")}`);
  t.writeCover("cover.pdf");
  t.barline("place", "cover.pdf", numbers[0], "--kind", "isbn", "--size", "90%", "-o", "good.pdf");
  for (const name of names.slice(1, 3)) t.writeFullPage(name);
  const page = await t.openPage(context, browser, home.address);
  await set(page, "Size", "120");
  await set(page, "Bar width reduction", "20");
  await tab(page, "Cover");
  await t.drop(page, "books.csv");
  await page.getByText("Now drop the files").waitFor();
  for (const name of [...names.slice(0, 3), "good.pdf"]) await t.drop(page, name);
  await page.getByText("3 of 3 files have their number").waitFor();
  await button(page, "Make all ready to print").click();
  await page.getByText("3 files: 1 passed, 2 failed").waitFor();
  await page.getByText("late.pdf is named in row 5").waitFor();
  await t.inspect(page, "many-full");

  await button(page, "Open viola.pdf").click();
  await button(page, "Add a page").click();
  await page.locator(".cover").getByText("on a new last page").waitFor();
  await button(page, "Back to the table").click();
  await page.getByText("3 files: 2 passed, 1 failed").waitFor();
  assert.equal(await field(page, "Add a page").isChecked(), false);
  await button(page, "Leave out cello.pdf").click();
  await page.getByText("3 files: 2 passed, 1 left out").waitFor();
  assert.deepEqual(unzipped(await t.downloaded(page, "Download ZIP"), "settled"), ["good.pdf", "viola.pdf"]);
  t.must("cmp", "good.pdf", "settled/good.pdf");
  t.barline("verify", "settled/viola.pdf", "--expect", numbers[1], "--expect-size", "120%", "--page", "2");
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
