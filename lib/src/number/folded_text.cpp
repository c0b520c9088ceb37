#include "number/folded_text.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace barline::detail::inline number {
namespace {

bool is_among(char32_t c, std::u32string_view set) {
    return set.find(c) != std::u32string_view::npos;
}

bool is_invisible(char32_t c) {
    return c == 0xFEFF || c == 0x061C || (c >= 0x200B && c <= 0x200F) || (c >= 0x202A && c <= 0x202E) ||
           (c >= 0x2060 && c <= 0x2069);
}

char fold_ascii(char c) {
    if (c >= 'A' && c <= 'Z') {
        return static_cast<char>(c - 'A' + 'a');
    }
    if (c >= '\t' && c <= '\r') {
        return ' ';
    }
    return c == '\'' || c == '`' ? '"' : c < ' ' ? FoldedText::other : c;
}

char fold(char32_t c) {
    if (c < 0x80) {
        return fold_ascii(static_cast<char>(c));
    }
    if (c >= 0xFF01 && c <= 0xFF5E) {  // full-width forms
        return fold_ascii(static_cast<char>(c - 0xFF01 + '!'));
    }
    for (const char32_t zero : {U'\u0660', U'\u06F0', U'\u0966'}) {  // Arabic, Persian and Devanagari digits
        if (c >= zero && c <= zero + 9) {
            return static_cast<char>('0' + (c - zero));
        }
    }
    if ((c >= 0x2010 && c <= 0x2015) || is_among(c, U"\u00AD\u2043\u2212\u30FC\uFE58\uFE63")) {
        return '-';
    }
    if ((c >= 0x2000 && c <= 0x200A) || is_among(c, U"\u00A0\u2028\u2029\u202F\u205F\u3000")) {
        return ' ';
    }
    if ((c >= 0x2018 && c <= 0x201F) || is_among(c, U"\u00AB\u00BB")) {
        return '"';
    }
    if (is_among(c, U"\u041C\u043C\u039C")) {  // Cyrillic Em, Greek Mu
        return 'm';
    }
    return c == 0xB7 ? '.' : FoldedText::other;
}

}  // namespace

FoldedText::FoldedText(std::string_view original) : original_(original) {
    if (is_ascii(original)) {
        folded_ = original;
        std::transform(folded_.begin(), folded_.end(), folded_.begin(), fold_ascii);
        return;
    }
    folded_.reserve(original.size());
    offsets_.reserve(original.size() + 1);
    for (std::size_t position = 0; position < original.size();) {
        const std::size_t start = position;
        const char32_t character = next_character(original, position);
        if (!is_invisible(character)) {
            folded_ += fold(character);
            offsets_.push_back(start);
        }
    }
    offsets_.push_back(original.size());
}

std::string_view FoldedText::original(std::size_t begin, std::size_t end) const {
    return offsets_.empty() ? original_.substr(begin, end - begin)
                            : original_.substr(offsets_[begin], offsets_[end] - offsets_[begin]);
}

}  // namespace barline::detail::inline number
