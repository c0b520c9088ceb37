#include "cover/mending/precinct.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "preflight/inspecting/marks.hpp"
#include "symbology/encode.hpp"

namespace barline::detail::inline cover {
namespace {

// In modules.
constexpr double highest_character = 16;  // twice a digit's
constexpr double farthest_digits = 6;     // from the end of their bars; some stand below the guards
constexpr double farthest_outer_digit = 10;

// Of 255: by how much a mark differs from the ground.
constexpr int faint_mark = 14;        // a pale tint does
constexpr int mark_in_image = 40;     // more than the ringing of a JPEG
constexpr int mark_on_pattern = 130;  // lettering does, and a pattern on which bars can be read does not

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

/// On a grid of single modules.
std::vector<Rgb> colours_in(const Vicinity& vicinity, const Box& box, double module) {
    std::vector<Rgb> colours;
    for (int row = 0; row * module <= box.height(); ++row) {
        for (int column = 0; column * module <= box.width(); ++column) {
            if (const std::optional<Rgb> colour =
                    vicinity.at(box.left + column * module, box.top + row * module)) {
                colours.push_back(*colour);
            }
        }
    }
    return colours;
}

/// The widest space says what the ground is like. Its exact colour is taken from all that is like it, since a
/// coarse image is grey between its bars.
Rgb ground_of(const Site& site, const Vicinity& vicinity) {
    constexpr int alike = 60;  // of 255
    const double module = site.module();
    const double x = site.bars.left + ean::middles_of_wide_spaces(site.gtin).at(0) * module;
    const Rgb space = median_of(colours_in(vicinity, {x, site.bars.top, x, site.bars.bottom}, module));
    std::vector<Rgb> around;
    for (const double side : {site.bars.left - 6 * module, site.bars.right + 2 * module}) {
        for (const Rgb& colour :
             colours_in(vicinity, {side, site.bars.top, side + 4 * module, site.bars.bottom}, module)) {
            around.insert(around.end(), difference(colour, space) < alike ? 1 : 0, colour);
        }
    }
    constexpr int pure = 250;
    const bool white_space = *std::min_element(space.begin(), space.end()) >= pure;
    return around.empty() || white_space ? space : median_of(around);
}

/// Whether the design shows through the spaces, which then differ from top to bottom.
bool stands_on_pattern(const Site& site, const Vicinity& vicinity) {
    constexpr int unlike = 24;  // of 255
    const double module = site.module();
    std::size_t count = 0;
    std::size_t odd = 0;
    for (const double middle : ean::middles_of_wide_spaces(site.gtin)) {
        const double x = site.bars.left + middle * module;
        const std::vector<Rgb> column =
            colours_in(vicinity, {x, site.bars.top + 2 * module, x, site.bars.bottom - 2 * module}, module);
        const Rgb usual = median_of(column);
        count += column.size();
        odd += static_cast<std::size_t>(std::count_if(column.begin(), column.end(), [&](const Rgb& colour) {
            return difference(colour, usual) >= unlike;
        }));
    }
    constexpr std::size_t one_in = 25;
    return odd > count / one_in;
}

Box whole_pixels(const Box& box) {
    return {std::floor(box.left), std::floor(box.top), std::ceil(box.right), std::ceil(box.bottom)};
}

}  // namespace

/// Takes the symbol's own marks off the picture, one kind after the other. What is left is the cover's.
class PrecinctSorter {
public:
    PrecinctSorter(Precinct& precinct, const InspectedSymbol& symbol)
        : precinct_(precinct),
          examination_(symbol.examination.value()),
          on_pattern_(stands_on_pattern(symbol.site, precinct.vicinity_)),
          marks_(precinct.vicinity_, precinct.ground_,
                 on_pattern_                 ? mark_on_pattern
                 : examination_.paint.pixels ? mark_in_image
                                             : faint_mark),
          bars_(precinct.vicinity_.in_pixels(symbol.site.bars)),
          module_(bars_.width() / ean::symbol_width) {}

