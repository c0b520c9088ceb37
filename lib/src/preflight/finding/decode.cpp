#include "preflight/finding/decode.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "symbology/ean.hpp"
#include "symbology/encode.hpp"

namespace barline::detail::inline preflight {
namespace {

constexpr std::size_t character_count = 12;
/// The inner edges at which a guard's space and bar, or bar and space, begin.
constexpr std::array<std::size_t, 6> guard_pairs{0, 26, 27, 28, 29, 55};

// In modules.
constexpr double like_edge_tolerance = 0.5;  // the reference decode rounds to the nearest module
constexpr double most_error_of_bars = 2;     // by which the bars of 1 and 7, or of 2 and 8, differ
/// More than a scanner allows, so that a symbol with a bad guard is still found and can be reported.
constexpr double guard_tolerance = 0.7;
constexpr double width_tolerance = 1;  // of a character or an add-on: any more, and an element is missing
/// Strict, since only three characters vouch for the start of a symbol.
constexpr double start_tolerance = 0.3;

// Decodability, in modules: see docs/covers.md.
constexpr std::array like_edge_thresholds{2.5, 3.5, 4.5};
constexpr double bars_threshold_of_set_a = 4;
constexpr double bars_threshold_of_others = 3;
constexpr double exact_margin_of_bars = 15.0 / 13;  // a module, and the 1/13 correction of two bars

constexpr std::size_t first_edge(std::size_t character) {
    return 2 + 4 * character + (character >= 6 ? 5 : 0);
}

double distance(std::span<const Edge> edges, std::size_t from, std::size_t count) {
    return edges[from + count].position - edges[from].position;
}

/// A character scaled to seven modules.
struct Character {
    Character(std::span<const Edge> edges, std::size_t first) : bar_first(!edges[first].to_light) {
        const double module = distance(edges, first, 4) / ean::character_width;
        like_edges = {distance(edges, first, 2) / module, distance(edges, first + 1, 2) / module};
        const std::size_t bar = first + (bar_first ? 0 : 1);
        bars = (distance(edges, bar, 1) + distance(edges, bar + 2, 1)) / module;
    }

