#include "front/command.hpp"

#include <algorithm>
#include <array>

#include "front/modules.hpp"
#include "support/doubts.hpp"

namespace barline::cli {
namespace {

struct Home {
    std::string_view command;
    std::string_view module;  ///< empty for a command that is built in
};

// In the order of --help.
constexpr std::array<Home, 11> homes{{{"render", ""},
                                      {"check", ""},
                                      {"pipe", ""},
                                      {"place", "press"},
                                      {"verify", "press"},
                                      {"mend", "press"},
                                      {"batch", "catalogue"},
                                      {"labels", "press"},
                                      {"list", "catalogue"},
                                      {"block", "catalogue"},
                                      {"serve", "serve"}}};

}  // namespace

std::optional<std::string> Arguments::value(std::string_view flag) const {
    const auto found = flags.find(flag);
    return found == flags.end() ? std::nullopt : std::optional(found->second.back());
}

std::vector<std::string> Arguments::values(std::string_view flag) const {
    const auto found = flags.find(flag);
    return found == flags.end() ? std::vector<std::string>() : found->second;
}

bool Arguments::is_on(std::string_view flag) const {
    const std::optional<std::string> given = value(flag);
    return given && detail::for_option(flag, [&] { return detail::truth(*given); });
}

std::vector<Setting> Arguments::settings(std::span<const OptionInfo> table) const {
    std::vector<Setting> given;
    for (const OptionInfo& option : table) {
        for (const std::string& text : values(option.name)) {
            given.push_back({std::string(option.name), text});
        }
    }
    return given;
}

Options Arguments::artwork_options() const {
    return make_options(settings(option_table())).value();
}

std::string spelling(const OptionInfo& flag) {
    return (flag.name == "output" ? "-o,--" : "--") + std::string(flag.name);
}

std::vector<OptionInfo> among(std::span<const OptionInfo> table,
                              std::initializer_list<std::string_view> names) {
    std::vector<OptionInfo> chosen;
    std::copy_if(table.begin(), table.end(), std::back_inserter(chosen), [&](const OptionInfo& option) {
        return std::find(names.begin(), names.end(), option.name) != names.end();
    });
    return chosen;
}

FlagGroup artwork_flags() {
    return {"Artwork", {option_table().begin(), option_table().end()}};
}

FlagGroup number_flags() {
    return {"Number", among(option_table(), {"kind", "add-check-digit", "preset"})};
}

FlagGroup catalogue_flags() {
    return {"Catalogue",
            {{"column", "NAME", "The column of the numbers, by header, letter or number", Lifetime::file,
              "Column", "Of the numbers: its header, letter or number."},
             {"worksheet", "NAME", "The worksheet, by name or number", Lifetime::file, "Worksheet",
              "Its name or number."},
             {"encoding", "NAME", "The text's encoding, such as windows-1250", Lifetime::file, "Encoding",
              "Only if a message asks for it.", "", "", "UTF-8|windows-1250|windows-1251|windows-1252"}}};
}

FlagGroup row_flags() {
    FlagGroup group = catalogue_flags();
    OptionInfo accept = detail::accept_option;
    accept.help = "Give doubtful when you have looked at those rows, and they are in use";
    accept.hint = "Type doubtful when you have looked at those rows, and they are in use.";
    group.flags.insert(group.flags.end(), {where_flag, accept});
    return group;
}

const Command* command_named(std::string_view name) {
    static const std::vector<Command> built_in{render_command(), check_command(), pipe_command()};
    const auto home =
        std::find_if(homes.begin(), homes.end(), [&](const Home& row) { return row.command == name; });
    if (home == homes.end()) {
        return nullptr;
    }
    const std::vector<Command>& commands =
        home->module.empty() ? built_in : load_module(home->module, "barline " + std::string(name)).commands;
    return &*std::find_if(commands.begin(), commands.end(),
                          [&](const Command& command) { return command.name == name; });
}

std::vector<Command> commands() {
    std::vector<Command> available;
    for (const Home& home : homes) {
        if (const auto command = detail::as_result([&] { return command_named(home.command); })) {
            available.push_back(**command);
        }
    }
    return available;
}

}  // namespace barline::cli
