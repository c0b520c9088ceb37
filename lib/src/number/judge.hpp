#pragma once

#include <barline/number.hpp>

#include "number/scan.hpp"

namespace barline::detail::inline number {

/// Decides whether what was written is a number of that kind: its length, then prefix, then check digit.
/// A shorter or longer form in `written` is brought to 13 digits, and its separators move with it.
Gtin13 judge(Written& written, std::string_view text, Kind kind, ParseOptions options,
             std::vector<Diagnostic>& warnings);

}  // namespace barline::detail::inline number
