#pragma once

#include "preflight/inspecting/number_lines.hpp"

namespace barline::detail::inline preflight {

/// Of a file that should have the `wanted` numbers in its text, or any number if none is named.
Verification judge_lines(std::string file, std::vector<NumberInText> found,
                         const std::vector<Gtin13>& wanted);

}  // namespace barline::detail::inline preflight