    void run(const std::vector<Reading>& captions) {
        room_ = find_room();
        take_bars();
        blots_ = marks_.blots_in(room_);
        std::erase_if(blots_, [&](const Marks::Blot& blot) { return is_corner(blot.box); });
        take_if([&](const Box& box) { return encloses(bars_.grown(2 * module_), box); });
        take_noise();
        const Box digits = take_digits();
        take_addon();
        for (const Reading& caption : captions) {
            take_caption(caption);
        }
        note_line_above();
        marks_.keep_only(room_);
        precinct_.overflows_ = precinct_.overflows_ || has_marks_left(examination_.lettering.digits, true) ||
                               std::any_of(captions.begin(), captions.end(), [&](const Reading& caption) {
                                   return has_marks_left(caption, caption.box.top > 0);
                               });
        note_evenness(digits);
        sum_up();
    }

private:
    static bool encloses(const Box& outer, const Box& box) {
        return box.left >= outer.left && box.right <= outer.right && box.top >= outer.top &&
               box.bottom <= outer.bottom;
    }

    double across(double modules) const { return bars_.left + modules * module_; }

    Box box_of(const Reading& reading, bool at_foot) const {
        const double level = at_foot ? bars_.bottom : bars_.top;
        const Box& box = reading.box;
        return {across(box.left), level + box.top * module_, across(box.right), level + box.bottom * module_};
    }

    void keep(const Box& box) { precinct_.own_.push_back(precinct_.vicinity_.in_millimetres(box)); }

    void take_bars() {
        // Of bars that lean a little, the site has only the rows that cross them all.
        const double lean = std::abs(std::tan(examination_.lean_degrees * std::numbers::pi / 180));
        const double side =
            1 + std::max(0.0, examination_.measurement.gain_modules) * module_ + lean * bars_.height();
        const double end = 0.5 + lean * bars_.width();
        const Box body =
            whole_pixels({bars_.left - side, bars_.top - end, bars_.right + side, bars_.bottom + end});
        marks_.erase(body);
        keep(body);
    }

    /// Up to the first line on each side that is marked all along: the edge of the white box, or its frame.
    Box find_room() const {
        constexpr double all_along = 0.9;
        constexpr double blur_modules = 2;  // within which the bars themselves may make a faint line
        const Marks faint(precinct_.vicinity_, precinct_.ground_, on_pattern_ ? mark_on_pattern : faint_mark);
        const auto is_wall = [&](const Box& line) {
            return (line.overlaps(bars_.grown(blur_modules * module_)) ? marks_ : faint).share_in(line) >=
                   all_along;
        };
        const std::vector<double> spaces = ean::middles_of_wide_spaces(examination_.measurement.gtin);
        const auto row_is_wall = [&](double y) {
            const Marks& seen =
                y > bars_.top - blur_modules * module_ && y < bars_.bottom + blur_modules * module_ ? marks_
                                                                                                    : faint;
            return is_wall({bars_.left, y, bars_.right, y + 1}) &&
                   seen.at(static_cast<int>(across(spaces.at(0))), static_cast<int>(y));
        };
        const auto column_is_wall = [&](double x) { return is_wall({x, bars_.top, x + 1, bars_.bottom}); };
        const bool addon = !examination_.measurement.addon.empty();  // whose bars are no walls
        Box room =
            whole_pixels({bars_.left - module_, bars_.top + 1, bars_.right + module_, bars_.bottom - 1})
                .within(marks_.bounds());
        room.right = addon ? std::ceil(addon_span().second + module_) : room.right;
        while (room.top > 0 && !row_is_wall(room.top - 1)) {
            --room.top;
        }
        while (room.bottom < marks_.bounds().bottom && !row_is_wall(room.bottom)) {
            ++room.bottom;
        }
        while (room.left > 0 && !column_is_wall(room.left - 1)) {
            --room.left;
        }
        while (room.right < marks_.bounds().right && !column_is_wall(room.right)) {
            ++room.right;
        }
        return room.within(marks_.bounds());
    }

