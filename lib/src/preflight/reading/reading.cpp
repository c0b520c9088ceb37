#include "preflight/reading/reading.hpp"

#include <algorithm>
#include <array>

#include "preflight/reading/caption.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {
namespace {

/// Hairlines need a light one, and letters that touch a dark one.
constexpr std::array<Threshold, 7> thresholds{
    {{0.6}, {0.75}, {0.45}, {0.86}, {0.3}, {0.6, true}, {0.78, true}}};

/// Odds with which the picture may show a digit that live text names.
constexpr double plausible = 0.2;

// In modules.
/// From the bars, or from the digits under them. A number further off may be the design's.
constexpr double farthest_caption = 10;
constexpr double baseline_tolerance = 2;       // of a line above the bars, whose ends are known no better
constexpr double least_line_spacing = 3;       // baselines that are nearer are one line at two thresholds
constexpr double lowest_digit_top = 10;        // for digits that stand below the guards
constexpr double usual_digit_baseline = 10;    // the standard's is 9.3 below the bars
constexpr double first_digit_overhang = 3;     // beyond the quiet zone, where a large first digit may reach
constexpr double least_gap_over_digit = 0.45;  // the standard asks for half a module
constexpr double guard_reach = 2;              // from the middle of a guard to just past its bars
constexpr double outer_guard_offset = 46;      // from the middle of the symbol to that of an outer guard
constexpr double at_the_edge = 0.5;            // of the image, which may have cut a digit

// In characters.
constexpr std::size_t fewest_digits = 3;         // fewer marks are the ends of the guards
constexpr std::size_t fewest_of_a_row = 6;       // half of a symbol's digits
constexpr std::size_t most_of_a_digit_row = 15;  // 13 and two markers; a longer line is a caption

/// Where `digits` may stand in a row, or the line's size.
std::size_t place_of(const Line& line, std::string_view digits) {
    const auto found =
        std::search(line.begin(), line.end(), digits.begin(), digits.end(),
                    [](const Letter& letter, char digit) { return letter.odds_of_digit(digit) > plausible; });
    return static_cast<std::size_t>(found - line.begin());
}

void vouch(Line& line, const std::vector<std::string>& live_numbers) {
    for (const std::string& digits : live_numbers) {
        const std::size_t first = place_of(line, digits);
        for (std::size_t i = 0; first < line.size() && i < digits.size(); ++i) {
            Letter& letter = line[first + i];
            letter = {letter.box, {}, true};
            letter.odds.at(known_characters.find(digits[i])) = 1;
        }
    }
}

Line between(const Line& line, double left, double right) {
    Line part;
    std::copy_if(line.begin(), line.end(), std::back_inserter(part), [&](const Letter& letter) {
        return letter.box.middle_x() > left && letter.box.middle_x() < right;
    });
    return part;
}

/// The end of a bar that was not all painted out looks like a 1.
bool may_be_a_bar(const Letter& letter) {
    const Box& box = letter.box;
    const double off_centre = std::abs(box.middle_x() - ean::symbol_width / 2.0);
    const bool at_a_guard =
        off_centre < guard_reach || std::abs(off_centre - outer_guard_offset) < guard_reach;
    return box.width() < box.height() / 2 && (box.top < least_gap_over_digit || at_a_guard) &&
           !letter.vouched && letter.likeliest_digit() == '1';
}

Reading compared_digits(const Line& digits, std::string_view bars) {
    if (digits.size() != bars.size() - 1) {
        return compared(digits, bars);
    }
    // A UPC-A lacks the first digit. Elsewhere it may be lost in the design, which makes no other digit
    // wrong.
    const bool upc = bars.front() == '0';
    if (!upc && digits.front().box.left < 0) {
        return compared(digits, bars);
    }
    const Reading reading = compared(digits, bars.substr(1));
    return !upc && reading.verdict == Reading::agrees ? Reading{Reading::unsure} : reading;
}

Reading digits_on(const Line& line, std::string_view bars, const Closeup& closeup) {
    Line digits =
        between(line, -ean::left_quiet_zone - first_digit_overhang, ean::symbol_width + ean::left_quiet_zone);
    // The marks for the quiet zones stand beside the bars, as the outer digits do.
    std::erase_if(digits, [](const Letter& letter) {
        return (letter.box.right < 0 || letter.box.left > ean::symbol_width) &&
               letter.odds_of_any_digit() < even_odds;
    });
    if (digits.size() < fewest_digits) {
        return {};
    }
    Reading reading = compared_digits(digits, bars);
    const bool cropped = digits.front().box.left < closeup.image_left + at_the_edge ||
                         digits.back().box.right > closeup.image_right - at_the_edge;
    if (reading.verdict != Reading::agrees && (std::erase_if(digits, may_be_a_bar) > 0 || cropped)) {
        reading = {compared_digits(digits, bars).verdict == Reading::agrees ? Reading::agrees
                                                                            : Reading::unsure};
    }
    reading.box = digits.empty() ? Box() : box_of(digits);
    return reading;
}

class LetteringReader {
public:
    LetteringReader(const Closeups& closeups, const Measurement& symbol,
                    const std::vector<std::string>& live_numbers)
        : closeups_(closeups), symbol_(symbol), live_numbers_(live_numbers) {}

