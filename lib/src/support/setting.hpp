#pragma once

#include <barline/limits.hpp>
#include <barline/options.hpp>

#include <algorithm>
#include <array>
#include <initializer_list>

#include "support/refusal.hpp"

// Reading the text of an option.
namespace barline::detail {

/// Null if the table has none of that name.
inline const OptionInfo* option_named(std::span<const OptionInfo> table, std::string_view name) {
    const auto found =
        std::find_if(table.begin(), table.end(), [&](const OptionInfo& row) { return row.name == name; });
    return found == table.end() ? nullptr : &*found;
}

constexpr OptionInfo repeatable(OptionInfo option) {
    option.repeats = true;
    return option;
}

inline bool has_option(std::span<const OptionInfo> table, std::string_view name) {
    return option_named(table, name) != nullptr;
}

/// "number 979-0-2600-0043-8, reduction 20 um"
inline std::string in_words(const std::vector<Setting>& compared) {
    std::string words;
    for (const auto& [name, value] : compared) {
        words += fmt::format("{}{} {}", words.empty() ? "" : ", ", name == "bwr" ? "reduction" : name, value);
    }
    return words;
}

/// Without the lines that are printed beside the number.
inline Options without_lines(Options options) {
    for (const OptionInfo& option : option_table()) {
        if (option.line != nullptr) {
            (options.*option.line).clear();
        }
    }
    return options;
}

[[noreturn]] inline void refuse_value(std::string_view value, std::string_view wanted) {
    refuse(Code::usage, "\"{}\" is not possible. Give {}.", shown(value), wanted);
}

template <class T>
T one_of(std::string_view value, std::initializer_list<std::pair<std::string_view, T>> choices,
         std::string_view wanted) {
    const std::string word = ascii_lower(trimmed(value));
    for (const auto& [name, choice] : choices) {
        if (word == name) {
            return choice;
        }
    }
    refuse_value(value, wanted);
}

inline bool truth(std::string_view value) {
    return one_of<bool>(
        value, {{"true", true}, {"1", true}, {"yes", true}, {"false", false}, {"0", false}, {"no", false}},
        "true or false");
}

/// A length that is not negative.
inline Length extent(std::string_view value) {
    const Length length = Length::parse(value).value();
    if (length < Length()) {
        refuse_value(value, "a length that is not negative");
    }
    return length;
}

/// "57 x 32 mm", as Barline itself writes a size, or "57mm x 32mm".
inline std::optional<std::pair<Length, Length>> length_product(std::string_view value) {
    const std::string lower = replaced(ascii_lower(value), "\u00D7", "x");
    const std::vector<std::string_view> sides = split(lower, 'x');
    if (sides.size() != 2) {
        return std::nullopt;
    }
    const std::string_view unit = sides[1].substr(sides[1].find_last_of("0123456789") + 1);
    const Result<Length> first =
        Length::parse(std::string(sides[0]).append(parse_decimal(sides[0]) ? unit : ""));
    const Result<Length> second = Length::parse(sides[1]);
    return first && second ? std::optional(std::pair(*first, *second)) : std::nullopt;
}

/// That, or "10mm,2,5mm": the comma between the two is the only one that leaves a length on each side.
inline std::pair<Length, Length> length_pair(std::string_view value) {
    if (const auto product = length_product(value)) {
        return *product;
    }
    std::vector<std::pair<Length, Length>> readings;
    const std::size_t most_commas = 3;
    std::size_t comma = value.find(',');
    for (std::size_t i = 0; i < most_commas && comma != std::string_view::npos; ++i) {
        const Result<Length> first = Length::parse(value.substr(0, comma));
        const Result<Length> second = Length::parse(value.substr(comma + 1));
        if (first && second) {
            readings.emplace_back(*first, *second);
        }
        comma = value.find(',', comma + 1);
    }
    if (readings.size() != 1) {
        refuse_value(value, "two lengths, each with its unit, such as 20mm,15mm");
    }
    return readings.front();
}

/// A whole number from an option's text.
inline int whole_option(std::string_view option, std::string_view text, int least, int most) {
    const std::optional<int> value = parse_whole(text);
    if (!value || *value < least || *value > most) {
        const bool too_large = all_digits(trimmed(text)) && (!value || *value > most);
        refuse(too_large ? Code::limit : Code::usage, "{} \"{}\" is {}. Give a whole number from {} to {}.",
               flag(option), shown(text), too_large ? "over the limit" : "not possible", least, most);
    }
    return *value;
}

/// "2400", or "2400 dpi" as Barline itself writes it.
inline int dpi_option(std::string_view text) {
    const std::string lower = ascii_lower(trimmed(text));
    const bool has_unit = lower.size() > 3 && lower.ends_with("dpi");
    return whole_option("dpi", has_unit ? trimmed(text).substr(0, lower.size() - 3) : text, limits::min_dpi,
                        limits::max_dpi);
}

/// Runs `read`, and puts `source` and the option's name before the message of a refusal.
template <class Read>
auto for_option(std::string_view name, Read&& read, std::string_view source = "") {
    try {
        return read();
    } catch (const Error& error) {
        const Diagnostic cause = error.diagnostic();
        refuse(cause.code, "{}{}{}", source, cause.option == name ? Phrase() : phrase("{}: ", flag(name)),
               cause);
    }
}

/// A row of a table of options: all that a new option needs, beside its own code.
template <class Target>
struct OptionRow {
    OptionInfo info;
    void (*apply)(Target&, std::string_view value);
};

template <class Target, std::size_t size>
constexpr std::array<OptionInfo, size> infos_of(const std::array<OptionRow<Target>, size>& table) {
    std::array<OptionInfo, size> infos{};
    std::transform(table.begin(), table.end(), infos.begin(), [](const auto& row) { return row.info; });
    return infos;
}

/// `source` comes before the message of a refusal.
template <class Target, std::size_t size>
void apply_setting(const std::array<OptionRow<Target>, size>& table, Target& target, const Setting& setting,
                   std::string_view source = "") {
    const std::string name = replaced(setting.name, "_", "-");
    std::string names;
    for (const OptionRow<Target>& row : table) {
        if (row.info.name == name) {
            return for_option(
                name, [&] { row.apply(target, setting.value); }, source);
        }
        names.append(names.empty() ? "" : ", ").append(row.info.name);
    }
    refuse(Code::usage, "{}\"{}\" is not an option. The options are {}.", source, shown(setting.name), names);
}

}  // namespace barline::detail
