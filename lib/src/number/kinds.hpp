#pragma once

#include <barline/number.hpp>

#include <array>
#include <string_view>

#include "number/modulo_11.hpp"
#include "number/ranges.hpp"

namespace barline::detail::inline number {

/// The kind of the numbers that `kind` reads.
constexpr Kind kind_read_by(Kind kind) {
    return kind == Kind::isbn_as_typed ? Kind::isbn : kind;
}

/// By the start of the 13 digits.
constexpr Kind kind_of(std::string_view digits) {
    return digits.starts_with(ismn_prefix)                          ? Kind::ismn
           : digits.starts_with("978") || digits.starts_with("979") ? Kind::isbn
           : digits.starts_with(issn_prefix)                        ? Kind::issn
                                                                    : Kind::ean13;
}

/// As --kind and the JSON spell it.
constexpr std::string_view name_of(Kind kind) {
    constexpr std::array names{"ismn", "isbn", "ean13", "issn", "isbn", "upc", "auto"};
    return names.at(static_cast<std::size_t>(kind));
}

constexpr std::string_view label_of(Kind kind) {
    constexpr std::array labels{"ISMN", "ISBN", "EAN-13", "ISSN", "ISBN", "UPC", "number"};
    return labels.at(static_cast<std::size_t>(kind));
}

/// Whether its standard has the number printed above the bars.
constexpr bool has_caption(Kind kind) {
    return kind != Kind::ean13 && kind != Kind::upc;
}

/// An ISMN hyphenated and named as one; any other number as its digits.
inline std::string labelled(const Gtin13& gtin) {
    const std::optional<Ismn> ismn = Ismn::from_gtin(gtin);
    return (ismn ? Number(*ismn) : Number(gtin)).labelled();
}

/// The number as its own kind prints it, if it is an ISMN, an ISBN or an ISSN.
inline Number as_own_kind(const Gtin13& gtin) {
    return Number::parse(gtin.digits(), kind_of(gtin.digits())).value().number;
}

/// The number that a symbol has, as it would be drawn again. `addon` may be empty.
inline Number as_printed(const Gtin13& gtin, std::string_view addon) {
    const Number number = gtin.digits().front() == '0'
                              ? Number::parse(gtin.digits(), Kind::upc).value().number
                              : as_own_kind(gtin);
    return number.with_addon(addon.empty() ? std::nullopt : std::optional(Addon::parse(addon).value()));
}

inline bool is_same_kind(const Gtin13& one, const Gtin13& other) {
    return kind_of(one.digits()) == kind_of(other.digits());
}

/// Whether its standard has it printed on the copyright page too.
inline bool has_imprint(const Gtin13& gtin) {
    return kind_of(gtin.digits()) == Kind::ismn || kind_of(gtin.digits()) == Kind::isbn;
}

/// Equal, or the same ISSN with another variant.
inline bool is_same_title(const Gtin13& one, const Gtin13& other) {
    const std::size_t compared = kind_of(one.digits()) == Kind::issn ? issn_prefix.size() + issn_digits : 13;
    return one.digits().substr(0, compared) == other.digits().substr(0, compared);
}

/// What follows the label. Unlike Number::hyphenated(), it leaves out an ISSN's variant.
inline std::string printed(const Number& number) {
    return number.kind() == Kind::issn ? issn_in(number.gtin().digits()) : number.hyphenated();
}

}  // namespace barline::detail::inline number
