#include "catalogue/outputs/usage.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "catalogue/rows/row.hpp"
#include "catalogue/words/number_cells.hpp"
#include "number/ranges.hpp"
#include "number/search.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

constexpr std::size_t gtin_size = 13;

/// All that one slip could have turned into `digits`: a wrong, lost, doubled or swapped digit.
std::vector<std::string> one_slip_away(const std::string& digits) {
    std::vector<std::string> all;
    for (std::size_t at = 0; at <= digits.size(); ++at) {
        for (char digit = '0'; digit <= '9'; ++digit) {
            all.push_back(std::string(digits).insert(at, 1, digit));
            all.push_back(std::string(digits).replace(at, 1, 1, digit));
        }
        all.push_back(std::string(digits).erase(at, 1));
        if (at + 1 < digits.size()) {
            all.push_back(digits);
            std::swap(all.back()[at], all.back()[at + 1]);
        }
    }
    return all;
}

class UsageFinder {
public:
    UsageFinder(const Source& source, const std::string& publisher)
        : source_(source), prefix_(std::string(ismn_prefix) + publisher) {}

    Usage find() {
        auto item = source_.items.begin();
        for (at_.sheet = 0; at_.sheet < source_.sheets.size(); ++at_.sheet) {
            const Table& table = source_.sheets[at_.sheet].table;
            for (at_.row = 0; at_.row < table.size(); ++at_.row) {
                const auto first = item;
                item = std::find_if(first, source_.items.end(), [&](const Item& next) {
                    return next.sheet != at_.sheet || next.row != at_.row;
                });
                read_row(table, {std::to_address(first), std::to_address(item)});
            }
            read_comments();
        }
        if (doubt_ && doubt_->might_be >= usage_.first_free) {
            std::string place = source_.place(doubt_->at);
            place.front() = static_cast<char>(place.front() - 'a' + 'A');
            refuse(doubt_->cause.code,
                   "{} cannot be read, and might hold the next number. Correct it first. {}", place,
                   doubt_->cause);
        }
        usage_.place = usage_.first_free == 0 ? "" : source_.place(highest_);
        return usage_;
    }

private:
    struct Doubt {
        CellPlace at;
        std::size_t might_be;  ///< at most this item
        Diagnostic cause;
    };
    static constexpr std::size_t any_item = ~std::size_t{0};

    std::size_t item_size() const { return gtin_size - 1 - prefix_.size(); }

    std::optional<std::size_t> item_in(std::string_view digits) const {
        const std::string_view item = digits.substr(std::min(prefix_.size(), digits.size()), item_size());
        return digits.starts_with(prefix_) && item.size() == item_size() && all_digits(item)
                   ? std::optional<std::size_t>(parse_whole(item).value())
                   : std::nullopt;
    }

    void read_row(const Table& table, std::span<const Item> items) {
        bare_ = items.size() == 1 && is_bare(source_, items.front());
        bool sound = !items.empty();
        for (const Item& item : items) {
            const Result<Parsed<Number>> parsed = number_of(source_, item);
            at_.column = item.cell;
            if (!parsed) {
                sound = false;
                read_fault(item, parsed.error());
            } else if (bare_ && ascii_lower(source_.cell(item, Role::status)) == unused_status) {
                return;
            } else {
                note(parsed->number.gtin().to_string());  // it may have lacked its check digit
            }
        }
        for (at_.column = 0; at_.column < table.cells_in(at_.row); ++at_.column) {
            const bool own = std::any_of(items.begin(), items.end(),
                                         [&](const Item& item) { return item.cell == at_.column; });
            const std::string_view cell = table.cell(at_.row, at_.column);
            // A $z is known to be wrong. An EAN that a spreadsheet rounded is the ISMN beside it.
            const bool excused = own ? sound || is_cited_as_wrong(source_, items.front())
                                     : sound && cell.find_first_of("eE") != std::string_view::npos &&
                                           source_.sheets[at_.sheet].columns.is_twin(at_.column);
            read_cell(cell, excused);
        }
    }

    void read_comments() {
        bare_ = false;
        for (const auto& [cell, comment] : source_.sheets[at_.sheet].comments) {
            at_ = {at_.sheet, cell.first, cell.second, true};
            read_cell(comment, false);
        }
        at_.in_comment = false;
    }

