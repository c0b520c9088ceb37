#include "support/phrase.hpp"

#include "support/text.hpp"

namespace barline::detail {
namespace {

constexpr char mark = '\x01';  // shown() lets no control into a message
constexpr std::string_view dashes = "--";
constexpr std::string_view program = "barline ";

std::string_view word_at(std::string_view text, std::size_t start) {
    text.remove_prefix(std::min(start, text.size()));
    return text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-"));
}

Phrase unmarked(std::string text, std::string_view option) {
    Phrase said{std::move(text), std::string(option)};
    for (std::size_t at = 0; (at = said.message.find(mark, at)) != std::string::npos;) {
        said.message.erase(at, 1);
        said.mentions.push_back(at);
    }
    return said;
}

/// The reader's words for the flag or the command that `text` begins with, and how many bytes they replace.
std::pair<std::string, std::size_t> own_words(std::string_view text, const OptionNames& names) {
    const std::size_t start = text.starts_with(dashes) ? dashes.size() : 0;
    const std::string_view name = word_at(text, start);
    const std::size_t end = start + name.size();
    if (const std::string_view value = word_at(text, end + 1); !value.empty() && text[end] == ' ') {
        if (const auto both = names.find(text.substr(start, name.size() + 1 + value.size()));
            both != names.end()) {
            return {both->second, end + 1 + value.size()};
        }
    }
    const auto own = names.find(name);
    const auto any = names.find("*");
    if (start == 0 || name == "help" || (own == names.end() && any == names.end())) {
        return {};
    }
    return {own != names.end() ? own->second : replaced(any->second, "{}", name), end};
}

}  // namespace

std::string marked(std::string message, const std::vector<std::size_t>& mentions) {
    for (std::size_t count = 0; count < mentions.size(); ++count) {
        message.insert(mentions[count] + count, 1, mark);
    }
    return message;
}

Phrase composed(std::string_view option, fmt::string_view format, fmt::format_args arguments) {
    std::string own(format.data(), format.size());
    for (const std::string_view start : {dashes, program}) {
        for (std::size_t at = 0; (at = own.find(start, at)) != std::string::npos; at += 1 + start.size()) {
            own.insert(at, 1, mark);
        }
    }
    return unmarked(fmt::vformat(own, arguments), option);
}

Phrase flag(std::string_view option) {
    return advice(option, "--{}", option);
}

Phrase with_option_renamed(const Phrase& said, std::string_view from, std::string_view to) {
    return unmarked(replaced(format_argument(said), format_argument(flag(from)), format_argument(flag(to))),
                    said.option == from ? to : said.option);
}

std::string worded(std::string_view message, const std::vector<std::size_t>& mentions,
                   const OptionNames& names) {
    std::string text;
    std::size_t done = 0;
    for (const std::size_t start : mentions) {
        const auto [words, size] = own_words(message.substr(start), names);
        text.append(message.substr(done, start - done)).append(words);
        done = start + size;
    }
    return text.append(message.substr(done));
}

}  // namespace barline::detail
