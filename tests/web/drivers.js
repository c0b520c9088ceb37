// As much of WebDriver as the tests need, for Debian's Firefox and WebKitGTK, which Playwright cannot drive.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { resolve } from "node:path";
import { until } from "./support.js";

const elementKey = "element-6066-11e4-a52e-4f735466cecf";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

/** Starts a browser with a home of its own, and waits until it listens. */
async function started(test, name, port, words, env = {}) {
  const HOME = resolve(name);
  mkdirSync(HOME, { recursive: true });
  const child = spawn(words[0], words.slice(1), {
    env: { ...process.env, HOME, ...env },
    detached: true,
    stdio: "ignore",
  });
  await once(child, "spawn");
  let socket;
  test.after(() => (socket?.destroy(), process.kill(-child.pid, "SIGKILL")));
  await until(() => once((socket = connect(port, "127.0.0.1")), "connect").catch(() => false));
  return socket;
}

/** Firefox has no driver in Debian, and takes WebDriver's commands by its own protocol, Marionette. */
export async function firefox(test) {
  const port = await freePort();
  mkdirSync("firefox/profile", { recursive: true });
  writeFileSync("firefox/profile/user.js", `user_pref("marionette.port", ${port});`);
  const words = ["firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", resolve("firefox/profile")];
  const pieces = (await started(test, "firefox", port, words)).on("error", () => {});
  const incoming = pieces[Symbol.asyncIterator]();
  let unread = Buffer.alloc(0);
  async function message() {
    for (;;) {
      const start = unread.indexOf(":") + 1;
      const end = start + parseInt(unread.subarray(0, start));
      if (unread.length >= end) {
        const text = unread.subarray(start, end);
        unread = unread.subarray(end);
        return JSON.parse(text);
      }
      unread = Buffer.concat([unread, (await incoming.next()).value]);
    }
  }
  async function send(command, details) {
    const text = JSON.stringify([0, 1, `WebDriver:${command}`, details]);
    pieces.write(`${Buffer.byteLength(text)}:${text}`);
    const [, , error, result] = await message();
    assert.equal(error, null);
    return result?.value;
  }
  await message();
  await send("NewSession", {});
  return {
    open: (url) => send("Navigate", { url }),
    run: (script, ...args) => send("ExecuteScript", { script: `return (${script})(...arguments)`, args }),
    type: (element, text) => send("ElementSendKeys", { id: element[elementKey], text }),
  };
}

export async function webKit(test) {
  const port = await freePort();
  const words = ["xvfb-run", "--auto-servernum", "WebKitWebDriver", `--port=${port}`];
  await started(test, "webkit", port, words, { WEBKIT_DISABLE_COMPOSITING_MODE: "1", TMPDIR: resolve("webkit") });
  async function send(path, details) {
    const response = await fetch(`http://127.0.0.1:${port}/session${path}`, {
      method: "POST",
      body: JSON.stringify(details),
    });
    const { value } = await response.json();
    assert.ok(response.ok, JSON.stringify(value));
    return value;
  }
  const { sessionId } = await send("", { capabilities: {} });
  return {
    open: (url) => send(`/${sessionId}/url`, { url }),
    run: (script, ...args) => send(`/${sessionId}/execute/sync`, { script: `return (${script})(...arguments)`, args }),
    type: (element, text) => send(`/${sessionId}/element/${element[elementKey]}/value`, { text }),
  };
}
