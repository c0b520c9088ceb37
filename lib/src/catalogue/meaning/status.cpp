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

constexpr std::string_view withdrawal_nouns =
    "withdrawal,withdrawals,cancellation,cancellations,deletions,stornierung,stornierungen,annulation,"
    "annulations,retraits";

const WordList& negations() {
    static const WordList words("not,never,nicht,non,no,pas,niet,nie,ne,не");
    return words;
}

/// Part of a date that follows a status.
bool tells_when(std::string_view word) {
    static const WordList links("since,on,in,as of,seit,am,ab,depuis,en,le");
    return word.empty() || all_digits(word) || links.has(word);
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

bool speaks_of_withdrawal(std::string_view plain) {
    static const WordList nouns(withdrawal_nouns);
    std::string_view previous;
    for (const std::string_view word : split(plain, ' ')) {
        if ((withdrawing_words().has_inflected(word) || nouns.has(word)) && !negations().has(previous)) {
            return true;
        }
        previous = word;
    }
    return false;
}

bool speaks_of_use(std::string_view plain) {
    static const WordList live(live_phrases);
    return live.has_inflected(plain);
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
