#include <algorithm>
#include <functional>

#include "catalogue/columns/columns.hpp"
#include "catalogue/words/number_cells.hpp"
#include "catalogue/words/status_words.hpp"
#include "catalogue/words/unicode.hpp"
#include "number/kinds.hpp"
#include "support/text.hpp"

namespace barline::detail::inline catalogue {
namespace {

constexpr std::size_t sample_cells = 20'000;
/// Side by side. Each is compared with the others, so a pasted row of numbers must not count in full.
constexpr std::size_t most_twins = 20;

struct Candidate {
    std::size_t column = 0;
    Claim claim = Claim::none;
    std::string qualifier{};
    bool holds = false;
    bool plausible = false;  ///< its header is not a title's, a remark's or the like
    int balance = 0;         ///< of the cells that check, less those that do not
};

using Meanings = std::vector<std::pair<HeaderMeaning, std::size_t>>;  // each with its column

class ColumnFinder {
public:
    ColumnFinder(const Table& table, Kind kind) : table_(table), kind_(kind) {}

    Columns find(const std::optional<std::string>& chosen) {
        take_header(find_header(table_, kind_));
        std::vector<Candidate> all = candidates();
        choose(all, chosen);
        assign_roles();
        divide_roles(columns_);
        const bool headed =
            std::any_of(columns_.numbers.begin(), columns_.numbers.end(),
                        [&](const NumberColumn& own) { return !heading(own.column).text.empty(); });
        if (!headed && !columns_.numbers.empty() &&
            std::all_of(columns_.roles.begin(), columns_.roles.end(),
                        [](const auto& role) { return role.empty(); })) {
            take_header(std::nullopt);  // it was an item that has no number yet
        }
        return std::move(columns_);
    }

private:
    const Heading& heading(std::size_t column) const {
        static const Header none;
        return (columns_.header ? *columns_.header : none).heading(column);
    }

    void take_header(std::optional<Header> header) {
        columns_.header = std::move(header);
        columns_.names.clear();
        for (std::size_t column = 0; column < table_.width(); ++column) {
            columns_.names.push_back(heading(column).text.empty() ? column_letters(column)
                                                                  : heading(column).text);
        }
    }

    std::vector<Candidate> candidates() {
        std::vector<Candidate> all;
        for (std::size_t column = 0; column < table_.width(); ++column) {
            const Heading& head = heading(column);
            const std::optional<HeaderMeaning> meaning = head.meaning();
            all.push_back({column, head.claim(kind_), header_qualifier(head.text), false,
                           !meaning || (meaning->role != Role::title && meaning->role != Role::remark &&
                                        meaning->role != Role::prose)});
        }
        for (std::size_t row = columns_.first_row(); row < table_.size(); ++row) {
            for (std::size_t column = 0; column < table_.cells_in(row); ++column) {
                const std::string_view cell = table_.cell(row, column);
                if (!all[column].holds && count_digits(cell) >= fewest_cell_digits && !is_link(cell)) {
                    weigh(all[column], cell);
                }
            }
        }
        for (Candidate& candidate : all) {
            candidate.holds = candidate.holds || candidate.balance > 0;
        }
        return all;
    }

    /// One ISMN, or one number under its header, is enough. But any digits may check as another kind by
    /// chance, so there most of the cells must.
    void weigh(Candidate& candidate, std::string_view cell) {
        // Past the sample, only the quick search goes on.
        const auto in_sample = [&] { return ++parsed_ < sample_cells; };
        if (kind_ == Kind::ismn || candidate.claim > Claim::none) {
            const std::vector<Mention> found = mentions_in(cell, kind_);
            candidate.holds = (!found.empty() &&
                               (candidate.claim > Claim::none ||
                                (found.front().distinctive && found.front().text.data() == cell.data()))) ||
                              ((!found.empty() || in_sample()) && holds_number(cell, kind_));
        } else if (in_sample()) {
            const std::string_view first = listed_numbers(cell, kind_).front();
            const bool checks = count_digits(first) > isbn10_digits + 1 ? holds_number(first, kind_)
                                                                        : Number::parse(first, kind_).ok();
            candidate.balance += checks ? 1 : -1;
        }
    }

