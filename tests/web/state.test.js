// Whatever the page shows or hands over follows from what can be seen in it.
import assert from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import * as t from "./support.js";

t.enterScratchFolder();
const second = "979-0-2600-0044-5";
let browser, home;
before(async () => {
  [browser, home] = await Promise.all([t.launchChromium(), t.fullPage()]);
  t.writeCover("one.pdf");
  t.must("qpdf", "--empty", "--pages", "one.pdf", "1,1", "--", "two.pdf");
  t.barline("place", "two.pdf", second, "--page", "1", "-o", "first-page.pdf");
  writeFileSync("a.csv", `ISMN,Title\n${t.ismn},Sonata\n${second},Suite\n`);
  writeFileSync("b.csv", "ISMN,Title\n979-0-2600-0045-2,Mass\n");
});
after(() => Promise.all([browser.close(), home.stop()]));

const field = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const tab = (page, name) => page.getByRole("tab", { name }).click();
/** Each of `texts` is on show, and goes with the `step`. */
async function takenBack(page, texts, step) {
  for (const text of texts) await page.getByText(text).waitFor();
  await step();
  for (const text of texts) await page.getByText(text).waitFor({ state: "hidden" });
}

/** Sets a field that may be in a fold, and leaves that closed. */
async function set(page, label, value) {
  const control = field(page, label);
  const fold = (open) => control.evaluate((node, open) => node.closest("details")?.toggleAttribute("open", open), open);
  await fold(true);
  if (typeof value === "boolean") await control.setChecked(value);
  else if (await control.evaluate((node) => node.tagName === "SELECT")) await control.selectOption(value);
  else await control.fill(value);
  await fold(false);
}

async function saved(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 120_000 }), click.click()]);
  await download.saveAs("download");
  return readFileSync("download");
}

test("the second title does not get the first one's add-on, and nor does a catalogue", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  await set(page, "Add-on", "51995");
  await field(page, "ISMN").pressSequentially(t.ismn);
  await page.getByText("Add-on: 51995").waitFor();
  assert.ok((await saved(page, button(page, "SVG"))).equals(t.rendered("svg", "--addon", "51995")));
  assert.equal(await page.locator("#cleared").textContent(), "");

  await takenBack(page, ["Add-on: 51995"], () => t.drop(page, "a.csv"));
  const labels = await saved(page, button(page, "Download label sheets"));
  assert.ok(labels.equals(t.barline("labels", "a.csv", "--sheet", "L7160", "-o", "-")));

  await tab(page, "Barcode");
  await saved(page, button(page, "SVG"));
  await takenBack(page, [`Saved ${t.ismn}`], () => field(page, "ISMN").fill(second));
  await page.locator("#cleared").getByText("The add-on 51995 belonged to the last number").waitFor();
  assert.ok((await saved(page, button(page, "SVG"))).equals(t.barline("render", second, "--format", "svg", "-o", "-")));
});

test("the second cover is judged by none of the first one's options, and placed where it is shown", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  await t.drop(page, "one.pdf");
  await set(page, "It is a scan of printed matter", true);
  await set(page, "Spine width", "5");
  await takenBack(page, ["Verifying It is a scan of printed matter", "Spine width: 5mm"], () =>
    t.drop(page, "first-page.pdf"),
  );

  await page.getByAltText("Page 2 of 2").waitFor();
  await button(page, "Verify it as it is").click();
  await page.getByText("1 barcode passed, but not compared").waitFor();
  await page.getByText("9790260000445 (not compared) on page 1").waitFor();
  await t.inspect(page, "cover-uncompared");
  await takenBack(page, ["barcode passed"], () => field(page, "ISMN").fill(second));
  await page.getByRole("button", { name: "Drag it" }).waitFor();
  await page.getByAltText("Page 2 of 2").waitFor();

  await button(page, "Verify it as it is").click();
  await page.getByText("1 barcode passed, as ordered").waitFor();
  await page.getByAltText("Page 1 of 2").waitFor();
  assert.ok(await button(page, "Download cover with barcode").isDisabled());
  await button(page, "Back to page 2, for placing").click();
  await page.getByAltText("Page 2 of 2").waitFor();

  await set(page, "Distance from trim", "3");
  await button(page, "Download cover with barcode").click();
  await takenBack(page, ["I have read the warnings", "Download proof"], () => set(page, "Bar width reduction", "20"));
});

