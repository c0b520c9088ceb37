#include "font/trace.hpp"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BBOX_H
#include FT_OUTLINE_H

#include <algorithm>

#include "support/handle.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline font {
namespace {

Point point_of(const FT_Vector* vector) {
    return {static_cast<double>(vector->x), static_cast<double>(vector->y)};
}

/// Collects FreeType's callbacks into a path.
struct Tracer {
    std::vector<double> path;
    Point pen;

    static Tracer& from(void* self) { return *static_cast<Tracer*>(self); }

    int add(char verb, std::initializer_list<Point> points) {
        if (verb == 'M' && !path.empty()) {
            path.push_back('Z');
        }
        path.push_back(verb);
        for (const Point& point : points) {
            path.insert(path.end(), {point.x, point.y});
            pen = point;
        }
        return 0;
    }
};

Point two_thirds_towards(Point from, Point to) {
    return {from.x + (to.x - from.x) * 2 / 3, from.y + (to.y - from.y) * 2 / 3};
}

constexpr FT_Outline_Funcs tracer_callbacks{
    [](const FT_Vector* to, void* self) { return Tracer::from(self).add('M', {point_of(to)}); },
    [](const FT_Vector* to, void* self) { return Tracer::from(self).add('L', {point_of(to)}); },
    [](const FT_Vector* quadratic_control, const FT_Vector* to, void* self) {
        Tracer& tracer = Tracer::from(self);
        const Point control = point_of(quadratic_control);
        const Point end = point_of(to);
        return tracer.add('C',
                          {two_thirds_towards(tracer.pen, control), two_thirds_towards(end, control), end});
    },
    [](const FT_Vector* first, const FT_Vector* second, const FT_Vector* to, void* self) {
        return Tracer::from(self).add('C', {point_of(first), point_of(second), point_of(to)});
    },
    0,
    0};

std::optional<LetterFigures> trace_letter(FT_Face face, char32_t character) {
    const FT_UInt index = FT_Get_Char_Index(face, static_cast<FT_ULong>(character));
    if (index == 0 || FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) != 0 ||
        face->glyph->format != FT_GLYPH_FORMAT_OUTLINE) {
        return std::nullopt;
    }
    const double advance = point_of(&face->glyph->advance).x;
    if (character == ' ') {
        return LetterFigures{std::max(advance, 0.0)};
    }
    FT_Outline* outline = &face->glyph->outline;
    FT_BBox box{};
    FT_Outline_Get_BBox(outline, &box);
    // An overhanging letter is moved into its own cell, so that no font makes neighbours overlap.
    const FT_Pos overhang = std::max<FT_Pos>(0, -box.xMin);
    FT_Outline_Translate(outline, overhang, 0);
    Tracer tracer;
    if (box.xMax <= box.xMin || box.yMax <= box.yMin ||
        FT_Outline_Decompose(outline, &tracer_callbacks, &tracer) != 0) {
        return std::nullopt;
    }
    tracer.path.push_back('Z');
    const Box ink{static_cast<double>(box.xMin + overhang), static_cast<double>(box.yMax),
                  static_cast<double>(box.xMax + overhang), static_cast<double>(box.yMin)};
    return LetterFigures{std::max(advance, ink.right), ink, std::move(tracer.path)};
}

/// For one thread at a time, as its Typeface sees to.
struct OpenFont {
    std::string bytes;
    Handle<FT_LibraryRec_, FT_Done_FreeType> owner_of_face{};
    FT_Face face = nullptr;
};

}  // namespace

FontFigures trace_font(std::string_view bytes, std::string_view name) {
    FT_Library library = nullptr;
    const auto font = std::make_shared<OpenFont>(OpenFont{std::string(bytes)});
    if (FT_Init_FreeType(&library) != 0) {
        throw std::bad_alloc();
    }
    font->owner_of_face.reset(library);
    if (FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(font->bytes.data()),
                           static_cast<FT_Long>(bytes.size()), 0, &font->face) != 0 ||
        !FT_IS_SCALABLE(font->face) || font->face->units_per_EM == 0) {
        refuse(Code::font, "{} is not a scalable font. Give an OpenType, TrueType or Type 1 file.",
               shown(name));
    }
    for (const char character : Typeface::repertoire) {
        // Only some ISSNs need the X.
        if (character != 'X' && !trace_letter(font->face, static_cast<char32_t>(character))) {
            refuse(Code::font, "The font {} has no \"{}\". Choose a font that has it.", shown(name),
                   character);
        }
    }
    return {static_cast<double>(font->face->units_per_EM),
            [font](char32_t character) { return trace_letter(font->face, character); }};
}

}  // namespace barline::detail::inline font
