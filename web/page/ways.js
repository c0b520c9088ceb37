// The ways out of an error, as buttons.
/** @import { Choices, Diagnostic, Options } from "./types.js" */
import { button } from "./dom.js";

/** @type {Options} By the doubt's code. */
const acceptances = {
  ambiguous: "Accept this place",
  conflict: "Accept the row’s number",
  conformance: "Accept that it breaks its standard",
  covered: "Accept that it hides something",
  doubtful: "Accept that the row is in use",
  imprint: "Accept the other number in the text",
  leftover: "Accept the marks that are left",
  missing: "Accept that a number is missing",
  panel: "Accept that it is not on the back",
  price: "Accept the price as it is",
  regrouped: "Accept the changed inks",
  replaced: "Accept that the old line goes",
  several: "Accept two ISMNs on a page",
  unchecked: "Accept it unchecked",
};
const labels = {
  replace: "Replace the old barcode",
  keep: "Keep the earlier barcode",
  "add-page": "Add a page",
  "number-only": "Number only",
};

/** For a request whose messages are to name these buttons. */
export const wayNames = Object.fromEntries([
  ...Object.entries(acceptances).map(([code, label]) => [`accept ${code}`, `your word with “${label}”`]),
  ...Object.entries(labels).map(([option, label]) => [option, `“${label}”`]),
]);

/**
 * @param {Diagnostic[]} errors
 * @param {number} pages Of the file, or 0 if it is no PDF and so cannot be changed.
 * @param {{ accept: (code: string) => void, choose: (choices: Choices) => void, set: (fields: Options) => void }} take
 */
export function waysOut(errors, pages, { accept, choose, set }) {
  /** @param {keyof typeof labels} option */
  const names = (option) => errors.some(({ message }) => message.includes(`“${labels[option]}”`));
  /** @param {string} code */
  const has = (code) => errors.some((error) => error.code === code);
  const asksForBack = errors.some(({ code, option }) => code === "ambiguous" && option === "page");
  const backs = asksForBack ? [...new Set([1, pages])] : [];
  const changes = [
    (names("replace") || has("wrong-number")) && button(labels.replace, () => choose({ replace: true, keep: false })),
    (names("keep") || has("wrong-number")) && button(labels.keep, () => choose({ keep: true, replace: false })),
    names("add-page") && button(labels["add-page"], () => set({ "add-page": "true", page: "" })),
    names("number-only") && button(labels["number-only"], () => choose({ asText: true })),
    has("panel") && button("Move it to the back", () => (choose({ move: true }), set({ at: "" }))),
    ...backs.map((page) => button(`Page ${page} is the back`, () => set({ page: String(page) }))),
  ];
  const doubts = new Set(errors.filter(({ accepted }) => accepted === false).map(({ code }) => code));
  return [...(pages > 0 ? changes : []), ...[...doubts].map((code) => button(acceptances[code], () => accept(code)))];
}
