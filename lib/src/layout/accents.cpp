#include "layout/accents.hpp"

#include <array>
#include <string_view>

namespace barline::detail::inline layout {
namespace {

struct AccentedLetters {
    Accent accent;
    std::u32string_view letters;
    std::u32string_view bases;
};

// Unicode's canonical decompositions.
constexpr std::array<AccentedLetters, 14> accented_letters{{
    {Accent::grave, U"ÀÈÌÒÙàèìòùẀẁỲỳǸǹ", U"AEIOUaeiouWwYyNn"},
    {Accent::acute, U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźẂẃǼǽǾǿ", U"AEIOUYaeiouyCcLlNnRrSsZzWwÆæØø"},
    {Accent::circumflex, U"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", U"AEIOUaeiouCcGgHhJjSsWwYy"},
    {Accent::tilde, U"ÃÑÕãñõĨĩŨũẼẽỸỹ", U"ANOanoIiUuEeYy"},
    {Accent::macron, U"ĀāĒēĪīŌōŪūȲȳ", U"AaEeIiOoUuYy"},
    {Accent::breve, U"ĂăĔĕĞğĬĭŎŏŬŭ", U"AaEeGgIiOoUu"},
    {Accent::dot, U"ĊċĖėĠġİŻżḂḃḊḋḞḟṀṁṖṗṠṡṪṫ", U"CcEeGgIZzBbDdFfMmPpSsTt"},
    {Accent::diaeresis, U"ÄËÏÖÜäëïöüÿŸẄẅ", U"AEIOUaeiouyYWw"},
    {Accent::ring, U"ÅåŮů", U"AaUu"},
    {Accent::double_acute, U"ŐőŰű", U"OoUu"},
    {Accent::caron, U"ČčĎďĚěĽľŇňŘřŠšŤťŽžǦǧǨǩǍǎ", U"CcDdEeLlNnRrSsTtZzGgKkAa"},
    {Accent::comma, U"ȘșȚț", U"SsTt"},
    {Accent::cedilla, U"ÇçĢģĶķĻļŅņŖŗŞşŢţḐḑ", U"CcGgKkLlNnRrSsTtDd"},
    {Accent::ogonek, U"ĄąĘęĮįŲųǪǫ", U"AaEeIiUuOo"},
}};

}  // namespace

std::optional<Accented> decomposed(char32_t letter) {
    for (const auto& [accent, letters, bases] : accented_letters) {
        if (const std::size_t index = letters.find(letter); index != std::u32string_view::npos) {
            return Accented{bases[index], accent};
        }
    }
    return std::nullopt;
}

std::optional<char32_t> recomposed(char32_t base, char32_t mark) {
    for (const auto& [accent, letters, bases] : accented_letters) {
        if (const std::size_t index = bases.find(base);
            static_cast<char32_t>(accent) == mark && index != std::u32string_view::npos) {
            return letters[index];
        }
    }
    return std::nullopt;
}

}  // namespace barline::detail::inline layout
