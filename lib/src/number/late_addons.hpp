#pragma once

#include <string_view>
#include <vector>

namespace barline::detail::inline number {

/// Digits among the words after a number that are, or may be, its add-on.
struct LateAddon {
    std::size_t begin = 0;  ///< of the plus sign or label, or else of the digits
    std::size_t end = 0;
    std::string_view digits{};
    bool certain = false;  ///< then they are marked as one, and may still be too many or too few
};

/// In folded text, from `start` on. "(score)+51995", "(+51995)" and "EAN-5 51995" are certain, and
/// "(score) 51995" and "pbk 51995" are not. "(2nd ed., 2019)", "(ED 20345)" and "(vols. 11+12)" have none.
std::vector<LateAddon> find_late_addons(std::string_view text, std::size_t start);

}  // namespace barline::detail::inline number
