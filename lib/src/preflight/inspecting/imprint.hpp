#pragma once

#include <map>

#include "preflight/imaging/any_file.hpp"
#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline preflight {

/// Adds to a file's inspected `pages` what the text of its first and last few others shows of the symbols'
/// kinds: the numbers of a page that has a symbol's own, and else the first few others.
void read_imprint(const OpenPdf& pdf, const std::string& name, std::map<int, Inspection>& pages);

}  // namespace barline::detail::inline preflight
