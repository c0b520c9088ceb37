#pragma once

#include <barline/preflight.hpp>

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

bool is_large_enough(const NumberLine& line);

}  // namespace barline::detail::inline preflight