    /// Whether, where both are filled, they mostly have the same number.
    bool mostly_agree(std::size_t one, std::size_t other) const {
        int balance = 0;
        for (std::size_t row = columns_.first_row();
             row < std::min(table_.size(), columns_.first_row() + 200); ++row) {
            if (!table_.cell(row, one).empty() && !table_.cell(row, other).empty()) {
                const Result<Parsed<Number>> a = Number::parse(table_.cell(row, one), kind_);
                const Result<Parsed<Number>> b = Number::parse(table_.cell(row, other), kind_);
                balance += !a || !b ? 0 : a->number.gtin() == b->number.gtin() ? 2 : -1;
            }
        }
        return balance > 0;
    }

    static bool have_same_words(const Candidate& one, const Candidate& other) {
        return case_folded(one.qualifier) == case_folded(other.qualifier);
    }

    /// Headers that name different editions, such as print and electronic, are never forms of one number.
    bool repeats(const Candidate& twin, const Candidate& own) const {
        if (!twin.holds && (twin.claim != Claim::barcode || own.claim <= Claim::barcode)) {
            return false;
        }
        if (!have_same_words(twin, own)) {
            return twin.claim == Claim::barcode && own.claim > Claim::barcode && twin.qualifier.empty();
        }
        return (twin.claim > Claim::none && heading(twin.column).text != heading(own.column).text) ||
               mostly_agree(own.column, twin.column);
    }

    /// Whether it was taken as the twin of one of `own`.
    bool take_as_twin(const Candidate& twin, const std::vector<Candidate>& own) {
        std::optional<Twin> found;
        for (const Candidate& other : own) {
            if (own.size() < most_twins && !(found && found->of) && repeats(twin, other)) {
                found = {twin.column,
                         have_same_words(twin, other) ? std::optional(other.column) : std::nullopt};
            }
        }
        if (found) {
            columns_.twins.push_back(*found);
        }
        return found.has_value();
    }

    void choose(std::vector<Candidate>& all, const std::optional<std::string>& chosen) {
        std::vector<Candidate> own;
        if (chosen) {
            own.push_back(all[columns_.named(*chosen)]);
        }
        // Content counts first, then the header.
        std::stable_sort(all.begin(), all.end(), [](const Candidate& a, const Candidate& b) {
            return std::pair(a.holds, a.claim) > std::pair(b.holds, b.claim);
        });
        const bool claimed = std::any_of(all.begin(), all.end(), [](const Candidate& candidate) {
            return candidate.claim == Claim::is_kind || (candidate.claim > Claim::none && candidate.holds);
        });
        for (const Candidate& candidate : all) {
            if (candidate.claim == Claim::another_item ||
                (chosen && candidate.column == own.front().column)) {
                continue;
            }
            if (!take_as_twin(candidate, own) && !chosen && is_own(candidate, claimed, own.empty())) {
                own.push_back(candidate);
            }
        }
        if (own.empty() && all.size() == 1) {
            own = all;
        }
        std::sort(own.begin(), own.end(),
                  [](const Candidate& a, const Candidate& b) { return a.column < b.column; });
        for (const Candidate& candidate : own) {
            const std::string qualifier = own.size() > 1 ? candidate.qualifier : "";
            // "Alt" is German for the alto, and for old.
            const bool doubtful = casts_doubt(qualifier) || plain_words(qualifier) == "alt" ||
                                  status_in_heading(heading(candidate.column).text) != Status::live;
            columns_.numbers.push_back({candidate.column, qualifier, doubtful, std::nullopt});
            columns_.hold_numbers = columns_.hold_numbers || candidate.holds;
            columns_.claim = std::max(columns_.claim, candidate.claim);
        }
        for (Twin& twin : columns_.twins) {
            twin.of = own.size() == 1 ? own.front().column : twin.of;
        }
    }

