#include <algorithm>

#include "catalogue/columns/columns.hpp"
#include "catalogue/words/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail::inline catalogue {
namespace {

/// The column of numbers that another column speaks of, where it does not speak of all.
using Owners = std::map<std::size_t, std::size_t>;

/// Whether each of `others`, which are sorted, stands on the same side of its own column of numbers.
bool alternate(const std::vector<NumberColumn>& numbers, const std::vector<std::size_t>& others) {
    bool alternating = others.size() == numbers.size();
    for (std::size_t i = 1; alternating && i < others.size(); ++i) {
        alternating =
            std::max(numbers[i - 1].column, others[i - 1]) < std::min(numbers[i].column, others[i]) &&
            (others[i] < numbers[i].column) == (others[0] < numbers[0].column);
    }
    return alternating;
}

/// Different headers, such as "Status" and "Availability", may both speak of the whole row.
void own_by_repeats(const Columns& columns, Owners& owners) {
    for (std::vector<std::size_t> sorted : columns.roles) {
        std::sort(sorted.begin(), sorted.end());
        if (alternate(columns.numbers, sorted) &&
            std::all_of(sorted.begin(), sorted.end(), [&](std::size_t column) {
                return case_folded(columns.names[column]) == case_folded(columns.names[sorted.front()]);
            })) {
            for (std::size_t i = 0; i < sorted.size(); ++i) {
                owners[sorted[i]] = columns.numbers[i].column;
            }
        }
    }
}

/// Between two columns without a header, one column of numbers and one title make a table.
void own_by_gaps(const Columns& columns, const Header& header, Owners& owners) {
    for (std::size_t first = 0, end = 0; first < header.headings.size(); first = ++end) {
        std::vector<std::size_t> numbers;
        bool titled = false;
        for (; !header.heading(end).text.empty(); ++end) {
            titled = titled || (owners.contains(end) && columns.has(Role::title, end));
            if (columns.has_numbers_in(end)) {
                numbers.push_back(end);
            }
        }
        for (std::size_t column = first; column < end && titled && numbers.size() == 1; ++column) {
            owners[column] = numbers.front();
        }
    }
}

/// The longest qualifier in a header counts: "Status vocal score" is not the score's.
void own_by_editions(const Columns& columns, Owners& owners) {
    std::map<std::string, std::size_t, std::less<>> editions;
    for (const NumberColumn& own : columns.numbers) {
        if (names_music_format(own.qualifier)) {
            editions.emplace(plain_words(own.qualifier), own.column);
        }
    }
    for (std::size_t column = 0; column < columns.names.size() && !editions.empty(); ++column) {
        const std::string plain = plain_words(utf8_prefix(columns.names[column], longest_header));
        const std::vector<std::string_view> words = split(plain, ' ');
        std::size_t longest = 0;
        for (auto first = words.begin(); first != words.end(); ++first) {
            for (auto last = first; last != words.end(); ++last) {
                const auto found = editions.find(text_between(first->data(), last->data() + last->size()));
                if (found != editions.end() && found->first.size() > longest) {
                    longest = found->first.size();
                    owners[column] = found->second;
                }
            }
        }
    }
}

}  // namespace

void divide_roles(Columns& columns) {
    if (columns.numbers.size() < 2 || !columns.header) {
        return;
    }
    Owners owners;
    own_by_repeats(columns, owners);
    own_by_gaps(columns, *columns.header, owners);
    own_by_editions(columns, owners);
    for (std::size_t index = 0; index < role_count; ++index) {
        const auto role = static_cast<Role>(index);
        const std::vector<std::size_t>& all = columns.of(role);
        if (std::none_of(all.begin(), all.end(),
                         [&](std::size_t column) { return owners.contains(column); })) {
            continue;
        }
        std::vector<std::vector<std::size_t>*> each;
        each.reserve(columns.numbers.size());
        for (const NumberColumn& own : columns.numbers) {
            each.push_back(&columns.own_roles[{role, own.column}]);
        }
        for (const std::size_t column : all) {
            if (const auto owner = owners.find(column); owner != owners.end()) {
                columns.own_roles[{role, owner->second}].push_back(column);
            } else {
                std::for_each(each.begin(), each.end(), [&](auto* own) { own->push_back(column); });
            }
        }
    }
}

}  // namespace barline::detail::inline catalogue
