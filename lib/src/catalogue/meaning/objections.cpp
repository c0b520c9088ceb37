#include "catalogue/meaning/objections.hpp"

#include <algorithm>
#include <array>

#include "catalogue/meaning/status.hpp"
#include "catalogue/meaning/vocabulary.hpp"
#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

// Like the vocabulary's, these lists are model-written.
constexpr std::string_view ending_list =
    "withdraw,withdrawal,cancel,cancellation,deletion,stornierung,stornieren,annulation,retrait,"
    "superseded,obsolete,inactive,deactivated,discontinued,defunct,expired,inaktiv,veraltet,obsolète,"
    "inactif,caduc,obsoleto,inattivo,inactivo,inactief,nieaktywny,neaktivní,nahrazeno,replaced by,"
    "replaced with,ersetzt durch,remplacé par,sostituito da,sustituido por,vervangen door,do not print,"
    "do not reuse,nicht drucken,wrong number,wrong ismn,incorrect number,incorrect ismn,in error,"
    "by mistake,never published,falsche nummer,falsche ismn,nie erschienen,"
    "not be used,mustn't be used,ne plus utiliser";
/// Within any word: "IsWithdrawn", "Stornodatum", "zurückgez."
constexpr std::array<std::string_view, 8> ending_stems{"withdr",   "cancelled", "canceled", "deleted",
                                                       "stornier", "stornodat", "stornogr", "zuruckgez"};
constexpr std::string_view unused_list =
    "unused,unassigned,unallocated,unbenutzt,ungenutzt,unbelegt,inutilisé,ongebruikt,reserved for,"
    "reserviert für,réservé pour,free numbers,spare numbers,reserved numbers,available numbers,"
    "numbers available,numbers still available,freie nummern,numéros libres";
/// These count only as all that a clause says: not in "CD removed" or "All rights reserved".
constexpr std::string_view held_back_list =
    "reserved,replaced,removed,dropped,abandoned,pending,provisional,on hold,wrong,incorrect,misprinted,"
    "duplicate,reserviert,ersetzt,entfällt,falsche,vorläufig,réservé,remplacé,provisoire,riservato,"
    "reservado,gereserveerd";
constexpr std::string_view plural_free_list = "freie,libres,liberi,vrije,wolne,volná";
constexpr std::string_view number_nouns =
    "ismn,ismns,isbn,isbns,numbers,titles,items,editions,publications,works,nummern,ausgaben,werke,"
    "numéros,titres,numeri,titoli,números,títulos,nummers,titels,numery,tytuły,čísla,tituly,номера";
constexpr std::string_view doubting_stems =
    "replac,supersed,former,previous,instead,wrong,incorrect,misprint,error,duplicate,provisional,"
    "tentative,pending,reserv,unconfirm,ersetz,früher,falsch,vorläufig,siehe,remplac,ancien,erron,"
    "provisoire,sostitu,errat,sustitu,vervang,nahra,zastęp,chybn";
constexpr std::string_view doubting_words =
    "see,cf,was,old,not,tbc,tba,tbd,to come,check,next,last,statt,vgl,voir,nicht,folgt";

/// A hyphen within a word, as in "Sugar-free", ends none.
std::vector<std::string_view> clauses_of(std::string_view text) {
    text = utf8_prefix(text, longest_saying);
    std::vector<std::string_view> clauses;
    std::size_t start = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = text.substr(at);
        const bool dash = rest.starts_with(" - ") || rest.starts_with("\u2013") || rest.starts_with("\u2014");
        if (dash || is_one_of(rest.front(), ",;.:()[]*/\n")) {
            clauses.push_back(text.substr(start, at - start));
            at += dash ? 2 : 0;
            start = at + 1;
        }
    }
    clauses.push_back(text.substr(start));
    return clauses;
}

/// "Reserved", "Free numbers 2025".
Objection objection_as_a_whole(WordSpan words) {
    static const WordList fillers("number,still,noch,encore");
    static const WordList held_back(held_back_list);
    static const WordList plural_free(plural_free_list);
    std::string subject;
    std::size_t size = 0;
    for (const std::string_view word : words) {
        if (!all_digits(word) && !is_word_for_numbers(word) && !fillers.has(word)) {
            subject.append(size++ == 0 ? "" : " ").append(word);
        }
        if (size > 2) {
            return Objection::none;
        }
    }
    if (held_back.has_inflected(subject)) {
        return Objection::unused;
    }
    return size == 1 && (plural_free.has(subject) || status_of(subject) == Status::free) ? Objection::free
                                                                                         : Objection::none;
}

