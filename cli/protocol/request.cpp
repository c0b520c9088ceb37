#include "protocol/request.hpp"

#include <barline/limits.hpp>

#include <algorithm>

#include "protocol/base64.hpp"
#include "support/setting.hpp"

namespace barline::cli {

using detail::refuse;
using detail::shown;

namespace {

using Incoming = nlohmann::json;

std::string text_of(const std::string& key, const Incoming& value) {
    if (value.is_structured()) {
        refuse(Code::usage, "The request's \"{}\" is a list or an object. Give a string.", shown(key));
    }
    return value.is_string() ? value.get<std::string>() : value.dump();
}

std::vector<std::string> texts_of(const std::string& key, const Incoming& value) {
    std::vector<std::string> texts;
    for (const Incoming& each : value.is_array() ? value : Incoming::array({value})) {
        texts.push_back(text_of(key, each));
    }
    return texts;
}

void add_settings(std::vector<Setting>& settings, const std::string& key, const Incoming& value) {
    for (std::string& text : texts_of(key, value)) {
        settings.push_back({key, std::move(text)});
    }
}

std::vector<Setting> settings_of(const Incoming& options) {
    if (!options.is_object()) {
        refuse(Code::usage, R"(The request's "options" is not an object. Write it as in {{"size":"SC1"}}.)");
    }
    std::vector<Setting> settings;
    for (const auto& option : options.items()) {
        if (!option.value().is_null()) {
            add_settings(settings, option.key(), option.value());
        }
    }
    return settings;
}

OptionNames names_of(const Incoming& given) {
    OptionNames names;
    if (!given.is_null() && !given.is_object()) {
        refuse(Code::usage,
               R"(The request's "option_names" is not an object. Write it as in {{"bwr":"the reduction"}}.)");
    }
    for (const auto& member : given.items()) {
        names[member.key()] = detail::shown(text_of(member.key(), member.value()));
    }
    return names;
}

}  // namespace

Incoming parse_json(std::string_view line) {
    if (line.size() > limits::line_bytes) {
        refuse(Code::limit, "The request is over the limit of {} MB for a line. Send one request a line.",
               limits::line_bytes / limits::megabyte);
    }
    try {
        return Incoming::parse(line, [](int depth, Incoming::parse_event_t, Incoming&) {
            if (depth > limits::nesting_depth) {
                refuse(Code::limit, "The request is nested past the limit of {} levels. Send a flat object.",
                       limits::nesting_depth);
            }
            return true;
        });
    } catch (const Incoming::exception&) {
        refuse(Code::usage, "The request \"{}\" is not JSON in UTF-8. Send one object a line.",
               shown(line, 80));
    }
}

Request request_of(const Incoming& json, Asker& asker) {
    if (!json.is_object()) {
        refuse(Code::usage,
               R"(The request is not an object. Write it as in {{"id":1,"number":"9790260000438"}}.)");
    }
    asker.id = json.value("id", Incoming());
    asker.names = names_of(json.value("option_names", Incoming()));
    Request request;
    for (const auto& member : json.items()) {
        const std::string& key = member.key();
        const Incoming& value = member.value();
        if (key == "id" || key == "option_names" || value.is_null()) {
            continue;
        }
        if (key == "number" && value.is_array()) {
            request.numbers = texts_of(key, value);
            request.number = request.numbers.empty() ? "" : request.numbers.front();
        } else if (key == "number") {
            request.number = text_of(key, value);
        } else if (key == "options") {
            const std::vector<Setting> settings = settings_of(value);
            request.options.insert(request.options.end(), settings.begin(), settings.end());
        } else if (key == "report" || key == "accept" || key == "strict") {
            add_settings(request.options, key, value);
        } else if (key == "output") {
            request.output = text_of(key, value);
        } else if (key == "format") {
            request.format = format_named(text_of(key, value)).value();
        } else if (key == "cover") {
            request.cover = text_of(key, value);
        } else if (key == "action") {
            using enum Action;
            request.action = detail::one_of<Action>(
                text_of(key, value),
                {{"describe", describe},
                 {"inks", inks},
                 {"read-preset", read_preset},
                 {"write-preset", write_preset},
                 {"mend", mend},
                 {"verify", verify}},
                "the action describe, inks, read-preset, write-preset, mend or verify");
        } else if (key == "name") {
            request.name = text_of(key, value);
        } else if (key == "data") {
            request.data = from_base64(text_of(key, value));
        } else {
            refuse(Code::usage,
                   "A request has no member \"{}\". Its members are id, number, options, output, format, "
                   "cover, action, report, accept, strict, name, data and option_names.",
                   shown(key));
        }
    }
    if (request.action != Action::read_preset && !(request.name.empty() && request.data.empty())) {
        refuse(Code::usage, R"("name" and "data" belong to the action read-preset. Leave them out.)");
    }
    if (request.numbers.size() > 1 && !request.cover) {
        refuse(Code::usage, R"(Several numbers are only for a "cover". Send a request for each.)");
    }
    require_single(request.options, option_table());
    return request;
}

void require_single(const std::vector<Setting>& settings, std::span<const OptionInfo> table) {
    for (const OptionInfo& option : table) {
        if (!option.repeats && std::count_if(settings.begin(), settings.end(), [&](const Setting& each) {
                                   return each.name == option.name;
                               }) > 1) {
            refuse({Code::usage, option.name}, "{} has several values, and takes one. Give a string.",
                   detail::flag(option.name));
        }
    }
}

void refuse_file_names(const Request& request) {
    const auto names_file = [&](const Setting& setting) {
        // The font's name in a preset that is being written is only text.
        return setting.name == "preset" || (setting.name == "font" && request.action != Action::write_preset);
    };
    if (request.output || request.cover ||
        std::any_of(request.options.begin(), request.options.end(), names_file)) {
        refuse(Code::usage, "A request cannot name a file here. Leave out output, cover, font and preset.");
    }
}

}  // namespace barline::cli
