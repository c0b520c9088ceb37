#include "catalogue/meaning/word_list.hpp"

#include <algorithm>

#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

std::size_t outline_of(std::string_view phrase) {
    const auto low_bits = [](char c) { return static_cast<std::size_t>(static_cast<unsigned char>(c) % 16); };
    return phrase.empty()
               ? 0
               : phrase.size() % 16 * 256 + low_bits(phrase.front()) * 16 + low_bits(phrase.back());
}

}  // namespace

WordList::WordList(std::string_view list) {
    for (const std::string_view entry : split(list, ',')) {
        const std::string phrase = plain_words(entry);
        for (const std::string_view word : split(phrase, ' ')) {
            const std::string_view start(phrase.data(), word.data() + word.size());
            phrases_.emplace(start, Match::start);
            outlines_.set(outline_of(start));
        }
        phrases_[phrase] = Match::whole;
    }
}

WordList::Match WordList::match(std::string_view phrase) const {
    const auto found = outlines_[outline_of(phrase)] ? phrases_.find(phrase) : phrases_.end();
    return found == phrases_.end() ? Match::none : found->second;
}

bool WordList::has(std::string_view phrase) const {
    return match(phrase) == Match::whole;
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
        const Match found = match({words.front().data(), words[last].data() + words[last].size()});
        if (found == Match::none) {
            break;
        }
        longest = found == Match::whole ? last + 1 : longest;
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
    return std::any_of(phrases_.begin(), phrases_.end(), [&](const auto& stem) {
        return stem.second == Match::whole && spaced.find(' ' + stem.first) != std::string::npos;
    });
}

}  // namespace barline::detail
