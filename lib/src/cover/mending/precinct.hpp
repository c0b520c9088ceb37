#pragma once

#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline cover {

/// What is an old symbol's own, and what belongs to the cover and must stay. Boxes are in millimetres, as
/// those of the symbol's site are.
class Precinct {
public:
    /// The symbol has been inspected to Depth::surroundings. Of its lines with a number, `captions` are its
    /// own.
    Precinct(const InspectedSymbol& symbol, const std::vector<Reading>& captions);

    /// Whether only the ground and the symbol's own marks are there.
    bool is_free(const Box& box) const;
    /// On each side as far as it stays free.
    Box grown(Box box, double most_mm) const;

    /// Around the bars, and around each character.
    const std::vector<Box>& own() const { return own_; }
    const Rgb& ground() const { return ground_; }
    /// Whether a flat patch of that colour would not be seen.
    bool is_ground_even() const { return even_; }
    bool has_marker() const { return has_marker_; }
    /// Whether some of its digits or captions run into the design, and cannot be hidden alone.
    bool overflows() const { return overflows_; }
    /// Whether a line stays above the bars that is long enough for a number.
    bool has_line_above() const { return has_line_above_; }

private:
    friend class PrecinctSorter;

    const Vicinity& vicinity_;
    std::vector<int> foreign_sums_;  // of the pixels above and left of each corner
    std::vector<Box> own_;
    Rgb ground_{};
    bool even_ = true;
    bool has_marker_ = false;
    bool overflows_ = false;
    bool has_line_above_ = false;
};

}  // namespace barline::detail::inline cover
