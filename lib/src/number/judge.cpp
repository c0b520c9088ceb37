#include "number/judge.hpp"

#include <bit>

#include "number/kinds.hpp"
#include "number/modulo_11.hpp"
#include "number/ranges.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline number {
namespace {

constexpr std::string_view ask = "Ask the publisher for the number.";

std::string named(std::string_view text) {
    return shown(trimmed(text));
}

std::string a_number_of(Kind kind) {
    return kind == Kind::upc ? "a UPC-A" : fmt::format("an {}", label_of(kind));
}

/// Nigeria's and Indonesia's ISBN-10s begin with 978 and 979. But so does an ISBN of 13 digits that has lost
/// its end, and one such run in eleven checks. Only a check digit that is set apart tells them apart.
bool may_be_isbn10(const Written& written, bool digits_follow) {
    const bool like_prefix = kind_of(written.digits) == Kind::isbn || kind_of(written.digits) == Kind::ismn;
    const bool check_digit_apart = (written.gaps >> isbn10_digits & 1U) != 0;
    return !written.m_form && (!like_prefix || check_digit_apart || (written.gaps == 0 && !digits_follow));
}

void require_modulo_11(std::string_view digits, std::string_view text, std::string_view what) {
    if (digits.back() != '?' && !checks_modulo_11(digits, digits.size() - 1)) {
        refuse(Code::check_digit, "{} does not check as {}. Any of its digits may be the mistyped one. {}",
               named(text), what, ask);
    }
}

void convert_isbn10(Written& written, std::string_view text) {
    require_modulo_11(written.digits, text, "an ISBN-10");
    written.digits = "978" + written.digits.substr(0, 9) + '?';
    for (std::uint32_t* places : {&written.gaps, &written.hyphens}) {
        *places = *places == 0 ? 0 : (*places | 1U) << 3U;
    }
}

void convert_issn(Written& written, std::string_view text) {
    require_modulo_11(written.digits, text, "an ISSN");
    const std::string digits = fmt::format("{}{}{}", issn_prefix, written.digits.substr(0, issn_digits),
                                           written.variant.empty() ? usual_issn_variant : written.variant);
    if (!written.variant.empty() && written.addon.empty()) {
        refuse(
            Code::ambiguous,
            "{0} ends in {1}, which may be an add-on or the variant. For the add-on, write {2}+{1}. For the "
            "variant, write {3}.",
            named(text), written.variant, shown(written.number),
            Gtin13::with_check_digit(digits).value().digits());
    }
    written.digits = digits + '?';
}

/// The EAN-13 that scans as these digits do, if they check as a UPC-A. Those from 977 to 979 are far more
/// likely a publication's number without its check digit.
std::optional<Gtin13> as_upc_a(std::string_view digits) {
    return digits.size() == 12 && (digits < "977" || digits >= "980")
               ? Gtin13::from_digits('0' + std::string(digits))
               : std::nullopt;
}

/// The first `count` digits with the hyphens that were typed among them.
std::string as_typed(const Written& written, std::size_t count) {
    std::string text = written.m_form ? "M" : "";
    for (std::size_t i = written.m_form ? ismn_prefix.size() : 0; i < count; ++i) {
        text.append((written.hyphens >> i & 1U) != 0 ? "-" : "") += written.digits[i];
    }
    return text;
}

/// How many of the digits are a number that checks, if the last 2 or 5 may be its add-on.
std::optional<std::size_t> number_before_addon(const Written& written, Kind kind) {
    const std::string_view digits = written.digits;
    for (const std::size_t addon : {2U, 5U}) {
        const std::size_t length = digits.size() - addon;
        const bool isbn10 = kind == Kind::isbn && length == 10 && (written.gaps >> length & 1U) != 0 &&
                            may_be_isbn10(written, true);
        if (isbn10 ? checks_modulo_11(digits.substr(0, length), isbn10_digits)
                   : length == 13 && Gtin13::from_digits(digits.substr(0, length))) {
            return length;
        }
    }
    return std::nullopt;
}

/// Twelve digits hyphenated like a whole number, last digit set apart, have lost one from the middle.
bool lacks_inner_digit(const Written& written) {
    return std::popcount(written.gaps) >= (written.m_form ? 3 : 4) && (written.gaps >> 11U & 1U) != 0;
}

Phrase advice_on_length(const Written& written, Kind kind) {
    const std::string_view digits = written.digits;
    if (const std::optional<std::size_t> length = number_before_addon(written, kind)) {
        return phrase(
            "If the last {} are an add-on, write {}+{}. Otherwise ask the publisher for the number.",
            digits.size() - *length, as_typed(written, *length), digits.substr(*length));
    }
    if (const std::optional<Gtin13> upc = as_upc_a(digits)) {
        return advice("kind",
                      "It checks as a UPC-A: if it is one, use --kind upc, or write {}, which scans the "
                      "same{}. Otherwise ask the publisher.",
                      upc->digits(), kind == Kind::ean13 ? Phrase() : phrase(", with --kind ean13"));
    }
    if (digits.size() == 12 && all_digits(digits) && !lacks_inner_digit(written)) {
        return advice(
            "add-check-digit",
            "A digit may have been dropped: ask the publisher for the number. Only if the check digit "
            "alone "
            "is missing, end the number with ? or use --add-check-digit.");
    }
    if (digits.size() == 12) {
        return advice(
            "add-check-digit",
            "A digit has been dropped, and a check digit added to the rest (? or --add-check-digit) would "
            "make another number. {}",
            ask);
    }
    if (kind == Kind::isbn && digits.size() == isbn10_digits + 1 && !written.m_form) {
        return phrase(
            "It begins like an ISBN of 13 digits that has lost its end. Ask the publisher for the number, "
            "and "
            "copy it with all its hyphens.");
    }
    if (may_be_isbn10(written, false) && checks_modulo_11(digits, isbn10_digits)) {
        return advice("kind",
                      "It checks as an ISBN-10: if it is one, use --kind isbn. Otherwise ask the publisher.");
    }
    if (!written.m_form && Gtin13::from_digits(std::string(ismn_prefix).append(digits))) {
        return phrase("It may be an ISMN without its prefix 979-0. Ask the publisher for the whole number.");
    }
    if (!written.m_form && digits.size() == issn_digits + 1 && kind != Kind::issn) {
        if (checks_modulo_11(digits, issn_digits)) {
            return advice(
                "kind", "It checks as an ISSN: if it is one, use --kind issn. Otherwise ask the publisher.");
        }
        if (written.hyphens == 1U << 4U) {
            return advice("kind", "It is written like an ISSN (--kind issn), but does not check as one. {}",
                          ask);
        }
    }
    return phrase("{}", ask);
}

[[noreturn]] void refuse_length(const Written& written, std::string_view text, Kind kind) {
    const std::size_t hidden = written.m_form ? ismn_prefix.size() : 0;
    refuse(Code::length, "{} has {} digits{}, and {} has {}{}. {}", named(text),
           written.digits.size() - hidden, written.m_form ? " after the M" : "", a_number_of(kind),
           kind == Kind::issn ? "8 or " : "", 13 - hidden, advice_on_length(written, kind));
}

void require_prefix(std::string_view digits, std::string_view text, Kind kind) {
    const Kind own = kind_of(digits);
    if (kind == own || kind == Kind::ean13 || (kind == Kind::upc && digits.front() == '0')) {
        return;
    }
    Phrase way_out = phrase("Its digits do not check either. {}", ask);
    if (Gtin13::from_digits(digits) || digits.back() == '?') {
        way_out =
            own == Kind::ean13
                ? advice("kind",
                         "It is another kind of EAN-13: to print it without a caption, use --kind ean13.")
                : advice("kind", "It is {}: to print it as one, use --kind {}.", a_number_of(own),
                         name_of(own));
    } else if (kind == Kind::ismn && Gtin13::from_digits(std::string(ismn_prefix).append(digits.substr(4)))) {
        way_out = phrase(
            "It does not check as written but checks as 979-0, so the prefix may be mistyped. {}", ask);
    } else if (own != Kind::ean13) {
        way_out = advice("kind", "It begins like {} (--kind {}), but does not check as one. {}",
                         a_number_of(own), name_of(own), ask);
    }
    refuse(Code::prefix, "{} is not {}, {}. {}", named(text), a_number_of(kind),
           kind == Kind::ismn   ? "which begins with 979-0 or M"
           : kind == Kind::isbn ? "which begins with 978 or 979-1 to 979-9"
           : kind == Kind::upc  ? "which has 12 digits, or 13 that begin with 0"
                                : "whose 13 digits begin with 977",
           way_out);
}

/// Twelve digits get a check digit only on request, and one such run in ten is already a whole UPC-A.
void add_check_digit(Written& written, std::string_view text, Kind kind) {
    if (const std::optional<Gtin13> upc = as_upc_a(written.digits)) {
        if (kind == Kind::ean13) {
            refuse({Code::ambiguous, "kind"},
                   "{} checks as a UPC-A, and one more digit would make another product's number. If it is a "
                   "UPC-A, use --kind upc, or write {}, "
                   "which scans the same. Only if its check digit is missing, write {}?.",
                   named(text), upc->digits(), written.digits);
        }
    } else if (!lacks_inner_digit(written)) {
        written.digits += '?';
    }
}

void convert_upc(Written& written, std::string_view text, ParseOptions options) {
    constexpr std::size_t upc_digits = 12;
    std::string& digits = written.digits;
    if (options.add_check_digit && digits.size() == upc_digits - 1 && all_digits(digits)) {
        digits += '?';
    }
    if (digits.size() != upc_digits) {
        refuse(Code::length, "{} has {} digits, and a UPC-A has 12. {}{}", named(text), digits.size(),
               digits.size() == upc_digits - 1 ? "A spreadsheet may have dropped a 0 at its start. " : "",
               ask);
    }
    if (const Kind own = kind_of(digits); own != Kind::ean13) {
        refuse(Code::ambiguous, "{} begins like {} that has lost a digit, and is not taken for a UPC-A. {}",
               named(text), a_number_of(own), ask);
    }
    digits.insert(0, 1, '0');
}

}  // namespace

