#include "catalogue/words/header_words.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "catalogue/words/status_words.hpp"
#include "catalogue/words/unicode.hpp"
#include "number/kinds.hpp"
#include "support/text.hpp"

namespace barline::detail::inline catalogue {
namespace {

constexpr std::string_view title_names =
    "title,titel,titre,titolo,título,tytuł,titul,název,názov,naslov,cím,titlu,tittel,nimeke,otsikko,"
    "pealkiri,nosaukums,pavadinimas,заглавие,название,назва,наслов,τίτλος,"
    "書名,书名,題名,题名,標題,标题,曲名,タイトル,제목,서명";

// In the order of Role, the likeliest first. The lists are model-written, not taken from a survey of files.
constexpr std::array<std::string_view, role_count> role_headers{
    "název díla,work title,book title,publication title,product title,item title,journal title,main title,"
    "full title,title text,booktitle,werktitel,buchtitel,haupttitel,work,werk,œuvre,oeuvre,obra",
    "contributor,composer,komponist,compositeur,compositore,compositor,componist,kompozytor,skladatel,"
    "skladatelj,zeneszerző,compozitor,kompositör,tonsättare,säveltäjä,композитор,συνθέτης,author,autor,"
    "auteur,autore,avtor,szerző,författare,forfatter,tekijä,автор,urheber,mitwirkende,creator,contributors,"
    "composers,authors,creators,first author,book author",
    "qualifier,qualification,qualificatif,qualificatore,calificador,qualificador,kwalifikator,zusatz,"
    "upřesnění,уточнение,music format,ausgabeart,ausgabeform,ausgabe,uitgave,form,forma,forme,форма,muoto,"
    "format,formato,формат",
    "add on,addon,add on code,zusatzcode,preiscode,price code,code prix,doplňkový kód,добавка,ean 5,ean5,"
    "ean 2,ean2",
    "copies,labels,etiketten,étiquettes,exemplare,exemplaires,exemplaren,exemplares,exemplar,eksemplarer,"
    "ejemplares,copias,copie,kopien,kopie,egzemplarze,quantity,qty,anzahl,stück,menge,quantité,quantità,"
    "cantidad,quantidade,aantal,antal,antall,ilość,liczba,počet,počet kusů,kusů,ks,darab,példány,količina,"
    "kpl,брой,количество,кількість",
    "status,statut,état,stato,estado,stav,stan,stanje,állapot,stare,tila,zustand,статус,состояние,състояние,"
    "κατάσταση,publishing status,publication status,product status,title status,ismn status,isbn status,"
    "issn status,lieferstatus",
    "withdrawn,cancelled,canceled,void,zurückgezogen,storniert,annulliert,ungültig,retiré,retirée,annulé,"
    "annulée,ritirato,annullato,retirado,anulado,cancelado,ingetrokken,vervallen,wycofany,wycofane,wycofano,"
    "anulowany,staženo,stažený,zrušeno,zrušený,zrušené,vyřazeno,umaknjeno,preklicano,povučeno,visszavont,"
    "visszavonva,retras,anulat,indragen,makulerad,annulleret,trukket,peruttu,оттеглен,анулиран,отозван,"
    "аннулирован,скасовано,ακυρώθηκε,deleted,invalid,retired,revoked,voided,scrapped,gelöscht,gestrichen,"
    "storno,gesperrt,supprimé,supprimée,invalide,eliminado,eliminato,cancellato,verwijderd,ongeldig,"
    "usunięty,nieważny,smazáno,neplatné,törölve,удален",
    "active,is active,in use,aktiv,actif,attivo,activo,actief",
    "volume,vol,band,heft,tome,tomo,svazek,tom,deel,part,teil,subtitle,sub title,untertitel,sous titre,"
    "scoring,instrumentation,instrument,instruments,voice,voicing,besetzung,effectif,organico,obsazení,"
    "bezetting,key,tonart,tonalité,edition,auflage,opus,language,sprache,binding,einband,product form,"
    "monograph volume,monograph edition",
    "remark,remarks,note,notes,comment,comments,bemerkung,bemerkungen,anmerkung,kommentar,remarque,"
    "remarques,nota,notas,observaciones,opmerking,uwagi,poznámka,megjegyzés,примечание,бележка",
    "description,blurb,abstract,summary,synopsis,subject,subjects,keywords,tags,series,beschreibung,reihe,"
    "résumé,descrizione,descripción",
    "file,file name,filename,pdf file,datei,dateiname,fichier,nom de fichier,nom du fichier,archivo,fichero,"
    "nome file,nome del file,arquivo,ficheiro,bestandsnaam,plik,nazwa pliku,soubor,název souboru,fájl,fil,"
    "filnamn,filnavn,tiedosto,файл"};

/// In a longer header, such as "Order status".
constexpr std::string_view status_words =
    "state,statut,stato,estado,stav,állapot,статус,availability,lieferbarkeit";
/// Beside a word for a title, these make the column something else, or another work's title.
constexpr std::string_view no_title_words =
    "id,identifier,number,no,nr,code,count,url,link,image,history,type,status,isbn,ismn,issn,series,parent,"
    "preceding,collection,package";
constexpr std::string_view last_resort_titles = "product name,item name,book name,book,journal,name";

constexpr std::string_view format_words =
    "score,scores,part,parts,vocal,piano,choral,chorus,study,set,reduction,conductor,solo,hardback,"
    "paperback,digital,pdf,print,hardcover,softcover,hbk,pbk,electronic,online,ebook,epub,partitur,"
    "studienpartitur,chorpartitur,stimme,stimmen,stimmensatz,klavierauszug,partition,parties,conducteur,"
    "matériel,réduction,partitura,parti,partes,particellas,spartito,riduzione,partituur,partijen,partytura,"
    "głosy,hlasy,party,výtah,szólamok,stämmor,stemmer,партитура,партии,клавир";

constexpr std::string_view spelling_words =
    "ismn,ismns,isbn,issn,ismn13,ismn10,isbn13,isbn10,10,13,m,979,form,new,neu,no,nr,n,num,number,numbers,"
    "nummer,numéro,número,numer,číslo,номер,code,digit,digits,with,without,hyphens,hyphenated,plain,"
    "formatted,identifier,identifiers,of,for,the";

/// The starts of words that mark a column as holding some other item's number.
constexpr std::string_view other_item_stems =
    "parent,series,related,replace,previous,former,old,original,cancel,wrong,see,siehe,source,withdraw,"
    "supersed,"
    "ersetzt,remplac,übergeordnet,gesamt,vorgänger,alte,ancien,padre,pai,genitore,anterior,precedente,"
    "nadřazen,nadraden,nadrzędn,nadrejen,původní,szülő,överordn,moeder,родител";

constexpr std::string_view barcode_words =
    "ean,ean13,gtin,gtin13,barcode,strichcode,streepjescode,barres,barras,barre,kreskowy,čárový,баркод,"
    "штрихкод";

bool is_number_word(std::string_view word) {
    static const WordList spellings(spelling_words);
    static const WordList barcodes(barcode_words);
    return word.empty() || spellings.has(word) || barcodes.has(word);
}

/// "bookTitle" and "PrintISBN" as two words each, but "eISBN" as one.
std::string camel_case_spaced(std::string_view header) {
    const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
    std::string spaced;
    for (std::size_t i = 0; i < header.size(); ++i) {
        const bool starts_word = i > 1 && is_ascii_letter(header[i]) && !is_small(header[i]) &&
                                 is_small(header[i - 1]) && is_ascii_letter(header[i - 2]);
        spaced.append(starts_word ? " " : "") += header[i];
    }
    return spaced;
}

std::string header_words(std::string_view header) {
    return plain_words(replaced(camel_case_spaced(utf8_prefix(header, longest_header)), "#", " number "));
}

/// `rank` is behind that of every exact name.
std::optional<HeaderMeaning> partial_meaning(const std::string& words, std::size_t rank) {
    static const WordList statuses(status_words);
    static const WordList titles(title_names);
    static const WordList no_titles(no_title_words);
    static const WordList last_resorts(last_resort_titles);
    static const WordList numbers("ismn,ismns,isbn,isbns,issn,issns,ean,number,numbers,nummern,titles,titel");
    if (words.find("status") != std::string::npos || statuses.occurs_in(words)) {
        return HeaderMeaning{Role::status, rank, false};
    }
    // "Date withdrawn" heads ticks, and "Cancelled ISMN" the item's earlier number.
    if (status_in_heading(words) == Status::withdrawn && !numbers.occurs_in(words)) {
        return HeaderMeaning{Role::withdrawn, rank, false};
    }
    if (titles.occurs_in(words) && !no_titles.occurs_in(words)) {
        const bool ends_in_title = titles.has(std::string_view(words).substr(words.rfind(' ') + 1));
        return HeaderMeaning{Role::title, rank + (ends_in_title ? 0 : 1), false};
    }
    return last_resorts.has(words) ? std::optional(HeaderMeaning{Role::title, rank + 2, false})
                                   : std::nullopt;
}

}  // namespace

const WordList& withdrawing_words() {
    static const WordList words(role_headers[static_cast<std::size_t>(Role::withdrawn)]);
    return words;
}

std::optional<HeaderMeaning> meaning_of(std::string_view header) {
    static const auto meanings = [] {
        std::unordered_map<std::string, HeaderMeaning> all;
        const auto add = [&](Role role, std::string_view names) {
            for (const std::string_view name : split(names, ',')) {
                all.emplace(plain_words(name), HeaderMeaning{role, all.size()});
            }
        };
        add(Role::title, title_names);
        for (std::size_t role = 0; role < role_count; ++role) {
            add(static_cast<Role>(role), role_headers[role]);
        }
        return all;
    }();
    // "Composer(s)" and "Titel / Title" are known by their first part.
    const auto found = meanings.find(header_words(header.substr(0, header.find_first_of("(/["))));
    return found != meanings.end() ? found->second : partial_meaning(header_words(header), meanings.size());
}

Claim claim_of(std::string_view header, Kind kind) {
    static const WordList stems(other_item_stems);
    static const WordList barcodes(barcode_words);
    static const WordList kbart("print identifier,online identifier");
    const std::string words = header_words(header);
    const std::string name = kind == Kind::ean13 ? "ean" : std::string(name_of(kind));
    if (words == name || words == name + "13" || words == name + " 13") {
        return Claim::is_kind;
    }
    if (stems.begins_word_of(words)) {
        return Claim::another_item;
    }
    if ((words.find(name) != std::string::npos && kind != Kind::ean13) || kbart.has(words)) {
        return Claim::mentions_kind;
    }
    return barcodes.occurs_in(words) ? Claim::barcode : Claim::none;
}

std::string header_qualifier(std::string_view header) {
    std::string spaced = camel_case_spaced(tidied(utf8_prefix(header, longest_header)));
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

}  // namespace barline::detail::inline catalogue
