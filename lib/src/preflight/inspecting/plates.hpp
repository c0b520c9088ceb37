#pragma once

#include <span>

#include "preflight/inspecting/page_search.hpp"
#include "preflight/measuring/patch.hpp"

// Having symbols imaged by plate, finely enough to measure them.
namespace barline::detail::inline preflight {

/// The first few of `finds`, which one run of Ghostscript can image: neighbours of a like size.
std::span<const Find> sharing_a_run(std::span<const Find> finds);

/// Makes that run. PageRip::separation() then has each find's plates, by its index.
void separate(PageRip& rip, std::span<const Find> finds);

/// It points into `separation`.
Patch patch_of(const Separation& separation, const Find& find);

}  // namespace barline::detail::inline preflight
