// The page as dist/barline.html has it.
import { start } from "../page/app.js";
import { toBase64 } from "../page/base64.js";
import { exchange } from "./engine.js";

start(async (request) => {
  try {
    const answer = await exchange(request);
    return answer.data instanceof Uint8Array ? { ...answer, data: toBase64(answer.data) } : answer;
  } catch (error) {
    const message = `Barline cannot run in this browser (${error}). Use a current one, with WebAssembly allowed.`;
    return { ok: false, error: { code: "unavailable", message } };
  }
});
