#pragma once

#include "support/setting.hpp"

// The errors that only a person can settle, and the option by which they do.
namespace barline::detail {

inline constexpr OptionInfo accept_option = repeatable(
    {"accept", "CODE", "You have looked at this doubt, such as leftover: make it a warning; may be repeated",
     Lifetime::file, "Accept", "The code of a doubt that you have looked at, such as leftover."});

/// Adds the codes of "leftover" or "leftover,imprint".
inline void accept_codes(std::vector<Code>& accepted, std::string_view value) {
    constexpr std::array codes{Code::ambiguous, Code::conflict, Code::conformance, Code::covered,
                               Code::doubtful,  Code::imprint,  Code::leftover,    Code::missing,
                               Code::panel,     Code::price,    Code::regrouped,   Code::replaced,
                               Code::several,   Code::unchecked};
    for (const std::string_view part : split(value, ',')) {
        const std::string word = ascii_lower(trimmed(part));
        const auto* found =
            std::find_if(codes.begin(), codes.end(), [&](Code code) { return word == name(code); });
        if (found == codes.end()) {
            std::string names;
            for (const Code code : codes) {
                names.append(names.empty() ? "" : ", ").append(name(code));
            }
            refuse(Code::usage, "\"{}\" cannot be accepted, so it must be corrected. These can: {}.",
                   shown(part), names);
        }
        accepted.push_back(*found);
    }
}

template <class... Args>
Diagnostic doubt(Fault fault, PhraseFormat<Args...> format, const Args&... args) {
    Diagnostic said = diagnostic(fault, format, args...);
    said.doubt = Doubt::open;
    return said;
}

/// An open doubt then says that it was accepted, or how it can be.
inline Diagnostic settled(const Diagnostic& said, const std::vector<Code>& accepted) {
    if (said.doubt != Doubt::open) {
        return said;
    }
    const bool is_accepted = std::find(accepted.begin(), accepted.end(), said.code) != accepted.end();
    Diagnostic result = is_accepted
                            ? diagnostic(said.code, "Accepted: {}", said)
                            : diagnostic(said.code, "{} If you have looked, and it is right, give {} {}.",
                                         said, flag(accept_option.name), name(said.code));
    result.doubt = is_accepted ? Doubt::accepted : Doubt::open;
    return result;
}

/// Refuses for the first doubt among the `warnings` that is not accepted.
inline void require_settled(std::vector<Diagnostic>& warnings, const std::vector<Code>& accepted) {
    for (Diagnostic& warning : warnings) {
        if (warning = settled(warning, accepted); warning.doubt == Doubt::open) {
            throw Error(warning);
        }
    }
}

/// Passes a refusal on behind some words of the caller's.
[[noreturn]] inline void refuse_after(std::string_view words, const Diagnostic& cause) {
    Diagnostic said = diagnostic(cause.code, "{}{}", words, cause);
    said.doubt = cause.doubt;
    throw Error(said);
}

}  // namespace barline::detail
