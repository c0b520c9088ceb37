#include "raster/bitmap.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>

#include "raster/cairo.hpp"
#include "raster/paint.hpp"
#include "support/handle.hpp"
#include "support/refusal.hpp"
#include "vector/formats.hpp"
#include "vector/shapes.hpp"

namespace barline::detail::inline raster {
namespace {

/// Cairo puts the leftmost dot in the lowest bit on a little-endian machine.
constexpr std::array<std::uint8_t, 256> in_file_order = [] {
    std::array<std::uint8_t, 256> table{};
    for (unsigned byte = 0; byte < table.size(); ++byte) {
        unsigned reversed = 0;
        for (unsigned bit = 0; bit < 8; ++bit) {
            reversed |= (byte >> bit & 1U) << (7 - bit);
        }
        table[byte] = static_cast<std::uint8_t>(std::endian::native == std::endian::little ? reversed : byte);
    }
    return table;
}();

template <class Draw>
Bitmap drawn_by_cairo(int width, int height, int dpi, Draw&& draw) {
    const int stride = cairo_format_stride_for_width(CAIRO_FORMAT_A1, width);
    Bitmap bitmap{width, height, dpi, static_cast<std::size_t>(stride), {}};
    bitmap.bits.resize(bitmap.stride * static_cast<std::size_t>(height));
    const auto lock = lock_cairo();
    const Handle<cairo_surface_t, cairo_surface_destroy> surface(
        cairo_image_surface_create_for_data(bitmap.bits.data(), CAIRO_FORMAT_A1, width, height, stride));
    const Handle<cairo_t, cairo_destroy> context(cairo_create(surface.get()));
    cairo_set_antialias(context.get(), CAIRO_ANTIALIAS_NONE);
    cairo_scale(context.get(), dpi / mm_per_inch, dpi / mm_per_inch);
    draw(context.get());
    require_success(cairo_status(context.get()));
    cairo_surface_flush(surface.get());
    return bitmap;
}

/// Inked dots side by side, counted from a letter's origin.
struct Run {
    int y;
    int from;
    int to;
};

std::vector<Run> runs_of(const Outline& outline, int dpi) {
    const int reach = static_cast<int>(
        std::min<double>(std::ceil(reach_of(outline) * dpi / mm_per_inch), limits::raster_side_dots / 2.0));
    const Bitmap letter = drawn_by_cairo(2 * reach, 2 * reach, dpi, [&](cairo_t* context) {
        add_outline(context, outline, {reach * mm_per_inch / dpi, reach * mm_per_inch / dpi});
        cairo_fill(context);
    });
    std::vector<Run> runs;
    std::vector<std::uint8_t> row;
    for (int y = 0; y < letter.height; ++y) {
        letter.copy_row(y, false, row);
        for (int x = 0; x < letter.width; ++x) {
            if ((row[static_cast<std::size_t>(x / 8)] & 0x80 >> x % 8) == 0) {
                continue;
            }
            if (runs.empty() || runs.back().y != y - reach || runs.back().to != x - reach) {
                runs.push_back({y - reach, x - reach, x - reach});
            }
            ++runs.back().to;
        }
    }
    return runs;
}

/// A letter starts on a dot, so it is rasterised once for each size and then only copied.
void stamp(Bitmap& bitmap, const Glyph& glyph) {
    thread_local auto& letters = per_thread<OutlineCache<std::vector<Run>, int>>();
    const auto dots = [&](double mm) { return static_cast<int>(std::lround(mm * bitmap.dpi / mm_per_inch)); };
    const int left = dots(glyph.origin.x);
    const int top = dots(glyph.origin.y);
    for (const Run& run :
         letters.get({glyph.outline, bitmap.dpi}, [&] { return runs_of(*glyph.outline, bitmap.dpi); })) {
        const int y = top + run.y;
        const int end = y < 0 || y >= bitmap.height ? 0 : std::min(left + run.to, bitmap.width);
        for (int x = std::max(left + run.from, 0); x < end; x += 8 - x % 8) {
            const unsigned mask = 0xFFU >> x % 8 & ~(0xFFU >> std::min(end - x + x % 8, 8));
            bitmap.bits[static_cast<std::size_t>(y) * bitmap.stride + static_cast<std::size_t>(x / 8)] |=
                in_file_order[mask];
        }
    }
}

}  // namespace

bool Bitmap::repeats(int y) const {
    const std::uint8_t* row = bits.data() + static_cast<std::size_t>(y) * stride;
    return y > 0 && std::memcmp(row, row - stride, stride) == 0;
}

void Bitmap::copy_row(int y, bool inverted, std::vector<std::uint8_t>& row) const {
    row.resize(static_cast<std::size_t>(width + 7) / 8);
    const std::uint8_t* source = bits.data() + static_cast<std::size_t>(y) * stride;
    for (std::uint8_t& byte : row) {
        byte = static_cast<std::uint8_t>(in_file_order[*source++] ^ (inverted ? 0xFFU : 0));
    }
}

Bitmap rasterise(const Artwork& artwork) {
    const auto [width, height] = dots_of(artwork);
    Bitmap bitmap = drawn_by_cairo(width, height, *artwork.figures.dpi,
                                   [&](cairo_t* context) { fill_bars(context, artwork); });
    for (const std::vector<Glyph>* glyphs : {&artwork.caption, &artwork.digits}) {
        for (const Glyph& glyph : *glyphs) {
            stamp(bitmap, glyph);
        }
    }
    return bitmap;
}

bool is_black_on_white(const Artwork& artwork) {
    return artwork.ink.rgb() == Ink::black().rgb() &&
           artwork.background.value_or(Ink::white()).rgb() == Ink::white().rgb();
}

}  // namespace barline::detail::inline raster
