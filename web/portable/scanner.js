// zxing-cpp, asked as lib/src/ports/native/scanner.cpp asks it.
import { defaultReaderOptions, prepareZXingModule } from "zxing-wasm/reader";
import { instantiated } from "./program.js";

/** @typedef {{ width: number, height: number, formats: string }} ScanRequest */

// The package's own functions wait, and the program cannot. Those beneath them take their choices by number.
const options = {
  ...defaultReaderOptions,
  maxNumberOfSymbols: 1,
  tryDownscale: false,
  tryInvert: false,
  binarizer: 1, // GlobalHistogram
  eanAddOnSymbol: 0, // Ignore
  textMode: 0, // Plain
  characterSet: 0, // Unknown
};

/**
 * @param {BufferSource} wasm
 * @returns {Promise<(request: ScanRequest, grey: Bytes) => object | undefined>}
 */
export async function loadScanner(wasm) {
  const [zxing] = await instantiated(wasm, (overrides) => prepareZXingModule({ overrides, fireImmediately: true }));
  return ({ width, height, formats }, grey) => {
    const pixels = zxing._malloc(grey.length);
    if (pixels === 0) throw new RangeError("The scanner has no room for the image.");
    zxing.HEAPU8.set(grey, pixels);
    const results = zxing.readBarcodesFromPixmap(pixels, width, height, { ...options, formats });
    zxing._free(pixels);
    const found = results.size() > 0 ? results.get(0) : undefined;
    results.delete();
    return found?.isValid ? { text: found.text, ...found.position } : undefined;
  };
}
