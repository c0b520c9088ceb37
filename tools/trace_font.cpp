// Writes the outlines of the letters that artwork needs as a table to build in.
// Usage: barline_trace_font FONT TABLE.cpp [LINE OF CREDIT...]
#include <barline/limits.hpp>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "font/trace.hpp"
#include "support/refusal.hpp"
#include "system/input.hpp"

namespace {

using namespace barline::detail;

/// ASCII, Latin-1 and Latin Extended-A, a j without its dot, and the signs of prices and titles.
std::u32string wanted_letters() {
    std::u32string wanted;
    for (char32_t character = ' '; character < 0x180; ++character) {
        const bool separate_accent =
            std::u32string_view(U"¨¯´¸").find(character) != std::u32string_view::npos;
        wanted.append(is_control(character) || separate_accent ? 0 : 1, character);
    }
    return wanted + U"ȷ‘’“”€";
}

/// As letter_in() reads them.
std::vector<double> figures_of(char32_t character, const LetterFigures& letter) {
    const Box& ink = letter.ink;
    std::vector<double> figures{
        static_cast<double>(character),         letter.advance, ink.left, ink.top, ink.right, ink.bottom,
        static_cast<double>(letter.path.size())};
    figures.insert(figures.end(), letter.path.begin(), letter.path.end());
    return figures;
}

std::string lines_of(const std::vector<double>& figures) {
    constexpr std::size_t longest_line = 104;
    std::string lines;
    std::string line;
    for (const double figure : figures) {
        if (line.size() > longest_line) {
            lines += "   " + std::exchange(line, "") + '\n';
        }
        line += fmt::format(" {},", figure);
    }
    return lines + "   " + line + '\n';
}

std::string table_of(const FontFigures& font, const std::vector<std::string>& credit) {
    std::string rows;
    std::size_t count = 0;
    bool whole = true;
    for (const char32_t character : wanted_letters()) {
        if (const std::optional<LetterFigures> letter = font.letter(character)) {
            const std::vector<double> figures = figures_of(character, *letter);
            rows += fmt::format("    // U+{:04X}\n", static_cast<unsigned>(character)) + lines_of(figures);
            count += figures.size();
            whole = whole && std::all_of(figures.begin(), figures.end(), [](double figure) {
                        return std::abs(figure) <= INT16_MAX && figure == std::round(figure);
                    });
        }
    }
    std::string table;
    for (const std::string& line : credit) {
        table += "// " + line + '\n';
    }
    return table + fmt::format(R"(// Written by tools/trace_font.cpp; fonts/README.md says how.
#include "layout/typeface.hpp"

// clang-format off
static constexpr std::array<{0}, {1}> letter_figures{{
{2}}};

barline::detail::FontFigures barline::detail::built_in_figures() {{
    return {{{3}, [](char32_t character) {{ return letter_in<{0}>(letter_figures, character); }}, true}};
}}
// clang-format on
)",
                               whole ? "std::int16_t" : "double", count, rows, font.units_per_em);
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc < 3) {
        return 2;
    }
    const FontFigures font = trace_font(read_file(argv[1], barline::limits::font_bytes, "a font"), argv[1]);
    return std::ofstream(argv[2], std::ios::binary) << table_of(font, {argv + 3, argv + argc}) << std::flush
               ? 0
               : 1;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
