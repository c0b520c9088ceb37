#include <barline/limits.hpp>
#include <barline/options.hpp>

#include <algorithm>
#include <array>

#include "layout/preset.hpp"
#include "layout/price.hpp"
#include "support/path.hpp"
#include "support/setting.hpp"
#include "symbology/ean.hpp"

namespace barline {

using namespace detail;

namespace {

using Text = std::string_view;

Length module_of(Text value) {
    constexpr std::array<double, 10> sc_sizes_mm{0.270, 0.297, 0.330, 0.363, 0.396,
                                                 0.445, 0.495, 0.544, 0.610, 0.660};
    const std::string size = ascii_lower(trimmed(value));
    if (size.size() == 3 && size.starts_with("sc") && is_digit(size[2])) {
        return Length::from_mm(sc_sizes_mm[static_cast<std::size_t>(size[2] - '0')]);
    }
    if (size.ends_with('%')) {
        if (const auto percent = parse_decimal(Text(size).substr(0, size.size() - 1)); percent > 0.0) {
            return Length::from_mm(ean::nominal_module_mm * (*percent / 100));
        }
    } else if (const Result<Length> length = Length::parse(size); length && *length > Length()) {
        return *length;
    } else if (parse_decimal(size) > 0.0) {
        refuse(Code::usage,
               "\"{0}\" is ambiguous without a unit. Give a percentage such as 100% or X such as 0.33mm.",
               shown(value));
    }
    refuse_value(value, "80% to 200%, SC0 to SC9, or X as a length such as 0.33mm");
}

std::optional<Size> box_of(Text value) {
    if (ascii_lower(trimmed(value)) == "none") {
        return std::nullopt;
    }
    const auto [width, height] = length_pair(value);
    if (width <= Length() || height <= Length()) {
        refuse_value(value, "a width and a height, such as 2in,1.2in");
    }
    return Size{width, height};
}

std::optional<Ink> background_of(Text value) {
    const std::string word = ascii_lower(trimmed(value));
    return word == "none" || word == "transparent" ? std::nullopt : std::optional(Ink::parse(value).value());
}

/// Each is a further line, and "none" takes back those before it. One that names a column is checked row by
/// row.
void add_price(std::string& lines, Text value) {
    const std::string line = on_one_line(value);
    if (line.empty() || ascii_lower(line) == "none") {
        lines.clear();
        return;
    }
    if (!is_template(line)) {
        read_prices(line);
    }
    lines.append(lines.empty() ? "" : "\n").append(line);
}

constexpr std::array<OptionRow<Options>, 24> table{{
    {{"size", "SIZE", "80% to 200%, SC0 to SC9, or X as a length (default 100%)", Lifetime::press, "Size",
      "80 to 200 %, or a code from SC0 to SC9.", "100%", "%",
      "80|90|100|120|150|200|SC0|SC1|SC2|SC3|SC4|SC5|SC6|SC7|SC8|SC9"},
     [](Options& o, Text v) {
         o.module = module_of(v);
         o.module_given = true;
     }},
    {{"box", "WIDTH,HEIGHT",
      "Fill exactly this space, such as 2in,1.2in, with the largest symbol or with --size", Lifetime::press,
      "Fixed space", "Width and height, such as 2in,1.2in. The symbol fills it.", "none"},
     [](Options& o, Text v) { o.box = box_of(v); }},
    {{"height", "LENGTH", "Height of the data bars (default: the standard's for the size)", Lifetime::press,
      "Bar height", "Lower bars than the standard’s scan at fewer angles.", "", "mm"},
     [](Options& o, Text v) { o.bar_height = extent(v); }},
    {{"bwr", "LENGTH", "Bar width reduction, such as 20um; negative widens (default 0)", Lifetime::press,
      "Bar width reduction", "Your printer’s figure for ink spread. 10 to 40 µm is usual.", "0", "µm"},
     [](Options& o, Text v) {
         o.bar_width_reduction = Length::parse(v).value();
         o.reduction_given = true;
     }},
    {{"dpi", "N", "Fit to whole dots (default: 1200 for PNG and TIFF, otherwise none)", Lifetime::press,
      "Resolution", "The platesetter’s, to fit the bars to whole dots.", "", "", "300|600|1200|2400|2540"},
     [](Options& o, Text v) { o.dpi = dpi_option(v); }},
    {{"ink", "INK", "black (default), cmyk:C,M,Y,K, spot:NAME:C,M,Y,K or #rrggbb", Lifetime::press, "Ink", "",
      "black"},
     [](Options& o, Text v) {
         o.ink = Ink::parse(v).value();
         o.ink_given = true;
     }},
    {{"background", "INK", "white (default; knocks out), none (transparent), or an ink", Lifetime::press,
      "Background", "", "white"},
     [](Options& o, Text v) { o.background = background_of(v); }},
    {{"overprint", "", "The ink overprints", Lifetime::press, "Overprint the bars"},
     [](Options& o, Text v) { o.overprint = truth(v); }},
    {{"margin", "LENGTH", "Background beyond the quiet zones, on every side (default 1mm)", Lifetime::press,
      "Margin", "Background beyond the quiet zones.", "1mm", "mm"},
     [](Options& o, Text v) { o.margin = extent(v); }},
    {{"rotate", "DEGREES", "0 (default), 90, 180 or 270, clockwise", Lifetime::press, "Rotation", "", "0", "",
      "0=None|90=90° clockwise|180=180°|270=90° anticlockwise"},
     [](Options& o, Text v) {
         using enum Rotation;
         o.rotation = one_of<Rotation>(v, {{"0", none}, {"90", by_90}, {"180", by_180}, {"270", by_270}},
                                       "0, 90, 180 or 270");
     }},
    {{"addon", "DIGITS", "An add-on of 2 or 5 digits, or none (default)", Lifetime::title, "Add-on",
      "2 or 5 digits.", "none"},
     [](Options& o, Text v) {
         o.addon = v == "none" ? std::nullopt : std::optional(Addon::parse(v).value());
         o.addon_given = true;
     }},
    {{.name = "price",
      .value_name = "PRICE",
      .help = "Print this price, such as \"USD 24.95\", and make its add-on; may be repeated",
      .lifetime = Lifetime::title,
      .label = "Price",
      .hint = "Such as USD 24.95.",
      .default_value = "none",
      .line = &Options::price,
      .repeats = true},
     [](Options& o, Text v) { add_price(o.price, v); }},
    {{.name = "text",
      .value_name = "LINE",
      .help = "Print this line above the caption, such as an order number",
      .lifetime = Lifetime::title,
      .label = "Line of text",
      .hint = "Such as an order no.",
      .line = &Options::text},
     [](Options& o, Text v) { o.text = on_one_line(v); }},
    {{"number-only", "", "Draw no barcode, but the number and its qualifier as a line of 9 pt text",
      Lifetime::title, "Number only", "A line of 9 pt text, in place of the barcode."},
     [](Options& o, Text v) { o.number_only = truth(v); }},
    {{"caption-size", "LENGTH", "Type size of the caption, such as 9pt (default: fitted to the bars)",
      Lifetime::press, "Caption size", "Empty fits it to the bars. 9 pt makes the artwork wider.", "", "pt"},
     [](Options& o, Text v) { o.caption_size = extent(v); }},
    {{"no-caption", "", "Leave out the line above the bars", Lifetime::press, "Leave out the caption"},
     [](Options& o, Text v) { o.caption = !truth(v); }},
    {{"no-marker", "", "Leave out the quiet-zone marker >", Lifetime::press, "Leave out the > marker"},
     [](Options& o, Text v) { o.marker = !truth(v); }},
    {{"font", "FILE", "Take the lettering from this font (default: the built-in OCR-B)", Lifetime::press,
      "Font", "For the lettering, in place of OCR-B."},
     [](Options& o, Text v) { o.font = Font::load(path_of(v)).value(); }},
    {{"pdfx", "", "Write PDF/X-1a:2001", Lifetime::press, "Write PDF/X-1a"},
     [](Options& o, Text v) { o.pdfx = truth(v); }},
    {{"output-condition", "NAME", "The ICC registry's name for the PDF/X press condition (default FOGRA39)",
      Lifetime::press, "Press condition", "For PDF/X, by its name in the ICC registry.", "FOGRA39", "",
      "FOGRA39|FOGRA47|FOGRA51|FOGRA52|CGATS TR 001"},
     [](Options& o, Text v) { o.output_condition = trimmed(v); }},
    {{.name = "kind",
      .value_name = "KIND",
      .help =
          "ismn (default), isbn, issn, auto (any of those), isbn-as-typed (keeps its hyphens), upc or ean13",
      .lifetime = Lifetime::title,
      .label = "Kind of number",
      .default_value = "ismn",
      .choices = "ismn=ISMN|isbn=ISBN|isbn-as-typed=ISBN, hyphens as typed|issn=ISSN|auto=By its digits|"
                 "upc=UPC-A|ean13=Any EAN-13",
      .takes_column = false},
     [](Options& o, Text v) {
         using enum Kind;
         o.kind = one_of<Kind>(v,
                               {{"ismn", ismn},
                                {"isbn", isbn},
                                {"isbn-as-typed", isbn_as_typed},
                                {"issn", issn},
                                {"auto", automatic},
                                {"upc", upc},
                                {"ean13", ean13}},
                               "ismn, isbn, issn, auto, isbn-as-typed, upc or ean13");
     }},
    {{"add-check-digit", "", "Accept 12 digits and add the check digit, as a final ? does", Lifetime::title,
      "Add a missing check digit"},
     [](Options& o, Text v) { o.add_check_digit = truth(v); }},
    {{"allow-nonconforming", "",
      "Turn the refusals size, truncated, contrast, tint and multi-plate into warnings", Lifetime::press,
      "Allow nonconforming artwork"},
     [](Options& o, Text v) { o.allow_nonconforming = truth(v); }},
    {{"preset", "FILE", "Read these options from a TOML file; flags win", Lifetime::press, "Preset"},
     [](Options&, Text) { /* make_options() has read it before all others */ }},
}};

}  // namespace

std::span<const OptionInfo> option_table() {
    static constexpr auto infos = infos_of(table);
    return infos;
}

Result<Options> make_options(const std::vector<Setting>& settings) {
    return as_result([&] {
        Options options;
        std::vector<std::string> given;
        const auto apply = [&](const Setting& setting, std::string_view source) {
            apply_setting(table, options, setting, source);
            given.push_back(setting.name);
        };
        for (const Setting& setting : settings) {
            if (setting.name == "preset") {
                for (const Setting& stored : read_preset(path_of(setting.value))) {
                    apply(stored, fmt::format("In the preset {}, ", shown(setting.value)));
                }
            }
        }
        if (std::any_of(settings.begin(), settings.end(),
                        [](const Setting& each) { return each.name == "price"; })) {
            options.price.clear();  // the preset's
        }
        for (const Setting& setting : settings) {
            apply(setting, "");
        }
        options.names_columns = is_template(options.price) || is_template(options.text);
        // A line of text needs no quiet zones, and so no white box.
        if (options.number_only && std::find(given.begin(), given.end(), "background") == given.end()) {
            options.background.reset();
            if (std::find(given.begin(), given.end(), "margin") == given.end()) {
                options.margin = {};
            }
        }
        return options;
    });
}

Options with_qualifier(Options options, std::string_view qualifier) {
    if (options.number_only) {
        options.qualifier = on_one_line(qualifier);
    }
    return options;
}

Result<Parsed<Number>> parse_number(std::string_view text, const Options& options) {
    return Number::parse(text, options.kind, {.add_check_digit = options.add_check_digit});
}

}  // namespace barline
