#pragma once

#include <barline/font.hpp>
#include <barline/ink.hpp>
#include <barline/later.hpp>
#include <barline/length.hpp>
#include <barline/number.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace barline {

/// Clockwise.
enum class Rotation { none = 0, by_90 = 90, by_180 = 180, by_270 = 270 };

struct Size {
    Length width{};
    Length height{};
};

// The structs in this namespace were smaller in earlier releases, whose programs lib/src/compat serves.
inline namespace v1_3 {

/// How a number is read and drawn. docs/prepress.md explains each choice.
struct Options {  // NOLINT(clang-analyzer-optin.performance.Padding): the members' order is released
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
    /// The artwork's whole size. It then holds the largest symbol that fits, unless `module` is given.
    std::optional<Size> box{};
    bool module_given = false;  ///< needed only to keep the default `module` in a box
    struct More;
    Later<More> more{};
};

}  // namespace v1_3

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

inline namespace v1_3 {
/// The defaults, then any "preset" among the settings, then the other settings in their order.
BARLINE_API Result<Options> make_options(const std::vector<Setting>& settings);
}  // namespace v1_3

/// The settings in a preset's bytes, for which `name` stands in messages. make_options() checks them.
BARLINE_API Result<std::vector<Setting>> parse_preset(std::string_view bytes, const std::string& name);
/// The text of a preset with these settings.
BARLINE_API std::string preset_text(const std::vector<Setting>& settings);

/// With the qualifier that "number-only" prints after the number, such as that of a Parsed.
BARLINE_API Options with_qualifier(Options options, std::string_view qualifier);

/// Number::parse() with the kind and check-digit rule of `options`.
BARLINE_API Result<Parsed<Number>> parse_number(std::string_view text, const Options& options);

}  // namespace barline
