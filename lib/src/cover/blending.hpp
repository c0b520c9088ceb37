#pragma once

#include "preflight/imaging/rip.hpp"

namespace barline::detail::inline cover {

/// A page that is being changed.
struct PageInHand {
    QPDF& document;
    QPDFObjectHandle object;
    int number;
    const PageFrame& frame;
    const std::string& name;
};

/// A page that blends in RGB would turn the artwork's K into four plates. So its blending space is confined
/// to what it draws now, with a doubt if that then separates otherwise. make_room() must have been there.
/// Returns whether the page was changed.
bool keep_out_of_rgb(const PageInHand& page, const VerifyOptions& options, std::vector<Diagnostic>& warnings);

}  // namespace barline::detail::inline cover
