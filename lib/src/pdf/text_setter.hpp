#pragma once

#include <barline/artwork.hpp>

#include "pdf/content.hpp"
#include "pdf/glyph_widths.hpp"

namespace barline::detail::inline pdf {

/// The part of the graphics state that spaces text (ISO 32000-1, 9.3).
struct TextState {
    std::shared_ptr<const GlyphWidths> font{};
    double size = 0;
    double character_spacing = 0;
    double word_spacing = 0;
    double scale = 1;
    double leading = 0;
    double rise = 0;
};

/// Follows the pen through the text operators of some content.
class TextSetter {
public:
    /// Takes note of an operator that spaces or moves text. Tf is left to the caller.
    void follow(std::string_view name, const Operands& given, TextState& state);

    /// Is given the middle of a glyph's baseline, in the user space of the moment.
    using Keeps = std::function<bool(Point)>;
    /// For Tj, TJ, ' and ", after follow(). Returns what shows only the glyphs that are kept, each where it
    /// was. Empty if all are kept.
    std::string show(std::string_view name, const Operands& given, const TextState& state,
                     const Keeps& keeps);

private:
    /// The items of a TJ array for one string.
    std::string set(const std::string& codes, const TextState& state, const Keeps& keeps, bool& has_dropped);

    QPDFMatrix line_;
    QPDFMatrix pen_;
};

}  // namespace barline::detail::inline pdf
