#include <barline/length.hpp>

#include <array>
#include <cmath>

#include "support/refusal.hpp"

namespace barline {

using namespace detail;

Result<Length> Length::parse(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, double>, 8> units{{{"mm", 1},
                                                                        {"cm", 10},
                                                                        {"um", 0.001},
                                                                        {"\u00B5m", 0.001},
                                                                        {"\u03BCm", 0.001},
                                                                        {"in", mm_per_inch},
                                                                        {"mil", mm_per_inch / 1000},
                                                                        {"pt", mm_per_point}}};
    const std::string lower = ascii_lower(trimmed(text));
    for (const auto& [unit, mm] : units) {
        if (lower.ends_with(unit)) {
            const auto value = parse_decimal(std::string_view(lower).substr(0, lower.size() - unit.size()));
            if (value && std::isfinite(*value * mm)) {
                return Length(*value * mm);
            }
        }
    }
    const std::optional<double> bare = parse_decimal(lower);
    if (bare == 0.0) {
        return Length();
    }
    return diagnostic(Code::usage, "\"{}\" {}. Give a number followed by mm, um, in, mil or pt.", shown(text),
                      bare ? "is ambiguous without a unit" : "is not a length");
}

}  // namespace barline