    /// A blank, a word and another kind of number hide no ISMN. What the search finds, it weighs itself.
    void read_fault(const Item& item, const Diagnostic& error) {
        const std::string_view text = source_.text(item);
        const std::vector<Mention> found = find_ismns(text);
        const bool failed = error.code == Code::file_format || text.starts_with('#') || text.starts_with('=');
        const bool unknown = found.empty() && count_digits(text) > 0 && !Number::parse(text, Kind::ean13) &&
                             !Number::parse(text, Kind::isbn);
        if ((failed || unknown) && !is_cited_as_wrong(source_, item)) {
            doubt(any_item, error);
        }
    }

    void read_cell(std::string_view cell, bool excused) {
        const std::vector<Mention> found = find_ismns(cell);
        for (const Mention& mention : found) {
            read_range(mention, cell);
            if (mention.gtin) {
                note(mention.digits);
            } else if (const std::optional<std::size_t> highest =
                           excused ? std::nullopt : highest_reading(mention)) {
                const Result<Parsed<Ismn>> parsed = Ismn::parse(mention.text);
                doubt(*highest,
                      parsed ? diagnostic(Code::character, "{} runs into other digits.", shown(mention.text))
                             : parsed.error());
            }
        }
        // "979-0-52017-004-8 to 009-3" gives the later one by its end, and "52017-009-3" lacks only the
        // 979-0. In any other cell, an end needs a hyphen before it, as in "parts: -009-3".
        const bool ours = cell.find(prefix_.substr(ismn_prefix.size()) + '-') != std::string_view::npos ||
                          std::any_of(found.begin(), found.end(), [&](const Mention& mention) {
                              return item_in(mention.digits).has_value();
                          });
        for (std::size_t at = item_size() + 1; at + 1 < cell.size(); ++at) {
            const std::size_t start = at - item_size();
            const bool dangles =
                cell[start - 1] == '-' && (start == 1 || is_one_of(cell[start - 2], " \n(/,;:."));
            if (cell[at] == '-' && (ours ? !is_digit(cell[start - 1]) : dangles) &&
                (at + 2 == cell.size() || !is_digit(cell[at + 2]))) {
                const std::string digits =
                    prefix_ + std::string(cell.substr(start, item_size())) + cell[at + 1];
                if (Gtin13::from_digits(digits)) {
                    note(digits);
                }
            }
        }
    }

    /// The end may be written without its first digits, as in "0010-0 to 19".
    void read_range(const Mention& first, std::string_view cell) {
        const std::optional<std::string_view> end =
            range_end(text_between(first.text.data() + first.text.size(), cell.data() + cell.size()));
        if (end && end->size() <= item_size() && item_in(first.digits)) {
            note(first.digits.substr(0, gtin_size - 1 - end->size()).append(*end));
        }
    }

    std::optional<std::size_t> highest_reading(const Mention& damaged) const {
        const std::string& digits = damaged.digits;
        const bool rounded = damaged.text.find_first_of("eE") != std::string_view::npos;
        const auto unread = std::count(digits.begin(), digits.end(), 'z');
        if (rounded || unread > 1 || digits.size() + 1 < gtin_size || digits.size() > gtin_size + 1) {
            // Too much is lost to tell which item it is. Rounding may have raised the last digit.
            const std::size_t shared = std::min(digits.size(), prefix_.size());
            const int differences = std::inner_product(
                digits.begin(), digits.begin() + static_cast<std::ptrdiff_t>(shared), prefix_.begin(), 0,
                std::plus<>(), [](char read, char ours) { return read != ours && read != 'z' ? 1 : 0; });
            const bool near = rounded ? differences <= 1 || digits.size() < prefix_.size() : differences <= 2;
            return near ? std::optional(any_item) : std::nullopt;
        }
        std::optional<std::size_t> highest = item_in(digits);
        for (const std::string& reading : one_slip_away(digits)) {
            highest = Gtin13::from_digits(reading) ? std::max(highest, item_in(reading)) : highest;
        }
        return highest;
    }

    void note(std::string_view digits) {
        if (const std::optional<std::size_t> item = item_in(digits); item && *item >= usage_.first_free) {
            usage_.first_free = *item + 1;
            usage_.bare = bare_;
            highest_ = at_;
        }
    }

    void doubt(std::size_t might_be, const Diagnostic& cause) {
        if (!doubt_ || might_be > doubt_->might_be) {
            doubt_ = Doubt{at_, might_be, cause};
        }
    }

    const Source& source_;
    std::string prefix_;
    CellPlace at_;
    bool bare_ = false;
    CellPlace highest_;
    Usage usage_;
    std::optional<Doubt> doubt_;
};

}  // namespace

Usage usage_of(const Source& source, const std::string& publisher) {
    return UsageFinder(source, publisher).find();
}

}  // namespace barline::detail::inline catalogue
