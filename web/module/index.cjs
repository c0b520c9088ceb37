// For require(). Each function answers with a promise anyway, so the module itself can wait until then.
/** @type {(name: keyof typeof import("./index.js")) => (...given: unknown[]) => Promise<unknown>} */
const forwarded =
  (name) =>
  async (...given) =>
    Reflect.apply((await import("./index.js"))[name], undefined, given);

exports.check = forwarded("check");
exports.render = forwarded("render");
exports.geometry = forwarded("geometry");
