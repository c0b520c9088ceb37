// Reading the digits and the caption from the picture.
#include <cairo-ft.h>

#include <algorithm>
#include <map>

#include "support/poses.hpp"

using namespace test;

namespace {

/// None is among those of scripts/update-recogniser.
const Words typefaces{"Andika",      "Cardo",   "Clear Sans",     "Courier Prime", "Fira Code",    "Lato",
                      "League Mono", "PT Mono", "PT Sans Narrow", "PT Serif",      "Quattrocento", "Sora"};

std::string with_wrong_digit(std::string text, std::size_t at, std::size_t by) {
    text[at] = static_cast<char>('0' + (static_cast<std::size_t>(text[at] - '0') + 1 + by % 9) % 10);
    return text;
}

/// From its file, since fontconfig's default settings leak. Kept for the rest of the run, as Cairo's caches
/// need.
cairo_font_face_t* face_of(const std::string& typeface) {
    static FT_Library library = nullptr;
    static auto* const faces = new std::map<std::string, cairo_font_face_t*>;
    REQUIRE((library != nullptr || FT_Init_FreeType(&library) == 0));
    cairo_font_face_t*& face = (*faces)[typeface];
    if (face == nullptr) {
        FT_Face loaded = nullptr;
        REQUIRE(FT_New_Face(library, must({"fc-match", "-f", "%{file}", typeface}).c_str(), 0, &loaded) == 0);
        face = cairo_ft_font_face_create_for_ft_face(loaded, FT_LOAD_NO_HINTING);
    }
    return face;
}

void write_centred(cairo_t* cairo, const std::string& text, double x, double y) {
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, text.c_str(), &extents);
    cairo_move_to(cairo, x - extents.x_advance / 2, y);
    cairo_text_path(cairo, text.c_str());
    cairo_fill(cairo);
}

/// Each variant has another orientation, and from 3.2 to 4.7 pixels a module.
void write_picture(const std::string& typeface, const std::string& digits, const std::string& caption,
                   std::size_t variant) {
    static const std::string modules = zint_modules({gtin}).front();
    cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 700, 700);
    cairo_t* cairo = cairo_create(surface);
    cairo_set_source_rgb(cairo, 1, 1, 1);
    cairo_paint(cairo);
    cairo_set_source_rgb(cairo, 0, 0, 0);
    const double module = 3.2 + 0.3 * static_cast<double>(variant % 6);
    cairo_translate(cairo, 350, 350);
    cairo_rotate(cairo, static_cast<double>(variant % 4) * std::acos(0));
    cairo_scale(cairo, module, module);
    cairo_translate(cairo, -47.5, 35);
    for (std::size_t at = 0; at < 95; ++at) {
        const bool guard = at < 3 || at > 91 || (at > 44 && at < 50);
        cairo_rectangle(cairo, static_cast<double>(at), -69, modules[at] == '1' ? 1 : 0, guard ? 74 : 69);
    }
    cairo_fill(cairo);
    cairo_set_font_face(cairo, face_of(typeface));
    cairo_set_font_size(cairo, 10.5);
    write_centred(cairo, digits.substr(0, 1), -6, 9);
    write_centred(cairo, digits.substr(1, 6), 24.5, 9);
    write_centred(cairo, digits.substr(7), 70.5, 9);
    cairo_set_font_size(cairo, 7.5);
    write_centred(cairo, "ISMN " + caption, 47.5, -72);
    cairo_surface_write_to_png(surface, "a.png");
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
}

bool is_mislettered(const Json& symbol) {
    const Words found = codes(symbol.at("findings"));
    return std::count(found.begin(), found.end(), "lettering") > 0;
}

std::string line_at(int y, const std::string& text) {
    return fmt::format("BT /F 7 Tf 0 {} Td ({}) Tj ET\n", y, text);
}

/// The verdict on the cover as it is, which must be the same once its text is outlines.
Words verdict_live_and_outlined() {
    must({"gs", "-q", "-sDEVICE=pdfwrite", "-dNoOutputFonts", "-dAutoRotatePages=/None", "-o", "outlined.pdf",
          "cover.pdf"});
    Words live = verdict();
    CHECK(verdict("outlined.pdf") == live);
    return live;
}

}  // namespace

TEST_SUITE_BEGIN("lettering");

TEST_CASE_FIXTURE(Scratch,
                  "in typefaces that it was not trained on, one wrong digit fails and no right symbol does") {
    const std::array<std::size_t, 12> caption_digits{0, 1, 2, 4, 6, 7, 8, 9, 11, 12, 13, 16};
    int wrong_digits_caught = 0;
    int wrong_captions_caught = 0;
    for (std::size_t index = 0; index < typefaces.size(); ++index) {
        const std::string& typeface = typefaces[index];
        CAPTURE(typeface);
        REQUIRE_FALSE(must({"fc-list", typeface}).empty());
        write_picture(typeface, gtin, ismn, index);
        const Json right = verified("a.png");
        CHECK_FALSE(is_mislettered(right));
        CHECK(right.at("lettering") == "read");
        write_picture(typeface, with_wrong_digit(gtin, index + 1, index), ismn, index + 1);
        const Json wrong = verified("a.png");
        CHECK((is_mislettered(wrong) || wrong.at("lettering") == "not-read"));
        wrong_digits_caught += is_mislettered(wrong) ? 1 : 0;
        write_picture(typeface, gtin, with_wrong_digit(ismn, caption_digits.at(index), index), index + 2);
        wrong_captions_caught += is_mislettered(verified("a.png")) ? 1 : 0;
    }
    MESSAGE(wrong_digits_caught, " wrong digits and ", wrong_captions_caught, " wrong captions caught, of ",
            typefaces.size());
    CHECK(wrong_digits_caught >= 10);
    CHECK(wrong_captions_caught >= 10);
}

