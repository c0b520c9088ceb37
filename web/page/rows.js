/** @import { Row } from "./types.js" */
import { numberOf } from "./artwork.js";
import { button, counted, element, fill } from "./dom.js";
import { hint, saying } from "./messages.js";

const kinds = ["error", "warning", "skipped", "good"];
const rowsAtOnce = 200;

/** @param {Row} row */
function kindOf(row) {
  if (!row.ok) return row.skipped ? "skipped" : "error";
  return row.warnings.length > 0 ? "warning" : "good";
}

/** @param {Row} row */
const titleOf = (row) => [row.title, row.ok && row.qualifier && `(${row.qualifier})`].filter(Boolean).join(" ");

/**
 * @param {Row} row
 * @param {HTMLElement | false} box
 */
function tableRow(row, box) {
  const kind = kindOf(row);
  const place = [row.sheet, row.column].filter(Boolean).join(", ");
  const messages = (row.ok ? row.warnings : [row.error]).flatMap((each) => [" ", ...saying(each, "error").slice(1)]);
  const names = row.ok && box ? row.files.map(({ path }) => path.split(/[/\\]/).pop()) : [];
  return element(
    "tr",
    { class: kind },
    element("th", { scope: "row" }, box, String(row.row), place && element("span", { class: "hint" }, place)),
    element("td", { class: "number" }, row.ok ? numberOf(row) : row.input),
    element("td", {}, titleOf(row)),
    element(
      "td",
      {},
      element("strong", {}, kind[0].toUpperCase() + kind.slice(1)),
      ...messages,
      hint(names.join(", ")),
    ),
  );
}

/** @param {Row[]} rows */
export function rowSummary(rows) {
  const [errors, warnings, skipped, good] = kinds.map((kind) => rows.filter((row) => kindOf(row) === kind).length);
  const counts = [
    `${(good + warnings).toLocaleString("en")} good`,
    errors && counted(errors, "error"),
    warnings && `${warnings} with a warning`,
    skipped && `${skipped.toLocaleString("en")} skipped`,
  ];
  return element("h2", { class: `verdict ${errors > 0 ? "failed" : "passed"}` }, counts.filter(Boolean).join(", "));
}

/**
 * A table, faults first. Its rows can be searched and chosen if there is a `choice`.
 * @param {Row[]} rows
 * @param {{ leftOut: Set<number>, onChange: () => void }} [choice] By their places in `rows`.
 */
export function rowTable(rows, choice) {
  const ordered = kinds.flatMap((kind) => [...rows.keys()].filter((index) => kindOf(rows[index]) === kind));
  let found = ordered;
  const body = element("tbody");
  const more = element("div", { class: "buttons" });

  /** @param {number} index */
  function boxFor(index) {
    const row = rows[index];
    if (!choice || !row.ok) return false;
    const box = element("input", {
      type: "checkbox",
      "aria-label": `Take ${numberOf(row)}`,
      checked: !choice.leftOut.has(index),
    });
    box.addEventListener("change", () => {
      choice.leftOut[box.checked ? "delete" : "add"](index);
      choice.onChange();
    });
    return box;
  }
  function showMore() {
    const next = found.slice(body.rows.length, body.rows.length + rowsAtOnce);
    body.append(...next.map((index) => tableRow(rows[index], boxFor(index))));
    if (body.rows.length === found.length) fill(more, found.length === 0 && hint("No row has that."));
    else if (!more.querySelector("button")) fill(more, button("Show more rows", showMore));
  }
  function show() {
    fill(body);
    showMore();
  }
  show();
  const head = ["Row", "Number", "Title", "Result"].map((name) => element("th", { scope: "col" }, name));
  const table = element("table", { class: "rows" }, element("thead", {}, element("tr", {}, ...head)), body);
  if (!choice) return [table, more];

  const plain = (/** @type {string} */ text) =>
    text
      .normalize("NFD")
      .replace(/[\p{M}\s-]/gu, "")
      .toLowerCase();
  const search = element("input", {
    type: "text",
    "aria-label": "Search the rows",
    placeholder: "Search a title or a number",
  });
  /** @type {string[] | undefined} */
  let texts;
  search.addEventListener("input", () => {
    const all = (texts ??= rows.map((row) => plain(`${titleOf(row)}|${row.input}|${row.ok ? row.gtin : ""}`)));
    const wanted = plain(search.value);
    found = ordered.filter((index) => all[index].includes(wanted));
    show();
  });
  /** @param {number[]} taken */
  const choose = (taken) => {
    for (const index of rows.keys()) choice.leftOut.add(index);
    for (const index of taken) choice.leftOut.delete(index);
    choice.onChange();
    show();
  };
  const tools = element(
    "div",
    { class: "search small" },
    search,
    button("Take only those found", () => choose(found)),
    button("Take all", () => choose(ordered)),
    button("Take none", () => choose([])),
  );
  return [tools, table, more];
}
