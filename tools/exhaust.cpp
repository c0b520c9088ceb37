// Takes every ISMN through print, parse, layout and a decoder that shares nothing with the library.
// Usage: barline_exhaust [STEP], where a STEP above 1 takes only every STEP-th number.
#include <barline/barline.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstdlib>
#include <thread>

namespace {

using namespace barline;

constexpr long all_numbers = 100'000'000;

/// Number set A of ISO/IEC 15420 as modules, not as the widths that the library has.
constexpr std::array<unsigned, 10> set_a{0b0001101, 0b0011001, 0b0010011, 0b0111101, 0b0100011,
                                         0b0110001, 0b0101111, 0b0111011, 0b0110111, 0b0001011};

/// Looks at the middle of each module, as a scanner would. An ISMN's first digit, 9, is the sets ABBABA.
std::string decode(const Artwork& artwork) {
    std::array<bool, 95> dark{};
    const double module = artwork.figures.module_mm;
    for (const Rect& bar : artwork.bars) {
        const double left = (bar.x - artwork.bars.front().x) / module;
        for (auto at = static_cast<std::size_t>(std::ceil(left - 0.5));
             static_cast<double>(at) + 0.5 < left + bar.width / module; ++at) {
            dark.at(at) = true;
        }
    }
    const auto bits = [&](std::size_t first, std::size_t count, bool backwards) {
        unsigned value = 0;
        for (std::size_t i = 0; i < count; ++i) {
            value = value << 1U | (dark[first + (backwards ? count - 1 - i : i)] ? 1U : 0U);
        }
        return value;
    };
    if (bits(0, 3, false) != 0b101 || bits(45, 5, false) != 0b01010 || bits(92, 3, false) != 0b101) {
        return "";
    }
    std::string digits = "9";
    for (const char set : std::string_view("ABBABACCCCCC")) {
        // Set C is A's negative, and set B is C's mirror image.
        const unsigned pattern =
            bits(digits.size() * 7 - (set == 'C' ? 0 : 5) + 1, 7, set == 'B') ^ (set == 'A' ? 0 : 0x7FU);
        digits += static_cast<char>('0' + (std::find(set_a.begin(), set_a.end(), pattern) - set_a.begin()));
    }
    return digits;
}

/// As ISO 10957 writes it, worked out here from the ranges.
std::string hyphenated(long elements, std::string& digits) {
    digits = fmt::format("9790{:08}", elements);
    int sum = 0;
    for (std::size_t i = 0; i < digits.size(); ++i) {
        sum += (digits[i] - '0') * (i % 2 == 0 ? 1 : 3);
    }
    digits += static_cast<char>('0' + (10 - sum % 10) % 10);
    const std::size_t length = elements < 10'000'000   ? 3
                               : elements < 40'000'000 ? 4
                               : elements < 70'000'000 ? 5
                               : elements < 90'000'000 ? 6
                                                       : 7;
    return fmt::format("979-0-{}-{}-{}", digits.substr(4, length), digits.substr(4 + length, 8 - length),
                       digits.back());
}

bool survives(long elements, const Options& options) {
    std::string digits;
    const std::string expected = hyphenated(elements, digits);
    const Ismn ismn = Ismn::from_gtin(Gtin13::with_check_digit(digits.substr(0, 12)).value()).value();
    const auto parsed = Ismn::parse(expected);
    const auto old_form = Ismn::parse(ismn.ismn10());
    return ismn.hyphenated() == expected && parsed && parsed->warnings.empty() && old_form &&
           old_form->number == ismn && decode(lay_out(parsed->number, options).value()) == digits;
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
    const long step = argc > 1 ? std::max(std::strtol(argv[1], nullptr, 10), 1L) : 1;
    const long thread_count = std::max(std::thread::hardware_concurrency(), 1U);
    std::atomic<long> passed = 0;
    std::atomic<long> failed = 0;
    std::vector<std::thread> threads;
    threads.reserve(static_cast<std::size_t>(thread_count));
    for (long first = 0; first < thread_count; ++first) {
        threads.emplace_back([&, first] {
            const Options options{.caption = false};
            long good = 0;
            for (long elements = first * step; elements < all_numbers; elements += thread_count * step) {
                if (survives(elements, options)) {
                    ++good;
                } else if (++failed <= 20) {
                    fmt::print(stderr, "979-0-{:08} fails\n", elements);
                }
            }
            passed += good;
        });
    }
    for (std::thread& thread : threads) {
        thread.join();
    }
    fmt::print("{} numbers came through, {} did not\n", passed.load(), failed.load());
    return failed == 0 ? 0 : 1;
}
