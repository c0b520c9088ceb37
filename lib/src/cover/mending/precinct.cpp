#include "cover/mending/precinct.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "cover/mending/marks.hpp"
#include "symbology/encode.hpp"

namespace barline::detail::inline cover {
namespace {

// In modules.
constexpr double highest_character = 16;  // twice a digit's
constexpr double farthest_digits = 6;     // from the end of their bars; some stand below the guards
constexpr double farthest_outer_digit = 10;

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
    const double x = site.bars.left + ean::middle_of_widest_space(site.gtin) * module;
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
          marks_(precinct.vicinity_, precinct.ground_),
          bars_(precinct.vicinity_.in_pixels(symbol.site.bars)),
          module_(bars_.width() / ean::symbol_width) {}

    void run(const std::vector<Reading>& captions) {
        take_bars();
        room_ = find_room();
        blots_ = marks_.blots_in(room_);
        std::erase_if(blots_, [&](const Marks::Blot& blot) { return is_corner(blot.box); });
        take_if([&](const Box& box) { return encloses(bars_.grown(2 * module_), box); });
        const Box digits = take_digits();
        take_addon();
        for (const Reading& caption : captions) {
            take_caption(caption);
        }
        note_overflow(examination_.lettering.digits, true);
        note_line_above();
        marks_.keep_only(room_);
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
        const auto row_is_wall = [&](double y) {
            return marks_.share_in({bars_.left, y, bars_.right, y + 1}) >= all_along;
        };
        // An add-on's bar is no wall, since the ground goes on above it.
        const bool addon = !examination_.measurement.addon.empty();
        const auto column_is_wall = [&](double x) {
            return marks_.share_in({x, bars_.top, x + 1, bars_.bottom}) >= all_along;
        };
        Box room = whole_pixels(bars_);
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
        const bool sliver = std::min(box.width(), box.height()) <= 2 &&
                            std::max(box.width(), box.height()) > highest_character * module_;
        return (at_side && at_end) || ((at_side || at_end) && sliver);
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
        const std::optional<Box> bars = take_if([&](const Box& box) {
            return within(box) && box.height() > highest_character * module_ / 2 &&
                   box.height() > 3 * box.width() && box.top < bars_.bottom && box.bottom > bars_.middle_y();
        });
        if (!bars) {
            return;
        }
        keep(*bars);
        const double digit_reach = farthest_digits * module_;
        std::optional<Box> digits = take_if([&](const Box& box) {
            return within(box) && box.bottom <= bars->top + module_ && box.bottom > bars->top - digit_reach &&
                   box.height() <= highest_character * module_;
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
            take_if([&](const Box& box) { return encloses(*digits, box); });
        }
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
        note_overflow(caption, caption.box.top > 0);
    }

    void note_overflow(const Reading& reading, bool at_foot) {
        precinct_.overflows_ =
            precinct_.overflows_ ||
            (reading.is_read() && !encloses(room_.grown(1.5 * module_), box_of(reading, at_foot)));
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
