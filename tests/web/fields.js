// The page by its labels, for a user with a mouse.
import { readFileSync } from "node:fs";

export const field = (page, label) => page.getByLabel(label, { exact: true });
export const numberField = (page) => field(page, "ISMN, ISBN or ISSN");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const tab = (page, name) => page.getByRole("tab", { name }).click();

/** Sets a field that may be in a fold, and leaves that closed. */
export async function set(page, label, value) {
  const control = field(page, label);
  const fold = (open) => control.evaluate((node, open) => node.closest("details")?.toggleAttribute("open", open), open);
  await fold(true);
  if (typeof value === "boolean") await control.setChecked(value);
  else if (await control.evaluate((node) => node.tagName === "SELECT")) await control.selectOption(value);
  else await control.fill(value);
  await fold(false);
}

export async function saved(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click.click()]);
  await download.saveAs("download");
  return readFileSync("download");
}
