// What gs beside it does, for the portable build. It is loaded in the thread of web/node/imaging.js.
const { createHash, randomUUID } = require("node:crypto");
const fs = require("node:fs");
const { dirname, join } = require("node:path");
const v8 = require("node:v8");
const { workerData } = require("node:worker_threads");
const zlib = require("node:zlib");

const { BARLINE_GHOSTSCRIPT_RECORDS: records, BARLINE_PORTABLE: program } = process.env;

/** A record holds only for the code that made it, so a change in how we run Ghostscript is always tested. */
function hashOfCode() {
  const hash = createHash("sha256").update(process.version).update(fs.readFileSync(__filename));
  for (const name of ["imaging.mjs", "ghostscript.wasm"]) hash.update(fs.readFileSync(join(dirname(program), name)));
  return hash;
}

function read(record) {
  fs.utimesSync(record, new Date(), new Date());
  return v8.deserialize(zlib.gunzipSync(fs.readFileSync(record), { chunkSize: 1 << 20 }));
}

function write(record, result) {
  const unfinished = `${record}.${randomUUID()}`;
  try {
    fs.writeFileSync(unfinished, zlib.gzipSync(v8.serialize(result), { level: 1 }));
    fs.renameSync(unfinished, record);
  } catch {
    // Some tests limit the size of files. The job must end as it would without a record.
    fs.rmSync(unfinished, { force: true });
  }
}

function standBetween({ port, done }) {
  const [listen, send] = [port.on.bind(port), port.postMessage.bind(port)];
  let code, record;
  port.on = (event, work) =>
    listen(event, (job) => {
      record = undefined;
      if (job.tool !== "ghostscript") return work(job);
      code ??= hashOfCode();
      record = join(records, code.copy().update(JSON.stringify(job.details)).update(job.bytes).digest("hex"));
      if (!fs.existsSync(record)) return work(job);
      send({ result: read(record) });
      Atomics.store(done, 0, 1);
      Atomics.notify(done, 0);
    });
  port.postMessage = (answer, buffers) => {
    if (record && answer.result?.succeeded && answer.result.said === "") write(record, answer.result);
    send(answer, buffers);
  };
}

if (records) standBetween(workerData);
