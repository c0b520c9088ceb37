#pragma once

#include <barline/result.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace barline {

/// Thirteen digits that check.
class BARLINE_API Gtin13 {
public:
    /// Takes exactly 13 ASCII digits. Number::parse() reads what people write.
    static std::optional<Gtin13> from_digits(std::string_view digits);
    /// Takes exactly 12 ASCII digits and appends their check digit.
    static std::optional<Gtin13> with_check_digit(std::string_view digits);

    /// Valid as long as this object is.
    std::string_view digits() const { return {digits_.data(), digits_.size()}; }
    std::string to_string() const { return std::string(digits()); }
    std::uint64_t to_integer() const;

    bool operator==(const Gtin13&) const = default;

private:
    Gtin13() = default;
    std::array<char, 13> digits_{};
};

/// The 2 or 5 digits of an add-on symbol.
class BARLINE_API Addon {
public:
    static Result<Addon> parse(std::string_view text);
    const std::string& digits() const { return digits_; }

private:
    explicit Addon(std::string digits) : digits_(std::move(digits)) {}
    std::string digits_;
};

enum class Kind {
    ismn,
    isbn,
    ean13,
    issn,
    isbn_as_typed,  ///< reads a Kind::isbn, and keeps its hyphens where the agency's ranges would move them
    upc,            ///< a UPC-A, whose Gtin13 has a 0 before its 12 digits
    automatic,      ///< reads a Kind::ismn, isbn or issn, as the prefix, label or shape says
};

struct ParseOptions {
    bool add_check_digit = false;  ///< Accept 12 digits, as a final "?" does.
};

/// A number together with what else its text held.
template <class T>
struct Parsed {
    T number;
    std::string qualifier{};  ///< "score" in "ISMN 979-0-3217-6543-6 (score)"
    std::vector<Diagnostic> warnings{};
};

/// A valid ISMN (ISO 10957).
class BARLINE_API Ismn {
public:
    /// Refuses an add-on, which only a Number can hold.
    static Result<Parsed<Ismn>> parse(std::string_view text, ParseOptions options = {});
    /// Empty unless the number begins with 979-0.
    static std::optional<Ismn> from_gtin(Gtin13 gtin);

    Gtin13 gtin() const { return gtin_; }
    std::string hyphenated() const;  ///< "979-0-2600-0043-8"
    std::string ismn10() const;      ///< "M-2600-0043-8", the form used until 2008
    std::string publisher() const;   ///< "2600"
    std::string item() const;        ///< "0043"

    bool operator==(const Ismn&) const = default;

private:
    explicit Ismn(Gtin13 gtin) : gtin_(gtin) {}
    Gtin13 gtin_;
};

/// Whatever an EAN-13 can carry: an ISMN, an ISBN, an ISSN or any other GTIN-13, perhaps with an add-on.
class BARLINE_API Number {
public:
    static Result<Parsed<Number>> parse(std::string_view text, Kind kind = Kind::ismn,
                                        ParseOptions options = {});
    Number(const Ismn& ismn);
    Number(const Gtin13& gtin);

    Kind kind() const { return kind_; }
    Gtin13 gtin() const { return gtin_; }
    /// Empty unless the kind is Kind::ismn.
    std::optional<Ismn> ismn() const;
    /// What followed a plus sign, as in "9790260000438+90000". lay_out() draws it.
    std::optional<Addon> addon() const { return addon_; }
    /// The same number with another add-on, or with none.
    Number with_addon(const std::optional<Addon>& addon) const;
    /// An ISMN or ISBN by its ranges, an ISSN of variant 00 as "0311-175X", anything else as its digits.
    std::string hyphenated() const;
    /// "ISMN 979-0-2600-0043-8", "ISBN 978-0-306-40615-7", "ISSN 0311-175X", "UPC 036000291452" or 13 digits.
    std::string labelled() const;

private:
    Number(Kind kind, Gtin13 gtin, std::uint32_t hyphens, std::optional<Addon> addon = {});
    Kind kind_;
    Gtin13 gtin_;
    std::uint32_t hyphens_;  // bit n: a hyphen follows the first n digits
    std::optional<Addon> addon_;
};

/// For a text that is refused with Code::character: the byte at which that character starts.
BARLINE_API std::optional<std::size_t> stray_character(std::string_view text);

}  // namespace barline
