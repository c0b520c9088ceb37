#include <barline/block.hpp>

#include <algorithm>

#include "catalogue/contents.hpp"
#include "catalogue/reading/unicode.hpp"
#include "number/ranges.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

namespace {

constexpr std::string_view unused_status = "free";
constexpr std::size_t element_digits = 8;  // publisher and item together

/// A row of the starter register that nobody has touched.
bool is_unused(const Table& table, std::size_t row, const Columns& columns) {
    const std::optional<std::size_t> status = columns.of(Role::status);
    for (std::size_t column = 0; column < table.cells_in(row); ++column) {
        if (column != columns.number && column != status && !table.cell(row, column).empty()) {
            return false;
        }
    }
    return status && ascii_lower(table.cell(row, *status)) == unused_status;
}

/// A blank, a word, another kind of number and a $z that is known to be wrong hide no ISMN.
bool might_hide_number(const Row& row, bool records) {
    if (row.parsed || (records && row.withdrawn)) {
        return false;
    }
    if (row.error->code == Code::file_format || row.input.starts_with('#') || row.input.starts_with('=')) {
        return true;  // a damaged record, or a formula that has failed
    }
    return count_digits(row.input) > 0 && !Number::parse(row.input, Kind::ean13) &&
           !Number::parse(row.input, Kind::isbn);
}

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
        const Catalogue::Contents& contents = *used.contents_;
        const Source& source = contents.source;
        std::size_t first_free = 0;
        const auto note = [&](const Gtin13& gtin) {
            if (const std::optional<Ismn> ismn = Ismn::from_gtin(gtin);
                ismn && ismn->publisher() == publisher_) {
                first_free =
                    std::max(first_free, static_cast<std::size_t>(parse_whole(ismn->item()).value()) + 1);
            }
        };
        for (std::size_t index = 0; index < source.rows.size(); ++index) {
            const Row row = contents.unaudited(index);
            if (might_hide_number(row, source.records)) {
                refuse(row.withdrawn ? Code::withdrawn : row.error->code,
                       "{} {} cannot be read, and might hold the next number. Correct it first. {}",
                       source.records ? "Record" : "Row", row.row, row.error->message);
            }
            if (is_unused(source.table, source.rows[index], source.columns)) {
                continue;
            }
            if (row.parsed) {
                note(row.parsed->number.gtin());
            }
            // A number in any other column, such as a parent's, is taken too.
            for (std::size_t column = 0; column < source.table.cells_in(source.rows[index]); ++column) {
                if (const std::string_view cell = used.cell(index, column);
                    count_digits(cell) > element_digits) {
                    if (const Result<Parsed<Ismn>> parsed = Ismn::parse(cell)) {
                        note(parsed->number.gtin());
                    }
                }
            }
        }
        const std::vector<Ismn> all = numbers();
        if (count > all.size() - first_free) {
            refuse(Code::exhausted,
                   "The block {} has {} of its {} numbers left, which is fewer than {}. Ask the agency for a "
                   "new block.",
                   prefix(), all.size() - first_free, all.size(), count);
        }
        const auto first = all.begin() + static_cast<std::ptrdiff_t>(first_free);
        return std::vector<Ismn>(first, first + static_cast<std::ptrdiff_t>(count));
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
