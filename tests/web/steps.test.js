// After random steps, each download is the command's for what the user gave for this title, this file and the press.
import assert from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { button, field, numberField, saved, set, tab } from "./fields.js";
import * as t from "./support.js";

t.enterScratchFolder();
const numbers = [t.ismn, "979-0-2600-0044-5", "978-1-9999900-1-5"];
const refused = ["979-0-2600-0055-5", "979026000438"];
let browser, home;
before(async () => {
  [browser, home] = await Promise.all([t.launchChromium(), t.fullPage()]);
  t.writeCover("one.pdf");
  t.must("qpdf", "--empty", "--pages", "one.pdf", "1,1", "--", "two.pdf");
  writeFileSync("a.csv", `ISMN,Title\n${numbers[0]},Sonata\n${numbers[1]},Suite\n`);
  writeFileSync("b.csv", "ISMN,Title\n979-0-2600-0045-2,Mass\n");
  writeFileSync("old.toml", 'size = "120%"\naddon = "05"\nadd-check-digit = true\n');
});
after(() => Promise.all([browser.close(), home.stop()]));

/** Each field's label, its flag, the unit that the page shows, what it belongs to, and values to try. */
const press = [
  ["Size", "size", "%", "press", ["", "90", "120"]],
  ["Bar width reduction", "bwr", "um", "press", ["", "20"]],
  ["Margin", "margin", "mm", "press", ["", "2"]],
];
const title = [
  ["Add-on", "addon", "", "title", ["51995", "12"]],
  ["Line of text", "text", "", "title", ["HP 101"]],
];
const fields = {
  Barcode: [...press, ...title],
  Cover: [
    ...press,
    ...title,
    ["Corner", "corner", "", "press", ["auto", "bottom-left"]],
    ["Page", "page", "", "cover", ["", "1"]],
    ["Distance from trim", "inset", "mm", "press", ["", "15"]],
  ],
  Catalogue: [
    ...press,
    ["Formats", "format", "", "press", ["pdf", "svg"]],
    ["File names", "name", "", "press", ["", "{title}"]],
  ],
};

/** Acts on the page, and keeps what the user has given without ever reading the page for it. */
class User {
  number = "";
  files = {};
  given = new Map([
    ["Corner", "auto"],
    ["Formats", "pdf"],
  ]);
  /** Whether the number has been on show beside a cover. */
  hasMetCover = false;
  task = "Barcode";

  constructor(page) {
    this.page = page;
  }

  forget(owner) {
    for (const [label, , , own] of Object.values(fields).flat()) if (own === owner) this.given.delete(label);
  }

  async open(task) {
    await tab(this.page, (this.task = task));
    this.look();
  }

  look() {
    this.hasMetCover ||= this.task === "Cover" && Boolean(this.files.Cover) && this.number !== "";
  }

  async set([label, , , owner], value) {
    if (owner === "title" && this.number === "") return;
    await set(this.page, label, value);
    this.given.set(label, value);
  }

  async type(number) {
    await numberField(this.page).fill(number);
    Object.assign(this, { number, hasMetCover: false });
    this.forget("title");
    this.look();
  }

  async drop(file) {
    const task = file.endsWith(".csv") ? "Catalogue" : "Cover";
    if (task === "Catalogue") await this.open(task); // an empty Cover would take it for its list
    await t.drop(this.page, file);
    if (task === "Cover" && this.files.Cover) this.forget("cover");
    if (task === "Cover" && this.hasMetCover) {
      Object.assign(this, { number: "", hasMetCover: false });
      this.forget("title");
    }
    this.files[(this.task = task)] = file;
    this.look();
  }

  async loadOldPreset() {
    await t.drop(this.page, "old.toml");
    await this.page.getByText("Loaded old.toml").waitFor();
    for (const [label] of press) this.given.delete(label);
    this.given.set("Size", "120");
  }

  async reload() {
    await this.page.reload();
    await this.page.getByText("Paste it as it came").waitFor();
    Object.assign(this, { number: "", files: {}, hasMetCover: false, task: "Barcode" });
    for (const owner of ["title", "cover"]) this.forget(owner);
  }

  /** Stops the work on the cover, if any is going on. */
  async cancel() {
    if (!this.files.Cover) return;
    await this.open("Cover");
    await this.page.evaluate(() => document.querySelector(".cover progress + button")?.click());
  }

  flags(task) {
    return fields[task].flatMap(([label, flag, unit]) =>
      this.given.get(label) ? [`--${flag}`, this.given.get(label) + unit] : [],
    );
  }
}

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
  async Barcode({ page, number }, flags) {
    const bytes = await saved(page, button(page, "Download PDF"));
    assert.ok(bytes.equals(t.barline("render", number, "--kind", "auto", ...flags, "--format", "pdf", "-o", "-")));
  },
  async Cover({ page, number, files }, flags) {
    if (await button(page, "Go on").isVisible()) await button(page, "Go on").click();
    await button(page, "Download cover with barcode").waitFor();
    const shown = /Page (\d)/.exec(await page.getByAltText(/^Page \d of/).getAttribute("alt"))[1];
    const bytes = await saved(page, button(page, "Download cover with barcode"));
    const answer = t.barline("place", files.Cover, number, "--kind", "auto", ...flags, "-o", "placed.pdf", "--json");
    assert.ok(bytes.equals(readFileSync("placed.pdf")));
    assert.equal(String(JSON.parse(answer).files[0].page), shown);
  },
  async Catalogue({ page, files }, flags) {
    await saved(page, button(page, "Download artwork as ZIP"));
    for (const folder of ["ours", "commands"]) rmSync(folder, { recursive: true, force: true });
    t.must("python3", "-m", "zipfile", "-e", "download", "ours");
    t.barline("batch", files.Catalogue, ...flags, "--out-dir", "commands");
    t.must("diff", "-r", "ours", "commands");
  },
};

test("each download follows from what the user gave, which is also what the page shows", async (context) => {
  let seed = Number(process.env.BARLINE_SEED ?? 9790);
  const pick = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
  const page = await t.openPage(context, browser, home.address);
  const user = new User(page);
  await user.type(t.ismn);
  for (let round = 0; round < 9; round++) {
    const task = Object.keys(fields)[round % 3];
    for (let step = 0; step < 7; step++) {
      const at = pick([task, pick(Object.keys(fields))]);
      await user.open(at);
      const own = pick(fields[at]);
      const setOne = () => user.set(own, pick(own.at(-1)));
      await pick([
        ...[setOne, setOne, setOne, setOne],
        () => user.drop(pick(["one.pdf", "two.pdf", "a.csv", "b.csv"])),
        () => at !== "Catalogue" && user.type(pick([...numbers, ...refused])),
        () => pick([user.loadOldPreset, user.reload, user.cancel]).call(user),
      ])();
    }
    await user.open(task);
    if (task !== "Barcode" && !user.files[task]) await user.drop(task === "Cover" ? "two.pdf" : "a.csv");
    if (task !== "Catalogue") assert.equal(await numberField(page).inputValue(), user.number);
    if (task !== "Catalogue" && !numbers.includes(user.number)) await user.type(pick(numbers));
    const flags = user.flags(task);
    context.diagnostic(`${task} ${user.number} ${user.files[task] ?? ""} ${flags.join(" ")}`);
    assert.deepEqual(await visibleFlags(page, task), flags);
    await checks[task](user, flags);
  }
});
