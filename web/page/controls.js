// One control for each type of field. A control only spells the option's value; the library judges it.
/** @import { Field } from "./types.js" */
import { element, fill } from "./dom.js";

/** @typedef {{ node: HTMLElement, input: HTMLElement, get: () => string, set: (value: string) => void }} Control */

/**
 * @param {Field} field
 * @param {string} id
 * @returns {Control}
 */
function textControl(field, id) {
  const unit = field.unit.replace("µ", "u");
  const bare = (/** @type {string} */ value) =>
    unit && value.endsWith(unit) ? value.slice(0, -unit.length).trim() : value;
  const isNumber = (/** @type {string} */ value) => /^[-+−]?[\d.,]+$/.test(value);
  const list = field.choices.length > 0 ? `${id}-list` : undefined;
  const input = element("input", {
    id,
    type: "text",
    list,
    placeholder: bare(field.default),
    autocomplete: "off",
    spellcheck: "false",
  });
  const suffix = element("span", { class: "unit", "aria-hidden": "true" }, field.name === "dpi" ? "dpi" : field.unit);
  const showUnit = () => (suffix.hidden = input.value.trim() !== "" && !isNumber(input.value.trim()));
  input.addEventListener("input", showUnit);
  const suggestions =
    list && element("datalist", { id: list }, ...field.choices.map(({ value }) => element("option", { value })));
  return {
    node: element("div", { class: "with-unit" }, input, suffix, suggestions),
    input,
    get: () => (isNumber(input.value.trim()) ? input.value.trim() + unit : input.value.trim()),
    set(value) {
      input.value = isNumber(bare(value)) ? bare(value) : value;
      showUnit();
    },
  };
}

/**
 * @param {Field} field
 * @param {string} id
 * @returns {Control}
 */
function choiceControl(field, id) {
  const input = element("select", { id });
  /** @param {string} value */
  function set(value) {
    const known = value === "" || field.choices.some((choice) => choice.value === value);
    const choices = known ? field.choices : [...field.choices, { value, label: value }];
    fill(input, ...choices.map((choice) => element("option", { value: choice.value }, choice.label)));
    input.value = value || field.default || choices[0].value;
  }
  set("");
  return { node: input, input, get: () => (input.value === field.default ? "" : input.value), set };
}

/**
 * @param {Field} _field
 * @param {string} id
 * @returns {Control}
 */
function switchControl(_field, id) {
  const input = element("input", { id, type: "checkbox" });
  return {
    node: input,
    input,
    get: () => (input.checked ? "true" : ""),
    set: (value) => (input.checked = /^\s*(true|1)\s*$/i.test(value)),
  };
}

/**
 * @param {Field} field
 * @param {string} id
 * @returns {Control}
 */
function inkControl(field, id) {
  const plain =
    field.default === "white"
      ? { white: "White (knocks out)", none: "None (transparent)" }
      : { black: "Black (K alone)" };
  const kinds = { ...plain, spot: "Spot ink", cmyk: "Process inks", other: "Other, such as #rrggbb" };
  const kind = element(
    "select",
    { id },
    ...Object.entries(kinds).map(([value, label]) => element("option", { value }, label)),
  );
  const name = element("input", { type: "text", placeholder: "PANTONE 286 C", "aria-label": `${field.label}: name` });
  const other = element("input", { type: "text", placeholder: "#rrggbb", "aria-label": `${field.label}: value` });
  const plates = ["Cyan", "Magenta", "Yellow", "Black"];
  const shares = plates.map((plate) =>
    element("input", {
      type: "text",
      inputmode: "decimal",
      placeholder: "0",
      "aria-label": `${field.label}: ${plate} %`,
    }),
  );
  const mix = element(
    "div",
    { class: "mix" },
    ...shares.map((share, i) => element("label", {}, `${"CMYK"[i]} %`, share)),
  );
  function show() {
    name.hidden = kind.value !== "spot";
    mix.hidden = kind.value !== "spot" && kind.value !== "cmyk";
    other.hidden = kind.value !== "other";
  }
  kind.addEventListener("input", show);
  show();
  return {
    node: element("div", { class: "ink" }, kind, name, mix, other),
    input: kind,
    get() {
      const list = shares.map((share) => share.value.trim().replace(",", ".") || "0").join(",");
      /** @type {Record<string, string>} */
      const spelled = {
        spot: shares.some((share) => share.value.trim()) ? `spot:${name.value}:${list}` : `spot:${name.value}`,
        cmyk: `cmyk:${list}`,
        other: other.value.trim(),
        [field.default]: "",
      };
      return spelled[kind.value] ?? kind.value;
    },
    set(value) {
      const mixed = /^(?:cmyk|spot:(.*)):([^:,]*),([^:,]*),([^:,]*),([^:,]*)$/i.exec(value);
      const spot = mixed ? mixed[1] : /^spot:(.*)$/i.exec(value)?.[1];
      const word = value || field.default;
      kind.value = spot !== undefined ? "spot" : mixed ? "cmyk" : Object.hasOwn(plain, word) ? word : "other";
      name.value = spot ?? "";
      shares.forEach((share, i) => (share.value = mixed?.[i + 2] ?? ""));
      other.value = kind.value === "other" ? value : "";
      show();
    },
  };
}

export const controlOfType = { text: textControl, choice: choiceControl, switch: switchControl, ink: inkControl };
