// A ZIP file without compression (PKWARE's APPNOTE, 4.3). The files stay with the browser, which may keep them on disk.
import { crc32 } from "./crc.js";

/** @type {(size: number, ...values: number[]) => number[]} */
const littleEndian = (size, ...values) =>
  values.flatMap((value) => Array.from({ length: size }, (_, index) => (value >>> (8 * index)) & 255));

/**
 * Null if they are more than the format holds.
 * @param {File[]} files
 */
export async function zipOf(files) {
  const [version, namesInUtf8] = [20, 0x800];
  const now = new Date();
  const time = (now.getHours() << 11) | (now.getMinutes() << 5) | (now.getSeconds() >> 1);
  const date = ((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate();
  const [parts, directory] = /** @type {BlobPart[][]} */ ([[], []]);
  let position = 0;
  for (const file of files) {
    const name = new TextEncoder().encode(file.name.replace(/[/\\]/g, "_"));
    const crc = crc32(new Uint8Array(await file.arrayBuffer()));
    const header = [
      ...littleEndian(2, version, namesInUtf8, 0, time, date),
      ...littleEndian(4, crc, file.size, file.size),
      ...littleEndian(2, name.length, 0),
    ];
    const local = Uint8Array.of(...littleEndian(4, 0x04034b50), ...header, ...name);
    directory.push(
      Uint8Array.of(
        ...littleEndian(4, 0x02014b50),
        ...littleEndian(2, version),
        ...header,
        ...littleEndian(2, 0, 0, 0),
        ...littleEndian(4, 0, position),
        ...name,
      ),
    );
    parts.push(local, file);
    position += local.length + file.size;
  }
  if (position >= 2 ** 32 - 1 || files.length >= 2 ** 16 - 1) return null;
  const listing = new Blob(directory);
  const end = [
    ...littleEndian(4, 0x06054b50),
    ...littleEndian(2, 0, 0, files.length, files.length),
    ...littleEndian(4, listing.size, position),
    0,
    0,
  ];
  return new Blob([...parts, listing, Uint8Array.from(end)]);
}
