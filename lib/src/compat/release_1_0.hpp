#pragma once

#include <barline/options.hpp>

// For programs that were built against 1.0: its structs as they were, and its functions under the names that
// the linker knew. That release ran on ELF systems alone, so no other builds these files.
namespace barline::release_1_0 {

struct Options {
    Length module;
    std::optional<Length> bar_height;
    Length bar_width_reduction;
    std::optional<int> dpi;
    Ink ink;
    std::optional<Ink> background;
    bool overprint;
    Length margin;
    Rotation rotation;
    std::optional<Addon> addon;
    std::optional<Length> caption_size;
    bool caption;
    bool marker;
    std::optional<Font> font;
    bool pdfx;
    std::string output_condition;
    Kind kind;
    bool add_check_digit;
    bool allow_nonconforming;
};

/// Either way between the two releases' options.
template <class To, class From>
To converted(const From& o) {
    return {o.module,
            o.bar_height,
            o.bar_width_reduction,
            o.dpi,
            o.ink,
            o.background,
            o.overprint,
            o.margin,
            o.rotation,
            o.addon,
            o.caption_size,
            o.caption,
            o.marker,
            o.font,
            o.pdfx,
            o.output_condition,
            o.kind,
            o.add_check_digit,
            o.allow_nonconforming};
}

inline barline::Options current(const Options& options) {
    return converted<barline::Options>(options);
}

}  // namespace barline::release_1_0
