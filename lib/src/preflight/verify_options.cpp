#include <barline/preflight.hpp>

#include <array>

#include "support/doubts.hpp"
#include "support/folds.hpp"
#include "support/time_setting.hpp"
#include "support/trim_setting.hpp"

namespace barline {

using namespace detail;

namespace {

/// Of any kind, since the order does not say which.
Number expected_number(std::string_view text) {
    Result<Parsed<Number>> parsed = Number::parse(text, Kind::ean13);
    // A UPC-A is the EAN-13 with a 0 before it. Twelve digits from 977 to 979 more likely lack their last.
    const std::string_view digits = trimmed(text);
    if (!parsed && !digits.starts_with("97")) {
        if (const Result<Parsed<Number>> upc = Number::parse('0' + std::string(digits), Kind::ean13)) {
            return upc->number;
        }
    }
    for (const Kind kind : {Kind::isbn, Kind::issn}) {
        Result<Parsed<Number>> shorter = Number::parse(text, kind);
        if (!parsed && (shorter || shorter.error().code == Code::check_digit)) {
            parsed = std::move(shorter);
        }
    }
    return parsed.value().number;
}

/// Reads --expect-size and --expect-bwr as --size and --bwr are read.
Options ordered(const std::string& option, std::string_view value) {
    const Result<Options> options = make_options({{option, std::string(value)}});
    if (!options) {
        refuse(options.error().code, "{}",
               with_option_renamed(phrase("{}", options.error()), option, "expect-" + option));
    }
    return *options;
}

using Text = std::string_view;

constexpr std::array<OptionRow<VerifyOptions>, 16> checks{{
    {repeatable({"expect", "NUMBER", "Any other number is an error; repeat it for a cover with several",
                 Lifetime::title, "Second number", "Only for a cover, such as its ISBN."}),
     [](VerifyOptions& o, Text v) { o.expected_numbers.push_back(expected_number(v)); }},
    {{"expect-size", "SIZE", "The size that was ordered, such as 100% or SC2; any other is an error",
      Lifetime::press, "Size as ordered", "Any other is an error.", "", "%"},
     [](VerifyOptions& o, Text v) { o.expected_module = ordered("size", v).module; }},
    {{"expect-bwr", "LENGTH", "The bar width reduction that was ordered, such as 20um", Lifetime::press,
      "Reduction as ordered", "Any other bar width reduction is an error.", "", "µm"},
     [](VerifyOptions& o, Text v) { o.expected_reduction = ordered("bwr", v).bar_width_reduction; }},
    {repeatable({"price", "PRICE",
                 "The price that was ordered, for the add-on and the printed price; may be repeated",
                 Lifetime::title, "Price", "Such as USD 24.95.", "none"}),
     [](VerifyOptions& o, Text v) {
         const std::string line = make_options({{"price", std::string(v)}}).value().price;
         o.price = o.price.empty() || line.empty() ? line : o.price + '\n' + line;
     }},
    {spine_option, [](VerifyOptions& o, Text v) { o.spine = extent(v); }},
    {flap_option, [](VerifyOptions& o, Text v) { o.flap = extent(v); }},
    {binding_option, [](VerifyOptions& o, Text v) { o.binding = binding_in(v); }},
    {accept_option, [](VerifyOptions& o, Text v) { accept_codes(o.accepted, v); }},
    {{"preset", "FILE", "Expect the size, height, reduction, ink and price that this preset gives",
      Lifetime::press, "Preset"},
     [](VerifyOptions& o, Text v) {
         const Options preset = make_options({{"preset", std::string(v)}}).value();
         o.number_only = o.number_only || preset.number_only;
         o.preset = preset;
     }},
    {{"number-only", "", "Look for the number as text of 9 pt or more, and not for a barcode",
      Lifetime::title, "Number only", "A line of 9 pt text, in place of the barcode."},
     [](VerifyOptions& o, Text v) { o.number_only = truth(v); }},
    {trim_option, [](VerifyOptions& o, Text v) { o.trim = trim_in(v); }},
    {{"dpi", "N", "An image's resolution, in place of the one it records", Lifetime::file,
      "Resolution of an image", "Only if it records none.", "", "", "300|600|1200|2400|2540"},
     [](VerifyOptions& o, Text v) { o.dpi = dpi_option(v); }},
    {{"page", "N", "Only this page, from 1", Lifetime::file, "Page"},
     [](VerifyOptions& o, Text v) { o.page = whole_option("page", v, 1, static_cast<int>(limits::pages)); }},
    {{"scan", "", "The file shows printed matter: leave out the checks that only artwork can meet",
      Lifetime::file, "It is a scan of printed matter"},
     [](VerifyOptions& o, Text v) { o.scan = truth(v); }},
    {repeatable({"ignore-plate", "NAME",
                 "Take this spot colour for finishing, as a varnish is; may be repeated", Lifetime::file,
                 "Finishing plate", "A spot colour that is no ink, if its name does not say so."}),
     [](VerifyOptions& o, Text v) { o.ignored_plates.emplace_back(v); }},
    {time_limit_option, [](VerifyOptions& o, Text v) { o.ghostscript_seconds = time_limit_in(v); }},
}};

}  // namespace

std::span<const OptionInfo> verify_table() {
    static constexpr auto infos = infos_of(checks);
    return infos;
}

Result<VerifyOptions> make_verify_options(const std::vector<Setting>& settings) {
    return as_result([&] {
        VerifyOptions options;
        for (const Setting& setting : settings) {
            apply_setting(checks, options, setting);
        }
        require_spine_for(options);
        return options;
    });
}

}  // namespace barline
