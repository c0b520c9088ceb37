/** @import { Options, Outcome, Row } from "./types.js" */
/** @import { Runner } from "./runner.js" */
import { numberOf } from "./artwork.js";
import { button, element, fill } from "./dom.js";
import { notices } from "./messages.js";

/**
 * The prefix that most of the good rows have.
 * @param {Row[]} rows
 */
function commonestPrefix(rows) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const row of rows) {
    const prefix = row.ok && /^979-0-\d+/.exec(numberOf(row))?.[0];
    if (prefix) counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "";
}

/**
 * Offers the numbers after the highest that a register has used.
 * @param {Runner} runner Its own, so that it stops no download.
 * @param {() => Options} readingOptions
 */
export function nextNumbers(runner, readingOptions) {
  /** @type {File} */
  let file;
  let question = 0;
  const prefix = element("input", { id: "next-prefix", type: "text", placeholder: "979-0-2600", spellcheck: "false" });
  const count = element("input", { id: "next-count", type: "text", inputmode: "numeric", value: "1" });
  const answer = element("div", { class: "next-numbers", "aria-live": "polite" });
  for (const input of [prefix, count]) {
    input.addEventListener("input", forget);
    input.addEventListener("keydown", (event) => event.key === "Enter" && find());
  }

  /** An answer that is still on its way is to another question too. */
  function forget() {
    fill(answer);
    return ++question;
  }

  async function find() {
    const asked = forget();
    const request = { number: prefix.value, options: { ...readingOptions(), next: count.value } };
    /** @type {Outcome<Row> | undefined} */
    const outcome = await runner.run("Looking through the register", "block", { file, request });
    if (!outcome || asked !== question) return;
    const numbers = outcome.results.flatMap((row) => (row.ok ? element("p", { class: "number" }, numberOf(row)) : []));
    const advice = numbers.length > 0 && `${outcome.notes.join(" ")} Enter in the register each one that you take.`;
    fill(answer, ...notices(outcome), ...numbers, advice && element("p", { class: "hint" }, advice));
  }

  const node = element(
    "details",
    { hidden: true },
    element("summary", {}, "Next free numbers"),
    element(
      "div",
      { class: "next-query" },
      element("div", { class: "field" }, element("label", { for: prefix.id }, "Your prefix"), prefix),
      element("div", { class: "field" }, element("label", { for: count.id }, "How many"), count),
      button("Find them", find),
    ),
    runner.node,
    answer,
  );
  return {
    node,
    /**
     * @param {File} register
     * @param {Row[]} rows
     */
    offer(register, rows) {
      file = register;
      prefix.value = commonestPrefix(rows);
      node.hidden = false;
      forget();
    },
  };
}
