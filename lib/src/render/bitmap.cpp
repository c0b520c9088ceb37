#include "render/bitmap.hpp"

#include <barline/limits.hpp>

#include <array>
#include <bit>
#include <cmath>
#include <cstring>

#include "pdf/document.hpp"
#include "render/paint.hpp"
#include "support/handle.hpp"
#include "support/refusal.hpp"

namespace barline::detail {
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
    if (!artwork.figures.dpi) {
        refuse(Code::usage, "PNG and TIFF need artwork that is fitted to whole dots. Lay it out with a dpi.");
    }
    const double dots_per_mm = *artwork.figures.dpi / mm_per_inch;
    const double width = std::round(artwork.width_mm * dots_per_mm);
    const double height = std::round(artwork.height_mm * dots_per_mm);
    if (!(width >= 1 && height >= 1 && width <= limits::raster_side_dots &&
          height <= limits::raster_side_dots)) {
        refuse(Code::limit,
               "An image of {} by {} dots is past the limit of {} a side. Lower --dpi, --size or --margin, "
               "or use PDF.",
               width, height, limits::raster_side_dots);
    }
    Bitmap bitmap{static_cast<int>(width), static_cast<int>(height), *artwork.figures.dpi, 0, {}};
    const int stride = cairo_format_stride_for_width(CAIRO_FORMAT_A1, bitmap.width);
    bitmap.stride = static_cast<std::size_t>(stride);
    bitmap.bits.resize(bitmap.stride * static_cast<std::size_t>(bitmap.height));

    const Handle<cairo_surface_t, cairo_surface_destroy> surface(cairo_image_surface_create_for_data(
        bitmap.bits.data(), CAIRO_FORMAT_A1, bitmap.width, bitmap.height, stride));
    const Handle<cairo_t, cairo_destroy> context(cairo_create(surface.get()));
    cairo_set_antialias(context.get(), CAIRO_ANTIALIAS_NONE);
    cairo_scale(context.get(), dots_per_mm, dots_per_mm);
    fill_shapes(context.get(), artwork);
    require_success(context.get());
    cairo_surface_flush(surface.get());
    return bitmap;
}

bool is_black_on_white(const Artwork& artwork) {
    return artwork.ink.rgb() == Ink::black().rgb() &&
           artwork.background.value_or(Ink::white()).rgb() == Ink::white().rgb();
}

}  // namespace barline::detail
