#include "catalogue/reading/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

// In the order of Role. The lists are model-written, not taken from a survey of publishers' files.
constexpr std::array<std::string_view, role_count> headers{
    "title,titel,titre,titolo,título,tytuł,titul,název,název "
    "díla,názov,naslov,cím,titlu,tittel,nimeke,otsikko,"
    "pealkiri,nosaukums,pavadinimas,заглавие,название,назва,наслов,τίτλος,work "
    "title,werktitel,work,werk,œuvre,oeuvre,obra",
    "contributor,composer,komponist,compositeur,compositore,compositor,componist,kompozytor,skladatel,"
    "skladatelj,"
    "zeneszerző,compozitor,kompositör,tonsättare,säveltäjä,композитор,συνθέτης,author,autor,auteur,autore,"
    "avtor,szerző,"
    "författare,forfatter,tekijä,автор,urheber,mitwirkende,creator",
    "qualifier,qualification,qualificatif,qualificatore,calificador,qualificador,kwalifikator,zusatz,"
    "upřesnění,"
    "уточнение,music "
    "format,ausgabeart,ausgabeform,ausgabe,uitgave,form,forma,forme,форма,muoto,format,formato,формат",
    "add on,addon,add on code,supplement,zusatzcode,preiscode,price code,code "
    "prix,complément,suplemento,supplemento,"
    "dodatek,doplňkový kód,добавка,ean 5,ean5,ean 2,ean2",
    "copies,labels,etiketten,étiquettes,exemplare,exemplaires,exemplaren,exemplares,exemplar,eksemplarer,"
    "ejemplares,"
    "copias,copie,kopien,kopie,egzemplarze,quantity,qty,anzahl,stück,menge,quantité,quantità,cantidad,"
    "quantidade,aantal,"
    "antal,antall,ilość,liczba,počet,počet kusů,kusů,ks,darab,példány,količina,kpl,брой,количество,кількість",
    "status,state,statut,état,stato,estado,stav,stan,stanje,állapot,stare,tila,zustand,статус,состояние,"
    "състояние,κατάσταση",
    "withdrawn,cancelled,canceled,void,zurückgezogen,storniert,annulliert,ungültig,retiré,retirée,annulé,"
    "annulée,ritirato,"
    "annullato,retirado,anulado,cancelado,ingetrokken,vervallen,wycofany,wycofane,wycofano,anulowany,staženo,"
    "stažený,zrušeno,"
    "zrušený,zrušené,vyřazeno,umaknjeno,preklicano,povučeno,visszavont,visszavonva,retras,anulat,indragen,"
    "makulerad,"
    "annulleret,trukket,peruttu,оттеглен,анулиран,отозван,аннулирован,скасовано,ακυρώθηκε"};

/// The starts of words that mark a column as holding some other item's number.
constexpr std::string_view other_item_stems = "parent,related,replace,previous,former,old,original,cancel,"
                                              "wrong,übergeordnet,gesamt,vorgänger,alte,ancien,"
                                              "padre,pai,genitore,anterior,precedente,nadřazen,nadraden,"
                                              "nadrzędn,nadrejen,původní,szülő,överordn,moeder,родител";

constexpr std::string_view barcode_words = "ean,ean13,gtin,gtin13,barcode,strichcode,streepjescode,barres,"
                                           "barras,barre,kreskowy,čárový,баркод,штрихкод";

std::vector<std::string> folded(std::string_view list) {
    std::vector<std::string> words;
    for (const std::string_view word : split(list, ',')) {
        words.push_back(plain_words(word));
    }
    return words;
}

bool contains(const std::vector<std::string>& list, std::string_view word) {
    return std::find(list.begin(), list.end(), word) != list.end();
}

constexpr std::size_t longest_header = 200;

}  // namespace

std::optional<HeaderMeaning> meaning_of(std::string_view header) {
    static const auto meanings = [] {
        std::unordered_map<std::string, HeaderMeaning> all;
        for (std::size_t role = 0; role < role_count; ++role) {
            for (std::string& name : folded(headers[role])) {
                all.emplace(std::move(name), HeaderMeaning{static_cast<Role>(role), all.size()});
            }
        }
        return all;
    }();
    // "Composer(s)" and "Titel / Title" are known by their first part.
    header = utf8_prefix(header, longest_header);
    const auto found = meanings.find(plain_words(header.substr(0, header.find_first_of("(/["))));
    return found == meanings.end() ? std::nullopt : std::optional(found->second);
}

Claim claim_of(std::string_view header, Kind kind) {
    static const std::vector<std::string> stems = folded(other_item_stems);
    static const std::vector<std::string> barcodes = folded(barcode_words);
    const std::string words = plain_words(utf8_prefix(header, longest_header));
    const std::string name = kind == Kind::ismn ? "ismn" : kind == Kind::isbn ? "isbn" : "ean";
    if (words == name || words == name + "13" || words == name + " 13") {
        return Claim::is_kind;
    }
    Claim claim =
        words.find(name) != std::string::npos && kind != Kind::ean13 ? Claim::mentions_kind : Claim::none;
    for (const std::string_view word : split(words, ' ')) {
        if (std::any_of(stems.begin(), stems.end(),
                        [&](const std::string& stem) { return word.starts_with(stem); })) {
            return Claim::another_item;
        }
        claim = contains(barcodes, word) ? std::max(claim, Claim::barcode) : claim;
    }
    return claim;
}

bool says_withdrawn(std::string_view status) {
    static const std::vector<std::string> words = folded(headers[static_cast<std::size_t>(Role::withdrawn)]);
    static const std::vector<std::string> negations = folded("not,nicht,non,no,niet,nie,ne,не");
    const std::string plain = plain_words(utf8_prefix(status, longest_header));
    for (const std::string_view word : split(plain, ' ')) {
        if (contains(negations, word) || contains(words, word)) {
            return contains(words, word);
        }
    }
    return false;
}

bool says_yes(std::string_view cell) {
    static const std::vector<std::string> noes =
        folded("0,n,no,false,nein,falsch,non,faux,falso,nee,nej,nei,nie,ne,nem,nu,não,ei,nepravda,не,нет");
    return !cell.empty() && cell != "-" && !contains(noes, plain_words(utf8_prefix(cell, longest_header)));
}

bool holds_number(std::string_view cell, Kind kind) {
    constexpr std::size_t fewest_digits = 5;  // "9.79E+12"
    if (count_digits(cell) < fewest_digits) {
        return false;
    }
    const Result<Parsed<Number>> parsed = Number::parse(cell, kind, {.add_check_digit = true});
    return parsed || parsed.error().code == Code::check_digit ||
           parsed.error().code == Code::spreadsheet_rounded;
}

bool resembles_number(std::string_view cell) {
    const std::size_t digits = count_digits(cell);
    if (digits < 5) {
        return false;
    }
    std::string start = plain_words(utf8_prefix(cell, longest_header));
    std::erase(start, ' ');
    const std::string_view rest = std::string_view(start).substr(start.starts_with("ismn") ? 4 : 0);
    return rest.starts_with("97") || (rest.size() > 1 && rest[0] == 'm' && is_digit(rest[1])) ||
           (digits >= 9 && all_digits(rest)) || holds_number(cell, Kind::ean13);
}

}  // namespace barline::detail