    /// Beside a column that claims the numbers, another needs a header such as "Parts".
    static bool is_own(const Candidate& candidate, bool claimed, bool first) {
        if (!candidate.holds) {
            return first && candidate.claim > Claim::none;
        }
        return candidate.claim > Claim::none || (candidate.plausible && !claimed) || (first && !claimed) ||
               names_music_format(candidate.qualifier);
    }

    void give_role(std::size_t column, Role role) {
        columns_.roles.at(static_cast<std::size_t>(role)).push_back(column);
        columns_.role_by_column.resize(table_.width());
        columns_.role_by_column[column] = role;
    }

    void assign_roles() {
        Meanings found;
        for (std::size_t column = 0; column < table_.width(); ++column) {
            const std::optional<HeaderMeaning> meaning = heading(column).meaning();
            if (meaning && !columns_.has_numbers_in(column)) {
                found.emplace_back(*meaning, column);
            }
        }
        std::stable_sort(found.begin(), found.end(),
                         [](const auto& a, const auto& b) { return a.first.rank < b.first.rank; });
        for (const auto& [meaning, column] : found) {
            if (meaning.exact || meaning.role != Role::status || tells_status(column, found)) {
                give_role(column, meaning.role);
            }
        }
        take_supplement();
    }

    template <class Test>
    bool any_cell(std::size_t column, Test&& test) const {
        for (std::size_t row = columns_.first_row(); row < table_.size(); ++row) {
            if (const std::string_view cell = table_.cell(row, column); !cell.empty() && test(cell)) {
                return true;
            }
        }
        return false;
    }

    /// Of a header that only has "status" among its words. It yields to an exact one, unless it names an
    /// edition, and must show by a known status that it does not speak of orders or of open access.
    bool tells_status(std::size_t column, const Meanings& found) const {
        const bool outranked = std::any_of(found.begin(), found.end(), [](const auto& other) {
            return other.first.role == Role::status && other.first.exact;
        });
        return names_music_format(heading(column).text) ||
               (!outranked && any_cell(column, [](std::string_view cell) {
                   return says_yes(cell) && status_of(cell) != Status::unknown;
               }));
    }

    /// "Supplement" is the barcode trade's word for an add-on, and a publisher's for an enclosed CD.
    void take_supplement() {
        static const WordList words("supplement,complément,suplemento,supplemento,dodatek");
        for (std::size_t column = 0; column < table_.width(); ++column) {
            if (words.has(plain_words(heading(column).text)) && !any_cell(column, std::not_fn(all_digits))) {
                give_role(column, Role::addon);
            }
        }
    }

    const Table& table_;
    Kind kind_;
    Columns columns_;
    std::size_t parsed_ = 0;
};

}  // namespace

void add_columns_of_kind(Columns& columns, const Table& table, Kind kind) {
    const Columns other = ColumnFinder(table, kind).find(std::nullopt);
    if (!other.hold_numbers || other.claim < Claim::mentions_kind ||
        other.first_row() != columns.first_row()) {
        return;
    }
    const auto drop_twin = [&](std::size_t column) {
        std::erase_if(columns.twins, [&](const Twin& twin) { return twin.column == column; });
    };
    for (NumberColumn added : other.numbers) {
        if (!columns.has_numbers_in(added.column)) {
            added.kind = kind;
            drop_twin(added.column);
            columns.numbers.insert(
                std::find_if(columns.numbers.begin(), columns.numbers.end(),
                             [&](const NumberColumn& own) { return own.column > added.column; }),
                added);
        }
    }
    for (Twin twin : other.twins) {
        // An EAN column is a twin of both kinds, and may have either's number.
        twin.of = columns.is_twin(twin.column) ? std::nullopt : twin.of;
        drop_twin(twin.column);
        if (!columns.has_numbers_in(twin.column)) {
            columns.twins.push_back(twin);
        }
    }
    columns.hold_numbers = true;
}

Columns find_columns(const Table& table, const CatalogueOptions& options) {
    return ColumnFinder(table, kind_read_by(options.kind)).find(options.column);
}

}  // namespace barline::detail::inline catalogue
