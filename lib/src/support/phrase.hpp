#pragma once

#include <fmt/format.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

// Messages that know where they name an option, so that each front can use its own words for it. Only a
// format string can name one. Its arguments are plain text, unless they are phrases, diagnostics or findings.
namespace barline::detail {

/// A part of a message, with the members of a Diagnostic.
struct Phrase {
    std::string message{};
    std::string option{};
    std::vector<std::size_t> mentions{};
};

template <class T>
concept Phrased = requires(const T& said) {
    said.mentions;
};

/// What fmt gets in the place of an argument. The marks last only until composed() has counted them.
std::string marked(std::string message, const std::vector<std::size_t>& mentions);

template <class T>
decltype(auto) format_argument(const T& argument) {
    if constexpr (Phrased<T>) {
        return marked(argument.message, argument.mentions);
    } else {
        return argument;
    }
}

template <class... Args>
using PhraseFormat = fmt::format_string<decltype(format_argument(std::declval<const Args&>()))...>;

Phrase composed(std::string_view option, fmt::string_view format, fmt::format_args arguments);

/// A phrase about `option`. If that is empty, it is about the first option that an argument is about.
template <class... Args>
Phrase advice(std::string_view option, PhraseFormat<Args...> format, const Args&... args) {
    [[maybe_unused]] const auto inherit = [&]<class T>([[maybe_unused]] const T& argument) {
        if constexpr (Phrased<T>) {
            option = option.empty() ? argument.option : option;
        }
    };
    (inherit(args), ...);
    return [&](const auto&... plain) {
        return composed(option, format, fmt::make_format_args(plain...));
    }(format_argument(args)...);
}

template <class... Args>
Phrase phrase(PhraseFormat<Args...> format, const Args&... args) {
    return advice("", format, args...);
}

/// "--size"
Phrase flag(std::string_view option);

/// For a message that is passed on as one about another option.
Phrase with_option_renamed(const Phrase& said, std::string_view from, std::string_view to);

/// A front's own words. A key is an option, an option with the value that follows it ("kind isbn"), or "*"
/// for any other, in whose words "{}" stands for the option. A key may also be a command, such as "barline
/// mend".
using OptionNames = std::map<std::string, std::string, std::less<>>;

/// The message as its reader gets it. What `names` lacks stays as it is.
std::string worded(std::string_view message, const std::vector<std::size_t>& mentions,
                   const OptionNames& names);

}  // namespace barline::detail
