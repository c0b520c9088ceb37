#pragma once

#include <barline/font.hpp>
#include <barline/ink.hpp>
#include <barline/length.hpp>
#include <barline/number.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace barline {

/// The 2 or 5 digits of an add-on symbol.
class BARLINE_API Addon {
public:
    static Result<Addon> parse(std::string_view text);
    const std::string& digits() const { return digits_; }

private:
    explicit Addon(std::string digits) : digits_(std::move(digits)) {}
    std::string digits_;
};

/// Clockwise.
enum class Rotation { none = 0, by_90 = 90, by_180 = 180, by_270 = 270 };

/// How a number is read and drawn. docs/prepress.md explains each choice.
struct Options {
    Length module = 0.33_mm;             ///< X, the narrowest element
    std::optional<Length> bar_height{};  ///< the standard's for X, if empty
    Length bar_width_reduction{};        ///< negative widens
    std::optional<int> dpi{};            ///< fit to whole dots
    Ink ink = Ink::black();
    std::optional<Ink> background = Ink::white();  ///< none, if empty
    bool overprint = false;
    Length margin = 1_mm;
    Rotation rotation = Rotation::none;
    std::optional<Addon> addon{};
    std::optional<Length> caption_size{};  ///< fitted to the bars, if empty
    bool caption = true;
    bool marker = true;
    std::optional<Font> font{};  ///< the built-in OCR-B, if empty
    bool pdfx = false;
    std::string output_condition = "FOGRA39";
    Kind kind = Kind::ismn;
    bool add_check_digit = false;
    bool allow_nonconforming = false;
};

/// A row of the one table of options that the command, presets, `pipe`, C and the plug-ins share.
struct OptionInfo {
    std::string_view name;        ///< "bwr"
    std::string_view value_name;  ///< "LENGTH"; empty for a switch, which takes "true" or "false"
    std::string_view help;
};
BARLINE_API std::span<const OptionInfo> option_table();

struct Setting {
    std::string name;
    std::string value;
};

/// The defaults, then any "preset" among the settings, then the other settings in their order.
BARLINE_API Result<Options> make_options(const std::vector<Setting>& settings);

/// Number::parse() with the kind and check-digit rule of `options`.
BARLINE_API Result<Parsed<Number>> parse_number(std::string_view text, const Options& options);

}  // namespace barline
