// Writes the outlines of the letters that artwork needs as a table to build in.
// Usage: barline_trace_font FONT TABLE.cpp [LINE OF CREDIT...]
#include <barline/limits.hpp>

#include <fstream>

#include "font/trace.hpp"
#include "support/refusal.hpp"
#include "system/input.hpp"

namespace {

using namespace barline::detail;

std::string row_of(char character, const LetterFigures& letter) {
    const Box& ink = letter.ink;
    std::string row = fmt::format("        // \"{}\"\n        {{{}, {{{}, {}, {}, {}}}, {{", character,
                                  letter.advance, ink.left, ink.top, ink.right, ink.bottom);
    for (auto figure = letter.path.begin(); figure != letter.path.end();) {
        const auto verb = static_cast<char>(*figure++);
        row += fmt::format("\n            '{}',", verb);
        for (int left = verb == 'C' ? 6 : verb == 'Z' ? 0 : 2; left > 0; --left) {
            row += fmt::format(" {},", *figure++);
        }
    }
    return row + "}},\n";
}

std::string table_of(const FontFigures& font, const std::vector<std::string>& credit) {
    std::string table;
    for (const std::string& line : credit) {
        table += "// " + line + '\n';
    }
    table += fmt::format(R"(// Written by tools/trace_font.cpp; fonts/README.md says how.
#include "layout/typeface.hpp"

// clang-format off
barline::detail::FontFigures barline::detail::built_in_figures() {{
    return {{{}, {{
)",
                         font.units_per_em);
    for (std::size_t i = 0; i < font.letters.size(); ++i) {
        table += row_of(Typeface::repertoire[i], font.letters[i]);
    }
    return table + "    }};\n}\n// clang-format on\n";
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
