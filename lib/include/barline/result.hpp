#pragma once

#include <barline/export.h>

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

namespace barline {

/// What went wrong. docs/codes.md explains each; new ones are added at the end.
enum class Code {
    empty,
    character,
    length,
    prefix,
    check_digit,
    spreadsheet_rounded,
    several,
    hyphenation,
    size,
    contrast,
    truncated,
    multi_plate,
    bwr,
    approximated,
    font,
    duplicate,
    withdrawn,
    ambiguous,
    encoding,
    exhausted,
    no_symbol,
    wrong_number,
    quiet_zone,
    decodability,
    low_resolution,
    near_trim,
    does_not_fit,
    title_shortened,
    encrypted,
    ghostscript,
    usage,
    limit,
    read,
    write,
    file_format,
    interrupted,
    internal,
    unavailable,
    lettering,
    cut,
    mirrored,
    tint,
    covered,
    layer,
    finishing,
    unchecked,
    gain,
    slanted,
    leftover,
    regrouped,
    conformance,
    conflict,
    left_out,
    doubtful,
    unassigned,
    missing,
    replaced,
    unmatched,
    ink,
};

/// The stable spelling used in JSON and the C API, such as "check-digit". Never null.
BARLINE_API const char* name(Code code);

/// An error or a warning. The message is UTF-8 on one line, safe to print on a terminal.
struct Diagnostic {
    Code code = Code::internal;
    std::string message{};
};

/// Thrown only by Result::value() on a failed result.
class BARLINE_API Error : public std::runtime_error {
public:
    Error(Code code, const std::string& message) : std::runtime_error(message), code_(code) {}
    Diagnostic diagnostic() const { return {code_, what()}; }

private:
    Code code_;
};

/// A value, or the reason why there is none. `Result<>` carries no value.
template <class T = std::monostate>
class [[nodiscard]] Result {
public:
    Result() = default;
    Result(T value) : state_(std::move(value)) {}
    Result(Diagnostic error) : state_(std::move(error)) {}

    bool ok() const { return state_.index() == 0; }
    explicit operator bool() const { return ok(); }

    /// Requires a failed result.
    const Diagnostic& error() const { return std::get<1>(state_); }

    const T& value() const& {
        require_value();
        return std::get<0>(state_);
    }
    T value() && {
        require_value();
        return std::get<0>(std::move(state_));
    }
    const T& operator*() const& { return value(); }
    const T* operator->() const { return &value(); }

private:
    void require_value() const {
        if (!ok()) {
            throw Error(error().code, error().message);
        }
    }

    std::variant<T, Diagnostic> state_;
};

}  // namespace barline
