/** @import { Row } from "./types.js" */
import { numberOf } from "./artwork.js";
import { button, counted, element, fill } from "./dom.js";

const kinds = ["error", "warning", "skipped", "good"];
const rowsAtOnce = 200;

/** @param {Row} row */
function kindOf(row) {
  if (!row.ok) return row.skipped ? "skipped" : "error";
  return row.warnings.length > 0 ? "warning" : "good";
}

/** @param {Row} row */
function tableRow(row) {
  const kind = kindOf(row);
  const messages = (row.ok ? row.warnings : [row.error]).map(({ message }) => message);
  const title = [row.title, row.ok && row.qualifier && `(${row.qualifier})`].filter(Boolean).join(" ");
  const place = [row.sheet, row.column].filter(Boolean).join(", ");
  return element(
    "tr",
    { class: kind },
    element("th", { scope: "row" }, String(row.row), place && element("span", { class: "hint" }, place)),
    element("td", { class: "number" }, row.ok ? numberOf(row) : row.input),
    element("td", {}, title),
    element("td", {}, element("strong", {}, kind[0].toUpperCase() + kind.slice(1)), ` ${messages.join(" ")}`),
  );
}

/**
 * A summary and a table, faults first.
 * @param {Row[]} rows
 */
export function rowTable(rows) {
  const groups = kinds.map((kind) => rows.filter((row) => kindOf(row) === kind));
  const ordered = groups.flat();
  const [errors, warnings, skipped, good] = groups.map((group) => group.length);
  const counts = [
    `${(good + warnings).toLocaleString("en")} good`,
    errors && counted(errors, "error"),
    warnings && `${warnings} with a warning`,
    skipped && `${skipped} skipped`,
  ];
  const body = element("tbody");
  const more = element("div", { class: "buttons" });
  function showMore() {
    body.append(...ordered.slice(body.rows.length, body.rows.length + rowsAtOnce).map(tableRow));
    const left = ordered.length - body.rows.length;
    if (left === 0) fill(more);
  }
  fill(more, button("Show more rows", showMore));
  showMore();
  const head = element(
    "tr",
    {},
    ...["Row", "Number", "Title", "Result"].map((name) => element("th", { scope: "col" }, name)),
  );
  return [
    element("h2", { class: `verdict ${errors > 0 ? "failed" : "passed"}` }, counts.filter(Boolean).join(", ")),
    element("table", { class: "rows" }, element("thead", {}, head), body),
    more,
  ];
}
