#include "catalogue/tables/entities.hpp"

#include <map>

#include "support/text.hpp"

namespace barline::detail::inline catalogue {
namespace {

using Names = std::map<std::string_view, char32_t>;

/// Empty for a name that is not known, and for XML's own five.
std::string entity_text(std::string_view name) {
    static const Names signs{
        {"nbsp", 0xA0},    {"iexcl", 0xA1},   {"pound", 0xA3},    {"sect", 0xA7},     {"copy", 0xA9},
        {"ordf", 0xAA},    {"laquo", 0xAB},   {"shy", 0xAD},      {"reg", 0xAE},      {"deg", 0xB0},
        {"sup2", 0xB2},    {"acute", 0xB4},   {"middot", 0xB7},   {"ordm", 0xBA},     {"raquo", 0xBB},
        {"frac14", 0xBC},  {"frac12", 0xBD},  {"frac34", 0xBE},   {"iquest", 0xBF},   {"AElig", 0xC6},
        {"ETH", 0xD0},     {"times", 0xD7},   {"Oslash", 0xD8},   {"THORN", 0xDE},    {"szlig", 0xDF},
        {"aelig", 0xE6},   {"eth", 0xF0},     {"oslash", 0xF8},   {"thorn", 0xFE},    {"Dstrok", 0x110},
        {"dstrok", 0x111}, {"Lstrok", 0x141}, {"lstrok", 0x142},  {"OElig", 0x152},   {"oelig", 0x153},
        {"ensp", 0x2002},  {"emsp", 0x2003},  {"thinsp", 0x2009}, {"hyphen", 0x2010}, {"ndash", 0x2013},
        {"mdash", 0x2014}, {"lsquo", 0x2018}, {"rsquo", 0x2019},  {"sbquo", 0x201A},  {"ldquo", 0x201C},
        {"rdquo", 0x201D}, {"bdquo", 0x201E}, {"bull", 0x2022},   {"hellip", 0x2026}, {"euro", 0x20AC},
        {"trade", 0x2122}, {"minus", 0x2212}, {"flat", 0x266D},   {"natur", 0x266E},  {"sharp", 0x266F}};
    // Any other letter is named by itself and its accent, and tidied() composes the two.
    static const Names accents{{"grave", 0x300}, {"acute", 0x301}, {"circ", 0x302},  {"tilde", 0x303},
                               {"macr", 0x304},  {"breve", 0x306}, {"dot", 0x307},   {"uml", 0x308},
                               {"ring", 0x30A},  {"dblac", 0x30B}, {"caron", 0x30C}, {"cedil", 0x327},
                               {"ogon", 0x328}};
    std::string text;
    if (const auto sign = signs.find(name); sign != signs.end()) {
        append_utf8(text, sign->second);
    } else if (const auto accent = accents.find(name.substr(name.empty() ? 0 : 1));
               accent != accents.end() && is_ascii_letter(name.front())) {
        text = name.front();
        append_utf8(text, accent->second);
    }
    return text;
}

}  // namespace

std::string with_named_entities_resolved(std::string xml) {
    constexpr std::size_t longest_name = 8;
    std::string resolved;
    std::size_t copied = 0;
    for (std::size_t at = 0; (at = xml.find('&', at)) != std::string::npos; ++at) {
        const std::string_view rest = std::string_view(xml).substr(at + 1, longest_name + 1);
        const std::size_t length = rest.find(';');
        if (const std::string text =
                length == std::string_view::npos ? "" : entity_text(rest.substr(0, length));
            !text.empty()) {
            resolved.append(xml, copied, at - copied).append(text);
            copied = at + length + 2;
        }
    }
    return copied == 0 ? std::move(xml) : std::move(resolved.append(xml, copied));
}

}  // namespace barline::detail::inline catalogue
