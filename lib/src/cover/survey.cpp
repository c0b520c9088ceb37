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

Survey::Survey(OpenCover& cover, int page, const Inspection* known)
    : page_(cover.page(page)),
      height_mm_(page_.frame.height_mm),
      dpi_(std::min(survey_dpi,
                    most_pixels_a_side * mm_per_inch / std::max(page_.frame.width_mm, height_mm_))),
      picture_(page_.printed.overview({page_.frame.trim()}, dpi_)),
      inspection_(known != nullptr               ? *known
                  : is_plain(page_.frame.trim()) ? Inspection{page_.frame.trim(), page_.frame.source}
                                                 : inspect(page_, Depth::sites)) {}

bool Survey::is_clear(const Box& box) const {
    constexpr double surround_mm = 1;
    return (is_plain(box) && is_clear_around(box)) || is_picture(box.grown(surround_mm));
}

/// Pixels may be text, music or a logo too. Those have thin strokes or very sharp edges, or stand on a flat
/// ground.
bool Survey::is_picture(const Box& box) const {
    constexpr int faint_edge = 24;   // of 255: pale lettering has more
    constexpr int sharp_edge = 110;  // and a photograph seldom has this
    constexpr int thin_stroke = 40;  // as white lettering on a pastel sky has
    constexpr int stroke_pixels_of_a_letter = 30;
    constexpr int flat = 2;
    constexpr double flat_share = 0.6;
    const std::vector<Plane> planes = picture_.planes();
    const auto step_at = [](const auto& sample, int x, int y) {
        return std::max(std::abs(sample(x, y) - sample(x + edge_span, y)),
                        std::abs(sample(x, y) - sample(x, y + edge_span)));
    };
    const auto for_pixels = [](const Plane& plane, const auto& visit) {
        for (int y = 0; y + edge_span < plane.height; ++y) {
            for (int x = 0; x + edge_span < plane.width; ++x) {
                visit(x, y);
            }
        }
    };
    int steepest = 0;
    double flat_pixels = 0;
    int stroke_pixels = 0;
    double pixels = 0;
    for (const Plane& whole : planes) {
        const Plane plane = part_of(whole, box);
        for_pixels(plane, [&](int x, int y) {
            const int step =
                step_at([&](int column, int row) { return static_cast<int>(plane.at(column, row)); }, x, y);
            steepest = std::max(steepest, step);
            flat_pixels += step <= flat ? 1 : 0;
            ++pixels;
            if (x >= edge_span && y >= edge_span) {
                const auto is_stroke = [&](int dx, int dy) {
                    const int before = plane.at(x, y) - plane.at(x - dx, y - dy);
                    const int after = plane.at(x, y) - plane.at(x + dx, y + dy);
                    return std::min(before, after) >= thin_stroke || std::max(before, after) <= -thin_stroke;
                };
                stroke_pixels += is_stroke(edge_span, 0) || is_stroke(0, edge_span) ? 1 : 0;
            }
        });
    }
    if (stroke_pixels >= stroke_pixels_of_a_letter ||
        steepest >= (flat_pixels > flat_share * pixels ? faint_edge : sharp_edge)) {
        return false;
    }
    if (!images_) {
        images_ = page_.printed.overview({page_.frame.trim()}, dpi_, {"TEXT", "VECTOR"});
    }
    int drawn = 0;  // the steepest edge of what is not an image
    for (std::size_t channel = 0; channel < planes.size(); ++channel) {
        const Plane all = part_of(planes[channel], box);
        const Plane images = part_of(images_->planes().at(channel % images_->channels), box);
        for_pixels(all, [&](int x, int y) {
            drawn = std::max(
                drawn,
                step_at([&](int column, int row) { return all.at(column, row) - images.at(column, row); }, x,
                        y));
        });
    }
    return drawn <= same_colour;
}

