import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { button, field, set, tab } from "./fields.js";
import * as t from "./support.js";

t.enterScratchFolder();
const served = !process.env.BARLINE_PORTABLE;
let browser, server;
before(async () => ([browser, server] = await Promise.all([t.launchChromium(), t.fullPage()])));
after(() => Promise.all([browser.close(), server.stop()]));

async function openTask(context, name, number = "") {
  const page = await t.openPage(context, browser, server.address);
  await page.keyboard.type(number);
  await t.press(page, name, "tab");
  return page;
}

const sample = (path) => join(t.root, "tests/data", path);
const position = async (page) => (await field(page, "Position").inputValue()).split(",").map(parseFloat);

async function dragTo(page, across, down) {
  await page.getByRole("button", { name: "Drag it" }).hover();
  const trim = await page.locator(".trim").first().boundingBox();
  await page.mouse.down();
  await page.mouse.move(trim.x + trim.width * across, trim.y + trim.height * down);
  await page.mouse.up();
}

test("a bare cover takes the barcode where the keyboard or the mouse puts it, and is verified first", async (context) => {
  const name = "Dvořák <b>&.pdf";
  t.writeCover(name);
  const page = await openTask(context, "Cover");
  await t.inspect(page, "cover-empty");
  await t.choose(page, "Choose covers", name);
  await page.getByText(name).waitFor();
  await page.getByText("This file has no barcode yet").waitFor();
  await t.inspect(page, "cover-bare");
  await page.getByRole("link", { name: "ISMN, ISBN or ISSN" }).click();
  await page.keyboard.type(t.ismn);
  const handle = page.getByRole("button", { name: "Drag it" });
  await t.type(page, "Corner", "Bottom l");
  await page.waitForFunction(() => parseFloat(document.querySelector(".handle")?.style.left) < 10);
  await t.tabTo(page, handle);
  await page.keyboard.press("Shift+ArrowUp");
  const file = await t.downloaded(page, "Download cover with barcode");
  assert.ok(readFileSync(file).equals(t.barline("place", name, t.ismn, "--at", "10mm,20mm", "-o", "-")));
  assert.deepEqual(t.zbar(file), [t.gtin]);
  await t.inspect(page, "cover-placed");
  const essentials = [
    page.getByAltText("Page 1 of 1"),
    page.getByAltText("close up"),
    page.getByText("1 barcode passed, as ordered"),
    button(page, "Download cover with barcode"),
  ];
  for (const top of [0, 9999]) {
    await page.evaluate((top) => scrollTo(0, top), top);
    await t.allInView(...essentials);
  }
  await page.setViewportSize({ width: 1366, height: 620 });
  await page.evaluate(() => scrollTo(0, 0));
  await t.allInView(...essentials.slice(2), page.getByText(`Added the barcode ${t.gtin} on page 1.`));
  await page.setViewportSize({ width: 1280, height: 800 });
  assert.equal(await field(page, "Corner").inputValue(), "bottom-left");

  await dragTo(page, 0.5, 0.5);
  const [x, y] = await position(page);
  assert.ok(Math.abs(x - (148.2 - 39.3) / 2) < 1 && Math.abs(y - (209.9 - 30.2) / 2) < 1, `${x}, ${y}`);
  await set(page, "Spine width", "5");
  await page.getByText("does not fit there").waitFor();
  await t.inspect(page, "cover-over-spine");
  await dragTo(page, 0, 1);
  await page.getByText("from the trim or a fold").waitFor();
  assert.equal(await page.locator(".fold").count(), 2);
  await dragTo(page, 0.25, 0.8);
  await page.getByText("from the trim or a fold").waitFor({ state: "hidden" });
  await button(page, "Download cover with barcode").waitFor();
  assert.deepEqual(server.leftovers(), []);
});

