#pragma once

#include <barline/result.hpp>

#include <compare>
#include <string_view>

namespace barline {

inline constexpr double mm_per_inch = 25.4;
inline constexpr double mm_per_point = mm_per_inch / 72;

class BARLINE_API Length {
public:
    constexpr Length() = default;
    static constexpr Length from_mm(double mm) { return Length(mm); }
    /// Reads "0.33mm", "20 um", "0,5in", "13mil" or "9pt". A bare number other than 0 is refused.
    static Result<Length> parse(std::string_view text);

    constexpr double mm() const { return mm_; }

    constexpr Length operator-() const { return Length(-mm_); }
    constexpr bool operator==(const Length&) const = default;
    constexpr std::partial_ordering operator<=>(const Length& other) const { return mm_ <=> other.mm_; }

private:
    constexpr explicit Length(double mm) : mm_(mm) {}
    double mm_ = 0;
};

inline namespace literals {

constexpr Length operator""_mm(long double value) {
    return Length::from_mm(static_cast<double>(value));
}
constexpr Length operator""_mm(unsigned long long value) {
    return Length::from_mm(static_cast<double>(value));
}
constexpr Length operator""_um(long double value) {
    return Length::from_mm(static_cast<double>(value) / 1000);
}
constexpr Length operator""_um(unsigned long long value) {
    return Length::from_mm(static_cast<double>(value) / 1000);
}
constexpr Length operator""_pt(long double value) {
    return Length::from_mm(static_cast<double>(value) * mm_per_point);
}
constexpr Length operator""_pt(unsigned long long value) {
    return Length::from_mm(static_cast<double>(value) * mm_per_point);
}

}  // namespace literals

}  // namespace barline
