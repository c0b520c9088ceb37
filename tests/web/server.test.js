import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { after, before, test } from "node:test";
import * as t from "./support.js";

t.enterScratchFolder();
let server;
before(async () => (server = await t.serve()));
after(() => server.stop());

function send(address, { headers, body } = {}) {
  return new Promise((resolve, reject) => {
    const method = body === undefined ? "GET" : "POST";
    request(address, { method, headers }, async (response) => {
      let text = "";
      for await (const piece of response) text += piece;
      resolve({
        status: response.statusCode,
        text,
        lines: () =>
          text
            .split("\n")
            .filter(Boolean)
            .map((line) => JSON.parse(line)),
      });
    })
      .on("error", reject)
      .end(body);
  });
}

const ask = async (json) => (await send(`${server.address}ask`, { body: JSON.stringify(json) })).lines()[0];

function run(task, json, bytes, name = "a.pdf") {
  const line = `${JSON.stringify({ ...json, file: { name, size: bytes.length } })}\n`;
  return send(`${server.address}run/${task}`, { body: Buffer.concat([Buffer.from(line), Buffer.from(bytes)]) });
}

/** Sends the start of an upload, and no more. */
function stalledUpload({ port }) {
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  socket.write(`POST /run/verify HTTP/1.1\r\nHost: 127.0.0.1:${port}\r\nContent-Length: 900000\r\n\r\n`);
  socket.write(`{"file":{"name":"a.pdf","size":800000}}\n${"x".repeat(100_000)}`);
  return socket;
}

test("it listens on loopback alone, and refuses a foreign Host or Origin", async () => {
  const port = server.port.toString(16).toUpperCase().padStart(4, "0");
  const listening = readFileSync("/proc/net/tcp", "utf8").match(new RegExp(`\\w+(?=:${port} 0+:0+ 0A)`, "g"));
  assert.deepEqual(listening, ["0100007F"]);
  const status = async (headers) => (await send(`${server.address}ask`, { headers, body: "{}" })).status;
  assert.equal(await status({ Host: `localhost:${server.port}`, Origin: `http://localhost:${server.port}` }), 200);
  for (const Host of [`shop.example:${server.port}`, `localhost.shop.example:${server.port}`, "127.0.0.1:1"]) {
    assert.equal(await status({ Host }), 403);
  }
  for (const Origin of ["http://shop.example", "null", "http://127.0.0.1:1"])
    assert.equal(await status({ Origin }), 403);
  assert.throws(() => t.barline("serve", "--no-open", "--port", String(server.port)), /Give --port 0/);
});

test("with --listen, every request needs the secret of the link, which the browser is given", async () => {
  mkdirSync("bin");
  writeFileSync("bin/xdg-open", `#!/bin/sh\nprintf %s "$1" >opening && mv opening opened\n`, { mode: 0o755 });
  const shared = await t.serve(["--listen", "127.0.0.1"], { PATH: `${process.cwd()}/bin:${process.env.PATH}` });
  try {
    assert.match(shared.address, /^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
    await t.until(() => existsSync("opened"));
    assert.equal(readFileSync("opened", "utf8"), shared.address);
    for (const [route, body] of [[""], ["main.js"], ["ask", "{}"]]) {
      assert.equal((await send(shared.address + route, { body })).status, 200);
      assert.equal((await send(`http://127.0.0.1:${shared.port}/${route}`, { body })).status, 403);
      assert.equal((await send(`http://127.0.0.1:${shared.port}/${"0".repeat(32)}/${route}`, { body })).status, 403);
    }
  } finally {
    await shared.stop();
  }
});

test("no request can name a file", async () => {
  t.writeCover("cover.pdf");
  writeFileSync("house.toml", "size = '90%'\n");
  for (const members of [
    { output: "out.pdf" },
    { cover: "cover.pdf" },
    { options: { preset: "house.toml" } },
    { options: { font: "cover.pdf" } },
  ]) {
    assert.match((await ask({ number: t.ismn, format: "pdf", ...members })).error.message, /cannot name a file/);
  }
  for (const [task, option] of [
    ["place", "output"],
    ["verify", "report"],
    ["batch", "out-dir"],
    ["check", "input"],
    ["labels", "preset"],
    ["verify", "time-limit"],
  ]) {
    const { text } = await run(task, { number: t.ismn, options: { [option]: "out.pdf" } }, readFileSync("cover.pdf"));
    assert.match(text, /not an option of this task|cannot name a file/);
  }
  assert.equal((await send(`${server.address}..%2fhouse.toml`)).status, 404);
  const [{ error }] = (await run("check", {}, "", "../../out.pdf\r\nX: y")).lines();
  assert.ok(
    error.message.includes("../../out.pdf\\u000D\\u000AX: y") && !error.message.includes("temporary"),
    error.message,
  );
  assert.ok(!existsSync("out.pdf"));
});

test("the limits hold, for uploads and for Ghostscript's memory too", async () => {
  assert.equal((await ask({ number: "1".repeat(1_100_000) })).error.code, "limit");
  const large = await send(`${server.address}run/verify`, { body: '{"file":{"name":"a.pdf","size":500000001}}\n' });
  assert.equal(large.status, 413);
  assert.match(large.text, /a.pdf is over the limit of 500 MB/);
  const greedy = await run("verify", {}, "%!PS\n/all [0 1 300 {pop 10000000 string} for] def\n");
  assert.match(greedy.text, /limit of 2000 MB of memory/);
});

test("a ninth task is refused, and dropped uploads leave nothing behind", async () => {
  const sockets = Array.from({ length: 8 }, () => stalledUpload(server));
  await t.until(() => server.leftovers().length === 8);
  assert.equal((await run("check", {}, t.ismn)).status, 503);
  assert.equal((await ask({ number: t.ismn })).ok, true);
  for (const socket of sockets) socket.destroy();
  await t.until(() => server.leftovers().length === 0);
  await t.until(async () => (await run("check", {}, t.ismn)).status === 200);
});

test("eight clients at once get their own numbers", async () => {
  const numbers = String(t.barline("block", "979-0-700000")).split("\n").slice(0, 80);
  const expected = numbers.map((number) => String(t.barline("render", number, "-o", "-", "--format", "svg")));
  await Promise.all(
    Array.from({ length: 8 }, async (_, client) => {
      assert.equal(
        (await run("check", {}, numbers[client])).lines().find((line) => line.result).result.ismn,
        numbers[client],
      );
      for (let index = client; index < numbers.length; index += 8) {
        assert.equal((await ask({ number: numbers[index], format: "svg" })).data, expected[index]);
      }
    }),
  );
});

test("Ctrl-C stops it cleanly in the midst of work", async () => {
  const busy = await t.serve();
  const socket = stalledUpload(busy);
  const endless = "%!PS\n{} loop\n";
  const body = `{"file":{"name":"a.eps","size":${endless.length}}}\n${endless}`;
  request(`${busy.address}run/verify`, { method: "POST" }, (response) => response.on("error", () => {}).resume()).end(
    body,
  );
  await t.until(() => busy.leftovers().length === 3);
  await busy.stop();
  socket.destroy();
  assert.deepEqual(busy.leftovers(), []);
});

test("each default that the form shows is the library's", async () => {
  const geometry = async (options) => (await ask({ number: t.ismn, format: "eps", options })).data;
  const fields = (await ask({ action: "describe" })).options.filter((field) => field.default);
  assert.ok(fields.length >= 10);
  for (const field of fields)
    assert.equal(await geometry({ [field.name]: field.default }), await geometry({}), field.name);
});
