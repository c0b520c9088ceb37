#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "support/text.hpp"
#include "vector/formats.hpp"
#include "vector/shapes.hpp"

namespace barline::detail::inline vector {
namespace {

/// A PostScript string in printable ASCII, which is also valid text in a DSC comment. DSC 3.0 ends a line at
/// 255 characters, so a long string goes on after a backslash, in a line that begins with `continuation`.
std::string literal(std::string_view text, std::string_view continuation = "") {
    constexpr std::size_t longest_piece = 200;
    std::string escaped = "(";
    std::size_t piece_start = 0;
    for (const char c : text) {
        if (escaped.size() - piece_start >= longest_piece) {
            piece_start = escaped.append("\\\n").append(continuation).size();
        }
        // A % that began a line would be taken for a comment.
        if (c < ' ' || c > '~' || is_one_of(c, "()\\%")) {
            escaped += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
        } else {
            escaped += c;
        }
    }
    return escaped + ')';
}

std::string comment_text(std::string_view text) {
    return literal(text, "%%+ ");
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
        eps += (&spot == &spots.front() ? "%%DocumentCustomColors: " : "%%+ ") +
               comment_text(spot.spot_name()) + '\n';
    }
    for (const Ink& spot : spots) {
        eps += &spot == &spots.front() ? "%%CMYKCustomColor: " : "%%+ ";
        append_components(eps, spot);
        eps += comment_text(spot.spot_name()) + '\n';
    }
}

void append_header(std::string& eps, const Artwork& artwork) {
    const double width = artwork.width_mm / mm_per_point;
    const double height = artwork.height_mm / mm_per_point;
    eps += "%!PS-Adobe-3.0 EPSF-3.0\n%%Creator: Barline\n%%Title: " + comment_text(artwork.title) +
           "\n%%BoundingBox: 0 0 " + decimal(std::ceil(width - 1e-6), 0) + ' ' +
           decimal(std::ceil(height - 1e-6), 0) + "\n%%HiResBoundingBox: 0 0 " + decimal(width, 5) + ' ' +
           decimal(height, 5) + "\n%%LanguageLevel: 2\n%%DocumentData: Clean7Bit\n%%Pages: 1\n";
    append_colour_comments(eps, artwork);
    eps += "%%EndComments\n%%BeginProlog\n%%EndProlog\n%%Page: 1 1\n"
           "save 128 dict begin\n"
           "/m/rmoveto load def/l/rlineto load def/c/rcurveto load def/z/closepath load def\n"
           "/B{4 2 roll moveto exch dup 0 l exch 0 exch l neg 0 l z fill}bind def\n"
           "/L{gsave translate dup scale 0 0 moveto exec fill grestore}bind def\n";
    if (artwork.figures.dpi) {
        eps += "% Start on the device's nearest dot.\n0 0 transform round exch round exch itransform "
               "translate\n";
    }
    eps += "% Micrometres from the top left corner.\n0 ";
    append_decimal(eps, height, 6);
    eps += " translate 72 25400 div dup neg scale newpath\n";
}

void append_rect(std::string& eps, const Rect& rect) {
    thread_local auto& commands = per_thread<RectCache>(placed_shapes);
    eps += commands.get({rect.x, rect.y, rect.width, rect.height}, [&] {
        std::string command;
        append_operands(command, {rect.x * 1000, rect.y * 1000, rect.width * 1000, rect.height * 1000},
                        bar_places - 3);
        return command + "B\n";
    });
}

/// Builds the letter's path from the current point.
std::string procedure(const Outline& outline) {
    std::string body = "{";
    const Outline steps = relative_steps(outline);
    for (std::size_t index = 1; index < steps.size(); ++index) {
        const Segment& step = steps[index];
        for (std::size_t i = 0; i < step.point_count(); ++i) {
            append_operands(body, {step.points[i].x, step.points[i].y}, 0);
        }
        body.append(1, "mlcz"[static_cast<std::size_t>(step.verb)]) += '\n';
    }
    return body + '}';
}

std::string scale_and_place(Point at, double unit_mm) {
    return operands({unit_mm * 1000}, 4) + operands({at.x * 1000, at.y * 1000}, 0);
}

void append_lettering(std::string& eps, const Artwork& artwork) {
    Alphabet alphabet(procedure, scale_and_place);
    for (const std::vector<Glyph>* glyphs : {&artwork.caption, &artwork.digits}) {
        for (const Glyph& glyph : *glyphs) {
            const std::size_t defined = alphabet.size();
            const Alphabet::Use use = alphabet.use(glyph);
            const std::string name = std::to_string(use.index);
            if (use.index == defined) {
                eps.append("/g").append(name).append(alphabet[use.index]).append("def\n");
            }
            eps.append("{g").append(name).append("}").append(use.operands).append("L\n");
        }
    }
}

}  // namespace

std::string to_eps(const Artwork& artwork) {
    std::string eps;
    eps.reserve(8'000);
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
        append_rect(eps, for_rip(bar, artwork.figures));
    }
    append_lettering(eps, artwork);
    eps += "end restore showpage\n%%Trailer\n%%EOF\n";
    return eps;
}

}  // namespace barline::detail::inline vector
