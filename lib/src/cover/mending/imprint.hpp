#pragma once

#include "cover/addition.hpp"

// A reprint's old number where the file prints it as text, as on the copyright page.
namespace barline::detail::inline cover {

/// Takes each line that is just the `old` number out of the file, and sets the new one there, in the same
/// size and ink. Text that does not show only goes. Adds a doubt for a number that has to stay. Returns the
/// new lines.
std::vector<PlacedCover> renumber_text(OpenCover& cover, const Gtin13& old, const Parsed<Number>& fresh,
                                       const Options& options);

struct Printed {
    Gtin13 gtin;
    int page = 0;
};

/// The numbers in the text of the pages that may have an imprint, and of one more.
std::vector<Printed> numbers_printed(OpenCover& cover, std::optional<int> page);

/// Whether `verify` would find nothing to say of it.
bool is_shown_in_full_size(OpenCover& cover, const Printed& line);

/// The one other number of its kind in the text of the page or the file, if there is any. Of several, it is
/// the one with the same qualifier, and so it is beside the new number itself. Refuses with `ambiguous`.
std::optional<Gtin13> number_replaced_by(OpenCover& cover, const Parsed<Number>& fresh,
                                         const std::vector<Gtin13>& ordered, std::optional<int> page);

}  // namespace barline::detail::inline cover