test("a faulty cover is verified at once, and mended with its before and after", async (context) => {
  t.writeCover("cover.pdf");
  const flaw = ["--ink", "cmyk:60,40,40,100", "--allow-nonconforming", "--at", "20mm,30mm"];
  t.barline("place", "cover.pdf", t.ismn, ...flaw, "-o", "rich.pdf");
  const page = await openTask(context, "Cover");
  await t.drop(page, "rich.pdf");
  const proof = await t.downloaded(page, "Download proof");
  const [frame, trim] = await Promise.all(
    [".frame.failed", ".trim"].map((name) => page.locator(name).first().boundingBox()),
  );
  assert.ok(Math.abs(((frame.x - trim.x) / trim.width) * 148.2 - (21 + 11 * 0.33)) < 0.5);
  await t.inspect(page, "cover-failed");
  await t.allInView(page.getByText("Do not print this yet"), button(page, "Mend it"));
  spawnSync(process.env.BARLINE_PORTABLE ?? t.program, ["verify", "rich.pdf", "--report", "command.pdf"]);
  assert.ok(readFileSync(proof).equals(readFileSync("command.pdf")));

  await t.press(page, "Mend it");
  const mended = await t.downloaded(page, "Download mended cover");
  assert.deepEqual(t.zbar(mended), [t.gtin]);
  assert.deepEqual(JSON.parse(t.barline("verify", mended, "--json")).inks, ["Black"]);
  await t.inspect(page, "cover-mended");
  await t.allInView(page.getByAltText("Before"), page.getByAltText("After"));

  t.barline("render", t.ismn, "-o", "symbol.png");
  await t.choose(page, "Choose covers", "symbol.png");
  await button(page, "Download proof").and(page.locator(".primary")).waitFor();
  await t.inspect(page, "cover-good");
  writeFileSync("notes.pdf", "no cover");
  await t.choose(page, "Choose covers", "notes.pdf");
  await page.getByText("Error notes.pdf is not a PDF").waitFor();
  assert.equal(await page.getByText("passed").count(), 0);
  await t.inspect(page, "cover-unreadable");
});

test("the page shows a trim from crop marks, takes another, and compares the size with the order", async (context) => {
  const page = await openTask(context, "Cover", t.ismn);
  await t.choose(page, "Choose covers", sample("shop/cropmarks-cut.pdf"));
  await page.getByText("The crop marks give a trim of 148 × 210 mm.").waitFor();
  await page.getByText("The trim cuts the symbol").waitFor();
  await page.getByText("digits read · caption read").waitFor();

  await set(page, "Size as ordered", "120");
  await set(page, "Trimmed size", "0mm");
  await page.getByText("where 120 % is expected").waitFor();
  assert.equal(await page.getByText(/The trim cuts the symbol|The crop marks give/).count(), 0);
});

test("a full page is refused, and each way out is a button", async (context) => {
  t.writeFullPage("full.pdf");
  const page = await openTask(context, "Cover", t.ismn);
  await t.drop(page, "full.pdf");
  await page.getByText("No corner of").waitFor();
  assert.equal(await page.getByRole("button", { name: /download/i }).count(), 0);
  await t.inspect(page, "cover-full");
  await t.press(page, "Add a page");
  const longer = await t.downloaded(page, "Download cover with barcode");
  await page.getByText("on a new last page").waitFor();
  assert.ok(readFileSync(longer).equals(t.barline("place", "full.pdf", t.ismn, "--add-page", "-o", "-")));
  await t.inspect(page, "cover-page-added");
  await t.press(page, "Undo my choices");
  await t.press(page, "Number only");
  await page.getByText("1 number passed, as ordered").waitFor();
  await t.press(page, "Undo my choices");

  await set(page, "Corner", "top-left");
  await button(page, "Accept that it hides something").waitFor();
  await t.inspect(page, "cover-hides");
  await t.press(page, "Accept that it hides something");
  await t.press(page, "Accept the marks that are left");
  await button(page, "Download cover with barcode").waitFor();
  await dragTo(page, 0.5, 0.5);
  await button(page, "Accept that it hides something").waitFor();
  assert.equal(await page.getByRole("button", { name: /download/i }).count(), 0);
});

test("a barcode on the front is not passed, and the page asks which page is the back", async (context) => {
  writeFileSync("wide.ps", "%!\n<< /PageSize [860 595] >> setpagedevice 0 0 .1 0 setcmykcolor clippath fill showpage");
  t.must("gs", "-q", "-sDEVICE=pdfwrite", "-o", "wide.pdf", "wide.ps");
  t.must("qpdf", "--empty", "--pages", "wide.pdf", "1,1", "--", "sides.pdf");
  const page = await openTask(context, "Cover", t.ismn);
  await t.drop(page, "sides.pdf");
  await t.press(page, "Page 1 is the back");
  await page.getByText(`Added the barcode ${t.gtin} on page 1.`).waitFor();
  await dragTo(page, 0.8, 0.8);
  await button(page, "Accept that it is not on the back").waitFor();
  assert.equal(await page.getByRole("button", { name: /download/i }).count(), 0);
  await t.inspect(page, "cover-front");
  await t.press(page, "Move it to the back");
  await button(page, "Download cover with barcode").waitFor();
  assert.ok(parseFloat(await page.locator(".handle").evaluate((node) => node.style.left)) < 50);
});

