#include "catalogue/meaning/sayings.hpp"

#include <algorithm>

#include "catalogue/meaning/objections.hpp"
#include "catalogue/meaning/status.hpp"
#include "catalogue/meaning/vocabulary.hpp"
#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

// Like the vocabulary's, these lists are model-written.
constexpr std::string_view including_words =
    "incl,including,excl,excluding,without,except,inkl,ohne,außer,sans,hors,compris,inclusi,senza,"
    "incluidos,sin,zonder,včetně,bez";
constexpr std::string_view looks_words =
    "grey,gray,greyed,red,yellow,orange,blue,green,pink,colour,color,coloured,colored,shaded,highlighted,"
    "italic,italics,bold,struck,strikethrough,crossed,asterisk,grau,rot,gelb,kursiv,durchgestrichen,gris,"
    "rouge,jaune,italique,barré,grigio,rosso,rojo,grijs,rood";
constexpr std::string_view filler_words =
    "all,the,these,following,list,of,is,are,were,have,been,means,marked,shown,out,through,row,rows,cell,"
    "cells,text,background,note,key,legend,as,still,title,total,number,"
    "alle,die,sind,markiert,zeilen,les,sont,lignes";
constexpr std::string_view backward_words =
    "above,preceding,foregoing,oben,obige,obigen,vorstehende,dessus,sopra,arriba,hierboven,bovenstaande";

std::string plain_saying(std::string_view text) {
    return plain_words(utf8_prefix(text, longest_saying));
}

bool is_conjunction(std::string_view word) {
    static const WordList conjunctions("and,or,und,oder,et,ou,e,y,en");
    return conjunctions.has(word);
}

std::size_t first_objection(WordSpan words) {
    std::size_t at = 0;
    while (at < words.size() && objecting_at(words, at).size == 0) {
        ++at;
    }
    return at;
}

/// Whether the first objection is set against numbers in use, or is what a list takes in or leaves out.
bool is_mixed(std::string_view heading) {
    static const WordList including(including_words);
    std::string spelt;
    for (const char c : utf8_prefix(heading, longest_saying)) {
        spelt.append(is_one_of(c, "/,;&+|") ? " or " : std::string(1, c));
    }
    const std::string plain = plain_words(spelt);
    const std::vector<std::string_view> words = split(plain, ' ');
    std::size_t at = first_objection(words);
    if (at == words.size()) {
        return false;
    }
    // "Withdrawn or active" is a choice, where "withdrawn and assigned again" is not.
    if (at + 2 < words.size() && words[at + 1] == "or" && in_use_phrases().has(words[at + 2])) {
        return true;
    }
    bool joined = false;  // "Current cancellations" is not
    for (; at > 0; --at) {
        const std::string_view word = words[at - 1];
        if (including.has(word) || (joined && in_use_phrases().has_inflected(word))) {
            return true;
        }
        if (is_conjunction(word)) {
            joined = true;
        } else if (word != "the" && !is_word_for_numbers(word) && status_of(word) != Status::free) {
            break;
        }
    }
    return false;
}

/// "Grey: withdrawn", "Withdrawn = grey" and "Withdrawn in grey", but not "Withdrawn: Blue Editions".
bool reads_as_key(std::string_view heading, WordSpan words, std::string_view look) {
    static const WordList links("in,are,marked,shown,sind,en,sont");
    const auto at = static_cast<std::size_t>(std::find(words.begin(), words.end(), look) - words.begin());
    return heading.find('=') != std::string_view::npos || at < first_objection(words) ||
           links.has(words[at - 1]);
}

/// Those that tell more than "these numbers are withdrawn".
std::vector<std::string_view> telling_words(WordSpan words) {
    static const WordList fillers(filler_words);
    std::vector<std::string_view> telling;
    for (std::size_t at = 0; at < words.size(); ++at) {
        if (const std::size_t size = objecting_at(words, at).size; size > 0) {
            at += size - 1;
        } else if (!is_word_for_numbers(words[at]) && !fillers.has(words[at]) && !tells_when(words[at]) &&
                   objection_in(words[at]) == Objection::none) {
            telling.push_back(words[at]);
        }
    }
    return telling;
}

bool heads_numbers_in_use(WordSpan words) {
    std::string subject;
    for (const std::string_view word : words) {
        if (!is_word_for_numbers(word)) {
            subject.append(subject.empty() ? "" : " ").append(word);
        }
    }
    return in_use_phrases().has_inflected(subject);
}

}  // namespace

Saying saying_of(std::string_view heading) {
    static const WordList looks(looks_words);
    static const WordList backward(backward_words);
    const std::string plain = plain_saying(heading);
    const std::vector<std::string_view> words = split(plain, ' ');
    if (objection_in(heading) == Objection::none) {
        return heads_numbers_in_use(words) ? Saying::in_use : Saying::nothing;
    }
    if (backward.occurs_in(plain)) {
        return Saying::of_rows_above;
    }
    if (is_mixed(heading)) {
        return Saying::mixed;
    }
    const std::vector<std::string_view> telling = telling_words(words);
    if (telling.empty()) {
        // "Numbers 12 to 15" and "* withdrawn" speak of rows anywhere.
        const bool picks = std::any_of(words.begin(), words.end(), is_count) ||
                           (is_flagged(heading.substr(0, 3)) && !heading.ends_with('*'));
        return picks ? Saying::sentence : Saying::heading;
    }
    return std::all_of(telling.begin(), telling.end(),
                       [&](std::string_view word) { return looks.has_inflected(word); }) &&
                   reads_as_key(heading, words, telling.front())
               ? Saying::by_looks
               : Saying::sentence;
}

bool names_numbers(std::string_view heading) {
    const std::string plain = plain_saying(heading);
    const std::vector<std::string_view> words = split(plain, ' ');
    return std::any_of(words.begin(), words.end(), is_word_for_numbers);
}

bool heads_withdrawn_numbers(std::string_view header) {
    static const WordList onward(
        "by,with,see,new,favour,favor,durch,siehe,neue,par,voir,da,por,door,nahrazeno");
    return objection_in(header) == Objection::ended && names_numbers(header) &&
           !onward.occurs_in(plain_saying(header)) && saying_of(header) < Saying::mixed;
}

bool withdraw_between(std::string_view before, std::string_view after) {
    const std::string leading = plain_words(before.substr(before.find_last_of(",;\n") + 1));
    std::vector<std::string_view> words = split(leading, ' ');
    while (!words.empty() && is_label(words.back())) {
        words.pop_back();
    }
    return (!words.empty() && objection_in(words.back()) == Objection::ended) ||
           objection_in(after.substr(0, after.find_first_of(",;.\n"))) == Objection::ended;
}

bool joins_numbers(std::string_view between) {
    const std::string plain = plain_words(between);
    const std::vector<std::string_view> words = split(plain, ' ');
    return between.find_first_of(".;(") == std::string_view::npos &&
           std::all_of(words.begin(), words.end(),
                       [](std::string_view word) { return is_conjunction(word) || is_label(word); });
}

bool asks_if_in_use(std::string_view header) {
    // "Active (Y/N)", "Still valid?", "IsActive"
    const std::string plain = plain_saying(header.substr(0, header.find_first_of("([")));
    const std::size_t start = plain.starts_with("is") ? 2 : plain.starts_with("still") ? 5 : 0;
    return heads_numbers_in_use(split(plain, ' ')) ||
           heads_numbers_in_use(split(std::string_view(plain).substr(start), ' '));
}

}  // namespace barline::detail
