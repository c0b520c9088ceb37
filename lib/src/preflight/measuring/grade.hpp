#pragma once

#include <array>

#include "preflight/finding/decode.hpp"

// Grading after ISO/IEC 15416.
namespace barline::detail::inline preflight {

/// The least grades, from 0 to 4, that round to D, C, B and A.
inline constexpr std::array least_grades{0.5, 1.5, 2.5, 3.5};

// Grade C, the least that GS1 accepts.
inline constexpr double least_grade = least_grades[1];
inline constexpr double least_decodability = 0.37;
inline constexpr double least_modulation = 0.50;
inline constexpr double most_defects = 0.25;

struct LineQuality {
    double lightest = 0;
    double darkest = 0;
    double edge_contrast = 0;  ///< the least; negative where the bars are the lighter
    double defects = 0;
    double decodability = 0;

    double contrast() const { return lightest - darkest; }
    double modulation() const;
    /// The worst parameter's, from 0 to 4.
    double grade() const;
};

/// `reflectance`, from 0 to 1, covers the symbol and the clear part of its quiet zones.
LineQuality judge_line(const Profile& reflectance, InnerEdges edges, const Gtin13& gtin);

}  // namespace barline::detail::inline preflight
