#include "catalogue/meaning/status.hpp"

#include <algorithm>

#include "catalogue/meaning/vocabulary.hpp"
#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

// Like the vocabulary's, these lists are model-written.
constexpr std::string_view live_phrases =
    "assigned,allocated,used,in use,active,live,current,valid,ok,published,in print,available,in stock,out "
    "of stock,out of print,"
    "op,oop,pod,print on demand,on demand,reprint,reprinting,forthcoming,new,in preparation,in production,in "
    "press,not yet published,"
    "not published,no longer available,sold "
    "out,vergeben,zugeteilt,aktiv,gültig,erschienen,lieferbar,vergriffen,in vorbereitung,"
    "veröffentlicht,attribué,actif,publié,paru,disponible,épuisé,à "
    "paraître,assegnato,attivo,pubblicato,disponibile,esaurito,"
    "asignado,activo,publicado,agotado,descatalogado,ativo,esgotado,toegekend,actief,verschenen,leverbaar,"
    "uitverkocht,"
    "aktywny,wydany,dostępny,wyczerpany,přiděleno,aktivní,vydáno,skladem,rozebráno,vyprodáno,aktív,megjelent,"
    "elfogyott,"
    "utgiven,udgivet,utgitt,julkaistu,издан,издано,активен";
constexpr std::string_view free_phrases =
    "free,unused,unassigned,not assigned,not used,spare,vacant,frei,nicht "
    "vergeben,libre,libero,livre,vrij,wolny,volné,volný,szabad,ledig,свободен";
constexpr std::string_view forbidding_phrases =
    "do not use,don't use,not to be used,not valid,no longer valid,nicht verwenden,nicht benutzen,ne pas "
    "utiliser,non usare,no usar,"
    "nicht mehr gültig,nicht gültig,niet gebruiken,nie używać,nepoužívat";
constexpr std::string_view doubting_stems =
    "replac,supersed,former,previous,instead,wrong,incorrect,misprint,error,duplicate,provisional,tentative,"
    "pending,reserv,unconfirm,"
    "ersetz,früher,falsch,vorläufig,siehe,remplac,ancien,erron,provisoire,sostitu,errat,sustitu,vervang,"
    "nahra,zastęp,chybn";
constexpr std::string_view doubting_words =
    "see,cf,was,old,not,tbc,tba,tbd,to come,check,next,last,statt,vgl,voir,nicht,folgt";

constexpr std::string_view plural_nouns =
    "ismn,ismns,isbn,isbns,numbers,titles,items,editions,publications,works,nummern,ausgaben,werke,numéros,"
    "titres,numeri,titoli,números,títulos,nummers,titels,numery,tytuły,čísla,tituly,номера";
constexpr std::string_view withdrawal_nouns =
    "withdrawal,withdrawals,cancellation,cancellations,deletions,stornierung,stornierungen,annulation,"
    "annulations,retraits";
constexpr std::string_view successor_phrases =
    "replaced by,superseded,ersetzt durch,remplacé par,sostituito da,sustituido por,vervangen door,nahrazeno";
constexpr std::string_view held_back_words = "reserved,replaced,superseded,pending,provisional,freie,"
                                             "reserviert,ersetzt,libres,réservé,remplacé,liberi,"
                                             "riservato,reservado,vrije,gereserveerd,wolne,volná";
constexpr std::string_view mixing_words =
    "incl,including,excl,excluding,without,except,active,current,assigned,live,valid,inkl,ohne,außer,aktive,"
    "sans,hors,compris,inclusi,senza,incluidos,sin,zonder,včetně,bez";
constexpr std::string_view looks_words =
    "grey,gray,greyed,red,yellow,orange,blue,green,pink,colour,color,coloured,colored,shaded,highlighted,"
    "italic,italics,bold,struck,strikethrough,crossed,marked,asterisk,grau,rot,gelb,kursiv,markiert,"
    "durchgestrichen,gris,rouge,jaune,italique,barré,barrés,grigio,rosso,rojo,grijs,rood";

const WordList& negations() {
    static const WordList words("not,never,nicht,non,no,pas,niet,nie,ne,не");
    return words;
}

/// Part of a date that follows a status.
bool tells_when(std::string_view word) {
    static const WordList links("since,on,in,as of,seit,am,ab,depuis,en,le");
    return word.empty() || all_digits(word) || links.has(word);
}

/// Also with the endings of a plural: "stornierte", "annulés", "ritirati", "anuladas".
bool has_inflected(const WordList& list, std::string_view word) {
    constexpr std::size_t shortest_stem = 4;
    bool found = list.has(word);
    for (std::size_t ending = 1; ending <= 2 && word.size() >= shortest_stem + ending; ++ending) {
        const std::string stem(word.substr(0, word.size() - ending));
        found = found || (is_one_of(word.back(), "eisn") && (list.has(stem) || list.has(stem + 'o')));
    }
    return found;
}

/// In any form, where a status needs the plain word.
bool speaks_of_withdrawal(std::string_view plain) {
    static const WordList nouns(withdrawal_nouns);
    std::string_view previous;
    for (const std::string_view word : split(plain, ' ')) {
        if ((has_inflected(withdrawing_words(), word) || nouns.has(word)) && !negations().has(previous)) {
            return true;
        }
        previous = word;
    }
    return false;
}

