#include "catalogue/meaning/status.hpp"

#include <algorithm>
#include <array>

#include "catalogue/meaning/vocabulary.hpp"
#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

// Like the vocabulary's, these lists are model-written.
constexpr std::string_view in_use_list =
    "assigned,allocated,used,in use,active,live,current,valid,vergeben,zugeteilt,aktiv,gültig,attribué,"
    "actif,valide,assegnato,attivo,asignado,activo,ativo,toegekend,actief,geldig,aktywny,přiděleno,"
    "aktivní,platné,aktív,активен";
constexpr std::string_view in_trade_list =
    "ok,published,in print,available,in stock,out of stock,out of print,op,oop,pod,print on demand,"
    "on demand,reprint,reprinting,forthcoming,new,in preparation,in production,in press,not yet published,"
    "not published,no longer available,sold out,erschienen,lieferbar,vergriffen,in vorbereitung,"
    "veröffentlicht,publié,paru,disponible,épuisé,à paraître,pubblicato,disponibile,esaurito,publicado,"
    "agotado,descatalogado,esgotado,verschenen,leverbaar,uitverkocht,wydany,dostępny,wyczerpany,vydáno,"
    "skladem,rozebráno,vyprodáno,megjelent,elfogyott,utgiven,udgivet,utgitt,julkaistu,издан,издано";
constexpr std::string_view free_list =
    "free,unused,unassigned,not assigned,not used,spare,vacant,frei,nicht vergeben,libre,libero,livre,"
    "vrij,wolny,volné,volný,szabad,ledig,свободен";
constexpr std::string_view forbidding_list =
    "do not use,don't use,not to be used,not valid,no longer valid,nicht verwenden,nicht benutzen,"
    "ne pas utiliser,non usare,no usar,nicht mehr gültig,nicht gültig,niet gebruiken,nie używać,"
    "nepoužívat";

bool is_blank_or_dash(std::string_view text) {
    text = trimmed(text);
    return text.find_first_not_of("-.") == std::string_view::npos || text == "\u2013" || text == "\u2014";
}

Status status_of_clause(std::string_view clause) {
    static const WordList in_trade(in_trade_list);
    static const WordList unused(free_list);
    const std::string plain = plain_words(clause);
    std::vector<std::string_view> words = split(plain, ' ');
    bool negated = false;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (withdrawing_words().has(words[i])) {
            if (i == 0 || !is_negation(words[i - 1])) {
                return Status::withdrawn;
            }
            negated = true;
        }
    }
    if (forbidding_phrases().occurs_in(plain)) {
        return Status::withdrawn;
    }
    // "Published in 2024" is "published".
    while (words.size() > 1 && tells_when(words.back())) {
        words.pop_back();
    }
    const std::string_view phrase =
        words.empty() ? "" : std::string_view(plain.data(), words.back().data() + words.back().size());
    if (unused.has(phrase)) {
        return Status::free;
    }
    // "No - cancelled" and "No. withdrawn" are no denials.
    const bool denied =
        negated && words.size() == 2 && clause.find_first_of(".:/-\xE2") == std::string_view::npos;
    return is_blank_or_dash(clause) || denied || in_use_phrases().has(phrase) || in_trade.has(phrase)
               ? Status::live
               : Status::unknown;
}

}  // namespace

Status status_of(std::string_view text) {
    Status status = !text.empty() && is_flagged(text) ? Status::unknown : Status::live;
    for (text = utf8_prefix(text, 1000); !text.empty();) {
        const std::size_t end = std::min(text.find_first_of(",;()\n"), text.size());
        status = std::max(status, status_of_clause(text.substr(0, end)));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return status;
}

bool says_yes(std::string_view cell) {
    static const WordList noes(
        "0,n,no,none,n a,false,nein,falsch,non,faux,falso,nee,nej,nei,nie,ne,nem,nu,não,ei,"
        "nepravda,не,нет,☐");
    return !is_blank_or_dash(cell) && !noes.has(plain_words(utf8_prefix(cell, 100)));
}

bool surely_says_yes(std::string_view cell) {
    static const WordList ayes("x,y,j,t,yes,true,ja,wahr,oui,vrai,sì,vero,verdadero,sim,waar,tak,ano,igen,да,"
                               "pravda,✓,✔,☑,☒,✅,√");
    const bool dated = count_digits(cell) > 0 && says_yes(cell);
    return dated || ayes.has(plain_words(utf8_prefix(cell, 100))) ||
           (says_yes(cell) && status_of(cell) == Status::live);
}

bool is_flagged(std::string_view text) {
    constexpr std::array<std::string_view, 8> signs{"†", "‡", "✗", "✘", "✖", "❌", "⛔", "⚠"};
    return text.find_first_of("?!*") != std::string_view::npos ||
           std::any_of(signs.begin(), signs.end(),
                       [&](std::string_view sign) { return text.find(sign) != std::string_view::npos; });
}

const WordList& in_use_phrases() {
    static const WordList phrases(in_use_list);
    return phrases;
}

const WordList& forbidding_phrases() {
    static const WordList phrases(forbidding_list);
    return phrases;
}

bool is_negation(std::string_view word) {
    static const WordList words("not,never,nicht,non,no,pas,niet,nie,ne,не");
    return words.has(word);
}

bool tells_when(std::string_view word) {
    static const WordList links("since,on,in,seit,am,ab,depuis,en,le");
    return word.empty() || all_digits(word) || links.has(word);
}

}  // namespace barline::detail
