#include "catalogue/words/status_words.hpp"

#include <algorithm>
#include <array>

#include "catalogue/words/header_words.hpp"
#include "catalogue/words/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail::inline catalogue {
namespace {

// Like those of the headers, these lists are model-written.
constexpr std::string_view live_list =
    "assigned,allocated,used,in use,active,live,current,valid,vergeben,zugeteilt,aktiv,gültig,attribué,"
    "actif,valide,assegnato,attivo,asignado,activo,ativo,toegekend,actief,geldig,aktywny,přiděleno,aktivní,"
    "platné,aktív,активен,ok,published,in print,available,in stock,out of stock,out of print,op,oop,pod,"
    "print on demand,on demand,reprint,reprinting,forthcoming,new,in preparation,in production,in press,"
    "not yet published,not published,no longer available,sold out,erschienen,lieferbar,vergriffen,"
    "in vorbereitung,veröffentlicht,publié,paru,disponible,épuisé,à paraître,pubblicato,disponibile,"
    "esaurito,publicado,agotado,descatalogado,esgotado,verschenen,leverbaar,uitverkocht,wydany,dostępny,"
    "wyczerpany,vydáno,skladem,rozebráno,vyprodáno,megjelent,elfogyott,utgiven,udgivet,utgitt,julkaistu,"
    "издан,издано,unavailable,not available,not yet available,temporarily unavailable,"
    "temporarily out of stock,out of stock indefinitely,pre order,preorder,backorder,back order,remaindered,"
    "postponed,released,ac,act,ip,np,nyp,os,osi,oi,tos,rp,md,tu,rm,pp";
constexpr std::string_view free_list =
    "free,unused,unassigned,not assigned,not yet assigned,not used,available for use,"
    "available for assignment,spare,vacant,frei,nicht vergeben,libre,libero,livre,vrij,wolny,volné,volný,"
    "szabad,ledig,свободен";
constexpr std::string_view forbidding_list =
    "do not use,don't use,not to be used,not valid,no longer valid,nicht verwenden,nicht benutzen,"
    "ne pas utiliser,non usare,no usar,nicht mehr gültig,nicht gültig,niet gebruiken,nie używać,nepoužívat";
/// What may stand around a status in a heading or a note.
constexpr std::string_view filler_list =
    "since,on,in,as,of,for,is,was,seit,am,ab,im,depuis,en,le,date,datum,reason,january,february,march,april,"
    "may,june,july,august,september,october,november,december,jan,feb,mar,apr,jun,jul,aug,sep,sept,oct,nov,"
    "dec,januar,februar,märz,mai,juni,juli,oktober,dezember,ismn,ismns,isbn,isbns,issn,issns,number,numbers,"
    "title,titles,items,editions,publications,works,nummer,nummern,titel,ausgaben,werke,numéros,titres,"
    "numeri,titoli,números,títulos,nummers,titels,numery,tytuły,čísla,tituly,номера";
constexpr std::string_view doubting_stems =
    "replac,supersed,obsolet,former,previous,instead,wrong,incorrect,misprint,error,duplicate,provisional,"
    "tentative,pending,reserv,unconfirm,withdr,cancel,ersetz,früher,falsch,vorläufig,siehe,remplac,ancien,"
    "erron,provisoire,sostitu,errat,sustitu,vervang,nahra,zastęp,chybn";
constexpr std::string_view doubting_words =
    "see,cf,was,old,not,tbc,tba,tbd,to come,check,next,last,statt,vgl,voir,nicht,folgt";

/// In bytes.
constexpr std::size_t longest_note = 80;

bool is_blank_or_dash(std::string_view text) {
    text = trimmed(text);
    return text.find_first_not_of("-.") == std::string_view::npos || text == "\u2013" || text == "\u2014";
}

/// Whether it has a question mark, a cross, a dagger or the like.
bool is_flagged(std::string_view text) {
    constexpr std::array<std::string_view, 8> signs{"†", "‡", "✗", "✘", "✖", "❌", "⛔", "⚠"};
    return text.find_first_of("?!*") != std::string_view::npos ||
           std::any_of(signs.begin(), signs.end(),
                       [&](std::string_view sign) { return text.find(sign) != std::string_view::npos; });
}

/// "Numbers withdrawn in May 2019" is "withdrawn".
std::string_view without_fillers(std::string_view plain) {
    static const WordList fillers(filler_list);
    const auto is_filler = [](std::string_view word) { return all_digits(word) || fillers.has(word); };
    while (!plain.empty() && is_filler(plain.substr(0, plain.find(' ')))) {
        plain.remove_prefix(std::min(plain.find(' '), plain.size() - 1) + 1);
    }
    while (!plain.empty() && is_filler(plain.substr(plain.rfind(' ') + 1))) {
        plain = plain.substr(0, plain.rfind(' '));
    }
    return plain;
}

const WordList& forbidding_phrases() {
    static const WordList phrases(forbidding_list);
    return phrases;
}

const WordList& free_phrases() {
    static const WordList phrases(free_list);
    return phrases;
}

Status status_of_clause(std::string_view clause) {
    static const WordList live(live_list);
    static const WordList negations("not,never,nicht,non,no,pas,niet,nie,ne,не");
    static const WordList trade_codes("wi,wd,ws");
    const std::string plain = plain_words(clause);
    const std::vector<std::string_view> words = split(plain, ' ');
    bool negated = false;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (withdrawing_words().has(words[i])) {
            if (i == 0 || !negations.has(words[i - 1])) {
                return Status::withdrawn;
            }
            negated = true;
        }
    }
    const std::string_view phrase = without_fillers(plain);
    if (forbidding_phrases().occurs_in(plain) || trade_codes.has(phrase)) {
        return Status::withdrawn;
    }
    if (free_phrases().has(phrase)) {
        return Status::free;
    }
    // "No - cancelled" and "No. withdrawn" are no denials.
    const bool denied =
        negated && words.size() == 2 && clause.find_first_of(".:/-\xE2") == std::string_view::npos;
    const bool known = live.has(phrase) || live.has(plain) || plain.starts_with("available ");
    return is_blank_or_dash(clause) || denied || known ? Status::live : Status::unknown;
}

