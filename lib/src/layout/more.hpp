#pragma once

#include <barline/artwork.hpp>

// The members that Options and Artwork have gained behind their Later.
namespace barline {

struct Options::More {
    std::string price{};  ///< as typed
    std::string text{};
    bool number_only = false;
    std::string qualifier{};
};

namespace detail::inline layout {

/// What some of the outlines say, so that a PDF can be searched.
struct LiveText {
    std::u32string characters{};
    std::vector<double> advances{};  ///< in ems
    double size_mm = 0;
    Point start{};  ///< of the baseline
    Rotation rotation = Rotation::none;
};

/// Whether a price or a text names a catalogue's column, and so differs from row to row.
inline bool is_template(std::string_view text) {
    return text.find('{') != std::string_view::npos;
}

}  // namespace detail::inline layout

struct Artwork::More {
    std::vector<detail::LiveText> live_text{};
};

}  // namespace barline
