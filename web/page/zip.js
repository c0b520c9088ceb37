/** @import { Session } from "./types.js" */

/**
 * The files in as few ZIP files as the limit on an upload allows, so that the browser never holds more at once.
 * @param {Session} session
 * @param {File[]} files
 * @param {number} mostBytes
 */
export async function zipsOf(session, files, mostBytes) {
  /** @type {File[][]} */
  const groups = [];
  let room = 0;
  for (const file of files) {
    if (file.size > room) {
      groups.push([]);
      room = mostBytes;
    }
    groups[groups.length - 1].push(file);
    room -= file.size;
  }
  const zips = [];
  for (const group of groups) {
    const request = { names: group.map(({ name }) => name), sizes: group.map(({ size }) => size) };
    zips.push(await session.run("Making the ZIP", "zip", { file: new File(group, group[0].name), request }));
  }
  return zips;
}
