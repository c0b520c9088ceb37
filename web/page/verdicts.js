/** @import { Order, Verified } from "./types.js" */
import { button, counted, element, figure } from "./dom.js";
import { notice } from "./messages.js";

/** @param {Verified} symbol */
function summary(symbol) {
  const { ok, magnification, bar_height_mm, inks, grade, grade_letter, lettering, caption, type_size_pt } = symbol;
  if (type_size_pt) return `text in ${type_size_pt} pt`;
  return [
    magnification === null ? "size unknown" : `${figure(magnification, 1)} %`,
    bar_height_mm !== null && `bars ${figure(bar_height_mm, 1)} mm high`,
    inks.length > 0 && `on ${inks.join(", ")}`,
    ok && grade_letter && `estimated grade ${grade?.toFixed(1)} (${grade_letter})`,
    lettering === "read" ? "digits read" : "digits not read",
    caption === "read" ? "caption read" : symbol.caption_found ? "caption not read" : "no caption found",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** @param {Order} order */
function comparison({ numbers, size, reduction }) {
  const parts = Object.entries({ "the number": numbers.join(" and "), "the size": size, "the reduction": reduction });
  const compared = parts.flatMap(([name, value]) => (value ? `${name} ${value}` : []));
  const others = parts.flatMap(([name, value]) => (value ? [] : name));
  return [
    compared.length > 0 && `Compared with the order: ${compared.join(", ")}.`,
    others.length > 0 && `Not compared: ${others.join(", ")}.`,
    numbers.length === 0 && "Enter the number that was ordered, and verify again.",
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * What `verify` found, numbered as the frames on the page are.
 * @param {Verified[]} symbols
 * @param {Order} order
 * @param {number | undefined} pageShown
 * @param {(page: number) => void} showPage
 */
export function verdicts(symbols, order, pageShown, showPage) {
  const failed = symbols.some((symbol) => !symbol.ok);
  const found = symbols.filter((symbol) => symbol.gtin).length;
  const compared = order.numbers.length > 0;
  const lacksOne = symbols.some(({ findings }) => findings.some(({ code }) => code === "missing"));
  const but = !compared ? "but not compared with the order" : lacksOne && "but an ordered number is missing";
  const good = `${counted(found, symbols.some((symbol) => symbol.type_size_pt) ? "number" : "barcode")} passed, ${but || "as ordered"}`;
  return [
    element(
      "h2",
      { class: `verdict ${failed ? "failed" : but ? "uncompared" : "passed"}` },
      failed ? "Do not print this yet" : good,
    ),
    found > 0 && element("p", { class: "hint" }, comparison(order)),
    ...symbols.map((symbol, index) => {
      const { gtin, addon, page, ok, findings } = symbol;
      const title = `${index + 1}. ${gtin}${addon ? `+${addon}` : ""}${compared ? "" : " (not compared)"} on page ${page} ${ok ? "passed" : "failed"}`;
      return element(
        "div",
        { class: "symbol" },
        gtin && element("h3", {}, title),
        gtin && element("p", { class: "hint" }, summary(symbol)),
        ...findings.map((finding) => notice(finding, "error")),
        page !== null && page !== pageShown && button(`Show page ${page}`, () => showPage(page), "link"),
      );
    }),
  ];
}
