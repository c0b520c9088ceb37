/** @import { Pair } from "./types.js" */
/** @import { Done } from "./edition-jobs.js" */
import { numberOf } from "./artwork.js";
import { element, fill } from "./dom.js";
import { rated } from "./edition-jobs.js";
import { hint, saying } from "./messages.js";

/**
 * A row for each file: what it is paired with, and later what became of it.
 * @param {File[]} files
 * @param {Pair[]} pairs
 * @param {(file: File) => HTMLElement} pictureOf
 */
export function editionTable(files, pairs, pictureOf) {
  const verdicts = files.map(() => element("td"));
  const rows = files.map((file, index) => {
    const { numbers, title, place } = pairs[index];
    const own = numbers.map((number) => element("p", { class: "number" }, numberOf(number)));
    return element(
      "tr",
      {},
      element("td", { class: "picture" }, pictureOf(file)),
      element("th", { scope: "row" }, file.name),
      element("td", {}, element("p", {}, title), ...own, hint(place)),
      verdicts[index],
    );
  });
  const body = element("tbody");

  /** @type {(index: number, done?: Done) => void} */
  function show(index, done) {
    const { error, warnings } = pairs[index];
    const said = done?.said ?? [...rated("error", error ? [error] : []), ...rated("warning", warnings)];
    fill(
      verdicts[index],
      element("p", { class: done?.kind }, done?.words ?? (error ? "No number" : "Ready")),
      ...said.map((each) => element("p", { class: each.severity }, ...saying(each, "error"))),
      done?.closeup && element("img", { src: `data:image/png;base64,${done.closeup}`, alt: "Its barcode, close up" }),
    );
  }

  /**
   * Faults first.
   * @param {Done[]} [all]
   */
  function showAll(all) {
    /** @param {number} index */
    function rank(index) {
      const { error, warnings } = pairs[index];
      if (!all) return error ? 0 : warnings.length > 0 ? 1 : 2;
      return all[index].kind === "failed" ? 0 : all[index].said.length > 0 ? 1 : 2;
    }
    files.forEach((_, index) => show(index, all?.[index]));
    fill(body, ...[...files.keys()].sort((a, b) => rank(a) - rank(b)).map((index) => rows[index]));
  }

  showAll();
  const head = ["Picture", "File", "Title and number", "Verdict"].map((name) => element("th", { scope: "col" }, name));
  return {
    node: element("table", { class: "rows files" }, element("thead", {}, element("tr", {}, ...head)), body),
    show,
    showAll,
  };
}
