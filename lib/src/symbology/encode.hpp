#pragma once

#include <barline/number.hpp>

#include <string_view>
#include <vector>

// NOLINTNEXTLINE(modernize-concat-nested-namespaces): clang-tidy 14 misreads the inline one
namespace barline::detail::inline symbology::ean {

/// A bar or a space: `modules` wide, plus `thirteenths` (-1, 0 or 1) thirteenths of a module.
/// They stay apart because a device fits each to whole dots by itself.
struct Element {
    int modules = 1;
    int thirteenths = 0;
    bool guard = false;
};

inline constexpr std::size_t element_count = 59;

/// Bars and spaces alternate, and both ends are bars.
std::vector<Element> encode(const Gtin13& gtin);
/// In modules from the left of the first bar, the widest first. Spaces of one module are left out.
std::vector<double> middles_of_wide_spaces(const Gtin13& gtin);
/// Takes 2 or 5 digits.
std::vector<Element> encode_addon(std::string_view digits);
/// The number set of each of the 2 or 5 digits, which is an add-on's only check.
std::string_view addon_sets(std::string_view digits);

}  // namespace barline::detail::inline symbology::ean