    /// What a rounded corner, or a soft edge, leaves inside the room.
    bool is_corner(const Box& box) const {
        const bool at_side = box.left <= room_.left || box.right >= room_.right;
        const bool at_end = box.top <= room_.top || box.bottom >= room_.bottom;
        const bool fills_corner =
            marks_.at(static_cast<int>(box.left <= room_.left ? box.left : box.right - 1),
                      static_cast<int>(box.top <= room_.top ? box.top : box.bottom - 1));
        const bool sliver = std::min(box.width(), box.height()) <= 2 &&
                            std::max(box.width(), box.height()) > highest_character * module_;
        return (at_side && at_end && fills_corner) || ((at_side || at_end) && sliver);
    }

    /// Returns the box around those that it took, if any.
    template <class Test>
    std::optional<Box> take_if(Test is_own) {
        std::optional<Box> all;
        std::erase_if(blots_, [&](const Marks::Blot& blot) {
            if (!is_own(blot.box)) {
                return false;
            }
            marks_.erase(blot);
            keep(blot.box);
            all = all.value_or(blot.box).joined(blot.box);
            return true;
        });
        return all;
    }

    /// The pale specks that compression leaves around dark marks.
    void take_noise() {
        if (!examination_.paint.pixels) {
            return;
        }
        const Marks strong(precinct_.vicinity_, precinct_.ground_, 2 * mark_in_image);
        Box near = bars_.grown(highest_character * module_);
        near.right += examination_.measurement.addon.empty() ? 0 : addon_span().second - bars_.right;
        take_if([&](const Box& box) {
            return encloses(near, box) && std::max(box.width(), box.height()) < farthest_digits * module_ &&
                   strong.share_in(box) == 0;
        });
    }

    bool is_in_row(const Box& box, const Box& row) const {
        return box.middle_y() > row.top && box.middle_y() < row.bottom &&
               box.height() <= highest_character * module_;
    }

    /// The next blot of a row beyond one end of it: to the left (-1) or the right (1).
    std::optional<Box> next_in_row(const Box& row, int direction, double widest_gap) const {
        std::optional<Box> next;
        for (const Marks::Blot& blot : blots_) {
            const Box& box = blot.box;
            const double gap = direction < 0 ? row.left - box.right : box.left - row.right;
            const bool beyond = direction < 0 ? box.left < row.left : box.right > row.right;
            if (is_in_row(box, row) && beyond && gap <= widest_gap) {
                next = box;
                widest_gap = gap;
            }
        }
        return next;
    }

    /// One character beside a row, unless it is the end of a word.
    bool take_outer_character(const Box& row, int direction) {
        constexpr double letter_gap = 2.5;  // in modules
        const std::optional<Box> outer = next_in_row(row, direction, farthest_outer_digit * module_);
        if (!outer || outer->width() > highest_character * module_ ||
            next_in_row({outer->left, row.top, outer->right, row.bottom}, direction, letter_gap * module_)) {
            return false;
        }
        return take_if([&](const Box& box) { return encloses(outer->grown(1), box); }).has_value();
    }

