#include "preflight/reading/letters.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace barline::detail::inline preflight {
namespace {

// In a close-up's pixels.
constexpr double lowest_letter = 2.5 * Closeup::pixels_a_unit;    // half of a small caption's height
constexpr double highest_letter = 18 * Closeup::pixels_a_unit;    // twice a digit's
constexpr double centre_guard_gap = 30 * Closeup::pixels_a_unit;  // between two halves of small digits
constexpr std::ptrdiff_t parting_reach = 3;                       // no stroke is thinner

// In heights of the blot.
constexpr double widest_blot = 14;        // a caption whose characters all touch; a rule is wider
constexpr double widest_gap = 2;          // between neighbours in a line
constexpr double most_height_ratio = 2;   // of those neighbours, as old-style figures differ
constexpr double narrowest_pair = 0.7;    // of two characters that touch
constexpr double usual_widest = 1.2;      // of one character that is surely told
constexpr double widest_character = 1.3;  // an M
constexpr double thickest_joint = 0.45;   // of the ink where two characters touch
constexpr double highest_hyphen = 0.45;   // with the blur of its neighbours

constexpr int least_range = 24;          // of 255: less is the grain of plain paper
constexpr double sure_odds = 0.9;        // with which a blot of one character's width is not parted
constexpr double cost_of_parting = 0.5;  // in odds, or an M would be read as two 1s

const std::array<float, all_weights>& weights() {
    static const auto scaled = [] {
        std::array<float, all_weights> all{};
        std::transform(trained_weights.begin(), trained_weights.end(), all.begin(),
                       [](std::int8_t weight) { return static_cast<float>(weight) * weight_step; });
        return all;
    }();
    return scaled;
}

/// Connected ink.
struct Blot {
    int label = 0;
    Box box{};

    bool is_letter_high() const { return box.height() >= lowest_letter && box.height() <= highest_letter; }
};

class LineFinder {
public:
    LineFinder(const Closeup& closeup, Threshold threshold)
        : closeup_(closeup),
          plane_(threshold.negative ? closeup.pixels.planes().front().negative()
                                    : closeup.pixels.planes().front()),
          labels_(closeup.pixels.samples.size()) {
        const auto [darkest, lightest] =
            std::minmax_element(closeup.pixels.samples.begin(), closeup.pixels.samples.end());
        const int range = *lightest - *darkest;
        const double level = (threshold.negative ? 255 - *lightest : *darkest) + threshold.share * range;
        level_ = range < least_range ? 0 : static_cast<int>(level);
    }

    std::vector<Line> run() {
        find_blots();
        std::vector<Line> lines;
        for (const std::vector<Blot>& row : in_rows()) {
            Line& line = lines.emplace_back();
            for (const Blot& blot : row) {
                const Line letters = letters_of(blot);
                line.insert(line.end(), letters.begin(), letters.end());
            }
            for (Letter& letter : line) {
                constexpr double scale = Closeup::pixels_a_unit;
                const Box& box = letter.box;
                letter.box = {closeup_.extent.left + box.left / scale, closeup_.extent.top + box.top / scale,
                              closeup_.extent.left + box.right / scale,
                              closeup_.extent.top + box.bottom / scale};
            }
        }
        return lines;
    }

private:
    int& label_at(int x, int y) {
        return labels_[static_cast<std::size_t>(y) * static_cast<std::size_t>(plane_.width) +
                       static_cast<std::size_t>(x)];
    }
    bool is_new_ink(int x, int y) { return plane_.at(x, y) < level_ && label_at(x, y) == 0; }

    void find_blots() {
        for (int y = 0; y < plane_.height; ++y) {
            for (int x = 0; x < plane_.width; ++x) {
                if (is_new_ink(x, y)) {
                    blots_.push_back(flood(x, y, static_cast<int>(blots_.size()) + 1));
                }
            }
        }
    }

