#pragma once

#include "cover/mending/ground.hpp"

namespace barline::detail::inline cover {

/// Where a new symbol may go: the old one's field, less the design that stands in it. Boxes are in
/// millimetres, as those of the old one's site are.
class Room {
public:
    /// `bare` shows the page once the old symbol is out, and must outlive this. A patch will hide `patched`.
    Room(const Vicinity& bare, const Ground& ground, const std::vector<Box>& patched);

    bool is_free(const Box& box) const;
    /// On each side as far as it stays free.
    Box grown(Box box, double most_mm) const;

private:
    const Vicinity& bare_;
    std::vector<int> sums_;  // of the marked pixels above and left of each corner
};

}  // namespace barline::detail::inline cover
