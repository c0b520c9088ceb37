#include "capi/boundary.hpp"

using namespace barline;
using namespace barline::detail;

barline_options* barline_options_new() {
    return at_boundary(nullptr, nullptr, [] { return new barline_options; });
}

int barline_options_set(barline_options* options, const char* name, const char* value,
                        barline_diagnostic** error) {
    return at_boundary(error, options, [&] {
        const Setting setting{required(name, "name"), required(value, "value")};
        std::vector<Setting> settings = required(options, "options")->settings;
        std::erase_if(settings, [&](const Setting& earlier) { return earlier.name == setting.name; });
        settings.push_back(setting);
        options->value = make_options(settings).value();
        options->settings = std::move(settings);
        return 1;
    });
}

int barline_options_call(barline_options* options, const char* name, const char* words,
                         barline_diagnostic** error) {
    return at_boundary(error, options, [&] {
        required(options, "options")
            ->names.insert_or_assign(required(name, "name"), shown(required(words, "words")));
        return 1;
    });
}

void barline_options_free(barline_options* options) {
    delete options;
}
