#include "catalogue/meaning/sayings.hpp"

#include "catalogue/meaning/status.hpp"
#include "catalogue/meaning/vocabulary.hpp"
#include "catalogue/reading/unicode.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

constexpr std::size_t longest_saying = 1000;

// Like the vocabulary's, these lists are model-written.
constexpr std::string_view plural_nouns =
    "ismn,ismns,isbn,isbns,numbers,titles,items,editions,publications,works,nummern,ausgaben,werke,numéros,"
    "titres,numeri,titoli,números,títulos,nummers,titels,numery,tytuły,čísla,tituly,номера";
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

}  // namespace

Saying saying_of(std::string_view heading) {
    static const WordList nouns(plural_nouns);
    static const WordList mixing(mixing_words);
    static const WordList looks(looks_words);
    static const WordList held_back(held_back_words);
    const std::string plain = plain_words(utf8_prefix(heading, longest_saying));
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
    if (status_of(subject) == Status::free || held_back.has_inflected(subject)) {
        return Saying::not_in_use;
    }
    return speaks_of_use(subject) ? Saying::in_use : Saying::nothing;
}

bool names_numbers(std::string_view heading) {
    static const WordList nouns(plural_nouns);
    return nouns.occurs_in(plain_words(utf8_prefix(heading, longest_saying)));
}

bool heads_withdrawn_numbers(std::string_view header) {
    return names_numbers(header) && saying_of(header) == Saying::not_in_use &&
           speaks_of_withdrawal(plain_words(utf8_prefix(header, longest_saying)));
}

bool tells_of_an_end(std::string_view text) {
    static const WordList successors(successor_phrases);
    const std::string plain = plain_words(utf8_prefix(text, longest_saying));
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
        "active,is active,valid,in use,used,assigned,aktiv,gültig,vergeben,actif,valide,attribué,"
        "attivo,activo,actief,geldig,aktywny,aktivní,platné");
    return headers.has(plain_words(utf8_prefix(header, 100)));
}

}  // namespace barline::detail
