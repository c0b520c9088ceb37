#pragma once

#include <map>

#include "pdf/qpdf.hpp"

namespace barline::detail::inline pdf {

/// How far each glyph of a font moves the pen (ISO 32000-1, 9.2.4). A composite font is taken to be written
/// across, in codes of two bytes that are its CIDs.
class GlyphWidths {
public:
    explicit GlyphWidths(const Object& font);

    std::size_t code_bytes() const { return code_bytes_; }
    /// In ems.
    double of(unsigned code) const;

private:
    void take_simple(const Object& font);
    void take_composite(const Object& descendant);

    struct Run {
        unsigned first;
        double width;
    };
    std::map<unsigned, Run> runs_;  // by their last codes
    double otherwise_ = 0;
    double ems_a_unit_ = 0.001;
    std::size_t code_bytes_ = 1;
};

}  // namespace barline::detail::inline pdf
