#include "catalogue/words/word_list.hpp"

#include <algorithm>

#include "catalogue/words/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail::inline catalogue {

WordList::WordList(std::string_view list) {
    for (const std::string_view entry : split(list, ',')) {
        longest_ = std::max(longest_, phrases_.insert(plain_words(entry)).first->size());
    }
}

bool WordList::has(std::string_view phrase) const {
    return phrase.size() <= longest_ && phrases_.find(phrase) != phrases_.end();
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

bool WordList::occurs_in(std::string_view words) const {
    const std::vector<std::string_view> each = split(words, ' ');
    for (auto first = each.begin(); first != each.end(); ++first) {
        for (auto last = first;
             last != each.end() && last->data() - first->data() < static_cast<std::ptrdiff_t>(longest_);
             ++last) {
            if (has(text_between(first->data(), last->data() + last->size()))) {
                return true;
            }
        }
    }
    return false;
}

bool WordList::begins_word_of(std::string_view words) const {
    const std::string spaced = ' ' + std::string(words);
    return std::any_of(phrases_.begin(), phrases_.end(),
                       [&](const std::string& stem) { return spaced.find(' ' + stem) != std::string::npos; });
}

}  // namespace barline::detail::inline catalogue
