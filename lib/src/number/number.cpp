#include <barline/number.hpp>

#include "number/judge.hpp"
#include "number/ranges.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

namespace {

std::size_t item_start(Gtin13 gtin) {
    return ismn_prefix.size() + publisher_length(gtin.digits()[ismn_prefix.size()]);
}

std::uint32_t ismn_hyphens(Gtin13 gtin) {
    return 1U << 3U | 1U << 4U | 1U << item_start(gtin) | 1U << 12U;
}

}  // namespace

Number::Number(const Ismn& ismn) : Number(Kind::ismn, ismn.gtin(), ismn_hyphens(ismn.gtin())) {}

Number::Number(const Gtin13& gtin) : Number(Kind::ean13, gtin, 0) {}

Result<Parsed<Number>> Number::parse(std::string_view text, Kind kind, ParseOptions options) {
    return as_result([&] {
        Written written = scan(text);
        const Gtin13 gtin = judge(written, text, kind, options);
        std::uint32_t hyphens = kind == Kind::ismn ? ismn_hyphens(gtin) : 0;
        if (kind == Kind::isbn && written.gaps != 0) {
            // A check digit that Barline added is set apart like the other elements.
            hyphens = written.gaps | (written.digits.back() == '?' ? 1U << 12U : 0);
        }
        Parsed<Number> parsed{Number(kind, gtin, hyphens), std::move(written.qualifier)};
        if (kind == Kind::ismn && (written.hyphens & ~hyphens) != 0) {
            parsed.warnings.push_back(
                diagnostic(Code::hyphenation,
                           "{} has its hyphens in the wrong places. The digits check, and are written {}.",
                           shown(trimmed(text)), parsed.number.hyphenated()));
        }
        return parsed;
    });
}

std::optional<Ismn> Number::ismn() const {
    return kind_ == Kind::ismn ? Ismn::from_gtin(gtin_) : std::nullopt;
}

std::string Number::hyphenated() const {
    std::string text;
    for (std::size_t i = 0; i < 13; ++i) {
        if ((hyphens_ >> i & 1U) != 0) {
            text += '-';
        }
        text += gtin_.digits()[i];
    }
    return text;
}

std::string Number::labelled() const {
    return (kind_ == Kind::ismn ? "ISMN " : kind_ == Kind::isbn ? "ISBN " : "") + hyphenated();
}

Result<Parsed<Ismn>> Ismn::parse(std::string_view text, ParseOptions options) {
    const Result<Parsed<Number>> parsed = Number::parse(text, Kind::ismn, options);
    if (!parsed) {
        return parsed.error();
    }
    return Parsed<Ismn>{Ismn(parsed->number.gtin()), parsed->qualifier, parsed->warnings};
}

std::optional<Ismn> Ismn::from_gtin(Gtin13 gtin) {
    return gtin.digits().starts_with(ismn_prefix) ? std::optional(Ismn(gtin)) : std::nullopt;
}

std::string Ismn::hyphenated() const {
    return Number(*this).hyphenated();
}

std::string Ismn::ismn10() const {
    return hyphenated().replace(0, std::string_view("979-0").size(), "M");
}

std::string Ismn::publisher() const {
    return std::string(gtin_.digits().substr(ismn_prefix.size(), item_start(gtin_) - ismn_prefix.size()));
}

std::string Ismn::item() const {
    return std::string(gtin_.digits().substr(item_start(gtin_), 12 - item_start(gtin_)));
}

}  // namespace barline