TEST_CASE_FIXTURE(Scratch, "Barline's own lettering is read, of each kind of number") {
    for (const Words& words :
         {Words{ismn, "--size", "80%", "--rotate", "90"}, Words{ismn + "+51995", "--size", "200%"},
          Words{"978-3-16-148410-0", "--kind", "isbn", "--caption-size", "9pt"},
          Words{"ISSN 0311-175X", "--kind", "issn", "--addon", "03", "--margin", "0mm"}}) {
        CAPTURE(words);
        must_barline(Words{"render", "-o", "a.pdf"} + words);
        const Json found = verified("a.pdf");
        CHECK(found.at("findings").empty());
        CHECK(found.at("lettering") == "read");
        CHECK(found.at("caption") == "read");
    }
    must_barline({"render", ismn, "--no-caption", "-o", "a.pdf"});
    CHECK(verified("a.pdf").at("caption") == "not-read");
}

TEST_CASE_FIXTURE(Scratch, "a caption may stand above or below, beside other numbers, and in its old form") {
    const std::string digits =
        bare_bars() + "BT /F 11 Tf -8 -10 Td (9) Tj 12 0 Td (790260) Tj 47 0 Td (000438) Tj ET\n";
    const Words pass{"pass"};
    const Words fail{"fail", "lettering"};
    std::size_t turn = 0;
    for (const auto& [lines, expected] : std::vector<std::pair<std::string, Words>>{
             {line_at(-20, "ISMN " + ismn), pass},
             {line_at(-20, "ISMN 979-0-2600-0044-5"), fail},
             {line_at(73, "ISBN 978-3-16-148410-0") + line_at(82, "ISMN " + ismn), pass},
             {line_at(73, "ISBN 978-3-16-148410-0") + line_at(-20, "ISMN " + ismn), pass},
             {line_at(73, "ISBN 978-3-16-148410-0"), fail},
             {line_at(73, "ISMN M-2600-0043-8"), pass},
             {line_at(73, "M-2600-0044-5"), fail},
             {line_at(73, "ISSN 0311-175X"), pass},
             {line_at(73, "EP 12345, EUR 19.95"), pass}}) {
        const std::string content = digits + lines;
        CAPTURE(content.substr(digits.size()));
        write_cover(poses.at(turn++ % poses.size()).draws(content));
        CHECK(verdict_live_and_outlined() == expected);
    }
}

TEST_CASE_FIXTURE(Scratch, "digits may be small, or stand in one row under the guards") {
    must({"zint", "-b", "EANX", "-d", gtin, "--small", "-o", "a.eps"});
    CHECK(verified("a.eps").at("lettering") == "read");
    write_cover(poses[0].draws(bare_bars() + "BT /F 11 Tf 8 -16 Td (9790260000445) Tj ET"));
    CHECK(verdict_live_and_outlined() == Words{"fail", "lettering"});
}

TEST_CASE_FIXTURE(Scratch, "a caption in white on a dark cover is read") {
    write_cover("1 1 0 .3 k 0 0 280 260 re f " +
                upright.draws("0 0 0 0 k -14 -13 122 84 re f " + line_at(74, "ISMN 979-0-2600-0044-5") +
                              "0 0 0 1 k " + bare_bars()));
    check_fails("lettering", verdict_live_and_outlined());
}

TEST_CASE_FIXTURE(Scratch, "live text counts where it shows, and not where it is hidden") {
    write_cover(poses[0].draws(symbol(gtin, "979-0-2600-043-8")));
    check_fails("lettering", verdict());
    write_cover(poses[2].draws(symbol("9790260000445", "979-0-2600-0044-5") +
                               "0 0 0 0 k -14 -14 125 98 re f 0 0 0 1 k " + symbol()));
    CHECK(verdict() == Words{"pass"});

    const auto imprint = [](const std::string& text) {
        return "0 0 0 1 k BT /F 8 Tf 0 1 -1 0 240 30 Tm (" + text + ") Tj ET ";
    };
    for (const char* alone : {"ISMN 979-0-2600-0044-5", "Parts: ISMN 979-0-2600-0044-5"}) {
        write_cover(imprint(alone) + upright.draws(symbol()));
        CHECK(verdict() == Words{"fail", "imprint"});
    }
    for (const std::string& harmless : {imprint("ISMN 979-0-2600-0044-5") + "0 0 0 0 k 225 0 30 260 re f ",
                                        imprint("979-0-2600-0044-5, 979-0-2600-0045-2")}) {
        CAPTURE(harmless);
        write_cover(harmless + upright.draws(symbol()));
        CHECK(verdict() == Words{"pass"});
    }
}

TEST_CASE_FIXTURE(Scratch, "an add-on's digits are compared with its bars") {
    must({"zint", "-b", "EANX", "-d", gtin + "+51995", "-o", "a.eps"});
    CHECK_FALSE(is_mislettered(verified("a.eps")));
    must_shell("sed -i 's/(51995)/(52495)/' a.eps");
    CHECK(is_mislettered(verified("a.eps")));
}

TEST_SUITE_END();
