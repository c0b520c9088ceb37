#pragma once

#include "preflight/inspecting/number_lines.hpp"
#include "preflight/judging/order.hpp"

namespace barline::detail::inline preflight {

/// The order's numbers as a line of text has them.
std::vector<Gtin13> wanted_in_text(const Order& order);

/// The verdict on the numbers that a file's text shows. If none is ordered, any will do.
Verification judge_lines(std::string file, std::vector<NumberInText> found, const Order& order);

}  // namespace barline::detail::inline preflight
