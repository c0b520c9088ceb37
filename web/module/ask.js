import { toBase64 } from "../page/base64.js";
import { inPageTerms } from "../page/messages.js";
import { exchange } from "./engine.js";

/** @type {import("../page/types.js").Ask} */
export async function askCore(request) {
  try {
    const answer = await exchange(inPageTerms(request));
    return answer.data instanceof Uint8Array ? { ...answer, data: toBase64(answer.data) } : answer;
  } catch (error) {
    const message = `Barline cannot run in this browser (${error}). Use a current one, with WebAssembly allowed.`;
    return { ok: false, error: { code: "unavailable", message } };
  }
}
