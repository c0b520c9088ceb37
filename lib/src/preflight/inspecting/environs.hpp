#pragma once

#include "pdf/drawing.hpp"
#include "preflight/imaging/text_listing.hpp"
#include "preflight/inspecting/inspection.hpp"

// What the page's drawing and text tell of a symbol's lettering and its white box.
namespace barline::detail::inline preflight {

/// The last rectangle or image that was painted under its bars and the lettering that was read.
std::optional<Box> white_box_of(const Site& site, const Lettering& lettering, const Drawing& drawing,
                                const PageFrame& frame);

bool has_digits_without_font(const Site& site, const Drawing& drawing, const PageFrame& frame);

/// A caption whose picture could not be read, since its digits touch, but whose live text has another number.
std::optional<Reading> wrong_caption_in(const std::vector<TextLine>& text, const Site& site,
                                        const Vicinity& vicinity);

}  // namespace barline::detail::inline preflight