    Lettering run() {
        for (const Threshold threshold : thresholds) {
            const bool settled = result_.caption.verdict == Reading::agrees;
            if (!settled || (!symbol_.addon.empty() && result_.addon.verdict != Reading::agrees)) {
                read_top(lines(closeups_.top, threshold));
            }
            if (result_.caption.verdict != Reading::agrees || result_.digits.verdict != Reading::agrees) {
                read_foot(lines(closeups_.foot, threshold));
            }
        }
        // A line that could not be read may be the right caption, beside one for another number.
        const bool doubtful = std::any_of(captions_.begin(), captions_.end(), [](const auto& caption) {
            return caption.second.verdict == Reading::unsure;
        });
        if (doubtful && result_.caption.verdict == Reading::differs) {
            result_.caption = {Reading::unsure};
        }
        for (const auto& [baseline, line] : captions_) {
            result_.numbered_lines.push_back(line);
        }
        return result_;
    }

private:
    std::vector<Line> lines(const Closeup& closeup, Threshold threshold) const {
        std::vector<Line> found = lines_in(closeup, threshold);
        for (Line& line : found) {
            vouch(line, live_numbers_);
        }
        return found;
    }

    void read_top(const std::vector<Line>& lines) {
        for (const Line& line : lines) {
            const double baseline = line[line.size() / 2].box.bottom;
            if (baseline < baseline_tolerance) {
                read_caption(line, -baseline, baseline);
                // A price over the add-on may share the caption's baseline.
                const double split =
                    symbol_.addon.empty() ? closeups_.top.extent.right : ean::symbol_width + 1;
                read_amount(between(line, -lettering_overhang, split), false);
                read_amount(between(line, split, closeups_.top.extent.right), true);
            }
            const double start = ean::symbol_width + symbol_.quiet_right;
            Line addon =
                between(line, start, start + ean::addon_width(static_cast<int>(symbol_.addon.size())));
            if (!symbol_.addon.empty() && addon.size() == symbol_.addon.size() &&
                box_of(addon).bottom > -baseline_tolerance) {
                keep_stronger(result_.addon, compared(addon, symbol_.addon));
            }
        }
    }

    void read_amount(const Line& line, bool over_addon) {
        const std::optional<Line> amount = amount_in(line);
        const auto is_same_line = [&](const PicturedAmount& known) {
            return box_of(known.letters).overlaps(box_of(*amount).grown(-1));
        };
        if (amount && std::none_of(result_.amounts.begin(), result_.amounts.end(), is_same_line)) {
            result_.amounts.push_back({*amount, over_addon});
        }
    }

    /// The digits are the first line under the bars, or under the guards.
    void read_foot(std::vector<Line> lines) {
        const auto middle_of = [](const Line& line) { return line[line.size() / 2].box; };
        std::sort(lines.begin(), lines.end(),
                  [&](const Line& a, const Line& b) { return middle_of(a).top < middle_of(b).top; });
        double digits_end = lowest_digit_top;
        for (const Line& line : lines) {
            const Box middle = middle_of(line);
            const Reading digits =
                middle.top < digits_end ? digits_on(line, symbol_.gtin.digits(), closeups_.foot) : Reading();
            keep_stronger(result_.digits, digits);
            if (digits.verdict != Reading::absent && line.size() >= fewest_of_a_row) {
                digits_end = std::min(digits_end, middle.middle_y());
            }
            if (digits.verdict == Reading::absent ||
                between(line, -lettering_overhang, ean::symbol_width).size() > most_of_a_digit_row) {
                read_caption(line, middle.top - usual_digit_baseline, middle.bottom);
            }
        }
    }

    void read_caption(const Line& line, double distance, double baseline) {
        const Box box = box_of(line);
        Reading reading = caption_on(line, symbol_.gtin.digits());
        if (box.right < 0 || box.left > ean::symbol_width || reading.verdict == Reading::absent) {
            return;
        }
        const auto same = std::find_if(captions_.begin(), captions_.end(), [&](const auto& known) {
            return std::abs(known.first - baseline) < least_line_spacing;
        });
        keep_stronger(
            same == captions_.end() ? captions_.emplace_back(baseline, Reading()).second : same->second,
            reading);
        if (reading.verdict == Reading::agrees || distance < farthest_caption) {
            keep_stronger(result_.caption, reading);
        }
    }

    const Closeups& closeups_;
    const Measurement& symbol_;
    const std::vector<std::string>& live_numbers_;
    Lettering result_;
    std::vector<std::pair<double, Reading>> captions_;  // by their baselines
};

}  // namespace

Lettering read_lettering(const Closeups& closeups, const Measurement& symbol,
                         const std::vector<std::string>& live_numbers) {
    return LetteringReader(closeups, symbol, live_numbers).run();
}

bool shows_digits(const Closeup& closeup, std::string_view digits) {
    return std::any_of(thresholds.begin(), thresholds.end(), [&](Threshold threshold) {
        const std::vector<Line> lines = lines_in(closeup, threshold);
        return std::any_of(lines.begin(), lines.end(),
                           [&](const Line& line) { return place_of(line, digits) < line.size(); });
    });
}

}  // namespace barline::detail::inline preflight
