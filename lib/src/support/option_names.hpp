#pragma once

#include <map>
#include <string>
#include <string_view>

// A Diagnostic cannot grow without changing every function's result, so its message carries the options that
// it names. The notation is the flag, "--size", at the start or after a space or a bracket. The first is the
// option at fault, so begin with that one. shown() keeps users' text from passing for the notation.
namespace barline::detail {

/// A front's own words. A key is an option, an option with the value that follows it ("kind isbn"), or "*"
/// for any other, in whose words "{}" stands for the option. A key may also be a command, such as "barline
/// mend".
using OptionNames = std::map<std::string, std::string, std::less<>>;

/// The option at fault, without its dashes. Empty if the message names none.
std::string_view option_in(std::string_view message);

/// For a message that is passed on as one about other options. It is still in the notation.
std::string with_options_renamed(std::string_view message, const OptionNames& names);

/// The text as its reader gets it. An option that `names` lacks stays a flag.
std::string worded(std::string_view text, const OptionNames& names = {});

/// Users' text for a message: printable(), and never taken for an option.
std::string shown(std::string_view text, std::size_t most_bytes = 240);

}  // namespace barline::detail