std::vector<Survey::LightBox> Survey::light_boxes() const {
    constexpr int darkest_paper = 225;  // of 255: a cream
    constexpr Size least{24_mm, 14_mm};
    constexpr Size most{90_mm, 60_mm};
    constexpr double empty_share = 0.96;  // with round corners
    constexpr double ring_mm = 3;
    // Runs of light pixels, joined with those of the row above.
    struct Area {
        std::size_t parent;
        Box box;
        double pixels;
    };
    std::vector<Area> areas;
    const auto root_of = [&](std::size_t index) {
        while (areas[index].parent != index) {
            index = areas[index].parent = areas[areas[index].parent].parent;
        }
        return index;
    };
    const std::vector<Plane> planes = picture_.planes();
    const auto is_light = [&](int x, int y) {
        return std::all_of(planes.begin(), planes.end(),
                           [&](const Plane& plane) { return plane.at(x, y) >= darkest_paper; });
    };
    std::vector<std::pair<Box, std::size_t>> above;
    for (int y = 0; y < picture_.height; ++y) {
        std::vector<std::pair<Box, std::size_t>> row;
        auto first_above = above.begin();
        for (int x = 0; x < picture_.width; ++x) {
            const int start = x;
            while (x < picture_.width && is_light(x, y)) {
                ++x;
            }
            if (x == start) {
                continue;
            }
            const Box run{1.0 * start, 1.0 * y, 1.0 * x, y + 1.0};
            const std::size_t own = areas.size();
            areas.push_back({own, run, run.width()});
            row.emplace_back(run, own);
            first_above = std::find_if(first_above, above.end(),
                                       [&](const auto& other) { return other.first.right > run.left; });
            for (auto other = first_above; other != above.end() && other->first.left < run.right; ++other) {
                if (const std::size_t root = root_of(other->second); root != own) {
                    areas[own].box = areas[own].box.joined(areas[root].box);
                    areas[own].pixels += areas[root].pixels;
                    areas[root].parent = own;
                }
            }
        }
        above = std::move(row);
    }
    std::vector<LightBox> boxes;
    const double pixel_mm = mm_per_inch / dpi_;
    for (std::size_t index = 0; index < areas.size(); ++index) {
        const Box& in_pixels = areas[index].box;
        const Box box{in_pixels.left * pixel_mm, in_pixels.top * pixel_mm, in_pixels.right * pixel_mm,
                      in_pixels.bottom * pixel_mm};
        const auto [shorter, longer] = std::minmax({box.width(), box.height()});
        if (areas[index].parent != index || longer < least.width.mm() || longer > most.width.mm() ||
            shorter < least.height.mm() || shorter > most.height.mm() ||
            !page_.frame.trim().grown(-1).encloses(box)) {
            continue;
        }
        // A bar of music or a table's cell is light too, but has more lines and more paper around it.
        const Box ring = box.grown(ring_mm).within(page_.frame.trim().grown(-pixel_mm));
        int light_sides = 0;
        for (const Point& side : {Point{ring.left, box.middle_y()}, Point{ring.right, box.middle_y()},
                                  Point{box.middle_x(), ring.top}, Point{box.middle_x(), ring.bottom}}) {
            light_sides +=
                is_light(static_cast<int>(side.x / pixel_mm), static_cast<int>(side.y / pixel_mm)) ? 1 : 0;
        }
        if (light_sides <= 1 || is_plain(ring, box.grown(1))) {
            boxes.push_back(
                {box, areas[index].pixels > empty_share * in_pixels.width() * in_pixels.height() &&
                          is_plain(box.grown(-1))});
        }
    }
    return boxes;
}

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

double Survey::margin_to_staves_mm(bool at_foot) const {
    constexpr int least_step = 24;  // of 255: a stave's hairline at this resolution
    constexpr int least_run = 12;   // pixels: 2 mm, which is more than a letter of a footer
    constexpr int share_of_width = 4;
    const Plane plane = picture_.planes().front().upright(at_foot ? Rotation::none : Rotation::by_180);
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
