#include <barline/render.hpp>

#include "compat/release_1_0.hpp"

namespace barline::release_1_0 {

BARLINE_API Result<Options> make_options(const std::vector<Setting>& settings) __asm__(
    "_ZN7barline12make_optionsERKSt6vectorINS_7SettingESaIS1_EE");
BARLINE_API Result<Parsed<Number>> parse_number(std::string_view text, const Options& options) __asm__(
    "_ZN7barline12parse_numberESt17basic_string_viewIcSt11char_traitsIcEERKNS_7OptionsE");
BARLINE_API Result<Artwork> lay_out(const Number& number, const Options& options) __asm__(
    "_ZN7barline7lay_outERKNS_6NumberERKNS_7OptionsE");
BARLINE_API Result<Rendering> render(const Number& number, Format format, const Options& options) __asm__(
    "_ZN7barline6renderERKNS_6NumberENS_6FormatERKNS_7OptionsE");

Result<Options> make_options(const std::vector<Setting>& settings) {
    const Result<barline::Options> options = barline::make_options(settings);
    if (!options) {
        return options.error();
    }
    if (options->box) {
        return Diagnostic{Code::usage,
                          "--box is newer than this program. Leave it out, or rebuild the program."};
    }
    return converted<Options>(*options);
}

Result<Parsed<Number>> parse_number(std::string_view text, const Options& options) {
    return barline::parse_number(text, current(options));
}

Result<Artwork> lay_out(const Number& number, const Options& options) {
    return barline::lay_out(number, current(options));
}

Result<Rendering> render(const Number& number, Format format, const Options& options) {
    return barline::render(number, format, current(options));
}

}  // namespace barline::release_1_0
