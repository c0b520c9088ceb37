#include <barline/block.hpp>

#include <algorithm>

#include "catalogue/outputs/usage.hpp"
#include "catalogue/rows/audit.hpp"
#include "catalogue/words/unicode.hpp"
#include "number/ranges.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

namespace {

constexpr std::size_t element_digits = 8;  // publisher and item together

}  // namespace

Result<Block> Block::parse(std::string_view prefix) {
    std::string text = plain_words(utf8_prefix(prefix, 100));
    std::erase(text, ' ');
    std::string_view digits = text;
    digits.remove_prefix(digits.starts_with("ismn") ? 4 : 0);
    const std::size_t lead = digits.starts_with(ismn_prefix) ? ismn_prefix.size()
                             : digits.starts_with('m')       ? 1
                                                             : 0;
    digits.remove_prefix(lead);
    if (lead == 0 || !all_digits(digits)) {
        return diagnostic(
            Code::prefix,
            "\"{}\" is not a publisher's prefix. Give 979-0 and the publisher element, as in 979-0-2600.",
            shown(prefix));
    }
    if (digits.size() != publisher_length(digits.front())) {
        return diagnostic(Code::prefix,
                          "{} is not in the ranges: a publisher element that begins with {} has {} digits, "
                          "not {}. Compare it with the agency's letter.",
                          shown(prefix), digits.front(), publisher_length(digits.front()), digits.size());
    }
    return Block(std::string(digits));
}

std::string Block::prefix() const {
    return "979-0-" + publisher_;
}

std::vector<Ismn> Block::numbers() const {
    const std::size_t item_digits = element_digits - publisher_.size();
    std::vector<Ismn> all;
    for (std::size_t item = 0;; ++item) {
        const std::optional<Gtin13> gtin =
            Gtin13::with_check_digit(fmt::format("{}{}{:0{}}", ismn_prefix, publisher_, item, item_digits));
        if (!gtin) {  // the item has outgrown its digits
            return all;
        }
        all.push_back(Ismn::from_gtin(*gtin).value());
    }
}

Result<std::vector<Ismn>> Block::next(const Catalogue& used, std::size_t count) const {
    return as_result([&] {
        const Usage usage = usage_of(*used.contents_->source, publisher_);
        const std::vector<Ismn> all = numbers();
        if (const std::size_t left = all.size() - usage.first_free; count > left) {
            refuse(Code::exhausted, "The block {} has {} of its {} numbers left, which is fewer than {}. {}",
                   prefix(), left, all.size(), count,
                   usage.bare && left == 0
                       ? fmt::format("But its last, in {}, has no item. If the list was filled in ahead, "
                                     "write \"{}\" in a "
                                     "column \"Status\" beside each number that was never used.",
                                     usage.place, unused_status)
                       : "Ask the agency for a new block.");
        }
        const auto first = all.begin() + static_cast<std::ptrdiff_t>(usage.first_free);
        return std::vector<Ismn>(first, first + static_cast<std::ptrdiff_t>(count));
    });
}

Result<std::optional<UsedNumber>> Block::highest(const Catalogue& used) const {
    return as_result([&] {
        const Usage usage = usage_of(*used.contents_->source, publisher_);
        return usage.first_free == 0
                   ? std::nullopt
                   : std::optional(UsedNumber{numbers()[usage.first_free - 1], usage.place});
    });
}

std::string starter_register(const std::vector<Ismn>& numbers) {
    constexpr std::string_view header = "ISMN,Status,Title,Contributor,Qualifier,Product form,Music "
                                        "format,ISWC,Series,Edition,Language,Imprint,"
                                        "Publisher,Country,Date,Plate number,Parent ISMN";
    const std::string blanks(static_cast<std::size_t>(std::count(header.begin(), header.end(), ',')) - 1,
                             ',');
    std::string csv = fmt::format("{}\r\n", header);
    for (const Ismn& ismn : numbers) {
        // With its hyphens a number is text to a spreadsheet, and needs no formula around it.
        csv += fmt::format("{},{}{}\r\n", ismn.hyphenated(), unused_status, blanks);
    }
    return csv;
}

}  // namespace barline