Status status_said_by(std::string_view plain) {
    static const WordList nouns("withdrawal,cancellation,stornierung,annulation");
    static const WordList plurals("freie,libres,liberi,vrije,wolne,volná");
    static const WordList reserved("reserved,reserviert,reservierte,réservé,réservés");
    const std::string_view phrase = without_fillers(plain);
    if (withdrawing_words().has_inflected(phrase) || nouns.has_inflected(phrase) ||
        forbidding_phrases().has(phrase)) {
        return Status::withdrawn;
    }
    return free_phrases().has(phrase) || plurals.has(phrase) ? Status::free
           : reserved.has(phrase)                            ? Status::unknown
                                                             : Status::live;
}

template <class Judge>
Status strongest_clause(std::string_view text, std::string_view marks, Judge judge) {
    Status status = Status::live;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of(marks), text.size());
        status = std::max(status, judge(text.substr(0, end)));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return status;
}

/// Empty unless the whole text is statuses that each have a market's code in brackets after them.
std::vector<Status> statuses_by_market(std::string_view text) {
    std::vector<Status> statuses;
    for (text = trimmed(text); !text.empty();) {
        const std::size_t open = text.find('(');
        const std::size_t close = text.find(')');
        const std::string_view market = open < close ? text.substr(open + 1, close - open - 1) : "";
        if (close == std::string_view::npos || market.size() < 2 || market.size() > 3 ||
            !std::all_of(market.begin(), market.end(), [](char c) { return c >= 'A' && c <= 'Z'; }) ||
            status_of_clause(market) == Status::withdrawn || casts_doubt(market)) {
            return {};
        }
        statuses.push_back(status_of(text.substr(0, open)));
        text.remove_prefix(std::min(text.find_first_not_of(" /,;|\n", close + 1), text.size()));
    }
    return statuses;
}

}  // namespace

Status status_of(std::string_view text) {
    if (const std::vector<Status> all = statuses_by_market(utf8_prefix(text, 1000)); !all.empty()) {
        const auto [least, most] = std::minmax_element(all.begin(), all.end());
        return *least == *most || *least == Status::live ? *least : Status::unknown;
    }
    return std::max(is_flagged(text) ? Status::unknown : Status::live,
                    strongest_clause(utf8_prefix(text, 1000), ",;()\n", status_of_clause));
}

Status status_in_heading(std::string_view text) {
    // "Withdrawn: 3" is a count, and "* withdrawn" a legend.
    const std::size_t digits = count_digits(text);
    const bool counts = digits > 0 && digits < std::string_view("2019").size();
    return text.size() > longest_note || counts || text.starts_with("* ") ? Status::live
                                                                          : status_said_by(plain_words(text));
}

Status status_in_note(std::string_view text) {
    if (text.size() > longest_note || std::all_of(text.begin(), text.end(), [](char c) {
            return static_cast<unsigned char>(c) < 0x80 && !is_ascii_letter(c);
        })) {
        return Status::live;
    }
    return strongest_clause(
        replaced(replaced(text, " - ", ";"), "\u2013", ";"), ",;:()[]\n", [](std::string_view clause) {
            const std::string plain = plain_words(clause);
            std::size_t end = plain.size();
            for (const std::string_view link :
                 {" by ", " from ", " due ", " because ", " von ", " vom ", " wegen ", " par "}) {
                end = std::min(end, plain.find(link));
            }
            return status_said_by(std::string_view(plain).substr(0, end));
        });
}

bool says_yes(std::string_view cell) {
    static const WordList noes(
        "0,n,no,none,n "
        "a,na,null,false,nein,falsch,non,faux,falso,nee,nej,nei,nie,ne,nem,nu,não,ei,nepravda,не,"
        "нет,☐");
    return !is_blank_or_dash(cell) && !noes.has(plain_words(utf8_prefix(cell, 100)));
}

bool casts_doubt(std::string_view text) {
    static const WordList stems(doubting_stems);
    static const WordList words(doubting_words);
    const std::string plain = plain_words(text);
    return is_flagged(text) || stems.begins_word_of(plain) || words.occurs_in(plain) ||
           withdrawing_words().occurs_in(plain) || forbidding_phrases().occurs_in(plain);
}

}  // namespace barline::detail::inline catalogue
