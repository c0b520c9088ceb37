#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace barline::detail::inline catalogue {

/// From here on a number is an identifier, whose digits a sheet's decimals and thousands would only obscure.
inline constexpr double least_identifier = 100'000;

/// How a workbook shows a number, such as #,##0.00 "€" (ECMA-376, 18.8.31). Debian has no library for just
/// this.
class NumberFormat {
public:
    /// Empty for the general format, and for dates, fractions, exponents and conditions.
    static std::optional<NumberFormat> parse(std::string_view code);
    /// One that a workbook has without defining it.
    static std::optional<NumberFormat> built_in(int id);

    /// With a decimal point, since the file does not say which mark its reader sees. Empty if the stored
    /// digits serve better.
    std::optional<std::string> shown(double value) const;

private:
    /// Of the code's first section. A control character stands for each digit before the point, and one for
    /// the decimals.
    std::string pattern_;
    std::size_t least_units_ = 0;
    std::size_t least_decimals_ = 0;
    std::size_t most_decimals_ = 0;
    bool groups_ = false;
    bool is_percent_ = false;
};

}  // namespace barline::detail::inline catalogue