Gtin13 judge(Written& written, std::string_view text, Kind kind, ParseOptions options,
             std::vector<Diagnostic>& warnings) {
    std::string& digits = written.digits;
    // A gap before the last two digits makes them the add-on of a UPC-A, and not the end of a GTIN-14.
    if (digits.size() == 14 && digits.front() == '0' && (written.gaps >> 12U & 1U) == 0) {
        digits.erase(0, 1);
        written.gaps >>= 1U;
        written.hyphens >>= 1U;
    } else if (kind == Kind::upc && digits.size() != 13) {
        convert_upc(written, text, options);
    } else if (kind == Kind::isbn && digits.size() == 10 &&
               may_be_isbn10(written, written.addon.size() == 2)) {
        convert_isbn10(written, text);
    } else if (kind == Kind::issn && digits.size() == issn_digits + 1 && !written.m_form) {
        convert_issn(written, text);
    } else if (options.add_check_digit && digits.size() == 12 && all_digits(digits) &&
               !number_before_addon(written, kind)) {
        add_check_digit(written, text, kind);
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
        refuse(Code::check_digit,
               "{} ends in X, and {} never ends in X; only an ISBN-10 or an ISSN of 8 characters can. {}",
               named(text), kind == Kind::ismn ? "an ISMN" : "a number of 13 digits", ask);
    }
    if (digits.back() != '?' && digits != gtin.digits()) {
        refuse(Code::check_digit,
               "{} does not check: these digits would end in {}, not {}. Any of the {} digits may be the "
               "mistyped one{}. {}",
               named(text), gtin.digits().back(), digits.back(),
               written.m_form      ? 9
               : kind == Kind::upc ? 12
                                   : 13,
               digits.ends_with("00000") ? ", or a spreadsheet may have rounded it" : "", ask);
    }
    if (!written.unmarked.empty()) {
        refuse(Code::ambiguous,
               "{0} has {1} after the number, which may be an add-on. If it is one, write {2}+{1}. Otherwise "
               "leave it out, or put it in brackets after a word, as in (no. {1}).",
               named(text), written.unmarked, shown(written.number));
    }
    if (const std::optional<Gtin13> upc =
            digits.back() == '?' && kind != Kind::upc ? as_upc_a(digits.substr(0, 12)) : std::nullopt) {
        warnings.push_back(
            diagnostic(Code::ambiguous,
                       "{} becomes {}, but its 12 digits also check as a UPC-A. If they are one, write {}.",
                       named(text), gtin.digits(), upc->digits()));
    }
    return gtin;
}

}  // namespace barline::detail::inline number
