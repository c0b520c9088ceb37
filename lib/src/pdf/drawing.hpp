#pragma once

#include <set>
#include <vector>

#include "pdf/content.hpp"
#include "pdf/page.hpp"

// What a page's drawing commands tell without imaging them. Positions are in default user space.
namespace barline::detail::inline pdf {

struct PaintedImage {
    QPDFMatrix to_user_space;  ///< from the unit square
    double columns = 0;
    double rows = 0;
    bool managed_grey = false;  ///< ICC-based or calibrated
    std::size_t turn = 0;       ///< in the order of painting
    bool device_rgb = false;

    bool covers(double x, double y) const;
    /// The pixels crossed by a step of (`dx`, `dy`) in user space.
    double pixels_along(double dx, double dy) const;
};

/// A level or upright stroke or narrow shape, less what is clipped off: a bar, a crop mark, a line of a
/// stave.
struct PaintedRule {
    QPDFObjectHandle::Rectangle box;
    bool managed_grey = false;
    std::size_t turn = 0;
};

struct Drawing {
    std::vector<PaintedImage> images;
    std::vector<PaintedRule> rules;
    std::vector<PaintedRule> panels;  ///< filled rectangles that are not narrow
    /// Where each run of text begins whose font is not embedded, unless a panel was painted over it.
    std::vector<Point> text_without_font;
    std::size_t turns = 0;
    bool has_text = false;
    std::set<std::string> undefined;  ///< resources, such as "the font F1"
};

/// With what is inside forms, and without annotations. Of a form that tiles the page, it has the first tiles.
Drawing drawing_of(const QPDFObjectHandle& page, const Heed& heed);

}  // namespace barline::detail::inline pdf