Status status_of_clause(std::string_view clause) {
    static const WordList live(live_phrases);
    static const WordList unused(free_phrases);
    static const WordList forbidding(forbidding_phrases);
    const std::string plain = plain_words(clause);
    std::vector<std::string_view> words = split(plain, ' ');
    bool negated = false;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (withdrawing_words().has(words[i])) {
            if (i == 0 || !negations().has(words[i - 1])) {
                return Status::withdrawn;
            }
            negated = true;
        }
    }
    if (forbidding.occurs_in(plain)) {
        return Status::withdrawn;
    }
    // "Published in 2024" is "published".
    while (words.size() > 1 && tells_when(words.back())) {
        words.pop_back();
    }
    const std::string_view phrase =
        words.empty() ? "" : std::string_view(plain.data(), words.back().data() + words.back().size());
    return unused.has(phrase)                              ? Status::free
           : phrase.empty() || negated || live.has(phrase) ? Status::live
                                                           : Status::unknown;
}

}  // namespace

Status status_of(std::string_view text) {
    Status status = text.find('?') == std::string_view::npos ? Status::live : Status::unknown;
    for (text = utf8_prefix(text, 1000); !text.empty();) {
        const std::size_t end = std::min(text.find_first_of(",;()\n"), text.size());
        status = std::max(status, status_of_clause(text.substr(0, end)));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return status;
}

bool carries_withdrawal(std::string_view text) {
    for (text = utf8_prefix(text, 1000); !text.empty();) {
        const std::size_t end = std::min(
            {text.find_first_of(",;:()[]*/-\n"), text.find("\u2013"), text.find("\u2014"), text.size()});
        const std::string plain = plain_words(text.substr(0, end));
        const std::size_t space = std::min(plain.find(' '), plain.size());
        if (withdrawing_words().has(std::string_view(plain).substr(0, space))) {
            const std::vector<std::string_view> rest = split(std::string_view(plain).substr(space), ' ');
            if (std::all_of(rest.begin(), rest.end(), tells_when)) {
                return true;
            }
        }
        text.remove_prefix(std::min(end + (end < text.size() && text[end] == '\xE2' ? 3 : 1), text.size()));
    }
    return false;
}

Saying saying_of(std::string_view heading) {
    static const WordList nouns(plural_nouns);
    static const WordList mixing(mixing_words);
    static const WordList looks(looks_words);
    static const WordList live(live_phrases);
    static const WordList unused(free_phrases);
    static const WordList held_back(held_back_words);
    const std::string plain = plain_words(utf8_prefix(heading, 1000));
    std::string subject;  // "current" of "Current titles 2025"
    bool mixed = false;
    for (const std::string_view word : split(plain, ' ')) {
        // "Active and withdrawn", but not "Withdrawn, excluding parts".
        mixed =
            mixed || (mixing.has(word) && speaks_of_withdrawal({word.data(), plain.data() + plain.size()}));
        if (!nouns.has(word) && !all_digits(word)) {
            subject.append(subject.empty() ? "" : " ").append(word);
        }
    }
    if (speaks_of_withdrawal(plain) || status_of(heading) == Status::withdrawn) {
        // "== Withdrawn ==" and "** Withdrawn **" are only decorated.
        const bool key = heading.find('=') != std::string_view::npos && !heading.ends_with('=');
        const bool footnote = heading.starts_with('*') && !heading.ends_with('*');
        return key || footnote || looks.occurs_in(plain) ? Saying::by_looks
               : mixed                                   ? Saying::mixed
                                                         : Saying::not_in_use;
    }
    if (unused.has(subject) || has_inflected(held_back, subject)) {
        return Saying::not_in_use;
    }
    return has_inflected(live, subject) ? Saying::in_use : Saying::nothing;
}

bool names_numbers(std::string_view heading) {
    static const WordList nouns(plural_nouns);
    return nouns.occurs_in(plain_words(utf8_prefix(heading, 1000)));
}

bool heads_withdrawn_numbers(std::string_view header) {
    return names_numbers(header) && saying_of(header) == Saying::not_in_use &&
           speaks_of_withdrawal(plain_words(utf8_prefix(header, 1000)));
}

bool tells_of_an_end(std::string_view text) {
    static const WordList successors(successor_phrases);
    const std::string plain = plain_words(utf8_prefix(text, 1000));
    return successors.occurs_in(plain) || speaks_of_withdrawal(plain);
}

bool withdraw_between(std::string_view before, std::string_view after) {
    constexpr std::string_view clause_ends = ",;\n";
    const std::string leading = plain_words(before.substr(before.find_last_of(clause_ends) + 1));
    std::vector<std::string_view> words = split(leading, ' ');
    while (!words.empty() && is_label(words.back())) {
        words.pop_back();
    }
    return (!words.empty() && speaks_of_withdrawal(words.back())) ||
           status_of(after.substr(0, after.find_first_of(",;.\n"))) == Status::withdrawn;
}

bool asks_if_in_use(std::string_view header) {
    static const WordList headers(
        "active,is active,valid,in "
        "use,used,assigned,aktiv,gültig,vergeben,actif,valide,attribué,attivo,activo,"
        "actief,geldig,aktywny,aktivní,platné");
    return headers.has(plain_words(utf8_prefix(header, 100)));
}

bool says_yes(std::string_view cell) {
    static const WordList noes(
        "0,n,no,false,nein,falsch,non,faux,falso,nee,nej,nei,nie,ne,nem,nu,não,ei,nepravda,не,нет");
    return !cell.empty() && cell != "-" && !noes.has(plain_words(utf8_prefix(cell, 100)));
}

bool casts_doubt(std::string_view text) {
    static const WordList stems(doubting_stems);
    static const WordList words(doubting_words);
    const std::string plain = plain_words(text);
    return text.find('?') != std::string_view::npos || stems.begins_word_of(plain) ||
           words.occurs_in(plain) || status_of(text) == Status::free;
}

}  // namespace barline::detail
