// Where each system keeps its fonts, how it opens a page, and what its shell leaves undone.
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const windows = process.env.SystemRoot ?? "C:\\Windows";

function fontFolders() {
  const home = homedir();
  if (process.platform === "darwin") return ["/System/Library/Fonts", "/Library/Fonts", join(home, "Library/Fonts")];
  if (process.platform === "win32")
    return [join(windows, "Fonts"), join(home, "AppData/Local/Microsoft/Windows/Fonts")];
  return ["/usr/share/fonts", "/usr/local/share/fonts", join(home, ".local/share/fonts"), join(home, ".fonts")];
}

/** Everything in those folders, with the slashes that the program knows. */
export function installedFonts() {
  return fontFolders().flatMap((folder) => {
    try {
      const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
      return names.map((name) => join(folder, name).replaceAll("\\", "/"));
    } catch {
      return [];
    }
  });
}

/**
 * The files that a name with * or ? stands for, or else the name itself. No shell of Windows expands them.
 * @param {string} word
 */
export function expanded(word) {
  const name = basename(word);
  if (process.platform !== "win32" || word.startsWith("-") || !/[*?]/.test(name)) return [word];
  const literal = name.replace(/[$()+.[\]^{|}]/g, "\\$&");
  const pattern = new RegExp(`^${literal.replaceAll("?", ".").replaceAll("*", ".*")}$`, "iu");
  try {
    const names = readdirSync(dirname(word)).filter((other) => !other.startsWith(".") && pattern.test(other));
    return names.length > 0 ? names.sort().map((other) => word.slice(0, -name.length) + other) : [word];
  } catch {
    return [word];
  }
}

/**
 * False if nothing could be started.
 * @param {URL} page A file.
 */
export function openInBrowser(page) {
  /** @type {Record<string, string>} */
  const openers = { darwin: "/usr/bin/open", win32: join(windows, "explorer.exe") };
  // Explorer does not decode an address, and parts a bare path at its commas. No path there can hold a quote.
  const word = process.platform === "win32" ? `"${fileURLToPath(page)}"` : page.href;
  const opener = openers[process.platform] ?? "xdg-open";
  const child = spawn(opener, [word], {
    argv0: process.platform === "win32" ? `"${opener}"` : opener,
    detached: true,
    stdio: "ignore",
    windowsVerbatimArguments: true,
  });
  child.on("error", () => {}).unref();
  return child.pid !== undefined;
}
