// PNG (ISO/IEC 15948) and TIFF 6.0, one bit deep, with the colours and the resolution that the command records.
// They are put together here, since no encoder for browsers writes both one bit and a resolution.
/** @import { Bitmap } from "./bitmap.js" */
import crc32 from "crc-32";

/** @param {ArrayLike<number>[]} parts */
function joined(parts) {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

/** Both formats are written with the high byte first. @type {(value: number) => number[]} */
const long = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
/** @type {(value: number) => number[]} */
const short = (value) => long(value).slice(2);
/** @type {(text: string) => Uint8Array} */
const ascii = (text) => new TextEncoder().encode(text);

/** @param {Bitmap} bitmap */
function coloursOf({ geometry }) {
  const palette = [geometry.background?.rgb ?? [255, 255, 255], geometry.ink.rgb];
  return { palette, blackOnWhite: String(palette) === "255,255,255,0,0,0" };
}

/**
 * @param {string} type
 * @param {ArrayLike<number>} data
 */
function chunk(type, data) {
  const body = joined([ascii(type), data]);
  return joined([long(data.length), body, long(crc32.buf(body))]);
}

/** @param {Bitmap} bitmap */
export async function png(bitmap) {
  const { width, height, dpi, rows, geometry } = bitmap;
  const { palette, blackOnWhite } = coloursOf(bitmap);
  const unfiltered = joined(rows.flatMap((row) => [[0], blackOnWhite ? row.map((byte) => ~byte) : row]));
  const packed = await new Response(
    new Blob([unfiltered]).stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const dotsPerMetre = long(Math.round(dpi / 0.0254));
  return joined([
    [0x89, ...ascii("PNG\r\n\x1a\n")],
    chunk("IHDR", [...long(width), ...long(height), 1, blackOnWhite ? 0 : 3, 0, 0, 0]),
    blackOnWhite ? [] : chunk("PLTE", palette.flat()),
    geometry.background ? [] : chunk("tRNS", blackOnWhite ? [0, 1] : [0]),
    chunk("pHYs", [...dotsPerMetre, ...dotsPerMetre, 1]),
    chunk("tEXt", ascii(`Title\0${geometry.title}`)),
    chunk("IDAT", new Uint8Array(packed)),
    chunk("IEND", []),
  ]);
}

/**
 * Uncompressed, which every reader takes.
 * @param {Bitmap} bitmap
 */
export function tiff(bitmap) {
  const { width, height, dpi, rows } = bitmap;
  const { palette, blackOnWhite } = coloursOf(bitmap);
  const [SHORT, LONG, RATIONAL] = [3, 4, 5];
  const colourMap = [0, 1, 2].flatMap((channel) => palette.flatMap((colour) => short(colour[channel] * 257)));
  // After the header: the resolution, the colour map, the dots, and then the directory.
  const [resolutionAt, colourMapAt, dotsAt] = [8, 16, 28];
  const size = rows.length * rows[0].length;
  const entries = [
    [256, LONG, 1, width],
    [257, LONG, 1, height],
    [258, SHORT, 1, 1], // bits a sample
    [259, SHORT, 1, 1], // no compression
    [262, SHORT, 1, blackOnWhite ? 0 : 3], // 0 is white, or a palette
    [273, LONG, 1, dotsAt],
    [278, LONG, 1, height], // rows a strip
    [279, LONG, 1, size],
    [282, RATIONAL, 1, resolutionAt],
    [283, RATIONAL, 1, resolutionAt],
    [296, SHORT, 1, 2], // inches
    ...(blackOnWhite ? [] : [[320, SHORT, 6, colourMapAt]]),
  ].map(([tag, type, count, value]) => [
    ...short(tag),
    ...short(type),
    ...long(count),
    ...long(type === SHORT && count === 1 ? value << 16 : value),
  ]);
  const padding = size % 2 === 1 ? [0] : [];
  const header = [...ascii("MM\0*"), ...long(dotsAt + size + padding.length), ...long(dpi), ...long(1), ...colourMap];
  return joined([header, ...rows, padding, short(entries.length), ...entries, long(0)]);
}
