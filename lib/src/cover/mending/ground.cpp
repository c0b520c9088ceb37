#include "cover/mending/ground.hpp"

#include <algorithm>
#include <cmath>

#include "preflight/inspecting/marks.hpp"
#include "symbology/encode.hpp"

namespace barline::detail::inline cover {
namespace {

// Of 255: by how much a mark differs from the ground.
constexpr int faint_mark = 14;        // a pale tint does
constexpr int mark_in_image = 40;     // more than the ringing of a JPEG
constexpr int mark_on_pattern = 130;  // lettering does, and a pattern on which bars can be read does not

constexpr int paper_white = 250;  // of 255
constexpr int unseen = 8;         // of 255: a difference that nobody notices
// In modules.
constexpr double blur = 2;   // within which the bars themselves may make a faint line
constexpr double strip = 4;  // of a quiet zone, which tells its colour

Rgb median_of(std::vector<Rgb> colours) {
    Rgb median{255, 255, 255};
    for (std::size_t channel = 0; channel < median.size() && !colours.empty(); ++channel) {
        const auto middle = colours.begin() + std::ssize(colours) / 2;
        std::nth_element(colours.begin(), middle, colours.end(),
                         [&](const Rgb& a, const Rgb& b) { return a[channel] < b[channel]; });
        median[channel] = (*middle)[channel];
    }
    return median;
}

std::vector<Point> grid_in(const Box& box, double step) {
    std::vector<Point> points;
    for (int row = 0; row * step <= box.height(); ++row) {
        for (int column = 0; column * step <= box.width(); ++column) {
            points.push_back({box.left + column * step, box.top + row * step});
        }
    }
    return points;
}

std::vector<Rgb> colours_in(const Vicinity& vicinity, const Box& box, double step) {
    std::vector<Rgb> colours;
    for (const Point& point : grid_in(box, step)) {
        if (const std::optional<Rgb> colour = vicinity.at(point.x, point.y)) {
            colours.push_back(*colour);
        }
    }
    return colours;
}

/// A line down the middle of each.
std::vector<Box> wide_spaces_of(const Site& site) {
    std::vector<Box> lines;
    for (const double middle : ean::middles_of_wide_spaces(site.gtin)) {
        const double x = site.bars.left + middle * site.module();
        lines.push_back(
            {x, site.bars.top + blur * site.module(), x, site.bars.bottom - blur * site.module()});
    }
    return lines;
}

std::array<Box, 2> strips_beside(const Site& site) {
    const Box near = site.bars.grown(blur * site.module());
    const double width = strip * site.module();
    return {Box{near.left - width, site.bars.top, near.left, site.bars.bottom},
            Box{near.right, site.bars.top, near.right + width, site.bars.bottom}};
}

/// The widest space says what the ground is like. Its exact colour is taken from all that is like it, since a
/// coarse image is grey between its bars.
Rgb colour_of_ground(const Site& site, const Vicinity& vicinity) {
    constexpr int alike = 60;  // of 255
    const Rgb space = median_of(colours_in(vicinity, wide_spaces_of(site).at(0), site.module()));
    std::vector<Rgb> around;
    for (const Box& side : strips_beside(site)) {
        for (const Rgb& colour : colours_in(vicinity, side, site.module())) {
            around.insert(around.end(), difference(colour, space) < alike ? 1 : 0, colour);
        }
    }
    return around.empty() || Ground{space}.is_paper() ? space : median_of(around);
}

/// The spaces then differ from top to bottom.
bool stands_on_pattern(const Site& site, const Vicinity& vicinity) {
    constexpr int unlike = 24;  // of 255
    constexpr std::ptrdiff_t one_in = 25;
    std::ptrdiff_t count = 0;
    std::ptrdiff_t odd = 0;
    for (const Box& space : wide_spaces_of(site)) {
        const std::vector<Rgb> column = colours_in(vicinity, space, site.module());
        const Rgb usual = median_of(column);
        count += std::ssize(column);
        odd += std::count_if(column.begin(), column.end(),
                             [&](const Rgb& colour) { return difference(colour, usual) >= unlike; });
    }
    return odd > count / one_in;
}

/// A strong pattern is still no mark, as far as it shows through the spaces.
int least_mark_on_pattern(const Site& site, const Vicinity& vicinity, const Rgb& ground) {
    constexpr int margin = 20;  // of 255
    constexpr int darkest = 190;
    std::vector<int> differences;
    for (const Box& space : wide_spaces_of(site)) {
        for (const Rgb& colour : colours_in(vicinity, space, site.module())) {
            differences.push_back(difference(colour, ground));
        }
    }
    std::sort(differences.begin(), differences.end());
    return std::clamp(differences.at(differences.size() * 9 / 10) + margin, mark_on_pattern, darkest);
}

/// By the ends of the quiet zones, where those are clear.
bool is_even(const Site& site, const Vicinity& vicinity, const Marks& marks, const Rgb& ground) {
    const double height = strip * site.module();
    for (const Box& side : strips_beside(site)) {
        for (const double top : {side.top + site.module(), side.bottom - site.module() - height}) {
            const Box corner{side.left, top, side.right, top + height};
            if (marks.share_in(vicinity.in_pixels(corner)) == 0 &&
                difference(median_of(colours_in(vicinity, corner, site.module() / 2)), ground) > unseen) {
                return false;
            }
        }
    }
    return true;
}

/// Up to the first line on each side that is marked all along. It counts in pixels.
Box field_of(const InspectedSymbol& symbol, const Vicinity& vicinity, const Marks& marks,
             const Marks& faint) {
    constexpr double all_along = 0.9;
    const Box bars = vicinity.in_pixels(symbol.site.bars);
    const double module = bars.width() / ean::symbol_width;
    const auto seen_at = [&](const Box& line) -> const Marks& {
        return line.overlaps(bars.grown(blur * module)) ? marks : faint;
    };
    const auto space = static_cast<int>(vicinity.in_pixels(wide_spaces_of(symbol.site).at(0)).left);
    const auto row_is_wall = [&](double y) {
        const Box line{bars.left, y, bars.right, y + 1};
        return seen_at(line).share_in(line) >= all_along && seen_at(line).at(space, static_cast<int>(y));
    };
    const auto column_is_wall = [&](double x) {
        const Box line{x, bars.top, x + 1, bars.bottom};
        return seen_at(line).share_in(line) >= all_along;
    };
    const double end =
        vicinity.in_pixels(all_bars(symbol.site, symbol.examination.value().measurement)).right;
    Box field = whole_pixels({bars.left - module, bars.top + 1, end + module, bars.bottom - 1})
                    .within(marks.bounds());
    while (field.top > 0 && !row_is_wall(field.top - 1)) {
        --field.top;
    }
    while (field.bottom < marks.bounds().bottom && !row_is_wall(field.bottom)) {
        ++field.bottom;
    }
    while (field.left > 0 && !column_is_wall(field.left - 1)) {
        --field.left;
    }
    while (field.right < marks.bounds().right && !column_is_wall(field.right)) {
        ++field.right;
    }
    return field;
}

}  // namespace

bool Ground::is_paper() const {
    return is_even && *std::min_element(colour.begin(), colour.end()) >= paper_white;
}

Ground ground_of(const InspectedSymbol& symbol) {
    const Examination& examination = symbol.examination.value();
    const Vicinity& vicinity = *examination.vicinity;
    const Rgb colour = colour_of_ground(symbol.site, vicinity);
    const bool is_pattern = stands_on_pattern(symbol.site, vicinity);
    const int least_mark = is_pattern                 ? least_mark_on_pattern(symbol.site, vicinity, colour)
                           : examination.paint.pixels ? mark_in_image
                                                      : faint_mark;
    const Marks marks(vicinity, colour, least_mark);
    const Marks faint(vicinity, colour, is_pattern ? least_mark : faint_mark);
    return {colour, is_pattern, !is_pattern && is_even(symbol.site, vicinity, marks, colour), least_mark,
            vicinity.in_millimetres(field_of(symbol, vicinity, marks, faint))};
}

std::vector<Point> points_on_ground(const InspectedSymbol& symbol, const Ground& ground) {
    const Site& site = symbol.site;
    std::vector<Point> points;
    const Box space = wide_spaces_of(site).at(0);
    for (const Box& box : {strips_beside(site)[0], strips_beside(site)[1], space}) {
        for (const Point& point : grid_in(box, site.module())) {
            const std::optional<Rgb> colour = symbol.examination.value().vicinity->at(point.x, point.y);
            points.insert(points.end(), colour && difference(*colour, ground.colour) <= unseen ? 1 : 0,
                          point);
        }
    }
    return points.empty() ? std::vector{Point{space.left, space.middle_y()}} : points;
}

}  // namespace barline::detail::inline cover
