#include "number/isbn_ranges.hpp"

#include <algorithm>
#include <bit>

namespace barline::detail::inline number {
namespace {

constexpr std::uint32_t outer_hyphens = 1U << 3U | 1U << 12U;

/// The agency's plan for groups, which also holds for those that are not assigned yet; 0 where it has none.
/// 978: 0-5 and 7, 600-649, 65, 80-94, 950-989, 9900-9989, 99900-99999. 979: 8, and 10 upwards.
constexpr std::size_t isbn_group_length(std::string_view digits) {
    const std::string_view group = digits.substr(3);
    if (digits.starts_with("979")) {
        return group[0] == '8' ? 1 : group[0] == '1' ? 2 : 0;
    }
    return group < "6"     ? 1
           : group < "65"  ? 3
           : group < "66"  ? 2
           : group < "7"   ? 0
           : group < "8"   ? 1
           : group < "95"  ? 2
           : group < "99"  ? 3
           : group < "999" ? 4
                           : 5;
}

}  // namespace

std::optional<std::uint32_t> isbn_hyphens(const Gtin13& gtin) {
    const std::span<const IsbnGroup> groups = isbn_groups();
    const auto after = std::partition_point(
        groups.begin(), groups.end(), [&](const IsbnGroup& group) { return group.start <= gtin.digits(); });
    if (after == groups.begin() || !gtin.digits().starts_with(std::prev(after)->start)) {
        return std::nullopt;
    }
    const IsbnGroup& group = *std::prev(after);
    for (std::string_view ranges = group.registrants; !ranges.empty();) {
        const std::size_t length = ranges.find('-');
        const std::string_view registrant = gtin.digits().substr(group.start.size(), length);
        if (registrant >= ranges.substr(0, length) && registrant <= ranges.substr(length + 1, length)) {
            return outer_hyphens | 1U << group.start.size() | 1U << (group.start.size() + length);
        }
        ranges.remove_prefix(std::min(ranges.size(), 2 * length + 2));
    }
    return std::nullopt;
}

bool could_hyphenate_isbn(std::uint32_t hyphens, const Gtin13& gtin) {
    const std::size_t group = isbn_group_length(gtin.digits());
    const std::uint32_t group_end = 1U << (3 + group);
    const std::uint32_t inner = hyphens & ~(outer_hyphens | group_end);
    return (inner & (group_end - 1)) == 0 && std::popcount(inner) <= (group == 0 ? 2 : 1);
}

}  // namespace barline::detail::inline number