    /// With the ends of the guards.
    Box take_digits() {
        const auto under_bars = [&](const Box& box) {
            return box.middle_x() > across(-3) && box.middle_x() < across(ean::symbol_width + 3) &&
                   box.left > across(-highest_character) &&
                   box.right < across(ean::symbol_width + highest_character) &&
                   box.top > bars_.bottom - module_ && box.height() <= highest_character * module_;
        };
        const Reading& read = examination_.lettering.digits;
        const double lowest_top =
            read.is_read() ? box_of(read, true).middle_y() : bars_.bottom + farthest_digits * module_;
        std::optional<Box> taken = take_if([&](const Box& box) {
            return under_bars(box) &&
                   box.top < (read.verdict == Reading::absent ? bars_.bottom + 2 * module_ : lowest_top);
        });
        if (!taken) {
            return bars_;
        }
        const Box row{std::min(taken->left, bars_.left), taken->top, std::max(taken->right, bars_.right),
                      taken->bottom};
        take_if([&](const Box& box) { return encloses(row, box); });  // dots in zeros, and broken strokes
        if (row.left > across(-3)) {
            take_outer_character(row, -1);
        }
        precinct_.has_marker_ = take_outer_character(row, 1);
        return row;
    }

    std::pair<double, double> addon_span() const {
        const Measurement& measured = examination_.measurement;
        const double start = ean::symbol_width + measured.quiet_right;
        return {across(start), across(start + ean::addon_width(static_cast<int>(measured.addon.size())))};
    }

    /// Its bars, and the one line that is nearest above them or, without one, below. A price stands further
    /// off.
    void take_addon() {
        if (examination_.measurement.addon.empty()) {
            return;
        }
        const std::pair<double, double> span = addon_span();
        const auto within = [&](const Box& box) {
            return box.left > span.first - 4 * module_ && box.right < span.second + 4 * module_;
        };
        std::vector<double> tops;
        std::optional<Box> bars = take_if([&](const Box& box) {
            const bool bar = within(box) && box.height() > highest_character * module_ / 2 &&
                             box.top < bars_.bottom - module_ &&
                             box.bottom > bars_.middle_y() + highest_character * module_ / 4;
            tops.insert(tops.end(), bar ? 1 : 0, box.top);
            return bar;
        });
        if (!bars) {
            precinct_.overflows_ = true;
            return;
        }
        keep(*bars);
        const Box with_digits_that_touch = *bars;
        bars->top = *std::max_element(tops.begin(), tops.end());
        const double digit_reach = farthest_digits * module_;
        std::optional<Box> digits = take_if([&](const Box& box) {
            return within(box) && box.bottom <= bars->top + 2 * module_ &&
                   box.bottom > bars->top - digit_reach && box.height() <= highest_character * module_;
        });
        if (!digits) {
            digits = take_if([&](const Box& box) {
                return within(box) && box.top >= bars->bottom && box.top < bars->bottom + digit_reach &&
                       box.height() <= highest_character * module_;
            });
        }
        precinct_.has_marker_ = false;
        if (digits) {
            precinct_.has_marker_ = digits->right > span.second + module_ || take_outer_character(*digits, 1);
        }
        const Box all = with_digits_that_touch.joined(digits.value_or(*bars));
        take_if([&](const Box& box) { return encloses(all, box); });
    }

    void take_caption(const Reading& caption) {
        constexpr int longest_label = 8;  // "ISBN-13:"
        Box row = box_of(caption, caption.box.top > 0);
        const bool labelled = caption.is_read() && !caption.text.empty() && caption.text.front() == 'I';
        for (int count = 0; count < (!caption.is_read() ? ean::symbol_width
                                     : labelled         ? 0
                                                        : longest_label);
             ++count) {
            for (const int direction : {-1, 1}) {
                const std::optional<Box> next = next_in_row(row, direction, 1.5 * row.height());
                if (next && (direction < 0 || !caption.is_read())) {
                    row = {std::min(row.left, next->left), row.top, std::max(row.right, next->right),
                           row.bottom};
                }
            }
        }
        take_if([&](const Box& box) {
            return is_in_row(box, row) && encloses(row.grown(row.height()), box) &&
                   box.middle_x() > row.left && box.middle_x() < row.right;
        });
    }

    bool has_marks_left(const Reading& reading, bool at_foot) const {
        constexpr double specks = 0.01;  // of the line's box, where one character has some 0.02
        return reading.is_read() && marks_.share_in(box_of(reading, at_foot).grown(-module_)) > specks;
    }

