#pragma once

#include "covers.hpp"

// Covers drawn by hand, with zint's bars.
namespace test {

/// The first bar's foot is the origin, and a unit is a module.
std::string bare_bars();
/// The same with lettering, in live text.
std::string symbol(const std::string& digits = gtin, const std::string& caption = ismn);

struct Pose {
    double scale;  ///< of the nominal size
    const char* turn;
    int x;
    int y;

    std::string draws(const std::string& content) const {
        return fmt::format("q 0 0 0 1 k {0} {1} {2} cm {3} 0 0 {3} 0 0 cm\n{4}\nQ\n", turn, x, y,
                           scale * 0.33 * 72 / 25.4, content);
    }
};
inline constexpr Pose upright{1, "1 0 0 1", 60, 60};
inline constexpr std::array poses{Pose{0.85, "0 1 -1 0", 130, 70}, Pose{1.5, "-1 0 0 -1", 215, 190},
                                  Pose{1.1, "0 -1 1 0", 90, 200}};

/// 280 by 260 pt. Objects 5 to 7 are a hidden layer, a processing step and a form on the first; 8 is a
/// press's profile.
void write_cover(const std::string& content, const std::string& page_entries = "",
                 const std::string& spaces = "", const std::string& form = "",
                 const std::string& profile = "");

/// "pass" or "fail", and the codes: the errors' if it fails. These covers embed no font, so that warning is
/// left out.
Words verdict(const std::string& file = "cover.pdf", const Words& options = {});
void check_fails(const std::string& code, const Words& words);

}  // namespace test
