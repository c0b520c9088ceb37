#include "catalogue/meaning/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "catalogue/reading/unicode.hpp"
#include "number/kinds.hpp"
#include "number/scan.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

// In the order of Role. The lists are model-written, not taken from a survey of publishers' files.
constexpr std::array<std::string_view, role_count> role_headers{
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
    "add on,addon,add on code,zusatzcode,preiscode,price code,code "
    "prix,"
    "doplňkový kód,добавка,ean 5,ean5,ean 2,ean2",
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
    "annulleret,trukket,peruttu,оттеглен,анулиран,отозван,аннулирован,скасовано,ακυρώθηκε,"
    "deleted,invalid,retired,revoked,voided,scrapped,gelöscht,gestrichen,storno,gesperrt,supprimé,supprimée,"
    "invalide,"
    "eliminado,eliminato,cancellato,verwijderd,ongeldig,usunięty,nieważny,smazáno,neplatné,törölve,удален",
    "volume,vol,band,heft,tome,tomo,svazek,tom,deel,part,teil,subtitle,untertitel,sous "
    "titre,scoring,instrumentation,"
    "instrument,instruments,voice,voicing,besetzung,effectif,organico,obsazení,bezetting,key,tonart,tonalité,"
    "edition,auflage,"
    "opus,language,sprache,binding,einband,product form",
    "remark,remarks,note,notes,comment,comments,bemerkung,bemerkungen,anmerkung,kommentar,remarque,remarques,"
    "nota,notas,"
    "observaciones,opmerking,uwagi,poznámka,megjegyzés,примечание,бележка"};

/// In a longer header, such as "Publishing status".
constexpr std::string_view status_words =
    "statut,stato,estado,stav,állapot,статус,availability,lieferbarkeit";

constexpr std::string_view format_words = "score,scores,part,parts,vocal,piano,choral,chorus,study,set,"
                                          "reduction,conductor,solo,hardback,paperback,digital,pdf,print,"
                                          "partitur,studienpartitur,chorpartitur,stimme,stimmen,stimmensatz,"
                                          "klavierauszug,partition,parties,conducteur,matériel,"
                                          "réduction,partitura,parti,partes,particellas,spartito,riduzione,"
                                          "partituur,partijen,partytura,głosy,hlasy,party,výtah,"
                                          "szólamok,stämmor,stemmer,партитура,партии,клавир";

constexpr std::string_view spelling_words =
    "ismn,ismns,isbn,issn,ismn13,ismn10,isbn13,isbn10,10,13,m,979,form,"
    "new,neu,no,nr,n,num,number,numbers,nummer,numéro,número,"
    "numer,číslo,номер,code,digit,digits,with,without,hyphens,"
    "hyphenated,plain,formatted,identifier,identifiers,of,for,the";

/// The starts of words that mark a column as holding some other item's number.
constexpr std::string_view other_item_stems =
    "parent,related,replace,previous,former,old,original,cancel,"
    "wrong,see,siehe,source,withdraw,supersed,ersetzt,remplac,übergeordnet,gesamt,vorgänger,alte,ancien,"
    "padre,pai,genitore,anterior,precedente,nadřazen,nadraden,"
    "nadrzędn,nadrejen,původní,szülő,överordn,moeder,родител";

constexpr std::string_view barcode_words = "ean,ean13,gtin,gtin13,barcode,strichcode,streepjescode,barres,"
                                           "barras,barre,kreskowy,čárový,баркод,штрихкод";

bool is_number_word(std::string_view word) {
    static const WordList spellings(spelling_words);
    static const WordList barcodes(barcode_words);
    return word.empty() || spellings.has(word) || barcodes.has(word);
}

}  // namespace

const WordList& withdrawing_words() {
    static const WordList words(role_headers[static_cast<std::size_t>(Role::withdrawn)]);
    return words;
}

std::optional<HeaderMeaning> meaning_of(std::string_view header) {
    static const auto meanings = [] {
        std::unordered_map<std::string, HeaderMeaning> all;
        for (std::size_t role = 0; role < role_count; ++role) {
            for (const std::string_view name : split(role_headers[role], ',')) {
                all.emplace(plain_words(name), HeaderMeaning{static_cast<Role>(role), all.size()});
            }
        }
        return all;
    }();
    // "Composer(s)" and "Titel / Title" are known by their first part.
    header = utf8_prefix(header, longest_header);
    const auto found = meanings.find(plain_words(header.substr(0, header.find_first_of("(/["))));
    if (found != meanings.end()) {
        return found->second;
    }
    static const WordList statuses(status_words);
    const std::string words = plain_words(header);
    const bool status = words.find("status") != std::string::npos || statuses.occurs_in(words);
    return status ? std::optional(HeaderMeaning{Role::status, meanings.size()}) : std::nullopt;
}

Claim claim_of(std::string_view header, Kind kind) {
    static const WordList stems(other_item_stems);
    static const WordList barcodes(barcode_words);
    const std::string words = plain_words(utf8_prefix(header, longest_header));
    const std::string name = kind == Kind::ean13 ? "ean" : std::string(name_of(kind));
    if (words == name || words == name + "13" || words == name + " 13") {
        return Claim::is_kind;
    }
    if (stems.begins_word_of(words)) {
        return Claim::another_item;
    }
    if (words.find(name) != std::string::npos && kind != Kind::ean13) {
        return Claim::mentions_kind;
    }
    return barcodes.occurs_in(words) ? Claim::barcode : Claim::none;
}

std::string header_qualifier(std::string_view header) {
    std::string spaced = tidied(utf8_prefix(header, longest_header));
    std::replace_if(
        spaced.begin(), spaced.end(), [](char c) { return is_one_of(c, "()[]:_-/"); }, ' ');
    std::string qualifier;
    const std::vector<std::string_view> words = split(spaced, ' ');
    for (const std::string_view word : words) {
        // Between two words that stay, "of" and "for" stay too.
        const std::string plain = plain_words(word);
        const bool joins =
            !qualifier.empty() && word.data() != words.back().data() && (plain == "of" || plain == "for");
        if (joins || !is_number_word(plain)) {
            qualifier.append(qualifier.empty() ? "" : " ").append(word);
        }
    }
    return qualifier;
}

bool names_music_format(std::string_view text) {
    static const WordList formats(format_words);
    return formats.occurs_in(plain_words(utf8_prefix(text, longest_header)));
}

bool is_label(std::string_view text) {
    const std::string plain = plain_words(text);
    const std::vector<std::string_view> words = split(plain, ' ');
    return std::all_of(words.begin(), words.end(), is_number_word);
}

bool is_count(std::string_view text) {
    return all_digits(text) && text.size() != 4;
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
           (digits >= fewest_number_digits && all_digits(rest)) || holds_number(cell, Kind::ean13);
}

}  // namespace barline::detail
