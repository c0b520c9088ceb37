#include "front/slips.hpp"

#include <barline/render.hpp>

#include <fmt/ranges.h>

#include <algorithm>

#include "support/path.hpp"
#include "support/refusal.hpp"

namespace barline::cli {
namespace {

using Words = std::vector<std::string>;

/// Whether it is one whole number of any kind, even if mistyped.
bool is_number(const std::string& text) {
    const auto whole = [&](Kind kind) {
        const Result<Parsed<Number>> parsed = Number::parse(text, kind);
        return parsed || parsed.error().code == Code::check_digit;
    };
    return whole(Kind::ean13) || whole(Kind::isbn) || whole(Kind::issn);
}

bool is_file_name(const std::string& text) {
    return format_of(detail::path_of(text)).ok();
}

/// In a way that POSIX shells and Windows' both read, unless the word has what only one of them can quote.
std::string shell_word(const std::string& word) {
    const auto plain = [](char c) {
        return detail::is_digit(c) || detail::is_ascii_letter(c) || detail::is_one_of(c, "-_./+,:=%");
    };
    if (!word.empty() && std::all_of(word.begin(), word.end(), plain)) {
        return word;
    }
    return word.find_first_of("\"$`!") == std::string::npos && !word.ends_with('\\')
               ? '"' + word + '"'
               : '\'' + detail::replaced(word, "'", "'\\''") + '\'';
}

std::string command_line(const Command& command, const Arguments& arguments) {
    std::string line = "barline " + command.name;
    for (const std::string& operand : arguments.operands) {
        line += ' ' + shell_word(operand);
    }
    for (const FlagGroup& group : command.groups) {
        for (const OptionInfo& flag : group.flags) {
            const std::string name = flag.name == "output" ? " -o" : " --" + std::string(flag.name);
            for (const std::string& value : arguments.values(flag.name)) {
                const bool joined =
                    flag.value_name.empty() || (value.starts_with('-') && flag.name != "output");
                line += flag.value_name.empty() && value == "true"
                            ? name
                            : name + (joined ? '=' : ' ') + shell_word(value);
            }
        }
    }
    return line;
}

/// `render NUMBER barcode.pdf`
bool take_outputs(const Command& command, Arguments& meant) {
    const auto& required = command.required_flags;
    Words& operands = meant.operands;
    const std::size_t count = operands.size();
    while (std::find(required.begin(), required.end(), "output") != required.end() &&
           operands.size() > command.least_operands && is_file_name(operands.back())) {
        Words& outputs = meant.flags["output"];
        outputs.insert(outputs.begin(), operands.back());
        operands.pop_back();
    }
    return operands.size() < count;
}

/// `place NUMBER cover.pdf`
bool put_cover_first(const Command& command, Words& operands) {
    std::error_code ignored;
    if (command.name != "place" || operands.size() < 2 || !is_file_name(operands.back()) ||
        is_file_name(operands.front()) ||
        std::filesystem::exists(detail::path_of(operands.front()), ignored)) {
        return false;
    }
    std::rotate(operands.begin(), operands.end() - 1, operands.end());
    return true;
}

/// `check 979 0 2600 0043 8`
bool join_number(const Command& command, Words& operands) {
    const std::size_t first = command.name == "place" ? 1 : 0;
    const bool takes_number = command.operands.find("NUMBER") != std::string::npos;
    if (!takes_number || operands.size() < first + 2) {
        return false;
    }
    const auto begin = operands.begin() + static_cast<std::ptrdiff_t>(first);
    const std::string joined = fmt::format("{}", fmt::join(begin, operands.end(), " "));
    // Among those to check, one good number shows that they are meant apart.
    if (!is_number(joined) || std::any_of(begin, operands.end(), is_file_name) ||
        (command.name == "check" && std::any_of(begin, operands.end(), is_number))) {
        return false;
    }
    operands.erase(begin, operands.end());
    operands.push_back(joined);
    return true;
}

/// `render NUMBER 90000`
bool join_addon(const Command& command, Words& operands) {
    const bool one_too_many =
        command.name == "place" ? operands.size() > 2 : operands.size() == command.most_operands + 1;
    if (!one_too_many || operands.size() < 2 || !Addon::parse(operands.back()) ||
        !is_number(operands[operands.size() - 2])) {
        return false;
    }
    operands[operands.size() - 2] += '+' + operands.back();
    operands.pop_back();
    return true;
}

}  // namespace

void refuse_slips(const Command& command, const Arguments& arguments) {
    Arguments meant = arguments;
    std::vector<std::string_view> causes;
    const auto mend = [&](bool slipped, std::string_view cause) {
        if (slipped) {
            causes.push_back(cause);
        }
    };
    mend(take_outputs(command, meant), "The file to write needs -o before it.");
    mend(put_cover_first(command, meant.operands), "The cover comes before the number.");
    mend(join_addon(command, meant.operands), "An add-on follows its number after a +.");
    mend(join_number(command, meant.operands), "A number with spaces needs quotes around it.");
    if (causes.empty()) {
        return;
    }
    if (!meant.flags.contains("output") && (command.name == "place" || command.name == "render")) {
        causes.emplace_back("-o names the file to write.");
        meant.flags["output"] = {command.name == "place" ? "press.pdf" : "barcode.pdf"};
    }
    detail::refuse(Code::usage, "{} Try: {}", fmt::to_string(fmt::join(causes, " ")),
                   detail::shown(command_line(command, meant), 2'000));
}

}  // namespace barline::cli
