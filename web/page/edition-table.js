/** @import { Diagnostic, Outcome, Pair, Picture, Result, Session } from "./types.js" */
/** @import { Job } from "./job.js" */
/** @import { Runner } from "./runner.js" */
import { numberOf } from "./artwork.js";
import { button, element, fill } from "./dom.js";
import { hint, saying } from "./messages.js";
import { account, errorsIn, obstaclesIn, unique, verdictOn } from "./verdicts.js";

/**
 * Its sentences up to the first that names a way out, since those are in the opened row.
 * @param {Diagnostic} said
 */
function inShort(said) {
  if (said.code === "unmatched") return said; // which is settled above the table
  const sentences = said.message.split(/(?<=\.) (?=[A-Z“])/);
  const end = sentences.findIndex((sentence) => sentence.includes("“"));
  return { ...said, message: sentences.slice(0, end < 0 ? undefined : Math.max(end, 1)).join(" ") };
}

/** A row for each file: what it is paired with, and later what became of it. */
export class EditionTable {
  /** @type {Map<Job, { pair: Pair, row: HTMLElement, verdict: HTMLElement, leave: HTMLElement }>} */
  #rows = new Map();
  /** @type {WeakMap<File, HTMLElement>} */
  #pictures = new WeakMap();
  #body = element("tbody");
  #painter;
  #leftOut;
  #actions;

  /**
   * @param {Runner} painter
   * @param {Set<Job>} leftOut
   * @param {{ open: (job: Job) => void, onChange: () => void }} actions
   */
  constructor(painter, leftOut, actions) {
    this.#painter = painter;
    this.#leftOut = leftOut;
    this.#actions = actions;
    const head = ["Picture", "File", "Title and number", "Verdict"].map((name) =>
      element("th", { scope: "col" }, name),
    );
    this.node = element("table", { class: "rows files" }, element("thead", {}, element("tr", {}, ...head)), this.#body);
  }

  stop() {
    this.#painter.cancel();
  }

  /**
   * @param {Job[]} jobs
   * @param {Pair[]} pairs
   */
  take(jobs, pairs) {
    this.#rows = new Map(jobs.map((job, index) => [job, this.#rowFor(job, pairs[index])]));
    const files = jobs.map(({ file }) => file);
    if (!this.#painter.isBusy) this.#painter.during((session) => this.#paint(session, files));
  }

  /**
   * @param {Job} job
   * @param {Pair} pair
   */
  #rowFor(job, pair) {
    const { name } = job.file;
    const open = button("Open", () => this.#actions.open(job));
    open.setAttribute("aria-label", `Open ${name}`);
    const leave = button("", () => {
      if (!this.#leftOut.delete(job)) this.#leftOut.add(job);
      this.#actions.onChange();
    });
    const verdict = element("td");
    const numbers = pair.numbers.map((number) => element("p", { class: "number" }, numberOf(number)));
    const row = element(
      "tr",
      {},
      element("td", { class: "picture" }, this.#pictureOf(job.file)),
      element("th", { scope: "row" }, element("p", {}, name), element("div", { class: "buttons small" }, open, leave)),
      element("td", {}, element("p", {}, pair.title), ...numbers, hint(pair.place)),
      verdict,
    );
    return { pair, row, verdict, leave };
  }

  /** @param {File} file */
  #pictureOf(file) {
    const picture = this.#pictures.get(file) ?? element("div");
    this.#pictures.set(file, picture);
    return picture;
  }

  /**
   * @param {Session} session
   * @param {File[]} files
   */
  async #paint({ run }, files) {
    const longestSide = 160;
    for (const file of files.filter((file) => !this.#pictureOf(file).firstChild)) {
      /** @type {Outcome<Picture>} */
      const { file: png } = await run("", "picture", { file });
      if (!png) continue;
      // Only the small one is kept, since there may be hundreds.
      const whole = await createImageBitmap(png);
      const scale = longestSide / Math.max(whole.width, whole.height);
      const [width, height] = [whole.width, whole.height].map((side) => Math.ceil(side * scale));
      const canvas = element("canvas", { width, height, role: "img", "aria-label": `The last page of ${file.name}` });
      Object.assign(canvas.getContext("2d") ?? {}, { imageSmoothingQuality: "high" });
      canvas.getContext("2d")?.drawImage(whole, 0, 0, width, height);
      whole.close();
      fill(this.#pictureOf(file), canvas);
    }
  }

  /**
   * @param {Job} job
   * @param {Result} [result]
   * @returns {number} Its rank, which is lowest for a fault.
   */
  show(job, result) {
    const own = this.#rows.get(job);
    if (!own) return 0;
    const { pair, verdict, leave } = own;
    const isLeftOut = this.#leftOut.has(job);
    leave.textContent = isLeftOut ? "Take again" : "Leave out";
    leave.setAttribute("aria-label", `${leave.textContent} ${job.file.name}`);
    if (isLeftOut) return (fill(verdict, element("p", {}, "Left out")), 3);
    const { symbols = [] } = result ?? {};
    const unpaired = pair.error && !(result && (result.ok || pair.numbers.length > 0)) ? [pair.error] : [];
    const errors = unique([...unpaired, ...(result ? [...errorsIn(result), ...obstaclesIn(result)] : [])].map(inShort));
    const found = symbols.flatMap(({ findings }) => findings.filter(({ severity }) => severity !== "error"));
    const warnings = unique([...(result?.warnings ?? pair.warnings), ...found].map(inShort));
    const { kind = "", words = pair.error ? "No number" : "Waiting" } = result ? verdictOn(result) : {};
    const closeup = (symbols.find(({ ok }) => !ok) ?? symbols[0])?.closeup;
    fill(
      verdict,
      element("p", { class: kind }, words),
      result && hint(account(result)),
      ...errors.map((each) => element("p", { class: "error" }, ...saying(each, "error"))),
      ...warnings.map((each) => element("p", { class: "warning" }, ...saying(each, "warning"))),
      closeup && element("img", { src: `data:image/png;base64,${closeup}`, alt: "Its barcode, close up" }),
    );
    return errors.length > 0 ? 0 : warnings.length > 0 ? 1 : 2;
  }

  /** @param {Map<Job, Result>} [results] */
  showAll(results) {
    const ranked = [...this.#rows].map(([job, { row }]) => ({ row, rank: this.show(job, results?.get(job)) }));
    const focused = document.activeElement;
    fill(this.#body, ...ranked.sort((a, b) => a.rank - b.rank).map(({ row }) => row));
    if (focused instanceof HTMLElement && this.#body.contains(focused)) focused.focus({ preventScroll: true });
  }
}
