#include "catalogue/rows/audit.hpp"

#include <algorithm>
#include <tuple>

#include "catalogue/rows/row.hpp"
#include "catalogue/words/unicode.hpp"
#include "support/doubts.hpp"

namespace barline {

using namespace detail;

namespace {

std::string identity(const Source& source, const Item& item, const Row& row) {
    std::string words = row.title + '\n' + row.contributor + '\n' + (row.parsed ? row.parsed->qualifier : "");
    const Sheet& sheet = source.sheets[item.sheet];
    for (const Role role : {Role::qualifier, Role::volume}) {
        for (const std::size_t column : sheet.columns.of(role, item.column)) {
            const std::string_view cell = sheet.table.cell(item.row, column);
            words += cell.empty() ? "" : '\n' + tidied(cell);
        }
    }
    return plain_words(replaced(words, "#", " sharp "));
}

/// The issues of a magazine share its ISSN, and differ in their add-ons.
std::uint64_t use_key(const Source& source, const Item& item, const Number& number) {
    constexpr std::uint64_t addons = 1'000'000;  // more than a 1 and five digits
    const std::optional<Addon> addon =
        number.kind() == Kind::issn ? row_of(source, item).addon : std::nullopt;
    return number.gtin().to_integer() * addons +
           static_cast<std::uint64_t>(addon ? parse_whole('1' + addon->digits()).value() : 0);
}

std::string where_numbers_stand(const Sheet& sheet, const Item* first) {
    std::vector<std::size_t> own;
    own.reserve(sheet.columns.numbers.size());
    for (const NumberColumn& number : sheet.columns.numbers) {
        own.push_back(number.column);
    }
    std::string words = own.empty() ? "no column of numbers" : "numbers in " + sheet.columns.describe(own);
    if (sheet.columns.header) {
        words +=
            fmt::format(" below the header in row {}", sheet.table.number(sheet.columns.header->last_row));
    } else if (first != nullptr && first->row > 0) {
        words +=
            fmt::format(" below the title \"{}\" in row {}", shown(sheet.table.cell(first->row - 1, 0), 60),
                        sheet.table.number(first->row - 1));
    }
    return words;
}

}  // namespace

Catalogue::Contents::Contents(std::shared_ptr<const Source> read, Taken least)
    : source(std::move(read)),
      description(source->description),
      warnings(source->warnings),
      least_(least),
      rivals_(source->items.size(), none) {
    // The first use of a number is the others' rival: a withdrawal, or else an item that gets no artwork, or
    // else the earliest. That is the same for every command.
    enum class Use { withdrawal, elsewhere, live, citation };
    std::vector<std::tuple<std::uint64_t, Use, std::uint32_t>> uses;
    std::vector<std::uint64_t> numbers;
    uses.reserve(source->items.size());
    numbers.reserve(source->items.size());
    taken.reserve(source->items.size());
    for (std::uint32_t index = 0; index < source->items.size(); ++index) {
        const Item& each = source->items[index];
        const bool is_taken = takes(source->sheets[each.sheet]);
        if (is_taken) {
            taken.push_back(index);
        }
        if (const Result<Parsed<Number>> parsed = number_of(*source, each)) {
            const std::uint64_t number = use_key(*source, each, parsed->number);
            const Status status = status_of(*source, each);
            if (is_taken) {
                numbers.push_back(parsed->number.gtin().to_integer());
            }
            if (status == Status::withdrawn) {
                uses.emplace_back(number, is_cited_as_wrong(*source, each) ? Use::citation : Use::withdrawal,
                                  index);
            } else if (status != Status::free) {
                uses.emplace_back(
                    number, source->sheets[each.sheet].taken == Taken::always ? Use::live : Use::elsewhere,
                    index);
            }
        }
    }
    std::sort(uses.begin(), uses.end());
    for (std::size_t first = 0, next = 1; next < uses.size(); ++next) {
        if (std::get<0>(uses[next]) != std::get<0>(uses[first])) {
            first = next;
        } else if (std::get<1>(uses[next]) != Use::citation) {
            rivals_[std::get<2>(uses[next])] = std::get<2>(uses[first]);
        } else if (std::uint32_t& rival = rivals_[std::get<2>(uses[first])]; rival == none) {
            rival = std::get<2>(uses[next]);
        }
    }
    std::sort(numbers.begin(), numbers.end());
    for (std::size_t next = 1; next < numbers.size(); ++next) {
        if (numbers[next] == numbers[next - 1]) {
            repeated.insert(numbers[next]);
        }
    }
    first_sheet_ = taken.empty() ? 0 : item(0).sheet;
    for (Diagnostic& warning : left_out_warnings(*source, taken, numbers)) {
        warnings.push_back(std::move(warning));
    }
    if (std::optional<Diagnostic> unknown = unknown_statuses(*source, taken)) {
        warnings.push_back(std::move(*unknown));
    }
    for (const Sheet& sheet : source->sheets) {
        if (takes(sheet) && source->shape != Shape::records) {
            description +=
                source->shape == Shape::text
                    ? ""
                    : fmt::format("{}worksheet \"{}\"", description.empty() ? "" : "; ", shown(sheet.name));
            description += ", " + where_numbers_stand(
                                      sheet, &sheet == &first_sheet() && !taken.empty() ? &item(0) : nullptr);
        }
    }
}

void Catalogue::Contents::blame_first_uses() {
    const auto is_taken = [&](std::uint32_t index) {
        return std::binary_search(taken.begin(), taken.end(), index);
    };
    const std::vector<std::uint32_t> earlier = rivals_;
    for (std::uint32_t index = 0; index < earlier.size(); ++index) {
        if (const std::uint32_t first = earlier[index];
            first != none && !is_taken(index) && is_taken(first) && earlier[first] == none) {
            const Item& own = source->items[first];
            const Item& other = source->items[index];
            const bool is_same = identity(*source, own, row_of(*source, own)) ==
                                 identity(*source, other, row_of(*source, other));
            rivals_[first] = rivals_[first] == none || !is_same ? index : rivals_[first];
        }
    }
}

const Sheet& Catalogue::Contents::first_sheet() const {
    return source->sheets[first_sheet_];
}

Row Catalogue::Contents::audited(std::size_t index) const {
    const Item& own = item(index);
    Row row = row_of(*source, own);
    if (row.error) {
        return row;
    }
    if (const std::uint32_t rival = rivals_[taken[index]]; rival != none) {
        audit_against(row, own, source->items[rival]);
    } else if (least_ == Taken::always && status_of(*source, own) == Status::free) {
        row.withdrawn = true;
        row.error = diagnostic(Code::unassigned, "{} is free, and gets no artwork.", shown(row.input));
    }
    for (Diagnostic& warning : row.parsed.value().warnings) {
        warning = settled(warning, source->options.accepted);
        row.error = !row.error && warning.doubt == Doubt::open ? warning : row.error;
    }
    return row;
}

void Catalogue::Contents::audit_against(Row& row, const Item& own, const Item& rival) const {
    const Row other = row_of(*source, rival);
    Parsed<Number>& number = row.parsed.value();
    const auto finding = [&](Code code, std::string_view state, std::string_view consequence) {
        return diagnostic(code, "{} is {} in {}{}, {}", number.number.hyphenated(), state,
                          source->place(rival),
                          other.title.empty() ? "" : " (" + shown(other.title, 60) + ')', consequence);
    };
    if (is_cited_as_wrong(*source, rival) && other.row != row.row) {
        number.warnings.push_back(
            finding(Code::withdrawn, "given as wrong or cancelled",
                    "where it may only have been misprinted. Make sure that it is this item's."));
        return;
    }
    // Rows without a title might be anything.
    if (!other.withdrawn && !row.title.empty() &&
        identity(*source, own, row) == identity(*source, rival, other)) {
        number.warnings.push_back(
            finding(Code::duplicate, "already", "for the same item. Remove one of the two."));
        return;
    }
    const Diagnostic reuse =
        other.withdrawn ? finding(Code::withdrawn, "withdrawn",
                                  "and a number is never used again. Give this item a new one.")
                        : finding(Code::duplicate, "already",
                                  "and each item needs its own number. Ask the publisher which one has it.");
    if (source->sheets[rival.sheet].taken != Taken::never) {
        row.error = reuse;
    } else {
        number.warnings.push_back(reuse);
    }
}

}  // namespace barline
