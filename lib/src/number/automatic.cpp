#include "number/automatic.hpp"

#include "number/kinds.hpp"
#include "number/scan.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline number {
namespace {

/// Eight bare digits are not enough: they may be an ISMN without its prefix and check digit.
bool is_shaped_as_issn(const Written& written) {
    return !written.m_form && written.digits.size() == issn_digits + 1 &&
           (written.label.starts_with("issn") ||
            (written.label.empty() && (written.hyphens == 1U << 4U || written.digits.back() == 'x')));
}

Kind kind_of_ten(const Written& written, std::string_view text) {
    if (written.label != "isbn" && Gtin13::from_digits("979" + written.digits) &&
        written.digits.front() == '0' && checks_modulo_11(written.digits, isbn10_digits)) {
        refuse(Code::ambiguous,
               "{} checks as an ISBN-10, and as an ISMN that has lost its 979. Write ISBN or 979 before it.",
               shown(trimmed(text)));
    }
    return written.label == "ismn" ? Kind::ismn : Kind::isbn;
}

Kind kind_in(const Written& written, std::string_view text) {
    std::string_view digits = written.digits;
    digits.remove_prefix(digits.size() == 14 && digits.front() == '0' ? 1 : 0);
    if (!written.m_form && digits.size() == isbn10_digits + 1) {
        return kind_of_ten(written, text);
    }
    if (digits.size() == 12) {
        refuse({Code::length, "kind"},
               "{} has 12 digits. A digit may have been dropped: "
               "ask the "
               "publisher for the number.{}",
               shown(trimmed(text)),
               kind_of(digits) == Kind::ean13 && Gtin13::from_digits('0' + written.digits)
                   ? advice("kind", " If it is a UPC-A, use --kind upc.")
                   : Phrase());
    }
    if (const Kind by_prefix = kind_of(digits); by_prefix != Kind::ean13) {
        return by_prefix;
    }
    if (digits.size() == 13) {
        refuse({Code::prefix, "kind"},
               "{} is no ISMN, ISBN or ISSN, which begin with 977, 978 or 979. If it is another product's "
               "number, "
               "use --kind ean13. Otherwise ask the publisher for the number.",
               shown(trimmed(text)));
    }
    return written.label == "isbn" ? Kind::isbn : written.label.starts_with("issn") ? Kind::issn : Kind::ismn;
}

}  // namespace

Kind kind_written(std::string_view text) {
    const Result<Written> as_issn = as_result([&] { return scan(text, Kind::issn); });
    const bool issn = as_issn && is_shaped_as_issn(*as_issn);
    const Written written = issn ? *as_issn : scan(text, Kind::ismn);
    if (written.digits.ends_with('?')) {
        refuse({Code::length, "kind"},
               "{} lacks its check digit. Give the whole number, or name its kind with --kind.",
               shown(trimmed(text)));
    }
    return issn ? Kind::issn : kind_in(written, text);
}

}  // namespace barline::detail::inline number
