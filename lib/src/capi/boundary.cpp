#include "capi/boundary.hpp"

#include <array>
#include <limits>

namespace barline::detail::inline capi {

const Options& options_or_defaults(const barline_options* options) {
    static const Options defaults;
    return options != nullptr ? options->value : defaults;
}

barline_diagnostic for_host(Diagnostic said, const barline_options* options) {
    if (options != nullptr) {
        said.message = worded(said.message, std::exchange(said.mentions, {}), options->names);
    }
    return {std::move(said)};
}

Warnings::Warnings(const std::vector<Diagnostic>& first, const std::vector<Diagnostic>& second,
                   const barline_options* options) {
    for (const std::vector<Diagnostic>* list : {&first, &second}) {
        for (const Diagnostic& warning : *list) {
            all_.push_back(for_host(warning, options));
        }
    }
}

double figure_named(const char* name, double width_mm, double height_mm, const Figures& figures) {
    constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
    const std::array<std::pair<std::string_view, double>, 7> known{
        {{"width_mm", width_mm},
         {"height_mm", height_mm},
         {"module_mm", figures.module_mm},
         {"magnification", figures.magnification},
         {"bar_height_mm", figures.bar_height_mm},
         {"bwr_mm", figures.bwr_mm},
         {"dpi", figures.dpi ? *figures.dpi : unknown}}};
    for (const auto& [key, value] : known) {
        if (name != nullptr && key == name) {
            return value;
        }
    }
    return unknown;
}

}  // namespace barline::detail::inline capi

const char* barline_version() {
    return barline::version();
}

const char* barline_diagnostic_code(const barline_diagnostic* diagnostic) {
    return diagnostic != nullptr ? name(diagnostic->value.code) : nullptr;
}

const char* barline_diagnostic_message(const barline_diagnostic* diagnostic) {
    return diagnostic != nullptr ? diagnostic->value.message.c_str() : nullptr;
}

const char* barline_diagnostic_option(const barline_diagnostic* diagnostic) {
    return diagnostic != nullptr && !diagnostic->value.option.empty() ? diagnostic->value.option.c_str()
                                                                      : nullptr;
}

void barline_diagnostic_free(barline_diagnostic* diagnostic) {
    delete diagnostic;
}
