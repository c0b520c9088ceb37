/**
 * Makes an element. Children that are strings stay text, whatever they hold.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | undefined>} [attributes]
 * @param {...(Node | string | false | null | undefined)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? "" : String(value));
  }
  fill(made, ...children);
  return made;
}

/**
 * @param {Element} parent
 * @param {...(Node | string | false | null | undefined)} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {string} [kind]
 */
export function button(label, action, kind = "") {
  const made = element("button", { type: "button", class: kind }, label);
  made.addEventListener("click", action);
  return made;
}

/**
 * A file input that looks like a button, and takes the same file twice running.
 * @param {string} label
 * @param {(files: File[]) => unknown} take
 * @param {{ accept?: string, multiple?: boolean, webkitdirectory?: boolean }} [attributes]
 */
export function filePicker(label, take, attributes) {
  const input = element("input", { type: "file", ...attributes });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    if (files.length > 0) take(files);
    input.value = "";
  });
  return element("label", { class: "picker" }, label, input);
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
export function download(blob, name) {
  // As anything else, a browser might open the file or change its name.
  const address = URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** @type {WeakMap<File, number>} */
const identities = new WeakMap();
let filesSeen = 0;

/**
 * Differs for a file that was chosen again, which may have changed.
 * @param {File} [file]
 */
export function identityOf(file) {
  if (file && !identities.has(file)) identities.set(file, ++filesSeen);
  return file && identities.get(file);
}

/** @param {string} name */
export function stem(name) {
  return name.replace(/\.[^.]*$/, "");
}

/** @param {string} svg */
export function svgAddress(svg) {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

/**
 * @param {number} value
 * @param {number} places
 */
export function figure(value, places) {
  return String(Number(value.toFixed(places)));
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