    void note_line_above() {
        constexpr int fewest_characters = 9;
        const Box band{bars_.left, bars_.top - highest_character * module_, bars_.right, bars_.top};
        precinct_.has_line_above_ = std::count_if(blots_.begin(), blots_.end(), [&](const Marks::Blot& blot) {
                                        return band.contains(blot.box.middle_x(), blot.box.middle_y());
                                    }) >= fewest_characters;
    }

    /// By the ground at the four corners of the bars, beside them.
    void note_evenness(const Box& digits) {
        constexpr int unseen = 8;  // of 255
        const Vicinity& vicinity = precinct_.vicinity_;
        precinct_.even_ = !on_pattern_;
        for (const double x : {across(-5), across(ean::symbol_width + 2)}) {
            for (const double y : {bars_.top + module_, digits.top - 5 * module_}) {
                const Box corner{x, y, x + 3 * module_, y + 4 * module_};
                const double step = vicinity.in_millimetres({0, 0, 1, 1}).width();
                if (marks_.share_in(corner) == 0) {
                    precinct_.even_ =
                        precinct_.even_ &&
                        difference(median_of(colours_in(vicinity, vicinity.in_millimetres(corner), step)),
                                   precinct_.ground_) <= unseen;
                }
            }
        }
    }

    void sum_up() {
        const auto width = static_cast<std::size_t>(marks_.bounds().right) + 1;
        std::vector<int>& sums = precinct_.foreign_sums_;
        sums.assign(width, 0);
        for (int y = 0; y < marks_.bounds().bottom; ++y) {
            sums.push_back(0);
            for (int x = 0, in_row = 0; x < marks_.bounds().right; ++x) {
                in_row += marks_.at(x, y) ? 1 : 0;
                sums.push_back(in_row + sums[sums.size() - width]);
            }
        }
    }

    Precinct& precinct_;
    const Examination& examination_;
    bool on_pattern_;
    Marks marks_;
    Box bars_;  // in pixels, as all boxes here
    double module_;
    Box room_;
    std::vector<Marks::Blot> blots_;
};

Precinct::Precinct(const InspectedSymbol& symbol, const std::vector<Reading>& captions)
    : vicinity_(*symbol.examination.value().vicinity), ground_(ground_of(symbol.site, vicinity_)) {
    PrecinctSorter(*this, symbol).run(captions);
}

bool Precinct::is_free(const Box& box) const {
    constexpr double noise = 0.01;  // of a pixel
    const Box pixels = whole_pixels(vicinity_.in_pixels(box).grown(-noise));
    if (!(pixels.left >= 0 && pixels.top >= 0 && pixels.right <= vicinity_.pixels.width &&
          pixels.bottom <= vicinity_.pixels.height)) {
        return false;
    }
    const auto sum = [&](double x, double y) {
        return foreign_sums_[static_cast<std::size_t>(y * (vicinity_.pixels.width + 1) + x)];
    };
    return sum(pixels.right, pixels.bottom) + sum(pixels.left, pixels.top) ==
           sum(pixels.left, pixels.bottom) + sum(pixels.right, pixels.top);
}

Box Precinct::grown(Box box, double most_mm) const {
    const double pixel = vicinity_.in_millimetres({0, 0, 1, 1}).width();
    for (int step = 1; step * pixel <= most_mm; ++step) {
        box.left -= is_free({box.left - pixel, box.top, box.left, box.bottom}) ? pixel : 0;
        box.right += is_free({box.right, box.top, box.right + pixel, box.bottom}) ? pixel : 0;
        box.top -= is_free({box.left, box.top - pixel, box.right, box.top}) ? pixel : 0;
        box.bottom += is_free({box.left, box.bottom, box.right, box.bottom + pixel}) ? pixel : 0;
    }
    return box;
}

}  // namespace barline::detail::inline cover
