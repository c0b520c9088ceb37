#pragma once

#include "vector/pdf_text.hpp"
#include "vector/shapes.hpp"

namespace barline::detail::inline vector {

/// What operators refer to by name: /L0 is the first letter, a form, and /S0 the first spot ink.
struct PdfResources {
    PdfResources();

    Alphabet letters;
    std::vector<Ink> spot_inks;
    SearchFont search_font;
    bool overprints = false;
    bool black_as_grey = false;  ///< every ink has only K, and is written in DeviceGray
};

/// Appends the operators that draw the artwork with its bottom left corner at `at`, which is in millimetres
/// right of and above the origin of default user space. They leave the graphics state as it was.
void append_pdf_operators(std::string& content, const Artwork& artwork, Point at, PdfResources& resources);

}  // namespace barline::detail::inline vector
