#include "cover/mending/parts.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "preflight/inspecting/marks.hpp"

namespace barline::detail::inline cover {
namespace {

// Each stage here takes the blots that are left, and returns the box of one part. All count in modules from
// the top left corner of the bars.
constexpr double highest_character = 16;  // twice a digit's
constexpr double farthest_digits = 6;     // from the end of their bars; some stand below the guards
constexpr double farthest_outer_digit = 10;
constexpr double farthest_price = 12;     // over the add-on's digits, or beyond its ends
constexpr double highest_price = 30;      // over the bars: a caption and two lines
constexpr double letter_gap = 2.5;        // within a word
constexpr double overhang = 4;            // of a digit, beyond the bars that it belongs to
constexpr double soft_end = 2;            // of the bars' ends
constexpr double word_gap_heights = 1.5;  // within a line

/// Around marks that touch each other.
using Blots = std::vector<Box>;

struct Part {
    Box box;
    bool has_marker = false;
};

class Scale {
public:
    explicit Scale(const Site& site) : bars_(site.bars), module_(site.module()) {}

    Box in_modules(const Box& mm) const {
        return {(mm.left - bars_.left) / module_, (mm.top - bars_.top) / module_,
                (mm.right - bars_.left) / module_, (mm.bottom - bars_.top) / module_};
    }
    Box in_millimetres(const Box& box) const {
        return {bars_.left + box.left * module_, bars_.top + box.top * module_,
                bars_.left + box.right * module_, bars_.top + box.bottom * module_};
    }
    double height() const { return bars_.height() / module_; }
    /// One at the foot of the bars counts from there.
    Box box_of(const Reading& reading, bool at_foot) const {
        const double level = at_foot ? height() : 0;
        return {reading.box.left, level + reading.box.top, reading.box.right, level + reading.box.bottom};
    }

private:
    Box bars_;
    double module_;
};

template <class Test>
std::optional<Box> around(const Blots& blots, Test is_meant) {
    std::optional<Box> all;
    for (const Box& blot : blots) {
        all = is_meant(blot) ? all.value_or(blot).joined(blot) : all;
    }
    return all;
}

Blots outside(Blots blots, const Box& part) {
    constexpr double noise = 0.01;
    std::erase_if(blots, [&](const Box& blot) { return part.grown(noise).encloses(blot); });
    return blots;
}

/// Of bars that lean a little, the site has only the rows that cross them all.
Box body_of(const Examination& examination, double height, double pixel) {
    const double lean = std::abs(std::tan(examination.lean_degrees * std::numbers::pi / 180));
    const double side = pixel + std::max(0.0, examination.measurement.gain_modules) + lean * height;
    const double end = pixel / 2 + lean * ean::symbol_width;
    return {-side, -end, ean::symbol_width + side, height + end};
}

/// What a rounded corner, or a soft edge, leaves inside the field. This one counts in pixels.
bool is_edge(const Box& blot, const Box& field, const Marks& marks, double module) {
    constexpr double thickest_sliver = 2;
    const bool at_side = blot.left <= field.left || blot.right >= field.right;
    const bool at_end = blot.top <= field.top || blot.bottom >= field.bottom;
    const bool fills_corner = marks.at(static_cast<int>(blot.left <= field.left ? blot.left : blot.right - 1),
                                       static_cast<int>(blot.top <= field.top ? blot.top : blot.bottom - 1));
    const bool sliver = std::min(blot.width(), blot.height()) <= thickest_sliver &&
                        std::max(blot.width(), blot.height()) > highest_character * module;
    return (at_side && at_end && fills_corner) || ((at_side || at_end) && sliver);
}

struct Sorted {
    Blots blots;
    Blots specks;
};

/// All that is in the field apart from the bars.
Sorted marks_around(const InspectedSymbol& symbol, const Ground& ground, const Box& body) {
    const Examination& examination = symbol.examination.value();
    const Vicinity& vicinity = *examination.vicinity;
    const Scale scale(symbol.site);
    Marks marks(vicinity, ground.colour, ground.least_mark);
    const Marks strong(vicinity, ground.colour, 2 * ground.least_mark);
    marks.erase(whole_pixels(vicinity.in_pixels(scale.in_millimetres(body))));
    const Box field = whole_pixels(vicinity.in_pixels(ground.field).grown(-0.5));
    const double module = vicinity.in_pixels(symbol.site.bars).width() / ean::symbol_width;
    const Box near =
        scale.in_modules(all_bars(symbol.site, examination.measurement)).grown(highest_character);
    Sorted sorted;
    for (const Marks::Blot& blot : marks.blots_in(field)) {
        const Box box = scale.in_modules(vicinity.in_millimetres(blot.box));
        const bool is_pale = examination.paint.pixels && near.encloses(box) &&
                             std::max(box.width(), box.height()) < farthest_digits &&
                             strong.share_in(blot.box) == 0;
        if (is_pale || scale.in_modules(symbol.site.bars).grown(soft_end).encloses(box)) {
            sorted.specks.push_back(box);
        } else if (!is_edge(blot.box, field, marks, module)) {
            sorted.blots.push_back(box);
        }
    }
    return sorted;
}

bool is_in_row(const Box& blot, const Box& row) {
    return blot.middle_y() > row.top && blot.middle_y() < row.bottom && blot.height() <= highest_character;
}

enum class Side { left, right };

/// The next blot of a row beyond one of its ends.
std::optional<Box> next_in_row(const Blots& blots, const Box& row, Side side, double widest_gap) {
    std::optional<Box> next;
    for (const Box& blot : blots) {
        const double gap = side == Side::left ? row.left - blot.right : blot.left - row.right;
        const bool beyond = side == Side::left ? blot.left < row.left : blot.right > row.right;
        if (is_in_row(blot, row) && beyond && gap <= widest_gap) {
            next = blot;
            widest_gap = gap;
        }
    }
    return next;
}

/// The row with up to so many more characters of its line on one side.
Box lengthened(const Blots& blots, Box row, Side side, int most = ean::symbol_width) {
    for (std::optional<Box> next;
         most-- > 0 && (next = next_in_row(blots, row, side, word_gap_heights * row.height()));) {
        row = {std::min(row.left, next->left), row.top, std::max(row.right, next->right), row.bottom};
    }
    return row;
}

/// With what reaches above and below the row.
Box characters_of(const Blots& blots, const Box& row) {
    return around(blots,
                  [&](const Box& blot) {
                      return blot.overlaps(row) && row.grown(row.height()).encloses(blot) &&
                             blot.middle_x() > row.left && blot.middle_x() < row.right &&
                             blot.middle_y() > row.top && blot.middle_y() < row.bottom + row.height() / 4;
                  })
        .value_or(row);
}

Box whole_line(const Blots& blots, const Box& row) {
    return characters_of(blots, lengthened(blots, lengthened(blots, row, Side::left), Side::right));
}

/// One character beside a row, unless it is the end of a word.
std::optional<Box> outer_character(const Blots& blots, const Box& row, Side side) {
    const std::optional<Box> outer = next_in_row(blots, row, side, farthest_outer_digit);
    const bool is_lone =
        outer && outer->width() <= highest_character &&
        !next_in_row(blots, {outer->left, row.top, outer->right, row.bottom}, side, letter_gap);
    return is_lone ? outer : std::nullopt;
}

std::optional<Part> digits_among(const Blots& blots, const Reading& read, const Scale& scale) {
    const double foot = scale.height();
    const double lowest_top = read.is_read()                    ? scale.box_of(read, true).middle_y()
                              : read.verdict == Reading::absent ? foot + soft_end
                                                                : foot + farthest_digits;
    std::optional<Box> row = around(blots, [&](const Box& blot) {
        return blot.middle_x() > 1 - overhang && blot.middle_x() < ean::symbol_width + overhang - 1 &&
               blot.left > -highest_character && blot.right < ean::symbol_width + highest_character &&
               blot.top > foot - 1 && blot.top < lowest_top && blot.height() <= highest_character;
    });
    if (!row) {
        return std::nullopt;
    }
    row = row->joined({0, row->top, ean::symbol_width, row->bottom});
    const std::optional<Box> first =
        row->left > 1 - overhang ? outer_character(blots, *row, Side::left) : std::nullopt;
    const std::optional<Box> marker = outer_character(blots, *row, Side::right);
    return Part{row->joined(first.value_or(*row)).joined(marker.value_or(*row)), marker.has_value()};
}

/// Its bars, and the one line that is nearest above them or, without one, below. `span` is as measured.
std::optional<Part> addon_among(const Blots& blots, const Box& span) {
    const auto is_within = [&](const Box& blot) {
        return blot.left > span.left - overhang && blot.right < span.right + overhang;
    };
    double top = -HUGE_VAL;  // of the lowest, since a digit may touch the others
    const std::optional<Box> bars = around(blots, [&](const Box& blot) {
        const bool is_bar = is_within(blot) && blot.height() > highest_character / 2 &&
                            blot.top < span.bottom - 1 &&
                            blot.bottom > span.middle_y() + highest_character / 4;
        top = is_bar ? std::max(top, blot.top) : top;
        return is_bar;
    });
    if (!bars) {
        return std::nullopt;
    }
    const auto is_digit = [&](const Box& blot) {
        return is_within(blot) && blot.height() <= highest_character;
    };
    std::optional<Box> digits = around(blots, [&](const Box& blot) {
        return is_digit(blot) && blot.bottom <= top + soft_end && blot.bottom > top - farthest_digits;
    });
    digits = digits ? digits : around(blots, [&](const Box& blot) {
        return is_digit(blot) && blot.top >= bars->bottom && blot.top < bars->bottom + farthest_digits;
    });
    if (!digits) {
        return Part{*bars};
    }
    const std::optional<Box> marker =
        digits->right > span.right + 1 ? digits : outer_character(blots, *digits, Side::right);
    return Part{bars->joined(*digits).joined(marker.value_or(*digits)), marker.has_value()};
}

Box caption_among(const Blots& blots, const Reading& caption, const Scale& scale) {
    constexpr int longest_label = 8;  // "ISBN-13:"
    const Box row = scale.box_of(caption, caption.box.top > 0);
    return !caption.is_read() ? whole_line(blots, row)
                              : characters_of(blots, caption.text.starts_with('I')
                                                         ? row
                                                         : lengthened(blots, row, Side::left, longest_label));
}

/// Whatever it says, since an add-on that holds a price has nothing else there.
std::optional<Box> line_over_addon(const Blots& blots, const Box& addon) {
    const Box band{addon.left, addon.top - farthest_price, addon.right, addon.top + 1};
    const std::optional<Box> near = around(blots, [&](const Box& blot) {
        return band.contains(blot.middle_x(), blot.bottom) && blot.height() <= highest_character;
    });
    if (!near) {
        return std::nullopt;
    }
    const std::optional<Box> lowest = around(blots, [&](const Box& blot) {
        return near->encloses(blot) && blot.bottom > near->bottom - letter_gap;
    });
    const Box line = whole_line(blots, lowest.value());
    const Box reach = addon.grown(farthest_price);
    return line.left > reach.left && line.right < reach.right ? std::optional(line) : std::nullopt;
}

std::vector<Box> prices_among(Blots blots, const InspectedSymbol& symbol, const std::optional<Part>& addon,
                              const std::vector<std::string>& currencies) {
    const Examination& examination = symbol.examination.value();
    const Scale scale(symbol.site);
    Box over = scale.in_modules(all_bars(symbol.site, examination.measurement));
    over = {-ean::left_quiet_zone, -highest_price, over.right + farthest_price,
            addon ? addon->box.top + 1 : 0};
    std::vector<Box> prices;
    const auto add = [&](const Box& line) {
        if (around(blots, [&](const Box& blot) { return line.encloses(blot); })) {
            prices.push_back(line);
            blots = outside(blots, line);
        }
    };
    for (const PrintedPrice& each : examination.prices) {
        const Box line = scale.in_modules(each.line);
        const std::string currency = each.price.currency == "$" ? "5" : each.price.currency;
        if (over.grown(1).encloses(line) ||
            (!each.qualified &&
             std::find(currencies.begin(), currencies.end(), currency) != currencies.end())) {
            add(characters_of(blots, line));
        }
    }
    for (const PicturedAmount& amount : examination.lettering.amounts) {
        if (const Box line = whole_line(blots, box_of(amount.letters)); over.grown(1).encloses(line)) {
            add(line);
        }
    }
    const auto is_over_addon = [&](const Box& line) {
        return line.right > addon->box.left && line.bottom < addon->box.middle_y();
    };
    if (addon && is_price_code(examination.measurement.addon) &&
        std::none_of(prices.begin(), prices.end(), is_over_addon)) {
        if (const std::optional<Box> line = line_over_addon(blots, addon->box)) {
            add(*line);
        }
    }
    return prices;
}

/// Whether a line that was read has marks outside the `part` that was found for it, or outside the field.
bool overflows(const InspectedSymbol& symbol, const Ground& ground, const Box& read, const Box& part) {
    constexpr double specks = 0.01;  // of the line's box, where one character has some 0.02
    const Vicinity& vicinity = *symbol.examination.value().vicinity;
    const auto in_pixels = [&](const Box& box) {
        return vicinity.in_pixels(Scale(symbol.site).in_millimetres(box));
    };
    Marks marks(vicinity, ground.colour, ground.least_mark);
    marks.erase(whole_pixels(in_pixels(part)));
    marks.keep_only(whole_pixels(vicinity.in_pixels(ground.field)));
    return marks.share_in(in_pixels(read.grown(-1))) > specks;
}

bool has_line_above(const Blots& blots) {
    constexpr int fewest_characters = 9;
    const Box band{0, -highest_character, ean::symbol_width, 0};
    return std::count_if(blots.begin(), blots.end(), [&](const Box& blot) {
               return band.contains(blot.middle_x(), blot.middle_y());
           }) >= fewest_characters;
}

}  // namespace

Parts parts_of(const InspectedSymbol& symbol, const Ground& ground, const std::vector<Reading>& captions,
               const std::vector<std::string>& currencies) {
    const Examination& examination = symbol.examination.value();
    const Scale scale(symbol.site);
    const double pixel = scale.in_modules(examination.vicinity->in_millimetres({0, 0, 1, 1})).width();
    const Box body = body_of(examination, scale.height(), pixel);
    const Sorted sorted = marks_around(symbol, ground, body);
    Blots blots = sorted.blots;
    Parts parts{.bars = scale.in_millimetres(body)};
    const auto take = [&](Box part, const Reading& read, bool at_foot) {
        if (const Box line = scale.box_of(read, at_foot);
            read.is_read() && overflows(symbol, ground, line, part)) {
            parts.overflows = true;
            part = part.joined(line);
        }
        blots = outside(blots, part);
        return scale.in_millimetres(part);
    };

    const Reading& read_digits = examination.lettering.digits;
    const std::optional<Part> digits = digits_among(blots, read_digits, scale);
    if (digits || read_digits.is_read()) {
        parts.digits = take(digits ? digits->box : Box{0, body.bottom, ean::symbol_width, body.bottom},
                            read_digits, true);
    }
    std::optional<Part> addon;
    if (!examination.measurement.addon.empty()) {
        Box span = scale.in_modules(all_bars(symbol.site, examination.measurement));
        span.left = ean::symbol_width + examination.measurement.quiet_right;
        addon = addon_among(blots, span);
        parts.addon = take(addon ? addon->box : span, {}, false);
        parts.overflows = parts.overflows || !addon;
    }
    parts.has_marker = addon ? addon->has_marker : digits && digits->has_marker;
    for (const Reading& caption : captions) {
        parts.captions.push_back(take(caption_among(blots, caption, scale), caption, caption.box.top > 0));
    }
    for (const Box& price : prices_among(blots, symbol, addon, currencies)) {
        parts.prices.push_back(take(price, {}, false));
    }
    parts.has_line_above = has_line_above(blots);
    const auto in_millimetres = [&](const Box& box) { return scale.in_millimetres(box); };
    std::transform(blots.begin(), blots.end(), std::back_inserter(parts.rest), in_millimetres);
    std::transform(sorted.specks.begin(), sorted.specks.end(), std::back_inserter(parts.specks),
                   in_millimetres);
    return parts;
}

}  // namespace barline::detail::inline cover
