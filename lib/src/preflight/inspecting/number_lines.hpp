#pragma once

#include "preflight/imaging/any_file.hpp"

namespace barline::detail::inline preflight {

/// A publication's number in the live text of a page.
struct NumberInText {
    NumberLine line;
    bool seen = false;  ///< its digits were read in the page's picture too, and not only ink
};

/// The ISMNs, ISBNs and ISSNs that the text shows, and any other number that is `wanted`. It stops at the
/// page on which the last of those is seen in 9 pt.
std::vector<NumberInText> numbers_in_text(const std::filesystem::path& file,
                                          const std::vector<Gtin13>& wanted, const VerifyOptions& options);
/// The same of an open PDF, with its Ghostscript's options.
std::vector<NumberInText> numbers_in_text(const OpenPdf& pdf, const std::string& name,
                                          const std::vector<Gtin13>& wanted);

/// The first two numbers of this kind that the text of a page has and its picture shows. `name` is the
/// file's.
std::vector<NumberInText> first_numbers_shown(const OpenPdf& pdf, const std::string& name, int page,
                                              Kind kind);

bool is_large_enough(const NumberLine& line);

}  // namespace barline::detail::inline preflight
