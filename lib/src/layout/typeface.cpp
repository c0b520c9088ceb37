#include "layout/typeface.hpp"

#include <barline/limits.hpp>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BBOX_H
#include FT_OUTLINE_H

#include <algorithm>

#include "support/handle.hpp"
#include "support/input.hpp"
#include "support/refusal.hpp"

namespace barline {
namespace detail {
namespace {

using Verb = Segment::Verb;

/// Collects FreeType's callbacks into an Outline.
struct Tracer {
    Outline outline;
    double units_per_em = 1;
    Point pen;

    static Tracer& from(void* self) { return *static_cast<Tracer*>(self); }

    Point in_ems(const FT_Vector* point) const {
        return {static_cast<double>(point->x) / units_per_em, -static_cast<double>(point->y) / units_per_em};
    }
    int add(const Segment& segment) {
        if (segment.verb == Verb::move && !outline.empty()) {
            outline.push_back({Verb::close});
        }
        outline.push_back(segment);
        pen = segment.points[segment.point_count() - 1];
        return 0;
    }
};

Point two_thirds_towards(Point from, Point to) {
    return {from.x + (to.x - from.x) * 2 / 3, from.y + (to.y - from.y) * 2 / 3};
}

constexpr FT_Outline_Funcs tracer_callbacks{
    [](const FT_Vector* to, void* self) {
        Tracer& tracer = Tracer::from(self);
        return tracer.add({Verb::move, {tracer.in_ems(to)}});
    },
    [](const FT_Vector* to, void* self) {
        Tracer& tracer = Tracer::from(self);
        return tracer.add({Verb::line, {tracer.in_ems(to)}});
    },
    [](const FT_Vector* quadratic_control, const FT_Vector* to, void* self) {
        Tracer& tracer = Tracer::from(self);
        const Point control = tracer.in_ems(quadratic_control);
        const Point end = tracer.in_ems(to);
        return tracer.add(
            {Verb::curve, {two_thirds_towards(tracer.pen, control), two_thirds_towards(end, control), end}});
    },
    [](const FT_Vector* first, const FT_Vector* second, const FT_Vector* to, void* self) {
        Tracer& tracer = Tracer::from(self);
        return tracer.add({Verb::curve, {tracer.in_ems(first), tracer.in_ems(second), tracer.in_ems(to)}});
    },
    0,
    0};

std::optional<Letter> read_letter(FT_Face face, char character) {
    const FT_UInt index = FT_Get_Char_Index(face, static_cast<FT_ULong>(character));
    if (index == 0 || FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) != 0 ||
        face->glyph->format != FT_GLYPH_FORMAT_OUTLINE) {
        return std::nullopt;
    }
    const double em = face->units_per_EM;
    const double advance = static_cast<double>(face->glyph->advance.x) / em;
    if (character == ' ') {
        return Letter{{}, {}, std::max(advance, 0.0)};
    }
    FT_Outline* outline = &face->glyph->outline;
    FT_BBox box{};
    FT_Outline_Get_BBox(outline, &box);
    // An overhanging letter is moved into its own cell, so that no font makes neighbours overlap.
    const FT_Pos overhang = std::max<FT_Pos>(0, -box.xMin);
    FT_Outline_Translate(outline, overhang, 0);
    Tracer tracer{{}, em, {}};
    if (box.xMax <= box.xMin || box.yMax <= box.yMin ||
        FT_Outline_Decompose(outline, &tracer_callbacks, &tracer) != 0) {
        return std::nullopt;
    }
    tracer.outline.push_back({Verb::close});
    const FT_Vector top_left{box.xMin + overhang, box.yMax};
    const FT_Vector bottom_right{box.xMax + overhang, box.yMin};
    const Point from = tracer.in_ems(&top_left);
    const Point to = tracer.in_ems(&bottom_right);
    return Letter{std::move(tracer.outline), {from.x, from.y, to.x, to.y}, std::max(advance, to.x)};
}

Box around(const Typeface& typeface, std::string_view characters) {
    Box all = typeface[characters.front()].ink;
    for (const char character : characters) {
        const Box& ink = typeface[character].ink;
        all = {std::min(all.left, ink.left), std::min(all.top, ink.top), std::max(all.right, ink.right),
               std::max(all.bottom, ink.bottom)};
    }
    return all;
}

}  // namespace

std::shared_ptr<const Typeface> Typeface::read(std::span<const unsigned char> font, std::string_view name) {
    FT_Library library = nullptr;
    if (FT_Init_FreeType(&library) != 0) {
        throw std::bad_alloc();
    }
    const Handle<FT_LibraryRec_, FT_Done_FreeType> owner_of_library_and_face(library);
    FT_Face face = nullptr;
    if (FT_New_Memory_Face(library, font.data(), static_cast<FT_Long>(font.size()), 0, &face) != 0 ||
        !FT_IS_SCALABLE(face) || face->units_per_EM == 0) {
        refuse(Code::font, "{} is not a scalable font. Give an OpenType, TrueType or Type 1 file.",
               shown(name));
    }
    auto typeface = std::make_shared<Typeface>();
    for (std::size_t i = 0; i < repertoire.size(); ++i) {
        std::optional<Letter> letter = read_letter(face, repertoire[i]);
        if (!letter) {
            refuse(Code::font, "The font {} has no \"{}\". Choose a font that has it.", shown(name),
                   repertoire[i]);
        }
        typeface->letters[i] = std::move(*letter);
    }
    typeface->digits = around(*typeface, "0123456789");
    typeface->caption = around(*typeface, "0123456789ISMNB-");
    return typeface;
}

const std::shared_ptr<const Typeface>& Typeface::of(const std::optional<Font>& font) {
    if (font) {
        return font->typeface_;
    }
    static const std::shared_ptr<const Typeface> built_in = read(embedded_font(), "The built-in font");
    return built_in;
}

}  // namespace detail

Result<Font> Font::load(const std::filesystem::path& file) {
    return detail::as_result([&] {
        const std::string bytes = detail::read_file(file, limits::font_bytes, "a font");
        return Font(detail::Typeface::read(
            {reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size()}, file.string()));
    });
}

}  // namespace barline
