// Node loads this in each thread of the portable command, which the suites start for each case.
// web_command and the Windows ZIP run without it, as a user's does.
const { workerData } = require("node:worker_threads");

if (workerData) {
  // Otherwise a short run checks code that it never calls, and optimises what is nearly done.
  require("node:v8").setFlagsFromString("--wasm-lazy-validation --wasm-tiering-budget=40000000");
}
