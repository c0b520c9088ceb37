#include "preflight/imaging/finishing.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace barline::detail::inline preflight {
namespace {

// Model-written lists, in English, German, French, Spanish, Italian, Portuguese, Dutch, Polish, Czech and
// Russian.
constexpr std::string_view whole_words = "uv cut cutter cutting cutline cutcontour contour die dieline "
                                         "diecut kisscut thrucut knife crease creasing fold "
                                         "folding perf score scoring foil glue gloss matte bleed trim "
                                         "dimensions braille lak nut nuten falz leim pli coupe "
                                         "corte faca taglio piega stans ril vouw big bigowanie лак Лак ЛАК";
constexpr std::string_view parts_of_words =
    "varnish coating laminat emboss deboss perfor stanz rillen rillung rilllinie präg praeg folie schneid "
    "vernis "
    "découpe decoupe rainage gaufrage dorure barniz troquel hendido relieve vernice fustell cordonatura "
    "verniz vinco "
    "lakier wykrojnik výsek Výsek vysek ražba высечк Высечк вырубк Вырубк тиснен Тиснен";
/// "Gloss Black" is an ink.
constexpr std::string_view ink_words = "pantone pms hks black blue schwarz blau noir bleu";

/// "CutContour_2" as " cut contour ".
std::string spaced_words(std::string_view name) {
    std::string words = " ";
    char before = ' ';
    for (const char c : name) {
        const bool letter = is_ascii_letter(c) || static_cast<unsigned char>(c) >= 0x80;
        words += c >= 'A' && c <= 'Z' && before >= 'a' && before <= 'z' ? " " : "";
        words += letter ? c : ' ';
        before = c;
    }
    return ascii_lower(words) + ' ';
}

}  // namespace

bool is_finishing_plate(std::string_view name, const std::vector<std::string>& more) {
    const std::string words = spaced_words(name);
    const auto has_any = [&](std::string_view list, const char* edge) {
        const std::vector<std::string_view> wanted = split(list, ' ');
        return std::any_of(wanted.begin(), wanted.end(), [&](std::string_view word) {
            return words.find(edge + std::string(word) + edge) != std::string::npos;
        });
    };
    const bool named = std::any_of(more.begin(), more.end(), [&](const std::string& other) {
        return ascii_lower(trimmed(other)) == ascii_lower(name);
    });
    const bool lacquer = has_any("lack", "") && !has_any("black", "");  // as in "Drucklack"
    return named || (!has_any(ink_words, " ") &&
                     (lacquer || has_any(whole_words, " ") || has_any(parts_of_words, "")));
}

}  // namespace barline::detail::inline preflight
