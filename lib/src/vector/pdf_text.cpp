#include "vector/pdf_text.hpp"

#include <fmt/format.h>

#include "layout/rotation.hpp"
#include "support/text.hpp"

// A Type 3 font with a map to Unicode: ISO 32000-1, sections 9.6.5 and 9.10.3.
namespace barline::detail::inline vector {
namespace {

constexpr double units_an_em = 1000;
constexpr unsigned first_free_code = 0x80;
constexpr unsigned last_code = 0xFF;

}  // namespace

unsigned SearchFont::code_for(char32_t character, double advance) {
    unsigned code = character;
    if (character >= first_free_code) {
        for (code = first_free_code; letters_.contains(code) && letters_.at(code).character != character;) {
            ++code;
        }
    }
    if (code > last_code) {
        return code_for('?', advance);
    }
    letters_.insert({code, {character, advance}});
    return code;
}

void SearchFont::show(std::string& content, const LiveText& text) {
    // The size is in points, for the programs that report it without its matrix.
    const Point right = turned({mm_per_point, 0}, text.rotation);
    const Point up = turned({0, -mm_per_point}, text.rotation);
    content += fmt::format("BT {} {} Tf {}Tm <", name, decimal(text.size_mm / mm_per_point, 4),
                           operands({right.x, right.y, up.x, up.y, text.start.x, text.start.y}, 8));
    for (std::size_t i = 0; i < text.characters.size(); ++i) {
        content += fmt::format("{:02X}", code_for(text.characters[i], text.advances[i]));
    }
    content += "> Tj ET\n";
}

std::string SearchFont::dictionary(const std::function<std::size_t(std::string_view)>& add_stream) const {
    std::map<std::string, std::size_t> blanks;  // by their width
    std::string procedures;
    std::string differences;
    std::string widths;
    std::string map = "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
                      "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
                      "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n"
                      "1 begincodespacerange <00> <FF> endcodespacerange\n";
    unsigned next = letters_.begin()->first;
    for (const auto& [code, letter] : letters_) {
        for (; next++ < code;) {
            widths += "0 ";
        }
        // A hair less, or poppler drops a last letter whose cell ends on the edge of the page.
        const std::string width = operands({letter.advance * units_an_em - 0.1}, 1);
        widths += width + '\n';
        if (!blanks.contains(width)) {
            blanks[width] = add_stream(width + "0 d0");
        }
        const std::uint32_t point = letter.character;
        const std::string glyph = fmt::format("/{}{:04X}", point <= 0xFFFF ? "uni" : "u", point);
        procedures += fmt::format("{} {} 0 R\n", glyph, blanks[width]);
        differences += fmt::format("{}{}\n", code, glyph);
        map += fmt::format("1 beginbfchar <{:02X}> <{}> endbfchar\n", code, utf16_hex(letter.character));
    }
    map += "endcmap CMapName currentdict /CMap defineresource pop end end";
    return fmt::format("<</Type/Font/Subtype/Type3/FontBBox[0 -240 1000 960]/FontMatrix[.001 0 0 .001 0 0]"
                       "/Resources<<>>\n/CharProcs<<{}>>/Encoding<</Type/Encoding/Differences[{}]>>\n"
                       "/FirstChar {}/LastChar {}/Widths[{}]/ToUnicode {} 0 R>>",
                       procedures, differences, letters_.begin()->first, letters_.rbegin()->first, widths,
                       add_stream(map));
}

std::string utf16_hex(char32_t character) {
    const std::uint32_t c = character;
    return c < 0x10000 ? fmt::format("{:04X}", c)
                       : fmt::format("{:04X}{:04X}", 0xD7C0 + (c >> 10U), 0xDC00 + (c & 0x3FFU));
}

}  // namespace barline::detail::inline vector
