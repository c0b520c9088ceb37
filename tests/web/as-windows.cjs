// Loaded before the command, in each of its threads. It poses as Windows with a virus scanner, which holds each new file
// HELD_TIMES. What the command would start goes into started.json.
const childProcess = require("node:child_process");
const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");

Object.defineProperty(process, "platform", { value: "win32" });
require("node:path").sep = "\\";
childProcess.spawn = (_, words) => {
  fs.writeFileSync("started.json", JSON.stringify(words));
  return { pid: 1, on: () => ({ unref() {} }) };
};
syncBuiltinESMExports();

const { renameSync } = fs;
let held = Number(process.env.HELD_TIMES);
fs.renameSync = (from, to) => {
  if (held-- > 0) throw Object.assign(new Error("held"), { code: "EPERM" });
  renameSync(from, to);
};
