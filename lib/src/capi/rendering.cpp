#include "capi/boundary.hpp"
#include "support/path.hpp"

using namespace barline;
using namespace barline::detail;

struct barline_rendering {
    Warnings warnings;
    Rendering value;
};

namespace {

std::unique_ptr<barline_rendering> rendered(const char* number, const barline_options* handle,
                                            Format format) {
    const Options& options = options_or_defaults(handle);
    const Parsed<Number> parsed = parse_number(required(number, "number"), options).value();
    Rendering rendering = render(parsed.number, format, with_qualifier(options, parsed.qualifier)).value();
    return std::make_unique<barline_rendering>(
        barline_rendering{{parsed.warnings, rendering.warnings, handle}, std::move(rendering)});
}

}  // namespace

barline_rendering* barline_render(const char* number, const barline_options* options, const char* format,
                                  barline_diagnostic** error) {
    return at_boundary(error, options, [&] {
        return rendered(number, options, format_named(required(format, "format")).value()).release();
    });
}

barline_rendering* barline_render_file(const char* number, const barline_options* options, const char* path,
                                       barline_diagnostic** error) {
    return at_boundary(error, options, [&] {
        auto rendering = rendered(number, options, format_of(path_of(required(path, "path"))).value());
        write_file(path_of(path), rendering->value.bytes).value();
        return rendering.release();
    });
}

const unsigned char* barline_rendering_data(const barline_rendering* rendering) {
    return rendering != nullptr ? reinterpret_cast<const unsigned char*>(rendering->value.bytes.data())
                                : nullptr;
}

size_t barline_rendering_size(const barline_rendering* rendering) {
    return rendering != nullptr ? rendering->value.bytes.size() : 0;
}

double barline_rendering_figure(const barline_rendering* rendering, const char* name) {
    return rendering != nullptr ? figure_named(name, rendering->value.width_mm, rendering->value.height_mm,
                                               rendering->value.figures)
                                : figure_named(nullptr, 0, 0, {});
}

const barline_diagnostic* barline_rendering_warning(const barline_rendering* rendering, size_t index) {
    return rendering != nullptr ? rendering->warnings.at(index) : nullptr;
}

void barline_rendering_free(barline_rendering* rendering) {
    delete rendering;
}
