#include "protocol/json.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "number/kinds.hpp"
#include "support/text.hpp"

namespace barline::cli {

using detail::rounded;

std::string line_of(const Json& object) {
    std::string line = object.dump(-1, ' ', false, Json::error_handler_t::replace);
    // JSON may leave the C1 controls as they are, but a terminal would obey them.
    for (std::size_t at = 0; (at = line.find('\xC2', at)) != std::string::npos; ++at) {
        if (const auto second = static_cast<unsigned char>(line[at + 1]); second < 0xA0) {
            line.replace(at, 2, fmt::format("\\u{:04x}", second));
        }
    }
    return line += '\n';
}

Json json_of(const Diagnostic& diagnostic, const OptionNames& names) {
    Json object{{"code", name(diagnostic.code)},
                {"message", detail::worded(diagnostic.message, diagnostic.mentions, names)},
                {"option", diagnostic.option.empty() ? Json() : Json(diagnostic.option)}};
    if (diagnostic.doubt != Doubt::none) {
        object["accepted"] = diagnostic.doubt == Doubt::accepted;
    }
    return object;
}

Json json_of(const std::vector<Diagnostic>& diagnostics, const OptionNames& names) {
    Json list = Json::array();
    for (const Diagnostic& diagnostic : diagnostics) {
        list.push_back(json_of(diagnostic, names));
    }
    return list;
}

Json json_of(const Rect& rect) {
    return {{"x", rounded(rect.x, 5)},
            {"y", rounded(rect.y, 5)},
            {"width", rounded(rect.width, 5)},
            {"height", rounded(rect.height, 5)}};
}

Json fields_of(std::span<const OptionInfo> table) {
    constexpr std::array lifetimes{"title", "file", "press"};
    Json fields = Json::array();
    for (const OptionInfo& option : table) {
        Json choices = Json::array();
        for (const std::string_view choice : detail::split(option.choices, '|')) {
            if (const std::size_t sign = choice.find('='); !choice.empty()) {
                choices.push_back({{"value", choice.substr(0, sign)}, {"label", choice.substr(sign + 1)}});
            }
        }
        const char* type = option.value_name.empty()                            ? "switch"
                           : option.value_name == "FILE"                        ? "file"
                           : option.value_name == "INK"                         ? "ink"
                           : option.choices.find('=') != std::string_view::npos ? "choice"
                                                                                : "text";
        fields.push_back({{"name", option.name},
                          {"type", type},
                          {"lifetime", lifetimes.at(static_cast<std::size_t>(option.lifetime))},
                          {"label", option.label},
                          {"hint", option.hint},
                          {"default", option.default_value},
                          {"unit", option.unit},
                          {"choices", choices},
                          {"printed", option.line != nullptr},
                          {"repeats", option.repeats}});
    }
    return fields;
}

Json file_json(std::string_view path, const Rendering& rendering) {
    const Figures& figures = rendering.figures;
    const auto of_bars = [&](double figure, int places) {
        return figures.module_mm > 0 ? Json(rounded(figure, places)) : Json();
    };
    return {{"path", path.empty() ? Json() : Json(path)},
            {"width_mm", rounded(rendering.width_mm, 5)},
            {"height_mm", rounded(rendering.height_mm, 5)},
            {"module_mm", of_bars(figures.module_mm, 6)},
            {"magnification", of_bars(figures.magnification, 3)},
            {"bar_height_mm", of_bars(figures.bar_height_mm, 5)},
            {"bwr_mm", of_bars(figures.bwr_mm, 6)},
            {"dpi", figures.dpi ? Json(*figures.dpi) : Json()}};
}

Answer Answer::reading(std::string_view text, const Options& options) {
    Result<Parsed<Number>> parsed = parse_number(text, options);
    if (!parsed) {
        return {.input = std::string(text), .error = parsed.error()};
    }
    return {.input = std::string(text), .parsed = std::move(parsed).value()};
}

Answer Answer::drawing(std::string_view text, const Options& options) {
    Answer answer = reading(text, options);
    attempt(answer,
            [&](const Number& number) { answer.parsed.value().number = as_drawn(number, options).value(); });
    return answer;
}

void Answer::warn(const std::vector<Diagnostic>& warnings) {
    std::vector<Diagnostic>& known = parsed.value().warnings;
    for (const Diagnostic& warning : warnings) {
        if (std::none_of(known.begin(), known.end(),
                         [&](const Diagnostic& other) { return other.message == warning.message; })) {
            known.push_back(warning);
        }
    }
}

void Answer::add_file(std::string_view path, const Rendering& rendering) {
    files.push_back(file_json(path, rendering));
    warn(rendering.warnings);
}

void Answer::add_cover(std::string_view path, const PlacedCover& cover) {
    add_file(path, cover.rendering);
    Json replaced = Json::array();
    for (const Gtin13& gtin : cover.replaced_numbers) {
        replaced.push_back(gtin.digits());
    }
    files.back().update(Json{{"page", cover.page},
                             {"x_mm", rounded(cover.at.x.mm(), 3)},
                             {"y_mm", rounded(cover.at.y.mm(), 3)},
                             {"replaced", cover.replaced},
                             {"replaced_gtins", replaced},
                             {"trim_from", name(cover.trim_from)},
                             {"left_as_it_was", cover.left_as_it_was}});
    for (const PlacedCover& other : cover.elsewhere) {
        add_cover(path, other);
    }
}

Json json_of(const Answer& answer, Json object, const OptionNames& names) {
    object.get_ref<Json::object_t&>().reserve(16);  // growing would copy every member
    object["input"] = answer.input;
    object["ok"] = !answer.error;
    if (answer.error) {
        object["error"] = json_of(*answer.error, names);
        const std::optional<std::size_t> stray =
            answer.error->code == Code::character ? stray_character(answer.input) : std::nullopt;
        if (stray) {
            object["error"]["position"] = 1 + detail::count_characters(answer.input.substr(0, *stray));
        }
        return object;
    }
    const auto& [number, qualifier, warnings] = answer.parsed.value();
    const std::optional<Ismn> ismn = number.ismn();
    if (number.kind() != Kind::ean13) {
        object[std::string(detail::name_of(number.kind()))] = detail::printed(number);
    }
    if (number.kind() == Kind::issn) {
        object["variant"] = detail::issn_variant(number.gtin().digits());
    }
    object["gtin"] = number.gtin().digits();
    if (ismn) {
        object["ismn10"] = ismn->ismn10();
        object["publisher"] = ismn->publisher();
        object["item"] = ismn->item();
    }
    if (const std::optional<Addon> addon = number.addon()) {
        object["addon"] = addon->digits();
    }
    object["qualifier"] = qualifier;
    object["warnings"] = json_of(warnings, names);
    if (!answer.files.is_null()) {
        object["files"] = answer.files;
    }
    return object;
}

}  // namespace barline::cli
