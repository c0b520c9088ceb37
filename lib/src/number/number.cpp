#include <barline/number.hpp>

#include <bit>

#include "number/automatic.hpp"
#include "number/isbn_ranges.hpp"
#include "number/judge.hpp"
#include "number/kinds.hpp"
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

/// As typed, or none at all if they cannot be right.
std::uint32_t typed_isbn_hyphens(const Written& written, Gtin13 gtin) {
    // A check digit that Barline added is set apart like the other elements.
    const std::uint32_t typed =
        written.gaps | (written.gaps != 0 && written.digits.back() == '?' ? 1U << 12U : 0);
    return could_hyphenate_isbn(typed & ~1U, gtin) ? typed & ~1U : 0;
}

/// `ranged` are the hyphens from the agency's ranges, if `isbn` has those.
std::optional<Diagnostic> isbn_warning(const Written& written, std::string_view text, const Number& isbn,
                                       std::optional<std::uint32_t> ranged, Kind kind) {
    const bool possible = typed_isbn_hyphens(written, isbn.gtin()) != 0;
    if (ranged) {
        if ((written.hyphens & ~*ranged & ~1U) == 0) {
            return std::nullopt;
        }
        return diagnostic(
            Code::hyphenation,
            "{} has its hyphens in the wrong places, by the ISBN ranges of {}. The digits check, and are "
            "written {}.{}",
            shown(trimmed(text)), isbn_ranges_date, isbn.hyphenated(),
            possible
                ? advice("kind",
                         " If the number is newer than that, keep your hyphens with --kind isbn-as-typed.")
                : Phrase());
    }
    const std::string unknown =
        kind == Kind::isbn ? fmt::format(" is in none of the ISBN ranges of {}", isbn_ranges_date) : "";
    if (possible || written.hyphens <= 1) {
        return unknown.empty()
                   ? std::nullopt
                   : std::optional(diagnostic({Code::hyphenation, "kind"},
                                              "{}{}, so it is written {}. If it is newer than that, copy it "
                                              "as the publisher prints it, with --kind isbn-as-typed.",
                                              shown(trimmed(text)), unknown,
                                              possible ? "as typed" : "without hyphens"));
    }
    return diagnostic(Code::hyphenation,
                      "{}{}{} has hyphens where no ISBN has them. The digits check, and are written without. "
                      "To have hyphens, copy the number as the publisher prints it.",
                      shown(trimmed(text)), unknown, unknown.empty() ? "" : ", and");
}

}  // namespace

Number::Number(Kind kind, Gtin13 gtin, std::uint32_t hyphens, std::optional<Addon> addon)
    : kind_(kind), gtin_(gtin), hyphens_(hyphens), addon_(std::move(addon)) {}

Number::Number(const Ismn& ismn) : Number(Kind::ismn, ismn.gtin(), ismn_hyphens(ismn.gtin())) {}

Number::Number(const Gtin13& gtin) : Number(Kind::ean13, gtin, 0) {}

Result<Parsed<Number>> Number::parse(std::string_view text, Kind kind, ParseOptions options) {
    return as_result([&] {
        if (kind == Kind::automatic) {
            return parse(text, kind_written(text)).value();
        }
        const Kind own = kind_read_by(kind);
        Written written = scan(text, own);
        std::vector<Diagnostic> warnings;
        const Gtin13 gtin = judge(written, text, own, options, warnings);
        const std::optional<std::uint32_t> ranged = kind == Kind::ismn   ? ismn_hyphens(gtin)
                                                    : kind == Kind::isbn ? isbn_hyphens(gtin)
                                                                         : std::nullopt;
        const std::uint32_t hyphens = ranged              ? *ranged
                                      : own == Kind::isbn ? typed_isbn_hyphens(written, gtin)
                                                          : 0;
        const std::optional<Addon> addon =
            written.addon.empty() ? std::nullopt : std::optional(Addon::parse(written.addon).value());
        Parsed<Number> parsed{Number(own, gtin, hyphens, addon), std::move(written.qualifier),
                              std::move(warnings)};
        if (own == Kind::ismn && (written.hyphens & ~hyphens) != 0) {
            parsed.warnings.push_back(
                diagnostic(Code::hyphenation,
                           "{} has its hyphens in the wrong places. The digits check, and are written {}.",
                           shown(trimmed(text)), parsed.number.hyphenated()));
        } else if (own == Kind::isbn) {
            if (std::optional<Diagnostic> warning =
                    isbn_warning(written, text, parsed.number, ranged, kind)) {
                parsed.warnings.push_back(std::move(*warning));
            }
        }
        return parsed;
    });
}

Number Number::with_addon(const std::optional<Addon>& addon) const {
    return {kind_, gtin_, hyphens_, addon};
}

std::optional<Ismn> Number::ismn() const {
    return kind_ == Kind::ismn ? Ismn::from_gtin(gtin_) : std::nullopt;
}

std::string Number::hyphenated() const {
    if (kind_ == Kind::issn && issn_variant(gtin_.digits()) == usual_issn_variant) {
        return issn_in(gtin_.digits());
    }
    if (kind_ == Kind::upc) {
        return std::string(gtin_.digits().substr(1));
    }
    std::string text(13 + static_cast<std::size_t>(std::popcount(hyphens_)), '-');
    for (std::size_t i = 0, at = 0; i < 13; ++i, ++at) {
        at += hyphens_ >> i & 1U;
        text[at] = gtin_.digits()[i];
    }
    return text;
}

std::string Number::labelled() const {
    return kind_ == Kind::ean13 ? hyphenated() : std::string(label_of(kind_)) + ' ' + printed(*this);
}

Result<Parsed<Ismn>> Ismn::parse(std::string_view text, ParseOptions options) {
    const Result<Parsed<Number>> parsed = Number::parse(text, Kind::ismn, options);
    if (!parsed) {
        return parsed.error();
    }
    if (parsed->number.addon()) {
        return diagnostic(Code::character,
                          "{} has an add-on, which an Ismn cannot hold. Read it as a Number.",
                          shown(trimmed(text)));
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
