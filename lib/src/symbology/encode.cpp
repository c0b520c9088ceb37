#include "symbology/encode.hpp"

#include "symbology/ean.hpp"

// NOLINTNEXTLINE(modernize-concat-nested-namespaces): clang-tidy 14 misreads the inline one
namespace barline::detail::inline symbology::ean {
namespace {

std::size_t value_of(char digit) {
    return static_cast<std::size_t>(digit - '0');
}

void add_guard(std::vector<Element>& elements, std::string_view widths) {
    for (const char width : widths) {
        elements.push_back({width - '0', 0, true});
    }
}

void add_character(std::vector<Element>& elements, char digit, char set) {
    // Scanners tell 1 from 7 and 2 from 8 by bar width alone, so the standard moves them apart.
    const int in_set_a = digit == '1' || digit == '2' ? -1 : digit == '7' || digit == '8' ? 1 : 0;
    const int bar_change = set == 'A' ? in_set_a : -in_set_a;
    const std::string_view widths = set_a_widths[value_of(digit)];
    for (std::size_t i = 0; i < widths.size(); ++i) {
        const bool bar = elements.size() % 2 == 0;
        elements.push_back({widths[set == 'B' ? 3 - i : i] - '0', bar ? bar_change : -bar_change, false});
    }
}

}  // namespace

std::string_view addon_sets(std::string_view digits) {
    if (digits.size() == 2) {
        return addon2_sets[(value_of(digits[0]) * 10 + value_of(digits[1])) % 4];
    }
    std::size_t sum = 0;
    for (std::size_t i = 0; i < digits.size(); ++i) {
        sum += value_of(digits[i]) * (i % 2 == 0 ? 3 : 9);
    }
    return addon5_sets[sum % 10];
}

std::vector<Element> encode(const Gtin13& gtin) {
    const std::string_view digits = gtin.digits();
    const std::string_view sets = left_half_sets[value_of(digits[0])];
    std::vector<Element> elements;
    elements.reserve(element_count);
    add_guard(elements, "111");
    for (std::size_t i = 0; i < 6; ++i) {
        add_character(elements, digits[1 + i], sets[i]);
    }
    add_guard(elements, "11111");
    for (const char digit : digits.substr(7)) {
        add_character(elements, digit, 'C');
    }
    add_guard(elements, "111");
    return elements;
}

std::vector<double> middles_of_wide_spaces(const Gtin13& gtin) {
    constexpr int widest = 4;
    const std::vector<Element> elements = encode(gtin);
    std::vector<double> middles;
    for (int width = widest; width > 1; --width) {
        int start = 0;
        for (std::size_t index = 0; index < elements.size(); start += elements[index++].modules) {
            if (index % 2 == 1 && elements[index].modules == width) {
                middles.push_back(start + width / 2.0);
            }
        }
    }
    return middles;
}

std::vector<Element> encode_addon(std::string_view digits) {
    const std::string_view sets = addon_sets(digits);
    std::vector<Element> elements;
    for (std::size_t i = 0; i < digits.size(); ++i) {
        add_guard(elements, i == 0 ? "112" : "11");
        add_character(elements, digits[i], sets[i]);
    }
    return elements;
}

}  // namespace barline::detail::inline symbology::ean
