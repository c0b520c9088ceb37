#include "number/judge.hpp"

#include <bit>

#include "number/ranges.hpp"
#include "support/refusal.hpp"

namespace barline::detail {
namespace {

constexpr std::string_view ask = "Ask the publisher for the number.";

std::string named(std::string_view text) {
    return shown(trimmed(text));
}

const char* a_number_of(Kind kind) {
    return kind == Kind::ismn ? "an ISMN" : kind == Kind::isbn ? "an ISBN" : "an EAN-13";
}

/// ISO 2108: weights 10 down to 2, modulo 11, with X for ten.
char isbn10_check_digit(std::string_view digits) {
    int sum = 0;
    for (int i = 0; i < 9; ++i) {
        sum += (digits[static_cast<std::size_t>(i)] - '0') * (10 - i);
    }
    return "0123456789x"[(11 - sum % 11) % 11];
}

void convert_isbn10(Written& written, std::string_view text) {
    if (written.digits.back() != '?' && written.digits.back() != isbn10_check_digit(written.digits)) {
        refuse(Code::check_digit,
               "{} does not check as an ISBN-10. Any of its digits may be the mistyped one. {}", named(text),
               ask);
    }
    written.digits = "978" + written.digits.substr(0, 9) + '?';
    written.gaps = written.gaps == 0 ? 0 : (written.gaps | 1U) << 3U;
}

/// Twelve digits hyphenated like a whole number, last digit set apart, have lost one from the middle.
bool lacks_inner_digit(const Written& written) {
    return std::popcount(written.gaps) >= (written.m_form ? 3 : 4) && (written.gaps >> 11U & 1U) != 0;
}

[[noreturn]] void refuse_length(const Written& written, std::string_view text, Kind kind) {
    const std::size_t hidden = written.m_form ? ismn_prefix.size() : 0;
    const std::string_view digits = written.digits;
    std::string advice(ask);
    if (digits.size() == 12 && all_digits(digits) && !lacks_inner_digit(written)) {
        advice =
            "A digit may have been dropped: ask the publisher for the number. Only if the check digit alone "
            "is missing, end the number with ? or use --add-check-digit.";
    } else if (digits.size() == 12) {
        advice =
            "A digit has been dropped, and a check digit added to the rest (? or --add-check-digit) would "
            "make another number. " +
            advice;
    } else if ((digits.size() == 15 || digits.size() == 18) && Gtin13::from_digits(digits.substr(0, 13))) {
        advice = fmt::format(
            "If the last {} are an add-on, write {}+{}. Otherwise ask the publisher for the number.",
            digits.size() - 13, digits.substr(0, 13), digits.substr(13));
    } else if (digits.size() == 10 && !written.m_form && digits.back() == isbn10_check_digit(digits)) {
        advice = "It checks as an ISBN-10: if it is one, use --kind isbn. Otherwise ask the publisher.";
    }
    refuse(Code::length, "{} has {} digits{}, and {} has {}. {}", named(text), digits.size() - hidden,
           written.m_form ? " after the M" : "", a_number_of(kind), 13 - hidden, advice);
}

void require_prefix(std::string_view digits, std::string_view text, Kind kind) {
    const bool ismn = digits.starts_with(ismn_prefix);
    const bool isbn = !ismn && (digits.starts_with("978") || digits.starts_with("979"));
    if (kind == Kind::isbn && !isbn) {
        refuse(Code::prefix, "{} is not an ISBN, which begins with 978 or 979-1 to 979-9. {}", named(text),
               ismn ? "It is an ISMN: leave out --kind isbn." : ask);
    }
    if (kind != Kind::ismn || ismn) {
        return;
    }
    std::string advice = fmt::format("Its digits do not check either. {}", ask);
    if (Gtin13::from_digits(digits) || digits.back() == '?') {
        advice = isbn
                     ? "It is an ISBN: to print it as one, use --kind isbn."
                     : fmt::format("It is {}: to print it without a caption, use --kind ean13.",
                                   digits.starts_with("977") ? "an ISSN's EAN-13" : "another kind of EAN-13");
    } else if (Gtin13::from_digits(std::string(ismn_prefix).append(digits.substr(4)))) {
        advice = fmt::format(
            "It does not check as written but checks as 979-0, so the prefix may be mistyped. {}", ask);
    } else if (isbn) {
        advice = fmt::format("It begins like an ISBN (--kind isbn), but does not check as one. {}", ask);
    }
    refuse(Code::prefix, "{} is not an ISMN, which begins with 979-0 or M. {}", named(text), advice);
}

}  // namespace

Gtin13 judge(Written& written, std::string_view text, Kind kind, ParseOptions options) {
    std::string& digits = written.digits;
    if (digits.size() == 14 && digits.front() == '0') {
        digits.erase(0, 1);
        written.gaps >>= 1U;
        written.hyphens >>= 1U;
    } else if (kind == Kind::isbn && digits.size() == 10 && !written.m_form) {
        convert_isbn10(written, text);
    } else if (options.add_check_digit && digits.size() == 12 && all_digits(digits) &&
               !lacks_inner_digit(written)) {
        digits += '?';
    }
    if (digits.size() != 13) {
        refuse_length(written, text, kind);
    }
    if (written.stray_digits) {
        refuse(
            Code::length,
            "{} reaches 13 digits only with what follows its last space. A digit may have been dropped. {}",
            named(text), ask);
    }
    require_prefix(digits, text, kind);
    const Gtin13 gtin = Gtin13::with_check_digit(std::string_view(digits).substr(0, 12)).value();
    if (digits.back() == 'x') {
        refuse(Code::check_digit, "{} ends in X, and {} never ends in X; only an ISBN-10 can. {}",
               named(text), kind == Kind::isbn ? "a 13-digit ISBN" : a_number_of(kind), ask);
    }
    if (digits.back() != '?' && digits != gtin.digits()) {
        refuse(Code::check_digit,
               "{} does not check: these digits would end in {}, not {}. Any of the {} digits may be the "
               "mistyped one{}. {}",
               named(text), gtin.digits().back(), digits.back(), written.m_form ? 9 : 13,
               digits.ends_with("00000") ? ", or a spreadsheet may have rounded it" : "", ask);
    }
    return gtin;
}

}  // namespace barline::detail
