#pragma once

#include <vector>

#include "pdf/page.hpp"

namespace barline::detail {

/// An image as a page paints it.
struct PaintedImage {
    QPDFMatrix to_user_space;  ///< from the unit square
    double columns = 0;
    double rows = 0;

    bool covers(double x, double y) const;
    /// The pixels crossed by a step of (`dx`, `dy`) in user space.
    double pixels_along(double dx, double dy) const;
};

/// In the order of painting, with those inside forms.
std::vector<PaintedImage> painted_images(const QPDFObjectHandle& page);

}  // namespace barline::detail
