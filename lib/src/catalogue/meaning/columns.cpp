#include "catalogue/meaning/columns.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "catalogue/meaning/sayings.hpp"
#include "catalogue/meaning/side_by_side.hpp"
#include "catalogue/meaning/status.hpp"
#include "catalogue/reading/unicode.hpp"
#include "number/search.hpp"
#include "support/refusal.hpp"

namespace barline::detail {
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
};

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

    std::vector<Candidate> candidates() const {
        std::vector<Candidate> all;
        for (std::size_t column = 0; column < table_.width(); ++column) {
            const Heading& head = heading(column);
            const std::optional<HeaderMeaning> meaning = head.meaning();
            all.push_back({column, head.claim(kind_), header_qualifier(head.text), false,
                           !meaning || (meaning->role != Role::title && meaning->role != Role::remark)});
        }
        std::size_t parsed = 0;
        for (std::size_t row = columns_.first_row(); row < table_.size(); ++row) {
            for (std::size_t column = 0; column < table_.cells_in(row); ++column) {
                const std::string_view cell = table_.cell(row, column);
                Candidate& candidate = all[column];
                // Past the sample, only the quick search goes on.
                if (!candidate.holds && count_digits(cell) >= 5) {
                    const std::vector<Mention> found =
                        kind_ == Kind::ismn ? find_ismns(cell) : std::vector<Mention>();
                    candidate.holds =
                        (!found.empty() &&
                         (candidate.claim > Claim::none || found.front().text.data() == cell.data())) ||
                        ((!found.empty() || ++parsed < sample_cells) && holds_number(cell, kind_));
                }
            }
        }
        return all;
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

    bool repeats(const Candidate& twin, const Candidate& own) const {
        const bool same_words = case_folded(twin.qualifier) == case_folded(own.qualifier);
        if (twin.claim == Claim::barcode && own.claim > Claim::barcode &&
            (same_words || twin.qualifier.empty())) {
            return true;
        }
        if (same_words && twin.claim > Claim::none && heading(twin.column).text != heading(own.column).text) {
            return true;
        }
        return twin.holds && (same_words || !names_music_format(twin.qualifier)) &&
               mostly_agree(own.column, twin.column);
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
            const bool comparable =
                own.size() < most_twins && (candidate.holds || candidate.claim == Claim::barcode);
            if (comparable && std::any_of(own.begin(), own.end(), [&](const Candidate& other) {
                    return repeats(candidate, other) && (candidate.holds || other.claim > Claim::barcode);
                })) {
                columns_.twins.push_back(candidate.column);
            } else if (!chosen && is_own(candidate, claimed, own.empty())) {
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
                                  objection_in(heading(candidate.column).text) != Objection::none;
            columns_.numbers.push_back({candidate.column, qualifier, doubtful});
            columns_.hold_numbers = columns_.hold_numbers || candidate.holds;
            columns_.announced = columns_.announced || candidate.claim > Claim::none;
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
        std::vector<std::pair<HeaderMeaning, std::size_t>> found;
        for (std::size_t column = 0; column < table_.width(); ++column) {
            const std::optional<HeaderMeaning> meaning = heading(column).meaning();
            if (columns_.has_numbers_in(column)) {
                continue;
            }
            if (meaning) {
                found.emplace_back(*meaning, column);
            } else if (const std::optional<Indicator::Alarm> alarm = alarm_of(column)) {
                columns_.indicators.push_back({column, *alarm});
            }
        }
        std::stable_sort(found.begin(), found.end(),
                         [](const auto& a, const auto& b) { return a.first.rank < b.first.rank; });
        for (const auto& [meaning, column] : found) {
            give_role(column, meaning.role);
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

    /// As a stock list does. Five digits are how a workbook stores a date.
    bool counts_copies(std::size_t column) const {
        static const WordList of_stock("reserved,allocated,free,used,reserviert,frei");
        const auto is_copies = [](std::string_view cell) { return is_count(cell) && cell.size() < 5; };
        return of_stock.has(plain_words(heading(column).text)) && !any_cell(column, std::not_fn(is_copies)) &&
               any_cell(column, [](std::string_view cell) { return cell != "0" && cell != "1"; });
    }

    std::optional<Indicator::Alarm> alarm_of(std::size_t column) const {
        using enum Indicator::Alarm;
        const std::string& header = heading(column).text;
        const Objection objection = objection_in(header);
        if (objection == Objection::ended) {
            return heads_withdrawn_numbers(header) ? yes_but_a_number : yes;
        }
        if ((objection == Objection::none && !asks_if_in_use(header)) || counts_copies(column)) {
            return std::nullopt;
        }
        if (objection != Objection::none) {
            return names_numbers(header) ? yes_but_a_number : yes;
        }
        return any_cell(column, says_yes) && !any_cell(column, std::not_fn(says_yes)) ? no_or_blank : no;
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
};

}  // namespace

const std::vector<std::size_t>& Columns::of(Role role, std::size_t number_column) const {
    const auto own = own_roles.find({role, number_column});
    return own == own_roles.end() ? of(role) : own->second;
}

bool Columns::has_numbers_in(std::size_t column) const {
    return !numbers.empty() && column <= numbers.back().column && number_in(column).column == column;
}

const NumberColumn& Columns::number_in(std::size_t column) const {
    return *std::lower_bound(numbers.begin(), numbers.end(), column,
                             [](const NumberColumn& own, std::size_t wanted) { return own.column < wanted; });
}

bool Columns::has(Role role, std::size_t column) const {
    return column < role_by_column.size() && role_by_column[column] == role;
}

Objection Columns::objection(std::size_t column, std::string_view cell) const {
    return has(Role::title, column) || has(Role::contributor, column) ? objection_in_title(cell)
                                                                      : objection_in(cell);
}

std::string Columns::describe(std::size_t column) const {
    const std::string letters = column_letters(column);
    return names[column] == letters ? "column " + letters
                                    : fmt::format("column \"{}\" ({})", shown(names[column], 60), letters);
}

std::string Columns::describe(const std::vector<std::size_t>& columns) const {
    constexpr std::size_t most = 30;
    std::string text;
    for (std::size_t i = 0; i < std::min(columns.size(), most); ++i) {
        text += (i == 0 ? "" : ", ") + describe(columns[i]);
    }
    return columns.size() > most ? text + " and more" : text;
}

std::vector<std::size_t> Columns::all() const {
    std::vector<std::size_t> each(names.size());
    std::iota(each.begin(), each.end(), 0);
    return each;
}

std::size_t Columns::named(std::string_view name) const {
    const std::string wanted = case_folded(tidied(name));
    std::vector<std::size_t> fitting = all();
    std::erase_if(fitting, [&](std::size_t column) { return case_folded(names[column]) != wanted; });
    if (fitting.empty() && header) {  // either row of two will do
        for (std::size_t column = 0; column < header->headings.size() && !wanted.empty(); ++column) {
            const Heading& heading = header->headings[column];
            if (case_folded(heading.lower) == wanted ||
                (case_folded(heading.upper) == wanted && fitting.empty())) {
                fitting.push_back(column);
            }
        }
    }
    if (fitting.size() > 1) {
        refuse(Code::ambiguous, "\"{}\" could be {}. Give the letter.", shown(name), describe(fitting));
    }
    const std::optional<int> position = parse_whole(name);
    const std::optional<std::size_t> column = !fitting.empty() ? fitting.front()
                                              : position       ? static_cast<std::size_t>(*position - 1)
                                                               : column_at(trimmed(name));
    if (!column || *column >= names.size()) {
        refuse(Code::usage, "No column is called \"{}\". There are {}.", shown(name), describe(all()));
    }
    return *column;
}

Columns find_columns(const Table& table, const CatalogueOptions& options) {
    return ColumnFinder(table, options.kind).find(options.column);
}

}  // namespace barline::detail
