#pragma once

#include "preflight/measuring/measure.hpp"
#include "preflight/reading/amounts.hpp"

// Finding a symbol's lettering, and comparing it with its bars.
namespace barline::detail::inline preflight {

struct Lettering {
    Reading digits{};
    Reading caption{};
    Reading addon{};
    std::vector<Reading> numbered_lines{};  ///< near the bars, of which the caption is the strongest
    std::vector<PicturedAmount> amounts{};  ///< above the bars
};

/// `live_numbers` are the runs of digits in the page's live text. That text may be hidden or badly encoded,
/// so it only settles what the picture finds likely.
Lettering read_lettering(const Closeups& closeups, const Measurement& symbol,
                         const std::vector<std::string>& live_numbers);

/// Whether a line of the picture may well have these digits in a row.
bool shows_digits(const Closeup& closeup, std::string_view digits);

}  // namespace barline::detail::inline preflight
