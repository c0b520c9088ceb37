#pragma once

#include "preflight/reading/comparing.hpp"

namespace barline::detail::inline preflight {

/// Reads the numbers on one line, each of which follows a label or begins as a book's does.
Reading caption_on(const Line& line, std::string_view bars);

}  // namespace barline::detail::inline preflight