test("a change of settings takes back a catalogue's result, and work that is under way", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  await t.drop(page, "a.csv");
  await set(page, "One title for all", "Sonatas");
  await saved(page, button(page, "Download artwork as ZIP"));
  await takenBack(page, ["Saved a-barcodes.zip"], () => set(page, "Formats", "png"));

  writeFileSync("block.txt", t.barline("block", "979-0-2600"));
  await takenBack(page, ["One title for all: Sonatas"], () => t.drop(page, "block.txt"));
  await button(page, "Download artwork as ZIP").click();
  await page.getByText("Drawing the barcodes").waitFor();
  await set(page, "Size", "90");
  await page.getByText("Drawing the barcodes").waitFor({ state: "hidden", timeout: 2000 });
  await t.until(() => home.leftovers().length === 0);
});

test("the small page says which page takes a cover", async (context) => {
  const page = await t.openPage(context, browser, pathToFileURL(join(t.dist, "barline.html")).href);
  await t.drop(page, "one.pdf");
  await page.getByText(/one.pdf was not opened.*barline-workshop.html/).waitFor();
  await t.inspect(page, "offline-dropped");
});

/** By task: each field's label, its flag, the unit that the page shows, and values to try. */
const artwork = [
  ["Size", "size", "%", ["", "90", "120"]],
  ["Bar width reduction", "bwr", "um", ["", "20"]],
  ["Margin", "margin", "mm", ["", "2"]],
];
const addon = ["Add-on", "addon", "", ["51995", "12"]];
const fields = {
  Barcode: [...artwork, addon],
  Cover: [
    ...artwork,
    addon,
    ["Corner", "corner", "", ["bottom-right", "top-left"]],
    ["Page", "page", "", ["", "1"]],
    ["Distance from trim", "inset", "mm", ["", "15"]],
  ],
  Catalogue: [...artwork, ["Formats", "format", "", ["pdf", "svg"]], ["File names", "name", "", ["", "{title}"]]],
};

/** What a user can read: a field's value, or what its closed fold says of it. */
async function visibleFlags(page, task) {
  const folds = (await page.locator("summary:visible").allInnerTexts()).join("\n");
  const flags = [];
  for (const [label, flag, unit] of fields[task]) {
    const shown = await field(page, label).isVisible();
    const value = shown ? await field(page, label).inputValue() : new RegExp(`${label}: ([^;\n]*)`).exec(folds)?.[1];
    if (value) flags.push(`--${flag}`, shown ? value + unit : value);
  }
  return flags;
}

const checks = {
  async Barcode(page, number, _file, flags) {
    const bytes = await saved(page, button(page, "Download PDF"));
    assert.ok(bytes.equals(t.barline("render", number, ...flags, "--format", "pdf", "-o", "-")));
  },
  async Cover(page, number, file, flags) {
    await page.getByRole("button", { name: "Drag it" }).waitFor();
    await page.getByRole("button", { name: "Download cover with barcode", disabled: false }).waitFor();
    const shown = /Page (\d)/.exec(await page.getByAltText(/^Page \d of/).getAttribute("alt"))[1];
    const bytes = await saved(page, button(page, "Download cover with barcode"));
    const { files } = JSON.parse(t.barline("place", file, number, ...flags, "-o", "placed.pdf", "--json"));
    assert.ok(bytes.equals(readFileSync("placed.pdf")));
    assert.equal(String(files[0].page), shown);
  },
  async Catalogue(page, _number, file, flags) {
    await saved(page, button(page, "Download artwork as ZIP"));
    for (const folder of ["ours", "commands"]) rmSync(folder, { recursive: true, force: true });
    t.must("python3", "-m", "zipfile", "-e", "download", "ours");
    t.barline("batch", file, ...flags, "--out-dir", "commands");
    t.must("diff", "-r", "ours", "commands");
  },
};

test("after random steps, each download is the command's for the visible settings", async (context) => {
  let seed = Number(process.env.BARLINE_SEED ?? 9790);
  const pick = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
  const page = await t.openPage(context, browser, home.address);
  await field(page, "ISMN").fill(t.ismn);
  for (const file of ["a.csv", "two.pdf"]) await t.drop(page, file);
  for (let round = 0; round < 9; round++) {
    const task = Object.keys(fields)[round % 3];
    for (let step = 0; step < 6; step++) {
      const at = pick([task, pick(Object.keys(fields))]);
      await tab(page, at);
      const [label, , , values] = pick(fields[at]);
      await pick([
        () => set(page, label, pick(values)),
        () => set(page, label, pick(values)),
        () => t.drop(page, pick(["one.pdf", "two.pdf", "a.csv", "b.csv"])),
        () => at !== "Catalogue" && field(page, "ISMN").fill(pick([t.ismn, second])),
      ])();
    }
    await tab(page, task);
    const [file] = await page.locator(".drop:visible p").allInnerTexts();
    const flags = await visibleFlags(page, task);
    context.diagnostic(`${task} ${file ?? ""} ${flags.join(" ")}`);
    await checks[task](page, await field(page, "ISMN").inputValue(), file, flags);
  }
});
