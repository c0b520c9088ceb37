#include <map>

#include "capi/boundary.hpp"
#include "number/kinds.hpp"

using namespace barline;
using namespace barline::detail;

struct barline_number {
    std::map<std::string_view, std::string> fields;
    Warnings warnings;
};

barline_number* barline_check(const char* number, const barline_options* options,
                              barline_diagnostic** error) {
    return at_boundary(error, options, [&] {
        const Parsed<Number> parsed =
            parse_number(required(number, "number"), options_or_defaults(options)).value();
        std::map<std::string_view, std::string> fields{{"gtin", parsed.number.gtin().to_string()},
                                                       {"qualifier", parsed.qualifier}};
        if (const std::optional<Ismn> ismn = parsed.number.ismn()) {
            fields.insert({{"ismn", ismn->hyphenated()},
                           {"ismn10", ismn->ismn10()},
                           {"publisher", ismn->publisher()},
                           {"item", ismn->item()}});
        } else if (parsed.number.kind() != Kind::ean13) {
            fields[name_of(parsed.number.kind())] = printed(parsed.number);
        }
        if (const std::optional<Addon> addon = parsed.number.addon()) {
            fields["addon"] = addon->digits();
        }
        return new barline_number{std::move(fields), {parsed.warnings, {}, options}};
    });
}

const char* barline_number_field(const barline_number* number, const char* name) {
    if (number == nullptr || name == nullptr) {
        return nullptr;
    }
    const auto found = number->fields.find(name);
    return found != number->fields.end() ? found->second.c_str() : nullptr;
}

const barline_diagnostic* barline_number_warning(const barline_number* number, size_t index) {
    return number != nullptr ? number->warnings.at(index) : nullptr;
}

void barline_number_free(barline_number* number) {
    delete number;
}
