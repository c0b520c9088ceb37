// Inks the dots of fitted artwork. A canvas will not do: browsers blur or falsify its pixels against fingerprinting.
/** @import { Geometry, Glyph } from "./index.js" */

/**
 * One bit a dot, ink as 1, the leftmost dot in the highest bit.
 * @typedef {{ width: number, height: number, dpi: number, rows: Uint8Array[], geometry: Geometry }} Bitmap
 */

/**
 * The outline as straight edges, each from x, y to x, y.
 * @param {Glyph} glyph
 * @param {number} scale
 */
function edgesOf(glyph, scale) {
  const piecesOfCurve = 32;
  /** @type {number[][]} */
  const edges = [];
  let pen = [0, 0];
  let start = pen;
  const lineTo = (/** @type {number[]} */ point) => edges.push([...pen, ...(pen = point)]);
  for (const [verb, ...millimetres] of glyph.path) {
    const points = millimetres.map((mm) => mm * scale);
    if (verb === "M") start = pen = points;
    if (verb === "L" || verb === "Z") lineTo(verb === "L" ? points : start);
    const from = pen;
    for (let piece = 1; verb === "C" && piece <= piecesOfCurve; piece++) {
      const [t, u] = [piece / piecesOfCurve, 1 - piece / piecesOfCurve];
      lineTo(
        [0, 1].map((i) => u ** 3 * from[i] + 3 * u * t * (u * points[i] + t * points[2 + i]) + t ** 3 * points[4 + i]),
      );
    }
  }
  return edges;
}

/**
 * A dot is inked if its centre is inside a shape, by the non-zero rule.
 * @param {Geometry} geometry
 * @param {number} dpi
 * @returns {Bitmap}
 */
export function inked(geometry, dpi) {
  const scale = dpi / 25.4;
  const [width, height] = [geometry.width_mm, geometry.height_mm].map((mm) => Math.round(mm * scale));
  const rows = Array.from({ length: height }, () => new Uint8Array(Math.ceil(width / 8)));
  /** @type {(y: number, from: number, to: number) => void} */
  const ink = (y, from, to) => {
    for (let x = Math.max(Math.round(from), 0); rows[y] && x < Math.min(Math.round(to), width); x++)
      rows[y][x >> 3] |= 0x80 >> (x & 7);
  };
  for (const { x, y, width: across, height: down } of geometry.bars) {
    for (let row = Math.round(y * scale); row < Math.round((y + down) * scale); row++)
      ink(row, x * scale, (x + across) * scale);
  }
  for (const glyph of [...geometry.caption, ...geometry.digits]) {
    const edges = edgesOf(glyph, scale);
    const heights = edges.map((edge) => edge[1]);
    const foot = Math.max(...heights);
    for (let row = Math.floor(Math.min(...heights)); row < foot; row++) {
      const middle = row + 0.5;
      const crossings = edges
        .filter(([, y0, , y1]) => y0 <= middle !== y1 <= middle)
        .map(([x0, y0, x1, y1]) => ({ x: x0 + ((middle - y0) / (y1 - y0)) * (x1 - x0), turn: Math.sign(y1 - y0) }))
        .sort((a, b) => a.x - b.x);
      let winding = 0;
      crossings.forEach(({ x, turn }, index) => (winding += turn) !== 0 && ink(row, x, crossings[index + 1].x));
    }
  }
  return { width, height, dpi, rows, geometry };
}
