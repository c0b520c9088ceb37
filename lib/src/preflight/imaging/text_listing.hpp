#pragma once

#include <barline/artwork.hpp>

#include <string>
#include <vector>

#include "support/box.hpp"

namespace barline::detail::inline preflight {

/// Live text that was drawn in one go and without wide gaps, in millimetres.
struct TextLine {
    std::string text;
    Point from{};  ///< on the baseline
    Point to{};
    double height = 0;               ///< of a capital
    std::vector<double> sizes_mm{};  ///< of the type, for each byte of the text

    Box box() const;
};

/// From what Ghostscript's device txtwrite lists. It measures places in dots, and sizes in the page's unit.
std::vector<TextLine> lines_listed(std::string_view listing, double dot_mm, double unit_mm);

}  // namespace barline::detail::inline preflight