    /// A run of a row at a time.
    Blot flood(int first_x, int first_y, int label) {
        Blot blot{label, {first_x + 0.0, first_y + 0.0, first_x + 1.0, first_y + 1.0}};
        for (std::vector seeds{std::pair(first_x, first_y)}; !seeds.empty();) {
            auto [left, y] = seeds.back();
            seeds.pop_back();
            if (!is_new_ink(left, y)) {
                continue;
            }
            while (left > 0 && is_new_ink(left - 1, y)) {
                --left;
            }
            int right = left;
            for (; right < plane_.width && is_new_ink(right, y); ++right) {
                label_at(right, y) = label;
            }
            blot.box = blot.box.joined({left + 0.0, y + 0.0, right + 0.0, y + 1.0});
            for (const int next : {y - 1, y + 1}) {
                bool in_run = false;
                for (int x = std::max(left - 1, 0);
                     next >= 0 && next < plane_.height && x < std::min(right + 1, plane_.width); ++x) {
                    if (!std::exchange(in_run, is_new_ink(x, next)) && in_run) {
                        seeds.emplace_back(x, next);
                    }
                }
            }
        }
        return blot;
    }

    /// Old-style figures rise and fall, so neighbours need only share half their height.
    static bool follows(const Box& before, const Box& box) {
        const auto [lower, higher] = std::minmax({before.height(), box.height()});
        return box.left - before.right <= std::max(widest_gap * higher, centre_guard_gap) &&
               higher < most_height_ratio * lower &&
               std::min(before.bottom, box.bottom) - std::max(before.top, box.top) >= lower / 2;
    }

    std::vector<std::vector<Blot>> in_rows() const {
        std::vector<Blot> high;
        std::copy_if(blots_.begin(), blots_.end(), std::back_inserter(high), [&](const Blot& blot) {
            const Box& box = blot.box;
            return blot.is_letter_high() && box.width() < widest_blot * box.height() && box.top > 0 &&
                   box.bottom < plane_.height;
        });
        std::sort(high.begin(), high.end(),
                  [](const Blot& a, const Blot& b) { return a.box.left < b.box.left; });
        std::vector<std::vector<Blot>> rows;
        for (const Blot& blot : high) {
            const auto row = std::find_if(rows.begin(), rows.end(), [&](const std::vector<Blot>& each) {
                return follows(each.back().box, blot.box);
            });
            if (row == rows.end()) {
                rows.push_back({blot});
            } else if (!row->back().box.contains(blot.box.right - 1,
                                                 blot.box.middle_y())) {  // the dot in a zero
                row->push_back(blot);
            }
        }
        std::erase_if(rows, [](const std::vector<Blot>& row) { return row.size() < 2; });
        return rows;
    }

    /// Around the blot's own ink in these columns.
    Box part_of(const Blot& blot, int from, int to) {
        Box box{from + 0.0, blot.box.bottom, to + 0.0, blot.box.top};
        for (auto y = static_cast<int>(blot.box.top); y < blot.box.bottom; ++y) {
            if (std::find(&label_at(from, y), &label_at(from, y) + (to - from), blot.label) !=
                &label_at(from, y) + (to - from)) {
                box = box.joined({from + 0.0, y + 0.0, to + 0.0, y + 1.0});
            }
        }
        return box;
    }

    Letter recognised(const Blot& blot, const Box& box) {
        const Box around = box.grown(1).within(plane_.bounds());
        const Plane source = plane_.cropped(around);
        Raster alone(static_cast<std::uint32_t>(source.width), static_cast<std::uint32_t>(source.height), 1,
                     "a letter");
        int paper = level_ + 1;
        for (int y = 0; y < source.height; ++y) {
            for (int x = 0; x < source.width; ++x) {
                paper = std::max<int>(paper, source.at(x, y));
            }
        }
        for (int y = 0; y < source.height; ++y) {
            for (int x = 0; x < source.width; ++x) {
                const int label =
                    label_at(static_cast<int>(around.left) + x, static_cast<int>(around.top) + y);
                const bool foreign =
                    label != 0 && label != blot.label &&
                    !box.contains(blots_[static_cast<std::size_t>(label - 1)].box.middle_x(),
                                  blots_[static_cast<std::size_t>(label - 1)].box.middle_y());
                alone.row(y)[x] = static_cast<std::uint8_t>(foreign ? 255 : source.at(x, y) * 255 / paper);
            }
        }
        const Box inner{box.left - around.left, box.top - around.top, box.right - around.left,
                        box.bottom - around.top};
        return {box, Response(weights(), shape_of(alone.planes().front(), inner)).odds};
    }

