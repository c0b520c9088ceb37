#include <png.h>

#include <csetjmp>
#include <cstring>

#include "preflight/imaging/image_files.hpp"

namespace barline::detail::inline preflight {
namespace {

/// libpng reports failure by longjmp, so all that needs destroying lives here, outside its reach.
class PngReader {
public:
    PngReader(std::string_view bytes, std::string_view name)
        : rest_(bytes),
          name_(name),
          png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                      [](png_structp, png_const_charp) {})),
          info_(png_create_info_struct(png_)) {}
    PngReader(const PngReader&) = delete;
    PngReader& operator=(const PngReader&) = delete;
    ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

    Raster read() {
        if (info_ == nullptr) {
            throw std::bad_alloc();
        }
        if (setjmp(png_jmpbuf(png_)) != 0) {
            refuse_broken_image(name_, "PNG", cause_);
        }
        png_set_read_fn(png_, this, on_read);
        png_set_user_limits(png_, PNG_UINT_31_MAX,
                            PNG_UINT_31_MAX);  // Raster has the limit that is documented
        png_read_info(png_, info_);
        const bool palette = png_get_color_type(png_, info_) == PNG_COLOR_TYPE_PALETTE;
        const std::size_t colours = (png_get_color_type(png_, info_) & PNG_COLOR_MASK_COLOR) != 0 ? 3 : 1;
        const bool alpha = (png_get_color_type(png_, info_) & PNG_COLOR_MASK_ALPHA) != 0 ||
                           png_get_valid(png_, info_, PNG_INFO_tRNS) != 0;
        Raster& raster = raster_.emplace(png_get_image_width(png_, info_), png_get_image_height(png_, info_),
                                         colours + (alpha ? 1 : 0), name_);
        png_set_expand(png_);
        png_set_scale_16(png_);
        const int passes = png_set_interlace_handling(png_);
        png_read_update_info(png_, info_);
        if (png_get_rowbytes(png_, info_) != raster.row_size()) {
            png_error(png_, "its channels are not as its header says");
        }
        for (int pass = 0; pass < passes; ++pass) {
            for (int y = 0; y < raster.height; ++y) {
                png_read_row(png_, raster.row(y), nullptr);
            }
        }
        raster.keep_channels(colours, alpha);
        if (palette) {
            raster.simplify_if_neutral();
        }
        png_uint_32 across = 0;
        png_uint_32 down = 0;
        int unit = PNG_RESOLUTION_UNKNOWN;
        if (png_get_pHYs(png_, info_, &across, &down, &unit) != 0 && unit == PNG_RESOLUTION_METER) {
            raster.set_resolution(across, down, mm_per_inch / 1000);
        }
        return std::move(raster);
    }

private:
    static void on_error(png_structp png, png_const_charp message) {
        static_cast<PngReader*>(png_get_error_ptr(png))->cause_ = message;
        png_longjmp(png, 1);
    }

    static void on_read(png_structp png, png_bytep data, std::size_t size) {
        std::string_view& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
        if (size > rest.size()) {
            png_error(png, "it is cut short");
        }
        std::memcpy(data, rest.data(), size);
        rest.remove_prefix(size);
    }

    std::string_view rest_;
    std::string_view name_;
    std::string cause_;
    std::optional<Raster> raster_;
    png_structp png_;
    png_infop info_;
};

}  // namespace

Raster read_png(std::string_view bytes, std::string_view name) {
    return PngReader(bytes, name).read();
}

}  // namespace barline::detail::inline preflight
