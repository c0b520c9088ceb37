#pragma once

#include <barline/artwork.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "support/cache.hpp"

// What the vector formats share in writing bars and letters.
namespace barline::detail::inline vector {

/// Decimals of a millimetre for bars: a hundredth of a micrometre keeps a fitted edge on its dot.
inline constexpr int bar_places = 5;

/// Computes something from a glyph's outline, and from any further keys, once however often they recur.
template <class Value, class... Keys>
using OutlineCache = Cache<Value, std::shared_ptr<const Outline>, Keys...>;

/// The text of a rectangle by its x, y, width and height.
using RectCache = Cache<std::string, double, double, double, double>;

/// Room for every bar, or every letter in every place, that the numbers of a batch have at one size.
inline constexpr std::size_t placed_shapes = 1024;

/// The bar as PDF and PostScript get it. Some RIPs ink every dot that a shape touches, even with its edge,
/// so each edge of a fitted bar is drawn 1/64 dot inside the dots that it is meant to fill.
Rect for_rip(const Rect& bar, const Figures& figures);

/// The outline in whole units of `unit_mm`, counted from `origin`.
Outline in_units(const Outline& outline, Point origin, double unit_mm);

/// Each segment relative to the pen, which starts at 0, 0. From whole units, so that errors do not add up.
Outline relative_steps(const Outline& outline);

/// Gives each letter one definition, whatever its sizes and places.
class Alphabet {
public:
    /// Writes an outline of whole units, under 1,000 across, that starts at 0, 0.
    using Define = std::string (*)(const Outline&);

    /// Writes the operands that take a definition's 0, 0 to `at`, and its units to millimetres.
    using Locate = std::string (*)(Point at, double unit_mm);

    struct Use {
        std::size_t index;          ///< of the definition
        std::string_view operands;  ///< valid until the thread's next use
    };

    Alphabet(Define define, Locate locate) : define_(define), locate_(locate) {}

    Use use(const Glyph& glyph);
    std::size_t size() const { return definitions_.size(); }
    const std::string& operator[](std::size_t index) const { return *definitions_[index]; }

private:
    Define define_;
    Locate locate_;
    std::vector<std::shared_ptr<const std::string>> definitions_;
};

}  // namespace barline::detail::inline vector
