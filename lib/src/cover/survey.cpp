#include "cover/survey.hpp"

#include <algorithm>
#include <array>

namespace barline::detail::inline cover {
namespace {

constexpr double survey_dpi = 150;  // shows a hairline, and small print
constexpr double most_pixels_a_side = 4'000;
constexpr int same_colour = 6;  // of 255: rounding, or the noise of a JPEG
constexpr int edge_span =
    3;  // in pixels: across the soft edge of a letter, and too short for a gradient to tell

}  // namespace

Survey::Survey(PdfPage&& page, const Inspection* known)
    : height_mm_(page.frame.height_mm),
      dpi_(
          std::min(survey_dpi, most_pixels_a_side * mm_per_inch / std::max(page.frame.width_mm, height_mm_))),
      picture_(page.printed.overview({page.frame.trim()}, dpi_)),
      inspection_(known != nullptr              ? *known
                  : is_plain(page.frame.trim()) ? Inspection{page.frame.trim(), page.frame.source}
                                                : inspect(page, Depth::sites)) {}

/// Less the pixels at its edge, so that artwork may fill a box that was left for it.
Plane Survey::part_of(const Plane& whole, const Box& box) const {
    const double scale = dpi_ / mm_per_inch;
    const Box part = Box{box.left * scale, box.top * scale, box.right * scale, box.bottom * scale}
                         .within(whole.bounds())
                         .grown(-2);
    return part.width() >= 1 && part.height() >= 1 ? whole.cropped(part) : Plane();
}

bool Survey::is_plain(const Box& box, const std::optional<Box>& except) const {
    if (except) {
        const Box hole = except->within(box);
        return is_plain({box.left, box.top, box.right, hole.top}) &&
               is_plain({box.left, hole.bottom, box.right, box.bottom}) &&
               is_plain({box.left, box.top, hole.left, box.bottom}) &&
               is_plain({hole.right, box.top, box.right, box.bottom});
    }
    for (const Plane& whole : picture_.planes()) {
        const Plane plane = part_of(whole, box);
        for (int y = 0; y < plane.height; ++y) {
            for (int x = 0; x < plane.width; ++x) {
                const int here = plane.at(x, y);
                if (std::abs(here - plane.at(std::min(x + edge_span, plane.width - 1), y)) > same_colour ||
                    std::abs(here - plane.at(x, std::min(y + edge_span, plane.height - 1))) > same_colour) {
                    return false;
                }
            }
        }
    }
    return true;
}

bool Survey::is_dark(const Box& box) const {
    constexpr int darkest_ground = 80;                  // of 255
    constexpr std::array luma_shares{0.3, 0.59, 0.11};  // of red, green and blue
    double lightness = 0;
    for (std::size_t channel = 0; channel < luma_shares.size(); ++channel) {
        const Plane plane = part_of(picture_.planes().at(channel), box);
        for (int y = 0; y < plane.height; ++y) {
            for (int x = 0; x < plane.width; ++x) {
                lightness += luma_shares[channel] * plane.at(x, y) / plane.width / plane.height;
            }
        }
    }
    return lightness < darkest_ground;
}

double Survey::below_lowest_stave_mm() const {
    constexpr int least_step = 24;  // of 255: a stave's hairline at this resolution
    constexpr int least_run = 12;   // pixels: 2 mm, which is more than a letter of a footer
    constexpr int share_of_width = 4;
    const Plane plane = picture_.planes().front();
    for (int y = plane.height - 2 * edge_span; y >= edge_span; --y) {
        int ruled = 0;
        for (int x = 0, run = 0; x < plane.width; ++x) {
            run = std::abs(plane.at(x, y) - plane.at(x, y + 2)) > least_step ? run + 1 : 0;
            ruled += run == least_run ? least_run : run > least_run ? 1 : 0;
        }
        if (ruled > plane.width / share_of_width) {
            return (plane.height - y - 1) * mm_per_inch / dpi_;
        }
    }
    return height_mm_;
}

Box Survey::footprint(const Site& site) const {
    // In modules.
    constexpr double lettering = 11;  // a row of digits or a caption, with its gap
    constexpr double widest_addon = 12 + ean::addon_width(5) + ean::addon_quiet_zone;
    const double module = site.module();
    const Box& bars = site.bars;
    const Box addon_start{bars.right + ean::right_quiet_zone * module, bars.middle_y(),
                          bars.right + ean::addon_width(2) * module, bars.bottom};
    const double right = is_plain(site.as_shown(addon_start)) ? ean::upc_quiet_zone : widest_addon;
    return site.as_shown({bars.left - ean::left_quiet_zone * module, bars.top - lettering * module,
                          bars.right + right * module, bars.bottom + lettering * module});
}

bool Survey::is_clear_around(const Box& box) const {
    constexpr int least_step = 48;  // of 255: a mark, and not the grain of a picture
    const double scale = dpi_ / mm_per_inch;
    for (const Plane& plane : picture_.planes()) {
        const auto has_step = [&](Point from, int length, int dx, int dy) {
            for (int i = 0; i + edge_span < length; ++i) {
                const int x = static_cast<int>(from.x * scale) + i * dx;
                const int y = static_cast<int>(from.y * scale) + i * dy;
                if (plane.bounds().contains(x, y) &&
                    plane.bounds().contains(x + edge_span * dx, y + edge_span * dy) &&
                    std::abs(plane.at(x, y) - plane.at(x + edge_span * dx, y + edge_span * dy)) >
                        least_step) {
                    return true;
                }
            }
            return false;
        };
        const Box sides = box.grown(-edge_span / scale);
        const auto across = static_cast<int>(sides.width() * scale);
        const auto down = static_cast<int>(sides.height() * scale);
        for (const double mm : {0.1, 0.5, 0.9}) {
            if (has_step({sides.left, box.top - mm}, across, 1, 0) ||
                has_step({sides.left, box.bottom + mm}, across, 1, 0) ||
                has_step({box.left - mm, sides.top}, down, 0, 1) ||
                has_step({box.right + mm, sides.top}, down, 0, 1)) {
                return false;
            }
        }
    }
    return true;
}

bool Survey::would_hide(const Box& box, const Site& site) const {
    const Box bars = site.bars_as_shown();
    return box.contains(bars.left, bars.top) && box.contains(bars.right, bars.bottom) &&
           is_clear_around(box) && is_plain(footprint(site).joined(box), box);
}

}  // namespace barline::detail::inline cover
