#include "catalogue/items/items.hpp"

#include <algorithm>
#include <cmath>

#include "catalogue/words/number_cells.hpp"
#include "catalogue/words/status_words.hpp"
#include "catalogue/words/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail::inline catalogue {
namespace {

class ItemFinder {
public:
    ItemFinder(std::vector<Item>& items, const Table& table, const Columns& columns, std::size_t sheet,
               const CatalogueOptions& options)
        : items_(items),
          table_(table),
          columns_(columns),
          options_(options),
          sheet_(sheet),
          before_sheet_(items.size()) {}

    Headings find() {
        for (row_ = 0; row_ < table_.size(); ++row_) {
            if (!take_as_heading() && !is_header() && !is_total()) {
                add_row();
            }
        }
        return std::move(headings_);
    }

private:
    std::string_view cell(std::size_t column) const { return table_.cell(row_, column); }

    template <class Test>
    bool any_own(Test&& test) const {
        return std::any_of(columns_.numbers.begin(), columns_.numbers.end(),
                           [&](const NumberColumn& own) { return test(cell(own.column), own.column); });
    }

    bool has_number() const {
        return any_own([&](std::string_view text, std::size_t) {
            return count_digits(text) >= fewest_cell_digits &&
                   (is_digit(text.front()) || resembles_number(text) || holds_number(text, options_.kind));
        });
    }

    /// The header, a repeat of it, or a title above it.
    bool is_header() const {
        const std::optional<Header>& header = columns_.header;
        if (!header) {
            return items_.size() == before_sheet_ && columns_.hold_numbers &&
                   filled_cells(table_, row_) == 1 && !any_own([&](std::string_view text, std::size_t) {
                       return resembles_number(text) || holds_number(text, options_.kind);
                   });
        }
        if (row_ <= header->last_row) {
            return !any_own(
                [](std::string_view text, std::size_t) { return holds_number(text, Kind::ean13); });
        }
        return any_own([&](std::string_view text, std::size_t column) {
                   return !text.empty() && (text == table_.cell(header->last_row, column) ||
                                            text == table_.cell(header->first_row, column));
               }) &&
               !has_number();
    }

    /// A row without a number that has no title but words in the number's place, or that ends the table with
    /// the sum of a column.
    bool is_total() const {
        if (any_own([](std::string_view text, std::size_t) { return !says_no_number(text); }) ||
            std::any_of(columns_.twins.begin(), columns_.twins.end(),
                        [&](const Twin& twin) { return !says_no_number(cell(twin.column)); })) {
            return false;
        }
        const std::vector<std::size_t>& titles = columns_.of(Role::title);
        if (!titles.empty() &&
            std::all_of(titles.begin(), titles.end(),
                        [&](std::size_t column) { return cell(column).empty(); }) &&
            any_own([](std::string_view text, std::size_t) { return says_yes(text); })) {
            return true;
        }
        for (std::size_t column = 0; row_ + 1 == table_.size() && column < table_.cells_in(row_); ++column) {
            double sum = 0;
            std::size_t terms = 0;
            for (std::size_t row = columns_.first_row(); row < row_; ++row) {
                const double term = parse_decimal(table_.cell(row, column)).value_or(0);
                sum += term;
                terms += term > 0 ? 1 : 0;
            }
            // 1, 2 and 3 are more likely the rows' own numbers.
            if (terms > 1 && sum > 3 && std::abs(parse_decimal(cell(column)).value_or(0) - sum) < 0.005) {
                return true;
            }
        }
        return false;
    }

    /// A heading holds until the next one that follows an item, so a subheading right below it ends nothing.
    bool take_as_heading() {
        constexpr std::size_t most_cells = 2;  // the second may be a date
        const bool in_header =
            columns_.header && row_ >= columns_.header->first_row && row_ <= columns_.header->last_row;
        if (in_header || has_number() || filled_cells(table_, row_) > most_cells) {
            return false;
        }
        std::string words;
        for (std::size_t column = 0; column < table_.cells_in(row_); ++column) {
            if (count_digits(cell(column)) > 0 &&
                (columns_.is_twin(column) || resembles_number(cell(column)))) {
                return false;
            }
            words.append(words.empty() || cell(column).empty() ? "" : " ").append(cell(column));
        }
        if (status_in_heading(words) != Status::live) {
            headings_[row_] = tidied(words);
            return true;
        }
        const bool in_number_column =
            any_own([&](std::string_view text, std::size_t) { return text == words; });
        if ((in_number_column || cell(0) == words) && !headings_.empty() && items_.size() > before_sheet_ &&
            items_.back().row > headings_.rbegin()->first) {
            headings_[row_] = "";
        }
        // Where items have titles, words alone under "ISMN" are no item. A failed formula is.
        return in_number_column && !columns_.of(Role::title).empty() &&
               count_digits(words) < fewest_cell_digits && !all_digits(words) &&
               !is_one_of(words.front(), "=#");
    }

