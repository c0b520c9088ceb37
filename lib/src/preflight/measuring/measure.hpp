#pragma once

#include <barline/preflight.hpp>

#include "preflight/measuring/neighbour.hpp"

namespace barline::detail::inline preflight {

inline constexpr int scan_lines = 10;

/// A symbol's figures, and what else its findings and its proof depend on.
struct Measurement {
    Symbol symbol;
    bool traced = false;  ///< if not, only the contrast is known
    bool rgb = false;
    bool reversed = false;  ///< light bars on dark
    Ruler ruler{};          ///< in the patch
    int top = 0;            ///< the bars' first row
    double height_modules = 0;
    double row_modules = 0;  ///< the height of a row
    double space_reflectance = 0;
    double bar_reflectance = 0;
    int unreadable_lines = 0;
    double gain_modules = 0;
    double coverage = 1;  ///< of the bars' ink, where it is one
    bool mirrored = false;
    double guard_modules = 0;   ///< how far the guards reach below the data bars
    double struck_modules = 0;  ///< the height of the highest stretch of damaged rows within the bars
    double hidden_modules = 0;  ///< the same at their top or foot
    bool pixels = false;        ///< the bars are an image, whose rows have noise
    bool managed_grey = false;
    double drawn_modules = 0;  ///< the height of the bars' paths, if they are paths
    Neighbour neighbour = Neighbour::paper;
    Profile profile{};  ///< reflectance along a line through the middle
};

Measurement measure(const Patch& patch);

/// In modules. A number that begins with 0 may be a UPC-A, which needs less.
double least_left_quiet_zone(const Gtin13& gtin);

/// Whether a measured quiet zone falls short by more than the measuring could explain.
bool is_too_narrow(double modules, double least, const Measurement& measurement);

}  // namespace barline::detail::inline preflight
