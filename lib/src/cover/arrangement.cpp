#include "cover/arrangement.hpp"

#include "layout/rotation.hpp"
#include "support/box.hpp"

namespace barline::detail::inline cover {

Arrangement arranged(const std::vector<PlacedCover>& pieces, const Options& options) {
    const bool sideways = options.rotation == Rotation::by_90 || options.rotation == Rotation::by_270;
    const bool lines = options.number_only;
    std::vector<Box> boxes;
    Box whole;
    double pen = 0;
    for (const PlacedCover& piece : pieces) {
        const Rendering& artwork = piece.rendering;
        const double width = sideways ? artwork.height_mm : artwork.width_mm;
        const double height = sideways ? artwork.width_mm : artwork.height_mm;
        const Point from = turned(lines ? Point{0, pen} : Point{pen, -height}, options.rotation);
        const Point to = turned(lines ? Point{width, pen + height} : Point{pen + width, 0}, options.rotation);
        boxes.push_back(Box{from.x, from.y, from.x, from.y}.joined({to.x, to.y, to.x, to.y}));
        whole = whole.joined(boxes.back());
        pen += lines ? height : width + artwork_gap_mm;
    }
    Arrangement arrangement{{Length::from_mm(whole.width()), Length::from_mm(whole.height())}};
    for (const Box& box : boxes) {
        arrangement.offsets.push_back(
            {Length::from_mm(box.left - whole.left), Length::from_mm(whole.bottom - box.bottom)});
    }
    return arrangement;
}

}  // namespace barline::detail::inline cover
