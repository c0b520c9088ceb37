#pragma once

#include <map>

#include "preflight/imaging/any_file.hpp"
#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline preflight {

/// Whether a page is among the first or the last few.
bool may_have_imprint(int page, int pages);

/// Gives `take` the text of each of these pages, whether or not it shows. One run of Ghostscript lists them
/// all, and `take` must not start another.
void list_text(const OpenPdf& pdf, const std::vector<int>& pages,
               const std::function<void(int page, const std::vector<TextLine>&)>& take);

/// Adds to a file's inspected `pages` what the text of its first and last few others shows of the symbols'
/// kinds: the numbers of a page that has a symbol's own, and else the first few others.
void read_imprint(const OpenPdf& pdf, const std::string& name, std::map<int, Inspection>& pages);

}  // namespace barline::detail::inline preflight
