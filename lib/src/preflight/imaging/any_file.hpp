#pragma once

#include <functional>

#include "preflight/imaging/rip.hpp"

namespace barline::detail::inline preflight {

/// A PDF, or an EPS that has become one.
struct OpenPdf {
    Ghostscript& ghostscript;
    QPDF& document;
    const std::vector<QPDFObjectHandle>& pages;
    bool was_postscript = false;
};

/// Tells the file's kind by its content. Calls `take_image` for each page of an image, or `take_pdf` once.
void read_any_file(const std::filesystem::path& file, const VerifyOptions& options,
                   const std::function<void(Raster)>& take_image,
                   const std::function<void(const OpenPdf&)>& take_pdf);

/// The `known` ones, unless that is null.
std::string contents_of(const std::filesystem::path& file, const std::string* known);

}  // namespace barline::detail::inline preflight