    bool bar_first;
    std::array<double, 2> like_edges{};
    double bars = 0;
};

struct Decoded {
    char digit = 0;  ///< 0 if unreadable
    char set = 0;
};

/// The reference decode: like edges give the character, and the bars tell 1 from 7 and 2 from 8.
Decoded read_character(const Character& character, double gain_modules) {
    Decoded best;
    double best_error = most_error_of_bars;
    for (const char set : character.bar_first ? std::string_view("C") : std::string_view("AB")) {
        char digit = '0';
        for (const std::string_view widths : ean::set_a_widths) {
            const auto width = [&](std::size_t i) { return widths[set == 'B' ? 3 - i : i] - '0'; };
            const double bars = character.bar_first ? width(0) + width(2) : width(1) + width(3);
            const double error = std::abs(character.bars - 2 * gain_modules - bars);
            if (std::abs(character.like_edges[0] - width(0) - width(1)) < like_edge_tolerance &&
                std::abs(character.like_edges[1] - width(1) - width(2)) < like_edge_tolerance &&
                error < best_error) {
                best = {digit, set};
                best_error = error;
            }
            ++digit;
        }
    }
    return best;
}

bool is_corrected(char digit) {
    return digit == '1' || digit == '2' || digit == '7' || digit == '8';
}

}  // namespace

Ruler Ruler::of(InnerEdges edges) {
    // Edges 0 and 1 enclose module 1; edges 56 and 57 enclose module 93.
    const double module = (distance(edges, 0, 56) + distance(edges, 1, 56)) / 2 / (ean::symbol_width - 3);
    return {(edges[0].position + edges[1].position) / 2 - 1.5 * module, module};
}

std::optional<Gtin13> decode(InnerEdges edges) {
    const double module = Ruler::of(edges).module;
    double gain = 0;
    for (const std::size_t pair : guard_pairs) {
        if (!(std::abs(distance(edges, pair, 2) - 2 * module) < guard_tolerance * module)) {
            return std::nullopt;
        }
        gain += (distance(edges, pair | 1U, 1) / module - 1) / guard_pairs.size();
    }
    std::string digits = "?";
    std::string sets;
    for (std::size_t index = 0; index < character_count; ++index) {
        const std::size_t first = first_edge(index);
        if (!(std::abs(distance(edges, first, 4) / module - ean::character_width) < width_tolerance)) {
            return std::nullopt;
        }
        const Decoded reading = read_character(Character(edges, first), gain);
        digits += reading.digit;
        sets += reading.set;
    }
    const auto* found = std::find(ean::left_half_sets.begin(), ean::left_half_sets.end(), sets.substr(0, 6));
    if (found != ean::left_half_sets.end()) {
        digits.front() = static_cast<char>('0' + (found - ean::left_half_sets.begin()));
    }
    return Gtin13::from_digits(digits);
}

double decodability(InnerEdges edges, const Gtin13& gtin) {
    if (decode(edges) != gtin) {
        return 0;
    }
    const std::string_view sets = ean::left_half_sets[static_cast<std::size_t>(gtin.digits()[0] - '0')];
    double least = 1;
    for (std::size_t index = 0; index < character_count; ++index) {
        const Character character(edges, first_edge(index));
        for (const double like_edges : character.like_edges) {
            for (const double threshold : like_edge_thresholds) {
                least = std::min(least, std::abs(like_edges - threshold) / like_edge_tolerance);
            }
        }
        if (const char digit = gtin.digits()[index + 1]; is_corrected(digit)) {
            // Past the threshold, a scanner reads the other digit of the pair.
            const bool set_a = index < 6 && sets[index] == 'A';
            const double margin =
                (character.bars - (set_a ? bars_threshold_of_set_a : bars_threshold_of_others)) *
                ((digit >= '7') == set_a ? 1 : -1);
            least = std::min(least, margin / exact_margin_of_bars);
        }
    }
    for (const std::size_t pair : guard_pairs) {
        // On the scale of the character beside it.
        const std::size_t character = pair == guard_pairs.front()  ? 0
                                      : pair == guard_pairs.back() ? character_count - 1
                                      : pair < first_edge(6) - 3   ? 5
                                                                   : 6;
        const double modules =
            distance(edges, pair, 2) / distance(edges, first_edge(character), 4) * ean::character_width;
        least = std::min(least, 1 - std::abs(modules - 2) / like_edge_tolerance);
    }
    return std::max(least, 0.0);
}

double bar_gain(InnerEdges edges, const Gtin13& gtin) {
    const double module = Ruler::of(edges).module;
    const std::vector<ean::Element> elements = ean::encode(gtin);
    double sum = 0;
    int count = 0;
    for (std::size_t bar = 2; bar < inner_edge_count; bar += 2) {
        if (elements[bar].thirteenths == 0) {
            sum += distance(edges, bar - 1, 1) - elements[bar].modules * module;
            ++count;
        }
    }
    return count > 0 ? sum / count : 0;
}

std::optional<double> module_of_start(std::span<const Edge> edges) {
    constexpr std::size_t characters = 3;
    if (edges.size() < 4 + 4 * characters) {
        return std::nullopt;
    }
    const double module = distance(edges, 3, 4 * characters) / (characters * ean::character_width);
    const auto is_near = [&](std::size_t from, std::size_t count, double modules) {
        return std::abs(distance(edges, from, count) / module - modules) < start_tolerance;
    };
    bool fits = is_near(0, 2, 2) && is_near(1, 2, 2);
    for (std::size_t first = 3; fits && first < 3 + 4 * characters; first += 4) {
        fits = is_near(first, 4, ean::character_width) &&
               is_near(first, 2, std::round(distance(edges, first, 2) / module)) &&
               read_character(Character(edges, first), 0).digit != 0;
    }
    return fits ? std::optional(module) : std::nullopt;
}

std::optional<AddonReading> decode_addon(std::span<const Edge> edges, double module, double gain) {
    for (const int length : {5, 2}) {
        const auto last = 6 * static_cast<std::size_t>(length) + 1;
        if (edges.size() <= last || !(std::abs((distance(edges, 0, last) - gain) / module -
                                               ean::addon_width(length)) < width_tolerance)) {
            continue;
        }
        std::string digits;
        std::string sets;
        for (std::size_t first = 3; first < last; first += 6) {
            const Decoded reading = read_character(Character(edges, first), gain / module);
            digits += reading.digit;
            sets += reading.set;
        }
        if (digits.find('\0') == std::string::npos && sets == ean::addon_sets(digits)) {
            return AddonReading{digits, edges[last].position - gain / 2};
        }
    }
    return std::nullopt;
}

}  // namespace barline::detail::inline preflight
