#pragma once

#include <barline/export.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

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
    imprint,
    price,
    panel,
    status,
};

/// The stable spelling used in JSON and the C API, such as "check-digit". Never null.
BARLINE_API const char* name(Code code);

/// Some errors are doubts that only a person can settle. One that they have accepted is a warning.
enum class Doubt { none, open, accepted };

// Every function that returns a Result has this name in its symbol. So a program that was built against
// another major release fails to load, also on systems whose symbols have no versions.
inline namespace v2 BARLINE_ABI_TAG {
/// An error or a warning. The message is UTF-8 on one line, safe to print on a terminal.
struct Diagnostic {
    Code code = Code::internal;
    std::string message{};
    std::string option{};  ///< the one at fault, such as "size"; empty if there is none
    /// The bytes at which the message names an option ("--size") or a command ("barline mend"), in order.
    /// What a user wrote is never among them.
    std::vector<std::size_t> mentions{};
    Doubt doubt = Doubt::none;
};

/// Thrown only by Result::value() on a failed result.
class BARLINE_API Error : public std::runtime_error {
public:
    explicit Error(Diagnostic cause)
        : std::runtime_error(cause.message), cause_(std::make_shared<const Diagnostic>(std::move(cause))) {}
    Diagnostic diagnostic() const { return *cause_; }

private:
    std::shared_ptr<const Diagnostic> cause_;  // so that a copy cannot throw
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
            throw Error(error());
        }
    }

    std::variant<T, Diagnostic> state_;
};

}  // namespace v2
}  // namespace barline
