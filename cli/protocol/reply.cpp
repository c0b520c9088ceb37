#include "protocol/reply.hpp"

#include <barline/barline.hpp>

#include <algorithm>

#include "protocol/base64.hpp"
#include "support/refusal.hpp"

namespace barline::cli {
namespace {

/// Checks all but the font, whose file lies beside the preset.
void require_good(std::vector<Setting> settings, const std::string& source) {
    std::erase_if(settings, [](const Setting& setting) { return setting.name == "font"; });
    if (const Result<Options> options = make_options(settings); !options) {
        detail::refuse(options.error().code, "{}{}", source, options.error());
    }
}

Json options_in_preset(const Request& request) {
    const std::vector<Setting> settings = parse_preset(request.data, request.name).value();
    require_good(settings, fmt::format("In the preset {}, ", detail::shown(request.name)));
    Json options = Json::object();
    for (const auto& [name, value] : settings) {
        options[detail::replaced(name, "_", "-")] = value;
    }
    return options;
}

Json ink_json(const Ink& ink) {
    return {{"rgb", ink.rgb()}, {"red_light", detail::rounded(ink.red_light(), 3)}};
}

Json act(const Request& request) {
    switch (request.action.value()) {
    case Action::describe:
        return {{"version", version()}, {"options", fields_of(option_table())}};
    case Action::inks: {
        const Options options = make_options(request.options).value();
        return {{"ink", ink_json(options.ink)},
                {"background", ink_json(options.background.value_or(Ink::white()))}};
    }
    case Action::read_preset:
        return {{"options", options_in_preset(request)}};
    case Action::write_preset:
        require_good(request.options, "");
        return {{"data", preset_text(request.options)}};
    case Action::mend:
    case Action::verify:
        detail::refuse(Code::usage, R"(This action needs a file. Give barline pipe its name as "cover".)");
    }
    return {};
}

}  // namespace

Json Reply::whole() && {
    if (format) {
        const bool text = format == Format::svg || format == Format::eps;
        answer["data"] =
            format == Format::geometry ? Json::parse(bytes) : Json(text ? std::move(bytes) : base64(bytes));
    }
    return std::move(answer);
}

Reply reply_to(const Request& request, const Asker& asker, const std::optional<Font>& font) {
    if (request.action) {
        Json object{{"id", asker.id}, {"ok", true}};
        object.update(act(request));
        return {std::move(object)};
    }
    return artwork_reply_to(request, asker, font);
}

Reply artwork_reply_to(const Request& request, const Asker& asker, const std::optional<Font>& font) {
    Options options = make_options(request.options).value();
    if (font) {
        options.font = font;
    }
    Reply reply{Json()};
    Answer answer =
        request.format ? Answer::drawing(request.number, options) : Answer::reading(request.number, options);
    attempt(answer, [&](const Number& number) {
        if (request.format) {
            Rendering rendering = render(number, *request.format, answer.own(options)).value();
            answer.add_file("", rendering);
            reply.format = request.format;
            reply.bytes = std::move(rendering.bytes);
        }
    });
    reply.answer = json_of(answer, {{"id", asker.id}}, asker.names);
    return reply;
}

Json refusal(const Asker& asker, const Diagnostic& error) {
    return {{"id", asker.id}, {"ok", false}, {"error", json_of(error, asker.names)}};
}

}  // namespace barline::cli
