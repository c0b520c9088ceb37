#include "catalogue/tables/number_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/text.hpp"

namespace barline::detail::inline catalogue {
namespace {

constexpr char unit_place = '\1';
constexpr char decimals_place = '\2';

/// Takes a text that is only shown off the front of `code`. Empty if something else stands there.
std::optional<std::string_view> take_literal(std::string_view& code) {
    const char first = code.front();
    std::size_t end = 1;
    std::string_view text;
    if (first == '"' || first == '[') {
        end = std::min(code.find(first == '"' ? '"' : ']', 1), code.size());
        text = code.substr(1, end++ - 1);
        if (first == '[') {  // a colour, or a currency with its language: [$€-407]
            text = text.starts_with('$') ? text.substr(1, text.find('-') - 1) : "";
        }
    } else if (is_one_of(first, "\\_*") && code.size() > 1) {  // the last two only make room
        next_character(code, end);
        text = first == '\\' ? code.substr(1, end - 1) : "";
    } else if (is_ascii_letter(first) || is_one_of(first, "0#?.,%/@")) {
        return std::nullopt;
    } else {
        text = code.substr(0, 1);
    }
    code.remove_prefix(std::min(end, code.size()));
    return text;
}

}  // namespace

std::optional<NumberFormat> NumberFormat::parse(std::string_view code) {
    constexpr std::size_t longest = 255;  // as in Excel
    if (code.size() > longest || code.find_first_of("<>=") != std::string_view::npos) {
        return std::nullopt;
    }
    NumberFormat format;
    bool past_point = false;
    while (!code.empty() && code.front() != ';') {
        if (const std::optional<std::string_view> text = take_literal(code)) {
            format.pattern_ += *text;
            continue;
        }
        const char sign = code.front();
        code.remove_prefix(1);
        if (is_one_of(sign, "0#?")) {
            format.pattern_.append(past_point ? 0 : 1, unit_place);
            format.most_decimals_ += past_point ? 1 : 0;
            (past_point ? format.least_decimals_ : format.least_units_) += sign == '0' ? 1 : 0;
        } else if (sign == '.' && !std::exchange(past_point, true)) {
            format.pattern_ += decimals_place;
        } else if (sign == ',' && !code.empty() && is_one_of(code.front(), "0#?")) {
            format.groups_ = true;
        } else if (sign == '%') {
            format.pattern_ += sign;
            format.is_percent_ = true;
        } else {
            return std::nullopt;
        }
    }
    return format.pattern_.find(unit_place) == std::string::npos ? std::nullopt : std::optional(format);
}

std::optional<NumberFormat> NumberFormat::built_in(int id) {
    const auto is_among = [&](std::initializer_list<int> ids) {
        return std::count(ids.begin(), ids.end(), id) > 0;
    };
    // Those for money show the reader's own currency, which the file does not name.
    return parse(is_among({1, 3, 5, 6, 37, 38, 41, 42}) ? "0"
                 : is_among({4, 7, 8, 39, 40, 43, 44})  ? "#,##0.00"
                 : id == 2                              ? "0.00"
                 : id == 9                              ? "0%"
                 : id == 10                             ? "0.00%"
                                                        : "");
}

std::optional<std::string> NumberFormat::shown(double value) const {
    constexpr std::size_t most_places = 9;
    if (!(value >= 0 && value < 1e15) || most_decimals_ > most_places ||
        (value >= least_identifier && (groups_ || most_decimals_ > 0))) {
        return std::nullopt;
    }
    // A half goes up, also where the 16th digit has it just below, as in 1.005.
    const double scaled = value * std::pow(10.0, static_cast<double>(most_decimals_) + (is_percent_ ? 2 : 0));
    const double whole = std::round(scaled * (1 + 1e-15));
    std::string units =
        fmt::format("{:0{}.0f}", whole, std::max<std::size_t>(least_units_, 1) + most_decimals_);
    std::string decimals = units.substr(units.size() - most_decimals_);
    units.resize(units.size() - most_decimals_);
    decimals.resize(std::max(least_decimals_, decimals.find_last_not_of('0') + 1));
    // A bare count stays bare, since "1,000" copies could be one.
    if (groups_ && units.size() > 3 && pattern_.find_first_not_of(unit_place) != std::string::npos) {
        units.insert(units.size() - 3, ",");
    }
    std::string text = pattern_;
    const std::size_t first_unit = text.find(unit_place);
    for (std::size_t at = text.size(); at-- > 0;) {
        if (text[at] == decimals_place) {
            text.replace(at, 1, decimals.empty() && most_decimals_ > 0 ? "" : '.' + decimals);
        } else if (text[at] == unit_place) {
            const std::size_t kept = at == first_unit || units.empty() ? 0 : units.size() - 1;
            text.replace(at, 1, units.substr(kept));
            units.resize(kept);
        }
    }
    return text;
}

}  // namespace barline::detail::inline catalogue
