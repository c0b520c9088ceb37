// Where each system keeps its fonts, and how it opens a page.
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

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
 * False if nothing could be started.
 * @param {string} address
 */
export function openInBrowser(address) {
  /** @type {Record<string, string>} */
  const openers = { darwin: "/usr/bin/open", win32: join(windows, "explorer.exe") };
  const child = spawn(openers[process.platform] ?? "xdg-open", [address], { detached: true, stdio: "ignore" });
  child.on("error", () => {}).unref();
  return child.pid !== undefined;
}