test("a price is changed at the barcode's own size, and a wrong setting is said beside the cover", async (context) => {
  t.writeCover("cover.pdf");
  t.barline("place", "cover.pdf", t.ismn, "--price", "USD 21.95", "--size", "90%", "-o", "priced.pdf");
  const page = await openTask(context, "Cover", t.ismn);
  await set(page, "Size", "120");
  await set(page, "Price", "USD 23.95");
  await t.drop(page, "priced.pdf");
  await t.press(page, "Change the price");
  const reprint = await t.downloaded(page, "Download cover with barcode");
  await page.getByText("Compared with the order: number, price").waitFor();
  await t.inspect(page, "cover-repriced");
  t.barline("verify", reprint, "--expect", t.ismn, "--price", "USD 23.95", "--expect-size", "90%");

  await set(page, "Price", "");
  await page.getByText("Undo my choices").click();
  await page.getByText("Nothing was changed.").waitFor();
  await set(page, "Ink", "spot");
  await page.getByLabel("Ink: name").fill("Blue");
  await page.locator(".findings").getByText('The spot ink "Blue" needs its percentages').waitFor();
});

test("a message leads to its own field, and the help names only what the page has", async (context) => {
  t.barline("render", t.ismn, "-o", "symbol.png");
  t.must(
    "convert",
    "symbol.png",
    "-units",
    "Undefined",
    "-density",
    "0",
    "-strip",
    "-define",
    "png:exclude-chunks=pHYs",
    "bare.png",
  );
  const page = await openTask(context, "Cover");
  await t.drop(page, "bare.png");
  await page.getByRole("link", { name: "Resolution of an image" }).click();
  await page.keyboard.type("1200");
  assert.equal(await field(page, "Resolution of an image").inputValue(), "1200");

  await t.press(page, "Help");
  await t.inspect(page, "help");
  const sources = readdirSync(join(t.root, "web/page")).filter((name) => name !== "help.js");
  const labels = [...sources.map((name) => `web/page/${name}`), "build-portable/description.txt"]
    .map((file) => readFileSync(join(t.root, file), "utf8"))
    .join();
  const help = await page.locator("dialog").innerText();
  const named = [...(help + readFileSync(join(t.root, "docs/guide.md"), "utf8")).matchAll(/“(.+?)”|\*\*(.+?)\*\*/g)];
  assert.ok(named.length > 30);
  for (const [, inHelp, inGuide] of named)
    assert.match(labels, new RegExp(`[">\`]${inHelp ?? inGuide}["<$]`), inHelp ?? inGuide);
});

test("a catalogue shows its faults first, and gives the command's artwork and labels", async (context) => {
  const page = await openTask(context, "Catalogue");
  await t.inspect(page, "catalogue-empty");
  await t.choose(page, "Choose a catalogue", join(t.root, "tests/data/catalogues/faults.csv"));
  await page.getByText("2 good, 4 errors, 1 skipped").waitFor();
  assert.deepEqual(
    (await page.locator("tbody th").allTextContents()).map((text) => parseInt(text)),
    [3, 4, 5, 7, 6, 2, 8],
  );
  await t.inspect(page, "catalogue-faults");

  writeFileSync("list.csv", `ISMN,Title\n${t.ismn},../../<i>Žalm</i>\n979-0-2600-0044-5,"a\r\nSet-Cookie: b"\n`);
  await t.choose(page, "Choose a catalogue", "list.csv");
  await page.getByText("../../<i>Žalm</i>").waitFor();
  await t.tabTo(page, page.locator("summary", { hasText: "Naming the files" }));
  await page.keyboard.press("Enter");
  await t.type(page, "File names", "{title}");
  t.must("python3", "-m", "zipfile", "-e", await t.downloaded(page, "Download artwork as ZIP"), "unzipped");
  t.barline("batch", "list.csv", "--out-dir", "batch", "--name", "{title}");
  t.must("diff", "-r", "batch", "unzipped");
  assert.deepEqual(
    readdirSync("unzipped")
      .flatMap((name) => t.zbar(`unzipped/${name}`))
      .sort(),
    [t.gtin, "9790260000445"],
  );
  await t.press(page, "Make stickers");
  const labels = await t.downloaded(page, "Download label sheets");
  await page.getByText("with 2 stickers on 1 sheet").waitFor();
  assert.ok(readFileSync(labels).equals(t.barline("labels", "list.csv", "--sheet", "L7160", "-o", "-")));
  assert.deepEqual(t.zbar(labels), [t.gtin, "9790260000445"]);
});

