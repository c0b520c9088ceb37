#pragma once

#include <barline/length.hpp>

#include <cmath>
#include <optional>

namespace barline::detail::inline layout {

/// A device's dots. Without a resolution every length is left as it is.
class Grid {
public:
    explicit Grid(std::optional<int> dpi) : dot_(dpi ? mm_per_inch / *dpi : 0) {}

    double dot() const { return dot_; }
    double nearest(double mm) const { return dot_ > 0 ? std::round(mm / dot_) * dot_ : mm; }
    double up(double mm) const { return dot_ > 0 ? std::ceil(mm / dot_ - 1e-6) * dot_ : mm; }
    double down(double mm) const { return -up(-mm); }

private:
    double dot_;
};

}  // namespace barline::detail::inline layout
