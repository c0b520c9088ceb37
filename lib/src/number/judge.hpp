#pragma once

#include <barline/number.hpp>

#include "number/scan.hpp"

namespace barline::detail {

/// Decides whether what was written is a number of that kind: its length, then prefix, then check digit.
/// An ISBN-10 or a 14-digit GTIN in `written` is brought to 13 digits, and its separators move with it.
Gtin13 judge(Written& written, std::string_view text, Kind kind, ParseOptions options);

}  // namespace barline::detail