/// Whether an objection of one word is part of the phrase around it.
bool belongs_to_title(WordSpan words, std::size_t at, std::string_view clause) {
    static const WordList articles("the,a,an,of,into,der,die,das,le,la,les,des,il,el,los,las,de,het");
    static const WordList links("by,as,from,at,because,due,for,vom,von,wegen,par");
    const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
    const std::string_view start = clause.substr(0, clause.find(' '));
    const bool shouted = std::none_of(start.begin(), start.end(), is_small) &&
                         std::any_of(clause.begin(), clause.end(), is_small);
    const bool goes_on = at + 1 < words.size() && !tells_when(words[at + 1]) && !links.has(words[at + 1]) &&
                         !is_word_for_numbers(words[at + 1]);
    return at == 0 ? goes_on && !shouted && start.find('-') == std::string_view::npos
                   : articles.has(words[at - 1]);
}

Objection strongest_objection(std::string_view text, bool title) {
    Objection strongest = Objection::none;
    for (const std::string_view clause : clauses_of(text)) {
        const std::string plain = plain_words(clause);
        const std::vector<std::string_view> words = split(plain, ' ');
        for (std::size_t at = 0; at < words.size(); ++at) {
            const Objecting found = objecting_at(words, at);
            const bool proper = title && clause.data() == text.data();
            if (found.size != 1 || !proper || !belongs_to_title(words, at, clause)) {
                strongest = std::max(strongest, found.objection);
            }
        }
        strongest = std::max(strongest, objection_as_a_whole(words));
    }
    return strongest;
}

}  // namespace

Objecting objecting_at(WordSpan words, std::size_t first) {
    static const WordList endings(ending_list);
    static const WordList unused(unused_list);
    static const WordList excuses("next,first,rights");
    static const WordList adverbs("longer,yet,been,currently,mehr,più,meer");
    const std::string_view before = first == 0 ? "" : words[first - 1];
    const WordSpan rest = words.subspan(first);
    const std::size_t forbidding = forbidding_phrases().leading(rest);
    if (const std::size_t size = std::max(forbidding, endings.leading(rest)); size > 1 || forbidding > 0) {
        return {Objection::ended, size};
    }
    if (withdrawing_words().has_inflected(rest.front()) || endings.has_inflected(rest.front()) ||
        std::any_of(ending_stems.begin(), ending_stems.end(), [&](std::string_view stem) {
            return rest.front().find(stem) != std::string_view::npos;
        })) {
        return is_negation(before) ? Objecting() : Objecting{Objection::ended, 1};
    }
    if (const std::size_t size = unused.leading(rest); size > 0 && !excuses.has(before)) {
        return {Objection::unused, size};
    }
    if (is_negation(rest.front())) {
        std::size_t next = 1;
        while (next < rest.size() && adverbs.has(rest[next])) {
            ++next;
        }
        if (next < rest.size()) {
            const std::size_t size =
                std::max<std::size_t>(in_use_phrases().leading(rest.subspan(next)),
                                      in_use_phrases().has_inflected(rest[next]) ? 1 : 0);
            return size == 0 ? Objecting() : Objecting{Objection::unused, next + size};
        }
    }
    return {};
}

Objection objection_in(std::string_view text) {
    return strongest_objection(text, false);
}

Objection objection_in_title(std::string_view title) {
    return strongest_objection(title, true);
}

bool casts_doubt(std::string_view text) {
    static const WordList stems(doubting_stems);
    static const WordList words(doubting_words);
    const std::string plain = plain_words(text);
    return is_flagged(text) || stems.begins_word_of(plain) || words.occurs_in(plain) ||
           objection_in(text) != Objection::none;
}

bool is_word_for_numbers(std::string_view word) {
    static const WordList nouns(number_nouns);
    return nouns.has(word);
}

}  // namespace barline::detail
