#include "preflight/measuring/grade.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "support/reflectance.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {
namespace {

// The thresholds of grades 0 to 4, which are F to A, in ISO/IEC 15416. Defects are negative, so that all
// ascend. The first are from Axicon's note on fractional grading, which gives none for defects.
constexpr std::array contrast_thresholds{0.15, 0.20, least_symbol_contrast, 0.55, 0.70};
constexpr std::array modulation_thresholds{0.30, 0.40, least_modulation, 0.60, 0.70};
constexpr std::array defects_thresholds{-0.30, -0.30, -most_defects, -0.20, -0.15};
constexpr std::array decodability_thresholds{0.20, 0.25, least_decodability, 0.50, 0.62};
constexpr double least_edge_contrast = 0.15;  // in reflectance; it passes or fails

/// The edition of 2016 interpolates between the thresholds, to a tenth.
double grade_of(double value, const std::array<double, 5>& thresholds) {
    const auto* next = std::upper_bound(thresholds.begin(), thresholds.end(), value);
    const auto whole = std::max(0.0, static_cast<double>(next - thresholds.begin()) - 1);
    if (next == thresholds.begin() || next == thresholds.end()) {
        return whole;
    }
    return whole + std::floor(10 * (value - next[-1]) / (*next - next[-1]) + 1e-9) / 10;
}

struct Element {
    double reflectance = 0;  ///< a bar's lowest, a space's highest
    double unevenness = 0;   ///< from that to the worst spot or void
};

Element element_between(const Profile& profile, double from, double to, bool bar) {
    // With a bar's sign turned, both kinds are a hill, and a flaw is a dip in it.
    const double sign = bar ? -1 : 1;
    std::vector<double> hill{sign * profile.at((from + to) / 2)};
    const int first = static_cast<int>(std::clamp<double>(from + 0.5, profile.first, profile.end()));
    const int end = static_cast<int>(std::clamp<double>(to + 0.5, profile.first, profile.end()));
    if (first < end) {
        hill.clear();
        for (int x = first; x < end; ++x) {
            hill.push_back(sign * profile.at(x));
        }
    }
    const auto top = std::max_element(hill.begin(), hill.end());
    double unevenness = 0;
    const auto climb = [&](auto foot, const auto& summit) {
        for (double highest = *foot; foot != summit; ++foot) {
            highest = std::max(highest, *foot);
            unevenness = std::max(unevenness, highest - *foot);
        }
    };
    climb(hill.begin(), top);
    climb(hill.rbegin(), std::make_reverse_iterator(top + 1));
    return {sign * *top, unevenness};
}

}  // namespace

double LineQuality::modulation() const {
    return contrast() > 0 ? std::max(edge_contrast, 0.0) / contrast() : 0;
}

double LineQuality::grade() const {
    if (darkest > lightest / 2 || edge_contrast < least_edge_contrast) {
        return 0;
    }
    return std::min({grade_of(contrast(), contrast_thresholds), grade_of(modulation(), modulation_thresholds),
                     grade_of(-defects, defects_thresholds),
                     grade_of(decodability, decodability_thresholds)});
}

LineQuality judge_line(const Profile& reflectance, InnerEdges edges, const Gtin13& gtin) {
    const auto [darkest, lightest] =
        std::minmax_element(reflectance.samples.begin(), reflectance.samples.end());
    LineQuality line{*lightest, *darkest, 1, 0, decodability(edges, gtin)};
    const Ruler ruler = Ruler::of(edges);
    const double gain = bar_gain(edges, gtin);
    std::vector<double> boundaries{static_cast<double>(reflectance.first), ruler.left - gain / 2};
    for (const Edge& edge : edges) {
        boundaries.push_back(edge.position);
    }
    boundaries.insert(boundaries.end(),
                      {ruler.at(ean::symbol_width) + gain / 2, static_cast<double>(reflectance.end())});

    std::optional<Element> previous;
    for (std::size_t i = 0; i + 1 < boundaries.size(); ++i) {
        const bool quiet_zone = i == 0 || i + 2 == boundaries.size();
        if (quiet_zone && boundaries[i + 1] - boundaries[i] < ruler.module) {
            continue;  // reported as a missing quiet zone
        }
        const bool bar = i % 2 == 1;
        const Element element = element_between(reflectance, boundaries[i], boundaries[i + 1], bar);
        if (previous) {
            line.edge_contrast =
                std::min(line.edge_contrast, (element.reflectance - previous->reflectance) * (bar ? -1 : 1));
        }
        if (line.contrast() > 0) {
            line.defects = std::max(line.defects, element.unevenness / line.contrast());
        }
        previous = element;
    }
    return line;
}

}  // namespace barline::detail::inline preflight
