#include "catalogue/meaning/word_list.hpp"

#include <algorithm>

#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {

WordList::WordList(std::string_view list) {
    for (const std::string_view word : split(list, ',')) {
        all_.insert(plain_words(word));
    }
}

bool WordList::has(std::string_view phrase) const {
    return all_.contains(phrase);
}

bool WordList::has_inflected(std::string_view word) const {
    constexpr std::size_t shortest_stem = 4;
    bool found = has(word);
    for (std::size_t ending = 1;
         ending <= 2 && word.size() >= shortest_stem + ending && is_one_of(word.back(), "eisn"); ++ending) {
        const std::string stem(word.substr(0, word.size() - ending));
        found = found || has(stem) || has(stem + 'o');
    }
    return found;
}

std::size_t WordList::leading(WordSpan words) const {
    std::size_t longest = 0;
    for (std::size_t last = 0; last < words.size(); ++last) {
        const std::string_view phrase(words.front().data(), words[last].data() + words[last].size());
        const auto nearest = all_.lower_bound(phrase);
        if (nearest == all_.end() || !nearest->starts_with(phrase)) {
            break;
        }
        longest = *nearest == phrase ? last + 1 : longest;
    }
    return longest;
}

bool WordList::occurs_in(std::string_view words) const {
    const std::vector<std::string_view> each = split(words, ' ');
    for (std::size_t first = 0; first < each.size(); ++first) {
        if (leading(WordSpan(each).subspan(first)) > 0) {
            return true;
        }
    }
    return false;
}

bool WordList::begins_word_of(std::string_view words) const {
    const std::string spaced = ' ' + std::string(words);
    return std::any_of(all_.begin(), all_.end(),
                       [&](const std::string& stem) { return spaced.find(' ' + stem) != std::string::npos; });
}

}  // namespace barline::detail
