import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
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

test("a cover takes the barcode where the keyboard or the mouse puts it, and comes back verified", async (context) => {
  const name = "Dvořák <b>&.pdf";
  t.writeCover(name);
  const page = await openTask(context, "Cover", t.ismn);
  await t.inspect(page, "cover-empty");
  await t.choose(page, "Choose a cover", name);
  await page.getByText(name).waitFor();
  const handle = page.getByRole("button", { name: "Drag it" });
  await t.type(page, "Corner", "Bottom l");
  await page.waitForFunction(() => parseFloat(document.querySelector(".handle")?.style.left) < 10);
  await t.inspect(page, "cover-placing");
  await t.tabTo(page, handle);
  await page.keyboard.press("Shift+ArrowUp");
  const file = await t.downloaded(page, "Download cover with barcode");
  assert.ok(readFileSync(file).equals(t.barline("place", name, t.ismn, "--at", "10mm,20mm", "-o", "-")));
  assert.deepEqual(t.zbar(file), [t.gtin]);
  await page.getByText("1 barcode passed").waitFor();
  await t.inspect(page, "cover-placed");

  await page.getByLabel("Corner").selectOption("top-right");
  await page.waitForFunction(() => parseFloat(document.querySelector(".handle")?.style.left) > 50);
  await handle.hover();
  const trim = await page.locator(".trim").boundingBox();
  await page.mouse.down();
  await page.mouse.move(trim.x + trim.width / 2, trim.y + trim.height / 2);
  await page.mouse.up();
  const [x, y] = (await page.getByLabel("Position").inputValue()).split(",").map(parseFloat);
  assert.ok(Math.abs(x - (148.2 - 39.3) / 2) < 1 && Math.abs(y - (209.9 - 30.2) / 2) < 1, `${x}, ${y}`);
  assert.deepEqual(server.leftovers(), []);
});

test("a dropped file is verified: frames, verdicts, findings and the proof", async (context) => {
  t.writeCover("cover.pdf");
  t.barline(
    "place",
    "cover.pdf",
    t.ismn,
    "--size",
    "70%",
    "--allow-nonconforming",
    "--at",
    "20mm,30mm",
    "-o",
    "small.pdf",
  );
  const page = await openTask(context, "Cover");
  await t.drop(page, "small.pdf");
  await t.press(page, "Verify it as it is");
  const proof = await t.downloaded(page, "Download proof");
  await page.getByText("Do not print this yet").waitFor();
  await page.getByText("The symbol is at 70 %").waitFor();
  const [frame, trim] = await Promise.all([".frame.failed", ".trim"].map((name) => page.locator(name).boundingBox()));
  assert.ok(Math.abs(((frame.x - trim.x) / trim.width) * 148.2 - (21 + 11 * 0.231)) < 0.5);
  await t.inspect(page, "cover-failed");
  spawnSync(process.env.BARLINE_PORTABLE ?? t.program, ["verify", "small.pdf", "--report", "command.pdf"]);
  assert.ok(readFileSync(proof).equals(readFileSync("command.pdf")));

  t.barline("render", t.ismn, "-o", "symbol.png");
  await t.choose(page, "Choose a cover", "symbol.png");
  await page.getByText("1 barcode passed").waitFor();
  writeFileSync("notes.txt", "no cover");
  await t.choose(page, "Choose a cover", "notes.txt");
  await page.getByText("Error notes.txt is not a PDF").waitFor();
  assert.equal(await page.getByText("passed").count(), 0);
  await t.inspect(page, "cover-unreadable");
});

test("the page shows a trim from crop marks, takes another, and compares the size with the order", async (context) => {
  const page = await openTask(context, "Cover", t.ismn);
  await t.choose(page, "Choose a cover", join(t.root, "tests/data/shop/cropmarks-cut.pdf"));
  await page.getByText("The crop marks give a trim of 148 × 210 mm.").waitFor();
  await t.press(page, "Verify it as it is");
  await page.getByText("The trim cuts the symbol").waitFor();
  await page.getByText("digits read · caption read").waitFor();
  await t.inspect(page, "cover-marks");

  await page.getByText("More about the position").click();
  await page.getByText("Verifying", { exact: true }).click();
  await page.getByLabel("Size as ordered").fill("120");
  await page.getByLabel("Trimmed size").fill("0mm");
  await page.getByText("The crop marks give").waitFor({ state: "hidden" });
  await t.press(page, "Verify it as it is");
  await page.getByText("where 120 % is expected").waitFor();
  assert.equal(await page.getByText("The trim cuts the symbol").count(), 0);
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
  const labels = await t.downloaded(page, "Download label sheets");
  assert.ok(readFileSync(labels).equals(t.barline("labels", "list.csv", "--sheet", "L7160", "-o", "-")));
  assert.deepEqual(t.zbar(labels), [t.gtin, "9790260000445"]);
});

test("a register shows each number's sheet and column, and offers the next free ones", async (context) => {
  const page = await openTask(context, "Catalogue");
  await t.choose(page, "Choose a catalogue", join(t.root, "tests/data/registers/hidden-sheet.xlsx"));
  await page.getByText("6 good").waitFor();
  assert.equal(await page.getByText("Archive, ISMN").count(), 3);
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
  await t.choose(page, "Choose a catalogue", "block.txt");
  await page.getByText("10,000 good").waitFor();
  await page.getByLabel("Formats").selectOption("png");
  await page.getByRole("button", { name: "Download artwork as ZIP" }).click();
  await page.locator("progress[max='10000']").waitFor();
  await t.press(page, "Barcode", "tab");
  await page.getByLabel("ISMN").fill(t.ismn);
  await page.getByAltText(`The barcode of ${t.ismn}`).waitFor();
  await t.press(page, "Catalogue", "tab");
  assert.equal(server.leftovers().length, served ? 1 : 0);
  await t.press(page, "Cancel");
  await page.getByText("Cancelled.").waitFor();
  await t.until(() => server.leftovers().length === 0);
  await t.until(() => page.workers().length <= 2);
});
