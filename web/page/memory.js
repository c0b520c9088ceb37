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
 * @param {string} key
 * @param {Options} options
 */
export function remember(key, options) {
  try {
    localStorage.setItem(`barline-${key}`, JSON.stringify(options));
  } catch {
    // See above.
  }
}
