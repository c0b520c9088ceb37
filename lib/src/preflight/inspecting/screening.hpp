#pragma once

#include "preflight/imaging/any_file.hpp"

namespace barline::detail::inline preflight {

/// Whether each of `pages` has anything like a row of bars, or must be looked at closely for another reason.
/// One run of Ghostscript and a glance at each page cost a small part of a search.
std::vector<bool> may_hold_bars(const OpenPdf& pdf, const std::vector<QPDFObjectHandle>& pages);

}  // namespace barline::detail::inline preflight
