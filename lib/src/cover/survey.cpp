#include "cover/survey.hpp"

#include <algorithm>

namespace barline::detail::inline cover {
namespace {

constexpr double survey_dpi = 150;  // shows a hairline, and small print
constexpr double most_pixels_a_side = 4'000;
constexpr int same_colour = 6;  // of 255: rounding, or the noise of a JPEG
constexpr int reach = 3;  // in pixels: across the soft edge of a letter, and too short for a gradient to tell

}  // namespace

Survey::Survey(Ghostscript& ghostscript, QPDF& document, const QPDFObjectHandle& page, const PageFrame& frame,
               const std::string& name)
    : page_{ghostscript, document, page, name, {}, frame},
      dpi_(
          std::min(survey_dpi, most_pixels_a_side * mm_per_inch / std::max(frame.width_mm, frame.height_mm))),
      picture_(page_.printed.overview({frame.trim()}, dpi_)),
      inspection_(is_plain(frame.trim()) ? Inspection{frame.trim(), frame.source}
                                         : inspect(page_, Depth::sites)) {}

bool Survey::is_plain(const Box& box) const {
    const double scale = dpi_ / mm_per_inch;
    for (const Plane& whole : picture_.planes()) {
        // Less the pixels at its edge, so that artwork may fill a box that was left for it.
        const Plane plane =
            whole.cropped(Box{box.left * scale, box.top * scale, box.right * scale, box.bottom * scale}
                              .within(whole.bounds())
                              .grown(-2));
        for (int y = 0; y < plane.height; ++y) {
            for (int x = 0; x < plane.width; ++x) {
                const int here = plane.at(x, y);
                if (std::abs(here - plane.at(std::min(x + reach, plane.width - 1), y)) > same_colour ||
                    std::abs(here - plane.at(x, std::min(y + reach, plane.height - 1))) > same_colour) {
                    return false;
                }
            }
        }
    }
    return true;
}

bool Survey::separates_as_before() {
    const Window whole{page_.frame.trim()};
    const Raster before = page_.printed.process_inks(whole, dpi_ / 2);  // which holds a copy of the page
    const Raster after = page_.rip(View::printed).process_inks(whole, dpi_ / 2);
    return std::equal(before.samples.begin(), before.samples.end(), after.samples.begin(),
                      after.samples.end(), [](int a, int b) { return std::abs(a - b) <= 1; });
}

}  // namespace barline::detail::inline cover
