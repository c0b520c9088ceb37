#include "press/requests.hpp"

#include <barline/limits.hpp>

#include "front/outputs.hpp"
#include "press/jobs.hpp"
#include "protocol/base64.hpp"
#include "support/path.hpp"
#include "support/setting.hpp"
#include "system/input.hpp"
#include "system/output.hpp"
#include "system/signals.hpp"

namespace barline::cli {
namespace {

using detail::refuse;
using detail::shown;

/// All but those for many files, and those that a request has as members.
std::vector<OptionInfo> flags_for_one_file(const Command& command) {
    std::vector<OptionInfo> flags;
    for (const FlagGroup& group : command.groups) {
        std::copy_if(group.flags.begin(), group.flags.end(), std::back_inserter(flags),
                     [&](const OptionInfo& flag) {
                         return group.title == job_group ? flag.name == "strict"
                                                         : flag.name != "output" && flag.name != "json";
                     });
    }
    return flags;
}

Arguments arguments_of(const Request& request, const Command& command) {
    const std::vector<OptionInfo> flags = flags_for_one_file(command);
    require_single(request.options, flags);
    Arguments arguments;
    for (const auto& [given, value] : request.options) {
        const std::string name = detail::replaced(given, "_", "-");
        if (!detail::has_option(flags, name)) {
            refuse(Code::usage, "\"{}\" is not an option of {}. The action describe lists them.",
                   shown(given), command.name);
        }
        arguments.flags[name].push_back(value);
    }
    const std::string& cover = request.cover.value();
    if (std::error_code ignored; std::filesystem::is_directory(detail::path_of(cover), ignored)) {
        refuse(Code::read, "{} is a folder. Send a request for each file.", shown(cover));
    }
    arguments.operands = {cover};
    for (const std::string& number :
         request.numbers.empty() ? std::vector{request.number} : request.numbers) {
        if (!request.action) {
            arguments.operands.push_back(number);
        } else if (!number.empty()) {
            arguments.flags["expect"].push_back(number);
        }
    }
    return arguments;
}

/// The objects that the command prints under --json.
Json results_of(const Command& command, const Arguments& arguments, const Asker& asker) {
    Json results = Json::array();
    const Remote host{[&](const Json& event) {
                          if (event.contains("result")) {
                              results.push_back(event.at("result"));
                          }
                      },
                      &detail::interrupted(), arguments.operands.front(), asker.names};
    Console console(host);
    command.run(arguments, console);
    return results;
}

/// The first finding that is an error is also the answer's.
Json answer_with_symbols(Json symbols) {
    Json answer{{"ok", true}};
    for (const Json& symbol : symbols) {
        for (Json finding : symbol.at("findings")) {
            if (finding.at("severity") == "error" && answer.at("ok") == true) {
                finding.erase("severity");
                answer = {{"ok", false}, {"error", std::move(finding)}};
            }
        }
    }
    answer["symbols"] = std::move(symbols);
    return answer;
}

void forget_paths(Json& value) {
    if (value.is_object() && value.contains("path")) {
        value["path"] = nullptr;
    }
    for (auto member = value.begin(); value.is_structured() && member != value.end(); ++member) {
        forget_paths(*member);
    }
}

}  // namespace

Json answer_for_cover(const Request& request, const Asker& asker) {
    const bool writes = request.action != Action::verify;
    if (!writes && (request.output || request.format)) {
        refuse(
            Code::usage,
            R"(The action verify writes no cover. Leave out "output" and "format"; "report" names a proof.)");
    }
    if (writes && (request.format ? request.format != Format::pdf : !request.output)) {
        refuse(Code::usage, R"(A cover comes back as a PDF. Give "output", or "format":"pdf".)");
    }
    const Command& command = *command_named(!writes ? "verify" : request.action ? "mend" : "place");
    Arguments arguments = arguments_of(request, command);
    const detail::HoldInterrupts hold;
    std::optional<detail::TemporaryFolder> folder;
    if (writes) {
        arguments.flags["output"] = {request.output ? *request.output
                                                    : (folder.emplace().path() / "cover.pdf").string()};
    }
    const Json results = results_of(command, arguments, asker);
    Json answer{{"id", asker.id}};
    answer.update(request.action ? answer_with_symbols(results) : results.at(0));
    if (!request.action && !request.numbers.empty()) {
        answer["numbers"] = results;
    }
    if (folder && answer.at("ok") == true) {
        for (const char* key : {"files", "numbers", "symbols"}) {
            if (answer.contains(key)) {
                forget_paths(answer[key]);
            }
        }
        answer["data"] =
            base64(detail::read_file(folder->path() / "cover.pdf", 2 * limits::cover_bytes, "a cover"));
    }
    return answer;
}

Json cover_fields() {
    Json fields;
    for (const char* name : {"place", "verify", "mend"}) {
        fields[name] = fields_of(flags_for_one_file(*command_named(name)));
    }
    return fields;
}

}  // namespace barline::cli
