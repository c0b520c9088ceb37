#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "render/formats.hpp"
#include "render/steps.hpp"
#include "support/text.hpp"

namespace barline::detail {
namespace {

/// A PostScript string in printable ASCII, which is also valid text in a DSC comment.
std::string literal(std::string_view text) {
    std::string escaped = "(";
    for (const char c : text) {
        if (c < ' ' || c > '~' || is_one_of(c, "()\\")) {
            escaped += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
        } else {
            escaped += c;
        }
    }
    return escaped + ')';
}

void append_operands(std::string& eps, std::initializer_list<double> numbers, int places) {
    for (const double number : numbers) {
        append_decimal(eps, number, places);
        eps += ' ';
    }
}

void append_components(std::string& eps, const Ink& ink) {
    if (ink.model() == Ink::Model::rgb) {
        const Rgb rgb = ink.rgb();
        append_operands(eps, {rgb[0] / 255.0, rgb[1] / 255.0, rgb[2] / 255.0}, 4);
    } else {
        const Cmyk& cmyk = ink.cmyk();
        append_operands(eps, {cmyk[0], cmyk[1], cmyk[2], cmyk[3]}, 4);
    }
}

void append_ink(std::string& eps, const Ink& ink) {
    if (ink.model() != Ink::Model::spot) {
        append_components(eps, ink);
        eps += ink.model() == Ink::Model::rgb ? "setrgbcolor\n" : "setcmykcolor\n";
        return;
    }
    eps += "[/Separation " + literal(ink.spot_name()) + " cvn /DeviceCMYK\n{";
    for (const double coverage : ink.cmyk()) {
        eps += "dup " + decimal(coverage, 4) + " mul exch ";
    }
    eps += "pop}] setcolorspace 1 setcolor\n";
}

/// The colour comments of Adobe's Technical Note 5044, from which layout programs build their swatches.
void append_colour_comments(std::string& eps, const Artwork& artwork) {
    std::set<std::string> process;
    std::vector<Ink> spots;
    for (const Ink& ink : {artwork.ink, artwork.background.value_or(Ink::white())}) {
        if (ink.model() != Ink::Model::spot) {
            const std::vector<std::string> plates = ink.plates();
            process.insert(plates.begin(), plates.end());
        } else if (spots.empty() || spots.front().spot_name() != ink.spot_name()) {
            spots.push_back(ink);
        }
    }
    if (!process.empty()) {
        eps += "%%DocumentProcessColors:";
        for (const char* plate : {"Cyan", "Magenta", "Yellow", "Black"}) {
            eps += process.contains(plate) ? std::string(" ") + plate : "";
        }
        eps += '\n';
    }
    for (const Ink& spot : spots) {
        eps += (&spot == &spots.front() ? "%%DocumentCustomColors: " : "%%+ ") + literal(spot.spot_name()) +
               '\n';
    }
    for (const Ink& spot : spots) {
        eps += &spot == &spots.front() ? "%%CMYKCustomColor: " : "%%+ ";
        append_components(eps, spot);
        eps += literal(spot.spot_name()) + '\n';
    }
}

void append_header(std::string& eps, const Artwork& artwork) {
    const double width = artwork.width_mm / mm_per_point;
    const double height = artwork.height_mm / mm_per_point;
    eps += "%!PS-Adobe-3.0 EPSF-3.0\n%%Creator: Barline\n%%Title: " + literal(artwork.title) +
           "\n%%BoundingBox: 0 0 " + decimal(std::ceil(width - 1e-6), 0) + ' ' +
           decimal(std::ceil(height - 1e-6), 0) + "\n%%HiResBoundingBox: 0 0 " + decimal(width, 5) + ' ' +
           decimal(height, 5) + "\n%%LanguageLevel: 2\n%%DocumentData: Clean7Bit\n%%Pages: 1\n";
    append_colour_comments(eps, artwork);
    eps += "%%EndComments\n%%BeginProlog\n%%EndProlog\n%%Page: 1 1\n"
           "save 128 dict begin\n"
           "/M /moveto load def /m /rmoveto load def /l /rlineto load def /c /rcurveto load def /z "
           "/closepath load def\n"
           "/B {4 2 roll M exch dup 0 l exch 0 exch l neg 0 l z fill} bind def\n"
           "% Micrometres from the top left corner.\n0 ";
    append_decimal(eps, height, 6);
    eps += " translate 72 25400 div dup neg scale newpath\n";
}

void append_rect(std::string& eps, const Rect& rect) {
    thread_local RectCache commands(placed_shapes);
    eps += commands.get({rect.x, rect.y, rect.width, rect.height}, [&] {
        std::string command;
        append_operands(command, {rect.x * 1000, rect.y * 1000, rect.width * 1000, rect.height * 1000},
                        bar_places - 3);
        return command + "B\n";
    });
}

/// A procedure that takes the glyph's origin and fills the glyph.
std::string procedure(const Outline& outline) {
    std::string body = "{M\n";
    for (const Segment& step : relative_steps(outline)) {
        for (std::size_t i = 0; i < step.point_count(); ++i) {
            append_operands(body, {step.points[i].x, step.points[i].y}, 0);
        }
        body += "mlcz"[static_cast<std::size_t>(step.verb)];
        body += '\n';
    }
    return body + "fill} def\n";
}

void append_lettering(std::string& eps, const Artwork& artwork) {
    thread_local OutlineCache<std::string> procedures;
    std::vector<const Outline*> defined;
    for (const std::vector<Glyph>* glyphs : {&artwork.caption, &artwork.digits}) {
        for (const Glyph& glyph : *glyphs) {
            const auto found = std::find(defined.begin(), defined.end(), glyph.outline.get());
            const std::string name = 'g' + std::to_string(found - defined.begin());
            if (found == defined.end()) {
                defined.push_back(glyph.outline.get());
                eps.append("/").append(name).append(
                    procedures.get({glyph.outline}, [&] { return procedure(*glyph.outline); }));
            }
            append_operands(eps, {glyph.origin.x * 1000, glyph.origin.y * 1000}, 0);
            eps.append(name) += '\n';
        }
    }
}

}  // namespace

std::string to_eps(const Artwork& artwork) {
    std::string eps;
    eps.reserve(12'000);
    append_header(eps, artwork);
    eps += "false setoverprint\n";
    if (artwork.background) {
        append_ink(eps, *artwork.background);
        append_rect(eps, {0, 0, artwork.width_mm, artwork.height_mm});
    }
    if (artwork.overprint) {
        // Without this mode, the zeros of a process ink would still knock out the other plates.
        eps += "true setoverprint /setoverprintmode where {pop true setoverprintmode} if\n";
    }
    append_ink(eps, artwork.ink);
    for (const Rect& bar : artwork.bars) {
        append_rect(eps, bar);
    }
    append_lettering(eps, artwork);
    eps += "end restore showpage\n%%Trailer\n%%EOF\n";
    return eps;
}

}  // namespace barline::detail
