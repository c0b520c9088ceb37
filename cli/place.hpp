#pragma once

#include <barline/cover.hpp>

#include "json.hpp"

namespace barline::cli {

/// Adds the cover to the answer's files, with where the artwork went.
void add_cover(Answer& answer, std::string_view path, const PlacedCover& cover);

}  // namespace barline::cli
