#pragma once

#include <barline/font.hpp>
#include <barline/ink.hpp>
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

/// How a number is read and drawn. docs/prepress.md explains each choice.
struct Options {  // NOLINT(clang-analyzer-optin.performance.Padding): designated initializers fix the order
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
    bool module_given = false;  ///< needed only to insist on the default `module`
    /// As it is typed, such as "USD 24.95", in one line or several. The first price that can makes the
    /// add-on.
    std::string price{};
    std::string text{};  ///< a line above the caption
    /// No barcode, but the number as a line of text. make_options() then also drops the background and
    /// margin.
    bool number_only = false;
    std::string qualifier{};  ///< follows the number in that line
    /// Needed only to order the default: no reduction, black, or no add-on. Otherwise a symbol may keep its
    /// own.
    bool reduction_given = false;
    bool ink_given = false;
    bool addon_given = false;
    /// Braces in the price or the text name a column, and are refused until RowOptions has filled them in.
    bool names_columns = false;
    /// It is printed on demand, where GS1 allows X down to 0.249 mm. LabelSheets sets this where a roll needs
    /// it.
    bool on_demand = false;
};

/// What an option's value belongs to, and so when a form clears it and whether it may remember it.
enum class Lifetime { title, file, press };

/// All that the command, presets, `pipe`, C, the page and the plug-ins know of an option.
struct OptionInfo {
    std::string_view name;        ///< "bwr"
    std::string_view value_name;  ///< "LENGTH"; empty for a switch, which takes "true" or "false"
    std::string_view help;
    Lifetime lifetime = Lifetime::file;
    std::string_view label{};          ///< of its field; empty for an option that only the terminal has
    std::string_view hint{};           ///< under its field
    std::string_view default_value{};  ///< what leaving it out amounts to, if a value can say that
    std::string_view unit{};           ///< the one that a bare number is shown with
    /// "value=label|value=label" where there are no others; "value|value" as suggestions.
    std::string_view choices{};
    bool takes_column = true;  ///< with a list of jobs, {Column} in its value stands for each row's cell
    /// Where Options has it, if it is a printed line. That keeps its {Column} until RowOptions fills it in.
    std::string Options::*line = nullptr;
    bool repeats = false;  ///< each value counts, and not only the last
};
BARLINE_API std::span<const OptionInfo> option_table();

struct Setting {
    std::string name;
    std::string value;
};

/// The defaults, then any "preset" among the settings, then the other settings in their order.
BARLINE_API Result<Options> make_options(const std::vector<Setting>& settings);

/// The settings in a preset's bytes, for which `name` stands in messages. make_options() checks them.
BARLINE_API Result<std::vector<Setting>> parse_preset(std::string_view bytes, const std::string& name);
/// The text of a preset with these settings.
BARLINE_API std::string preset_text(const std::vector<Setting>& settings);

/// With the qualifier that "number-only" prints after the number, such as that of a Parsed.
BARLINE_API Options with_qualifier(Options options, std::string_view qualifier);

/// Number::parse() with the kind and check-digit rule of `options`.
BARLINE_API Result<Parsed<Number>> parse_number(std::string_view text, const Options& options);

}  // namespace barline
