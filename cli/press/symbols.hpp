#pragma once

#include <barline/preflight.hpp>

#include "front/console.hpp"

// How `verify`, `place` and `mend` report a symbol.
namespace barline::cli {

bool is_passed(const std::vector<Finding>& findings);

Json symbol_json(const std::string& file, const Symbol& symbol, const OptionNames& names);
/// Adds the symbol's picture, if the page has asked for that.
Json with_closeup(Json object, const Symbol& symbol, const Console& console);
Json line_json(const std::string& file, const NumberLine& line, const OptionNames& names);
/// For a file without a symbol: the same keys, so that a reader of them need not tell the two apart.
Json no_symbol_json(const std::string& file, const std::vector<Finding>& findings, const OptionNames& names);
/// The same for a file that could not be judged.
Json refusal_json(const std::string& file, const Diagnostic& error, const OptionNames& names);

/// Its verdict and its figures, on several lines.
std::string describe(const Symbol& symbol);

void report_findings(const std::vector<Finding>& findings, const std::string& place, Console& console);

}  // namespace barline::cli