    /// The column's own cell, unless another form has the number and the cell is blank, rounded or a
    /// product's code, or lacks an ISSN's variant.
    std::size_t form_to_read(std::size_t column) const {
        const CatalogueOptions reading = columns_.reading(column, options_);
        const auto is_lost = [&](std::string_view text) {
            if (count_digits(text) > 0 && text.find_first_of("eE") == std::string_view::npos) {
                return reading.kind != Kind::ean13 && is_product_code(text);
            }
            const Result<Parsed<Number>> parsed = read_number(text, reading);
            return !parsed && (count_digits(text) == 0 || parsed.error().code == Code::spreadsheet_rounded);
        };
        for (const Twin& twin : columns_.twins) {
            if (twin.of == column &&
                ((is_lost(cell(column)) && holds_number(cell(twin.column), reading.kind) &&
                  (count_digits(cell(column)) == 0 || !is_lost(cell(twin.column)))) ||
                 (reading.kind == Kind::issn && adds_variant(cell(twin.column), cell(column))))) {
                return twin.column;
            }
        }
        return column;
    }

    void add_row() {
        before_row_ = items_.size();
        known_.clear();
        bool continued = false;  // the row is more about the item above, whose number is merged over it
        // Beside an ISMN or an ISBN, an ISSN is the series'.
        const bool is_volume = any_own([&](std::string_view text, std::size_t column) {
            return columns_.number_in(column).kind != Kind::issn && count_digits(text) > 0;
        });
        for (const NumberColumn& own : columns_.numbers) {
            if (own.kind == Kind::issn && is_volume) {
                continue;
            }
            const std::size_t form = form_to_read(own.column);
            const std::string_view text = cell(form);
            const bool merged = table_.mark(row_, form) == Mark::merged;
            continued = continued || merged;
            // Beside other numbers, a dash or "n/a" says that there is no such edition.
            if (text.empty() || merged ||
                (columns_.numbers.size() > 1 && count_digits(text) == 0 && !is_one_of(text.front(), "=#"))) {
                continue;
            }
            const std::vector<std::string_view> pieces =
                columns_.header ? listed_numbers(text, own.kind.value_or(options_.kind)) : std::vector{text};
            for (const std::string_view piece : pieces) {
                if ((pieces.size() == 1 && columns_.numbers.size() == 1) || is_new(piece, own.column)) {
                    add(own.column, form, piece);
                }
            }
        }
        if (items_.size() == before_row_ && !continued) {
            const std::size_t column = columns_.numbers.front().column;
            add(column, column, says_yes(cell(column)) ? cell(column) : "");
        }
    }

    /// A row that repeats its number is one item. But tables side by side have rows of their own, and one
    /// cell may give a number to two editions.
    bool is_new(std::string_view piece, std::size_t column) {
        const CatalogueOptions reading = columns_.reading(column, options_);
        const Result<Parsed<Number>> parsed = read_number(piece, reading);
        if (!parsed) {
            return true;
        }
        const std::vector<std::size_t>& titles = columns_.of(Role::title, column);
        const std::optional<Addon> addon = parsed->number.addon();
        const auto [before, after] = words_around(piece, reading.kind);
        const std::size_t digits = count_digits(piece) - count_digits(before) - count_digits(after);
        const auto [earlier, fresh] =
            known_.try_emplace({parsed->number.gtin().to_integer(), titles.empty() ? 0 : titles.front()},
                               Use{column, parsed->qualifier, addon ? addon->digits() : "", digits});
        const Use& use = earlier->second;
        // The old form and the new one are of one item, whatever each is called.
        const bool edition = use.column == column && use.digits == digits && !use.qualifier.empty() &&
                             !parsed->qualifier.empty() && use.qualifier != parsed->qualifier;
        // A repeat that has an add-on or a status of its own must not vanish.
        return fresh || edition || (addon && addon->digits() != use.addon) ||
               std::max(status_in_note(before), status_in_note(after)) != Status::live;
    }

    void add(std::size_t column, std::size_t form, std::string_view piece) {
        const auto start = piece.empty() ? 0 : piece.data() - cell(form).data();
        items_.push_back({static_cast<std::uint32_t>(row_), static_cast<std::uint16_t>(sheet_),
                          static_cast<std::uint16_t>(column), static_cast<std::uint16_t>(form),
                          items_.size() == before_row_, static_cast<std::uint32_t>(start),
                          static_cast<std::uint32_t>(piece.size())});
        require_within_limits(items_.size(), 0, 0, "The catalogue");
    }

    struct Use {
        std::size_t column;
        std::string qualifier;
        std::string addon;
        std::size_t digits;
    };

    std::vector<Item>& items_;
    const Table& table_;
    const Columns& columns_;
    const CatalogueOptions& options_;
    std::size_t sheet_;
    std::size_t before_sheet_;
    std::size_t before_row_ = 0;
    std::size_t row_ = 0;
    std::map<std::pair<std::uint64_t, std::size_t>, Use> known_;  // in this row, by number and title column
    Headings headings_;
};

}  // namespace

Headings add_items(std::vector<Item>& items, const Table& table, const Columns& columns, std::size_t sheet,
                   const CatalogueOptions& options) {
    return ItemFinder(items, table, columns, sheet, options).find();
}

}  // namespace barline::detail::inline catalogue
