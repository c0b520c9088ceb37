#pragma once

#include "preflight/measuring/neighbour.hpp"

namespace barline::detail::inline preflight {

inline constexpr int scan_lines = 10;  // as in ISO/IEC 15416

/// What a symbol's pixels tell. Only measure() fills it in. Symbol, in preflight.hpp, explains the figures.
struct Measurement {
    Gtin13 gtin;
    bool traced = false;  ///< if not, only the contrast is known
    std::string addon{};

    double dots_a_module = 0;  ///< of the pixels that were measured
    double row_modules = 0;    ///< the height of a row of them
    double height_modules = 0;
    double gain_modules = 0;
    std::optional<double> module_mm{};
    std::optional<double> bar_gain_mm{};

    double quiet_left = 0;
    double quiet_right = 0;
    std::optional<double> quiet_after_addon{};

    double space_reflectance = 0;
    double bar_reflectance = 0;
    double decodability = 0;
    double modulation = 0;
    double defects = 0;
    double grade = 0;
    int unreadable_lines = 0;
    bool reversed = false;  ///< light bars on dark

    bool rgb = false;
    std::vector<std::string> inks{};
    double coverage = 1;  ///< of the bars' ink, where it is one

    std::optional<Cmyk> ground{};  ///< in its widest space, if that has process inks alone

    bool mirrored = false;
    double guard_modules = 0;   ///< how far the guards reach below the data bars
    double struck_modules = 0;  ///< the height of the highest stretch of damaged rows within the bars
    double hidden_modules = 0;  ///< the same at their top or foot
    Neighbour neighbour = Neighbour::paper;

    /// In modules. A number that begins with 0 may be a UPC-A, which needs less.
    double least_quiet_left() const;
    /// Whether a quiet zone falls short by more than the measuring could explain.
    bool is_too_narrow(double modules, double least) const;
    bool lacks_quiet_left() const;
    bool lacks_quiet_right() const;
};

/// A measurement, and how it lies on its patch.
struct MeasuredPatch {
    Measurement measurement;
    Ruler ruler{};
    int top = 0;        ///< the bars' first row
    Profile profile{};  ///< reflectance along a line through the middle
};

MeasuredPatch measure(const Patch& patch);

}  // namespace barline::detail::inline preflight
