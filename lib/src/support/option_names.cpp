#include "support/option_names.hpp"

#include "support/text.hpp"

namespace barline::detail {
namespace {

constexpr std::string_view flag_dashes = "--";
/// With a word joiner, which has no width, in case a C++ host prints the message as it is.
constexpr std::string_view users_dashes = "-\u2060-";

std::string_view word_at(std::string_view text, std::size_t start) {
    text.remove_prefix(std::min(start, text.size()));
    return text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-"));
}

/// The name in the first flag from `from` on, as a part of `text`. Empty if there is none.
std::string_view next_option(std::string_view text, std::size_t from) {
    for (; (from = text.find(flag_dashes, from)) != std::string_view::npos; ++from) {
        const std::string_view name = word_at(text, from + flag_dashes.size());
        if ((from == 0 || is_one_of(text[from - 1], " (")) && !name.empty() &&
            is_ascii_letter(name.front()) && name != "help") {
            return name;
        }
    }
    return {};
}

/// Puts in the place of each flag what `words_for` gives. That may move `end` past the flag's value.
template <class Words>
std::string with_flags_replaced(std::string_view text, Words words_for) {
    std::string result;
    std::size_t end = 0;
    for (std::string_view name; !(name = next_option(text, end)).empty();) {
        const auto start = static_cast<std::size_t>(name.data() - text.data());
        result += text.substr(end, start - flag_dashes.size() - end);
        end = start + name.size();
        result += words_for(name, end);
    }
    return result.append(text.substr(end));
}

}  // namespace

std::string_view option_in(std::string_view message) {
    return next_option(message, 0);
}

std::string with_options_renamed(std::string_view message, const OptionNames& names) {
    return with_flags_replaced(message, [&](std::string_view name, std::size_t& end) {
        const std::string_view value = message.substr(end, 1) == " " ? word_at(message, end + 1) : "";
        if (const auto with_value = names.find(std::string(name).append(" ").append(value));
            !value.empty() && with_value != names.end()) {
            end += 1 + value.size();
            return with_value->second;
        }
        const auto own = names.find(name);
        const auto any = names.find("*");
        return own != names.end()   ? own->second
               : any != names.end() ? replaced(any->second, "{}", name)
                                    : std::string(flag_dashes).append(name);
    });
}

std::string worded(std::string_view text, const OptionNames& names) {
    std::string words = names.empty() ? std::string(text) : with_options_renamed(text, names);
    for (const auto& [key, own] : names) {
        if (key.starts_with("barline ")) {
            words = replaced(words, key, own);
        }
    }
    return replaced(words, users_dashes, flag_dashes);
}

std::string shown(std::string_view text, std::size_t most_bytes) {
    return with_flags_replaced(printable(text, most_bytes), [](std::string_view name, std::size_t& /*end*/) {
        return std::string(users_dashes).append(name);
    });
}

}  // namespace barline::detail
