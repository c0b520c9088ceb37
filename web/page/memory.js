// A browser may keep its storage from a page on disk, and the page then only forgets.
/** @import { Options } from "./types.js" */

/**
 * @param {string} key
 * @returns {Options}
 */
export function recalled(key) {
  try {
    return { ...JSON.parse(localStorage.getItem(`barline-${key}`) ?? "{}") };
  } catch {
    return {};
  }
}

/**
 * Only the changes, since another tab may have made its own.
 * @param {string} key
 * @param {Options} before
 * @param {Options} after
 */
export function remember(key, before, after) {
  const options = recalled(key);
  for (const name of Object.keys({ ...before, ...after })) {
    if (after[name] === undefined) delete options[name];
    else if (after[name] !== before[name]) options[name] = after[name];
  }
  try {
    localStorage.setItem(`barline-${key}`, JSON.stringify(options));
  } catch {
    // See above.
  }
}
