#include "command.hpp"

namespace barline::cli {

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
    return given && given != "false" && given != "0";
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

FlagGroup artwork_flags() {
    return {"Artwork", {option_table().begin(), option_table().end()}};
}

FlagGroup number_flags() {
    FlagGroup group{"Number", artwork_flags().flags};
    std::erase_if(group.flags, [](const OptionInfo& option) {
        return option.name != "kind" && option.name != "add-check-digit" && option.name != "preset";
    });
    return group;
}

const std::vector<Command>& commands() {
    static const std::vector<Command> all{render_command(), check_command(),  pipe_command(),
                                          place_command(),  verify_command(), batch_command(),
                                          labels_command(), list_command(),   block_command()};
    return all;
}

}  // namespace barline::cli
