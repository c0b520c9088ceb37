// Prints lib/src/number/isbn_table.cpp from the installed isbn3. The argument is that release's date.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
/** @type {Record<string, { ranges: [string, string][] }>} */
const groups = require("isbn3").groups;
const { version } = require("isbn3/package.json");
const date = process.argv[2];
if (!/^\d{4}-\d\d-\d\d$/.test(date)) throw new Error(`"${date}" is no date. Give one such as 2026-11-01.`);

const rows = Object.entries(groups).map(([name, { ranges }]) => {
  const start = name.replace("-", "");
  const list = ranges.map((range) => range.join("-")).join(" ");
  // The reader relies on this, and only digits may reach the C++.
  const sound = ranges.every(([first, last]) => first.length === last.length && start.length + first.length < 12);
  if (!sound || !/^97[89]\d{1,5}$/.test(start) || !/^[\d -]*$/.test(list)) throw new Error(`Group ${name} is odd.`);
  return `        {"${start}", "${list}"},`;
});

console.log(`// The International ISBN Agency's ranges, as npm's isbn3 ${version} (MIT) has them.
// Written by scripts/update-isbn-ranges.
#include "number/isbn_ranges.hpp"

// clang-format off
const std::string_view barline::detail::isbn_ranges_date = "${date}";

std::span<const barline::detail::IsbnGroup> barline::detail::isbn_groups() {
    static constexpr std::array<IsbnGroup, ${rows.length}> groups{{
${rows.sort().join("\n")}
    }};
    return groups;
}
// clang-format on`);
