#pragma once

#include <barline/preflight.hpp>

#include <array>

#include "pdf/system_font.hpp"

// The table that a proof opens with.
namespace barline::detail::inline preflight {

struct ProofEntry {
    std::array<std::string, 6> cells;  ///< in which a line break is kept
    bool passed = false;
    bool compared = false;
    std::size_t pages = 0;  ///< that the file takes after the table
};

ProofEntry entry_of(const ProofJob& job, std::size_t pages);
void draw_summary(cairo_t* context, SystemFont& font, const std::vector<ProofEntry>& in_order);

}  // namespace barline::detail::inline preflight
