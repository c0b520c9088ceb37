/** @import { Diagnostic, Outcome } from "./types.js" */
import { button, element } from "./dom.js";
import { notices } from "./messages.js";

/**
 * What is said of a list. A guess at its encoding becomes a choice between the likely readings of one title.
 * @param {Pick<Outcome<unknown>, "errors" | "warnings" | "readings">} outcome
 * @param {(encoding: string) => void} choose
 */
export function withReadings({ errors, warnings, readings = [] }, choose) {
  if (readings.length === 0) return notices({ errors, warnings });
  const words = "The list does not say how it is encoded. Press the title that is written right:";
  const choices = readings.map(({ encoding, text }) => button(text, () => choose(encoding)));
  return [
    element(
      "div",
      { class: "notice warning" },
      element("p", {}, words),
      element("div", { class: "buttons" }, ...choices),
    ),
    ...notices({ errors, warnings: warnings.filter((/** @type {Diagnostic} */ { code }) => code !== "encoding") }),
  ];
}
