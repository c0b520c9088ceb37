#pragma once

#include "cover/inking.hpp"
#include "preflight/inspecting/page.hpp"

namespace barline::detail::inline cover {

/// The inks at one point.
struct Paint {
    Cmyk process{};
    Tints spots{};

    Ink process_ink() const;
};

/// A whole page by plate, without its finishing. Places are in millimetres from the trim's top left corner.
class Plates {
public:
    /// Refuses as Ghostscript::run() does.
    explicit Plates(PdfPage&& page);

    double pixel_mm() const { return pixel_mm_; }
    Paint at(Point point) const;
    /// Of 255, on the plate that differs most.
    int difference(Point one, Point other) const;

    /// Calls `visit` for each pixel in which `other` differs, with the difference. A shift by one pixel is
    /// none, since Ghostscript rounds the steps between letters.
    void for_each_change(const Plates& other, const std::function<void(Point, int)>& visit) const;

    /// Empty unless the page is printed in spot inks alone. Each has the process inks that look like it.
    std::vector<Ink> only_spot_inks() const;

private:
    int ink_at(const std::string& plate, Point point) const;

    double pixel_mm_;
    Separation separation_;
};

/// Black, unless the page is printed in spot inks alone: then the darkest of those. Refuses if a scanner
/// cannot see that.
Ink ink_for_bars(const Plates& plates, const std::string& page_name);

}  // namespace barline::detail::inline cover