    /// The columns at which touching characters may part: the two ends, and wherever the ink is thinnest.
    std::vector<int> partings(const Blot& blot) {
        const auto left = static_cast<int>(blot.box.left);
        std::vector<int> ink(static_cast<std::size_t>(blot.box.width()));
        for (std::size_t x = 0; x < ink.size(); ++x) {
            for (auto y = static_cast<int>(blot.box.top); y < blot.box.bottom; ++y) {
                const int column = left + static_cast<int>(x);
                ink[x] += label_at(column, y) == blot.label ? 255 - plane_.at(column, y) : 0;
            }
        }
        std::vector<int> columns{left};
        for (auto x = ink.begin() + parting_reach; ink.end() - x > parting_reach; ++x) {
            if (std::min_element(x - parting_reach, x + parting_reach + 1) == x &&
                *x < 255 * thickest_joint * blot.box.height()) {
                columns.push_back(left + static_cast<int>(x - ink.begin()));
            }
        }
        columns.push_back(static_cast<int>(blot.box.right));
        return columns;
    }

    static double likelihood(const Letter& letter) {
        return std::max({letter.odds_of_digit(letter.likeliest_digit()), letter.odds_of("M"),
                         letter.odds_of("N"), letter.odds_of("X")});
    }

    /// One character, or several that touch, whichever reads better.
    Line letters_of(const Blot& blot) {
        const double height = blot.box.height();
        const Letter whole = recognised(blot, blot.box);
        if (blot.box.width() < narrowest_pair * height ||
            (likelihood(whole) > sure_odds && blot.box.width() < usual_widest * height)) {
            return {whole};
        }
        const std::vector<int> columns = partings(blot);
        std::vector<std::pair<double, Line>> best(columns.size());  // up to each column
        best.front().first = 1;
        for (std::size_t to = 1; to < columns.size(); ++to) {
            for (std::size_t from = to;
                 from-- > 0 && columns[to] - columns[from] < widest_character * height;) {
                auto [odds, letters] = best[from];
                const Box part = part_of(blot, columns[from], columns[to]);
                odds *= cost_of_parting;
                if (part.height() > highest_hyphen * height && odds > best[to].first) {
                    odds *= likelihood(letters.emplace_back(recognised(blot, part)));
                }
                if (odds > best[to].first) {
                    best[to] = {odds, std::move(letters)};
                }
            }
        }
        const auto& [odds, letters] = best.back();
        const bool all_likely = std::all_of(letters.begin(), letters.end(),
                                            [](const Letter& each) { return likelihood(each) > even_odds; });
        return !letters.empty() && all_likely &&
                       (odds > likelihood(whole) || blot.box.width() > widest_character * height)
                   ? letters
                   : Line{whole};
    }

    const Closeup& closeup_;
    Plane plane_;
    int level_ = 0;
    std::vector<int> labels_;  // of each pixel's blot, from 1
    std::vector<Blot> blots_;
};

}  // namespace

double Letter::odds_of(std::string_view characters) const {
    double sum = 0;
    for (const char character : characters) {
        sum += odds.at(known_characters.find(character));
    }
    return sum;
}

double Letter::odds_of_digit(char digit) const {
    return odds_of({&digit, 1}) + odds_of(digit == '1' ? "I" : digit == '5' ? "S" : digit == '8' ? "B" : "");
}

char Letter::likeliest_digit() const {
    return *std::max_element(known_characters.begin(), known_characters.begin() + 10,
                             [&](char a, char b) { return odds_of_digit(a) < odds_of_digit(b); });
}

std::vector<Line> lines_in(const Closeup& closeup, Threshold threshold) {
    return LineFinder(closeup, threshold).run();
}

}  // namespace barline::detail::inline preflight
