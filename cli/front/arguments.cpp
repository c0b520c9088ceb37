#include "front/arguments.hpp"

#include <barline/barline.hpp>

#include <CLI/CLI.hpp>

#include <algorithm>

#include "front/slips.hpp"
#include "support/refusal.hpp"

namespace barline::cli {

using detail::refuse;
using detail::shown;

namespace {

std::string overview() {
    std::string text = "Barline turns an ISMN into EAN-13 artwork that can go on a plate untouched.\n\n"
                       "Usage: barline COMMAND [OPTIONS]\n\nCommands:\n";
    for (const Command& command : commands()) {
        text += fmt::format("  {:<8} {}\n", command.name, command.summary);
    }
    text += "\nExamples:\n";
    for (const Command& command : commands()) {
        text += "  " + command.examples.front() + '\n';
    }
    return text +
           "\nbarline COMMAND --help lists a command's options; barline --version prints the version.\n"
           "Exit status: 0 done, 1 something was refused or failed, 2 wrong usage.\n";
}

std::string help(const Command& command) {
    std::string text = fmt::format("{}.\n\nUsage: barline {} {} [OPTIONS]\n", command.summary, command.name,
                                   command.operands);
    for (const FlagGroup& group : command.groups) {
        text += '\n' + group.title + ":\n";
        for (const OptionInfo& flag : group.flags) {
            text += fmt::format("  {:<24} {}\n", fmt::format("{} {}", spelling(flag), flag.value_name),
                                flag.help);
        }
    }
    text += "\nExamples:\n";
    for (const std::string& example : command.examples) {
        text += "  " + example + '\n';
    }
    return text;
}

[[noreturn]] void refuse_usage(const Command& command, const detail::Phrase& cause) {
    refuse(Code::usage, "{}. Usage: barline {} {}; --help lists the options.", cause, command.name,
           command.operands);
}

Invocation parse_for(const Command& command, std::vector<std::string> words_backwards) {
    Invocation invocation{&command};
    Arguments& arguments = invocation.arguments;
    CLI::App app;
    app.add_option("operand", arguments.operands);
    std::vector<std::pair<std::string_view, CLI::Option*>> options;
    for (const FlagGroup& group : command.groups) {
        for (const OptionInfo& flag : group.flags) {
            options.emplace_back(flag.name, (flag.value_name.empty() ? app.add_flag(spelling(flag))
                                                                     : app.add_option(spelling(flag)))
                                                ->take_all());
        }
    }
    try {
        app.parse(words_backwards);
    } catch (const CLI::CallForHelp&) {
        return {.text = help(command)};
    } catch (const CLI::ParseError& error) {
        refuse_usage(command, {shown(error.what())});
    }
    for (const auto& [name, option] : options) {
        if (option->count() > 0) {
            arguments.flags[std::string(name)] = option->results();
        }
    }
    const bool takes_jobs = std::any_of(command.groups.begin(), command.groups.end(),
                                        [](const FlagGroup& group) { return group.title == job_group; });
    if (takes_jobs && (arguments.value("input") || arguments.value("out-dir") || arguments.value("watch"))) {
        if (arguments.operands.empty()) {
            refuse_usage(command, {"A file or a folder is missing"});
        }
        if (!command.required_flags.empty() && !arguments.value("out-dir") && !arguments.value("output")) {
            refuse_usage(command, detail::advice("out-dir", "--out-dir is missing"));
        }
        return invocation;
    }
    refuse_slips(command, arguments);
    if (arguments.operands.size() < command.least_operands) {
        refuse_usage(command, {"An argument is missing"});
    }
    if (arguments.operands.size() > command.most_operands) {
        refuse_usage(command,
                     detail::phrase("\"{}\" is one argument too many; put quotes around text with spaces",
                                    shown(arguments.operands[command.most_operands])));
    }
    for (const std::string& flag : command.required_flags) {
        if (!arguments.flags.contains(flag)) {
            refuse_usage(command, detail::phrase("{} is missing", detail::flag(flag)));
        }
    }
    return invocation;
}

}  // namespace

Invocation parse_command_line(const std::vector<std::string>& words) {
    if (words.empty()) {
        refuse(Code::usage, "A command is missing. Try: {}; barline --help lists the others.",
               render_command().examples.front());
    }
    if (words.front() == "--help" || words.front() == "-h" || words.front() == "help") {
        const Command* command = words.size() > 1 ? command_named(words[1]) : nullptr;
        return {.text = command != nullptr ? help(*command) : overview()};
    }
    if (words.front() == "--version") {
        return {.text = fmt::format("barline {}\n", version())};
    }
    if (const Command* command = command_named(words.front())) {
        return parse_for(*command, {words.rbegin(), words.rend() - 1});
    }
    refuse(Code::usage, "\"{}\" is not a command. barline --help lists them.", shown(words.front()));
}

}  // namespace barline::cli
