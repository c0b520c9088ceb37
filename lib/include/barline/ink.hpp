#pragma once

#include <barline/result.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace barline {

using Cmyk = std::array<double, 4>;       ///< coverage, from 0 to 1
using Rgb = std::array<std::uint8_t, 3>;  ///< sRGB

/// Process inks, a spot ink or an RGB colour.
class BARLINE_API Ink {
public:
    enum class Model { process, spot, rgb };

    /// Reads "black" or "K", "white", "cmyk:C,M,Y,K", "spot:NAME:C,M,Y,K" (percent) or "#rrggbb".
    /// "spot:NAME" alone can be drawn only on a cover that has that ink.
    static Result<Ink> parse(std::string_view text);
    static Ink black();  ///< K alone
    static Ink white();  ///< no ink on any plate

    Model model() const { return model_; }
    /// For a spot ink, how it is simulated. All zero for an RGB colour.
    const Cmyk& cmyk() const { return cmyk_; }
    bool lacks_figures() const { return lacks_figures_; }
    /// Empty unless this is a spot ink.
    const std::string& spot_name() const { return spot_name_; }
    /// The colour itself, or the nearest to how the ink prints.
    Rgb rgb() const;
    /// The plates that carry it: "Cyan", "Magenta", "Yellow", "Black" or the spot ink's name.
    std::vector<std::string> plates() const;
    /// An estimate of the share of a scanner's red light that it reflects on white paper, from 0 to 1.
    double red_light() const;
    /// In the form that parse() reads.
    std::string to_string() const;

    bool operator==(const Ink&) const = default;

private:
    Ink() = default;
    Model model_ = Model::process;
    Cmyk cmyk_{};
    Rgb rgb_{};
    std::string spot_name_;
    bool lacks_figures_ = false;
};

}  // namespace barline