test("the table says what the download will do, for the rows that are taken", async (context) => {
  const rows = (title) =>
    `ISMN,Title,Status\n${t.ismn},Étude\n979-0-2600-0044-5,${title}\n979-0-2600-0045-2,Mass\n979-0-2600-0046-9,,free\n`;
  writeFileSync("titles.csv", rows("ÉTUDE"));
  const page = await openTask(context, "Catalogue");
  await set(page, "Price (each row)", "USD 9.95");
  await set(page, "File names", "{title}");
  await t.drop(page, "titles.csv");
  await page.getByText("2 good, 1 error, 1 skipped").waitFor();
  await page.getByText('The file name "ÉTUDE" is already').waitFor();
  writeFileSync("titles.csv", rows("Second étude"));
  await t.drop(page, "titles.csv");
  await page.getByText("The ZIP will have 3 files").waitFor();
  await t.type(page, "Search the rows", "etude");
  await t.press(page, "Take only those found");
  await page.getByLabel(`Take ${t.ismn}`).uncheck();
  await page.getByText("The ZIP will have 1 file, for 1 of 4 rows.").waitFor();
  await t.inspect(page, "catalogue-chosen");
  t.must("python3", "-m", "zipfile", "-e", await t.downloaded(page, "Download artwork as ZIP"), "chosen");
  assert.deepEqual(readdirSync("chosen"), ["Second étude.pdf"]);
  assert.ok(
    readFileSync("chosen/Second étude.pdf").equals(
      t.barline("render", "9790260000445", "--price", "USD 9.95", "--format", "pdf", "-o", "-"),
    ),
  );
  await t.press(page, "Make stickers");
  assert.deepEqual(t.zbar(await t.downloaded(page, "Download label sheets")), ["9790260000445"]);
});

test("a list of ISBNs needs no setting, and a guessed encoding or a doubtful row is one button", async (context) => {
  writeFileSync("books.csv", "ISBN,Title,Notes\n978-1-9999900-1-5,Air,\n978-1-9999900-2-2,Jig,withdrawn 2019\n");
  const page = await openTask(context, "Catalogue");
  await t.drop(page, "books.csv");
  await page.getByText("1 good, 1 error").waitFor();
  await t.inspect(page, "catalogue-doubtful");
  await t.press(page, "Accept that 1 doubtful row is in use");
  await page.getByText("The ZIP will have 2 files").waitFor();

  writeFileSync("czech.csv", Buffer.from(`ISMN,Title\n${t.ismn},\x8A\xE1rka a \xE8ert\n`, "latin1"));
  await t.drop(page, "czech.csv");
  await button(page, "Šárka a čert").waitFor();
  await t.inspect(page, "catalogue-readings");
  await t.press(page, "Šárka a čert");
  await page.getByRole("cell", { name: "Šárka a čert" }).waitFor();
  assert.equal(await page.getByText("does not say how it is encoded").count(), 0);
});

test("a register's hidden rows are not promised, and still count for the next free ones", async (context) => {
  const page = await openTask(context, "Catalogue");
  await t.choose(page, "Choose a catalogue", join(t.root, "tests/data/registers/hidden-sheet.xlsx"));
  await page.getByText("The ZIP will have 3 files, for 3 of 3 rows.").waitFor();
  await t.tabTo(page, page.getByText("Next free numbers"));
  await page.keyboard.press("Enter");
  await t.type(page, "How many", "2");
  await t.press(page, "Find them");
  await page.getByText("979-0-52017-007-9").waitFor();
  await page.getByText('979-0-52017-005-5, in row 4 of "Archive"').waitFor();
  await t.inspect(page, "catalogue-next");

  if (!served) return;
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  await page.route("**/run/block", (route) => hold(route));
  await t.press(page, "Find them");
  const route = await held;
  await page.getByLabel("Your prefix").fill("979-0-2600");
  await route.continue();
  await page.getByText("Looking through the register").waitFor({ state: "detached" });
  assert.equal(await page.locator(".next-numbers").textContent(), "");
});

test("long work shows progress, leaves the preview alive, and can be cancelled", async (context) => {
  writeFileSync("block.txt", t.barline("block", "979-0-2600"));
  const page = await openTask(context, "Catalogue");
  await t.type(page, "Resolution", "12000");
  await page.getByLabel("Formats").selectOption("png");
  await t.choose(page, "Choose a catalogue", "block.txt");
  await page.getByText("10,000 good").waitFor();
  await page.getByRole("button", { name: "Download artwork as ZIP" }).click();
  await page.getByText("Drawing the barcodes").waitFor();
  await page.locator("progress[max='10000']").waitFor();
  await page.getByText("Next free numbers").click();
  await button(page, "Find them").click();
  await page.locator(".next-numbers .notice").waitFor();
  await tab(page, "Barcode");
  await page.getByLabel("ISMN, ISBN").fill(t.ismn);
  await page.getByAltText(`The barcode of ${t.ismn}`).waitFor();
  await tab(page, "Catalogue");
  assert.equal(server.leftovers().length, served ? 1 : 0);
  await t.press(page, "Cancel");
  await page.getByText("Cancelled.").waitFor();
  await t.until(() => server.leftovers().length === 0);
  await t.until(() => page.workers().length <= 2);
});
