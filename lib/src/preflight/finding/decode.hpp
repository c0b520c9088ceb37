#pragma once

#include <barline/number.hpp>

#include <optional>
#include <span>
#include <string>

#include "preflight/finding/profile.hpp"

namespace barline::detail::inline preflight {

/// The two outer edges are left out, because a crop or a dark surround takes them away.
inline constexpr std::size_t inner_edge_count = 58;
/// The first is the end of the first bar.
using InnerEdges = std::span<const Edge, inner_edge_count>;

/// Where the modules lie. Taken between like edges, so that bar gain changes nothing.
struct Ruler {
    double left = 0;  ///< of module 0
    double module = 0;

    static Ruler of(InnerEdges edges);
    double at(double modules) const { return left + modules * module; }
};

std::optional<Gtin13> decode(InnerEdges edges);

/// For edges that should spell `gtin`: the formula in docs/covers.md, or 0 if they spell something else.
double decodability(InnerEdges edges, const Gtin13& gtin);

/// How much wider the bars are than they should be, leaving out those that the 1/13 correction may touch.
double bar_gain(InnerEdges edges, const Gtin13& gtin);

/// Where `edges`, from the first bar on, are an outer guard and three characters, read from either end: X.
std::optional<double> module_of_start(std::span<const Edge> edges);

struct AddonReading {
    std::string digits;
    double end = 0;  ///< of its last module
};

/// `edges` begin with the add-on's first bar.
std::optional<AddonReading> decode_addon(std::span<const Edge> edges, double module, double gain);

}  // namespace barline::detail::inline preflight
