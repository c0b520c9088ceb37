#include "compat/structs.hpp"

namespace barline {

using namespace detail;

namespace {

template <class Released>
Result<Released> released_options(const std::vector<Setting>& settings) {
    const Result<v1_3::Options> made = v1_3::make_options(settings);
    if (made && (!made->more.empty() || (made->box && std::is_same_v<Released, Options_1_0>))) {
        return too_new();
    }
    return mapped(made, converted_options<Released, v1_3::Options>);
}

template <class To, class From>
To converted_artwork(const From& from) {
    To to;
    copy_members(to, from, [](auto& a) {
        return std::tie(a.title, a.width_mm, a.height_mm, a.bars, a.caption, a.digits, a.ink, a.background,
                        a.overprint, a.pdfx_output_condition, a.figures, a.warnings);
    });
    return to;
}

}  // namespace

BARLINE_API Result<Options_1_0> make_options(const std::vector<Setting>& settings) {
    return released_options<Options_1_0>(settings);
}

namespace v1_1 {
BARLINE_API Result<Options> make_options(const std::vector<Setting>& settings) {
    return released_options<Options>(settings);
}
}  // namespace v1_1

BARLINE_API Result<Parsed<Number>> parse_number(std::string_view text, const Options_1_0& options) {
    return parse_number(text, current_options(options));
}

BARLINE_API Result<Parsed<Number>> parse_number(std::string_view text, const v1_1::Options& options) {
    return parse_number(text, current_options(options));
}

BARLINE_API Result<Artwork_1_0> lay_out(const Number& number, const Options_1_0& options) {
    return mapped(lay_out(number, current_options(options)), converted_artwork<Artwork_1_0, v1_3::Artwork>);
}

BARLINE_API Result<Artwork_1_0> lay_out(const Number& number, const v1_1::Options& options) {
    return mapped(lay_out(number, current_options(options)), converted_artwork<Artwork_1_0, v1_3::Artwork>);
}

BARLINE_API Result<Rendering> render(const Number& number, Format format, const Options_1_0& options) {
    return render(number, format, current_options(options));
}

BARLINE_API Result<Rendering> render(const Number& number, Format format, const v1_1::Options& options) {
    return render(number, format, current_options(options));
}

BARLINE_API Result<Rendering> render(const Artwork_1_0& artwork, Format format) {
    return render(converted_artwork<v1_3::Artwork>(artwork), format);
}

BARLINE_API Result<> paint(const Artwork_1_0& artwork, _cairo* context) {
    return paint(converted_artwork<v1_3::Artwork>(artwork), context);
}

}  // namespace barline
