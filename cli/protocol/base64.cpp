#include "protocol/base64.hpp"

#include "support/refusal.hpp"

namespace barline::cli {
namespace {

constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

}  // namespace

std::string base64(std::string_view bytes) {
    std::string text;
    for (std::size_t start = 0; start < bytes.size(); start += 3) {
        const std::string_view group = bytes.substr(start, 3);
        unsigned bits = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            bits = bits << 8U | (i < group.size() ? static_cast<unsigned char>(group[i]) : 0U);
        }
        for (std::size_t i = 0; i < 4; ++i) {
            text += i <= group.size() ? alphabet[bits >> (18 - 6 * i) & 63U] : '=';
        }
    }
    return text;
}

std::string from_base64(std::string_view text) {
    std::string bytes;
    unsigned bits = 0;
    unsigned count = 0;
    for (const char c : text.substr(0, text.find_last_not_of('=') + 1)) {
        const std::size_t value = alphabet.find(c);
        if (value == std::string_view::npos) {
            detail::refuse(Code::usage, "\"{}\" is not base64. Send it without spaces or line ends.",
                           detail::shown(text, 40));
        }
        bits = bits << 6U | static_cast<unsigned>(value);
        if ((count += 6) >= 8) {
            bytes += static_cast<char>(bits >> (count -= 8) & 0xFFU);
        }
    }
    return bytes;
}

}  // namespace barline::cli
