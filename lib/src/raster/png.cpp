#include <png.h>

#include <array>
#include <cmath>
#include <csetjmp>
#include <new>

#include "raster/png_rows.hpp"
#include "vector/formats.hpp"

namespace barline::detail::inline raster {
namespace {

/// libpng reports failure by longjmp, so all that needs destroying lives here, outside its reach.
class PngWriter {
public:
    explicit PngWriter(const Artwork& artwork)
        : bitmap_(rasterise(artwork)),
          title_(artwork.title),
          grey_(is_black_on_white(artwork)),
          transparent_(!artwork.background) {
        const Rgb ink = artwork.ink.rgb();
        const Rgb background = artwork.background.value_or(Ink::white()).rgb();
        palette_ = {{{background[0], background[1], background[2]}, {ink[0], ink[1], ink[2]}}};
        png_ = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
        info_ = png_create_info_struct(png_);
    }
    PngWriter(const PngWriter&) = delete;
    PngWriter& operator=(const PngWriter&) = delete;
    ~PngWriter() { png_destroy_write_struct(&png_, &info_); }

    std::string write() {
        if (info_ == nullptr) {
            throw std::bad_alloc();
        }
        if (setjmp(png_jmpbuf(png_)) != 0) {
            throw std::bad_alloc();  // nothing else can fail in writing to memory
        }
        png_set_write_fn(png_, &bytes_, append, [](png_structp) {});
        write_header();
        png_write_chunk(png_, reinterpret_cast<png_const_bytep>("IDAT"),
                        reinterpret_cast<png_const_bytep>(rows_.data()), rows_.size());
        png_write_chunk(png_, reinterpret_cast<png_const_bytep>("IEND"), nullptr, 0);
        return std::move(bytes_);
    }

private:
    static void append(png_structp png, png_bytep data, std::size_t size) {
        try {
            static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<const char*>(data), size);
            return;
        } catch (const std::bad_alloc&) {
            // Reported below, because a longjmp must not leave a handler.
        }
        png_error(png, "out of memory");
    }

    void write_header() {
        png_set_IHDR(png_, info_, static_cast<png_uint_32>(bitmap_.width),
                     static_cast<png_uint_32>(bitmap_.height), 1,
                     grey_ ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_PALETTE, PNG_INTERLACE_NONE,
                     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        if (!grey_) {
            png_set_PLTE(png_, info_, palette_.data(), static_cast<int>(palette_.size()));
        }
        if (transparent_) {
            const png_byte clear = 0;
            const png_color_16 white{0, 0, 0, 0, 1};
            png_set_tRNS(png_, info_, grey_ ? nullptr : &clear, 1, grey_ ? &white : nullptr);
        }
        const auto dots_per_metre = static_cast<png_uint_32>(std::lround(bitmap_.dpi * 1000 / mm_per_inch));
        png_set_pHYs(png_, info_, dots_per_metre, dots_per_metre, PNG_RESOLUTION_METER);
        png_text title{};
        title.compression = PNG_TEXT_COMPRESSION_NONE;
        title.key = const_cast<char*>("Title");  // libpng copies it
        title.text = title_.data();
        png_set_text(png_, info_, &title, 1);
        png_write_info(png_, info_);
    }

    Bitmap bitmap_;
    std::string title_;
    bool grey_;
    bool transparent_;
    std::array<png_color, 2> palette_{};
    std::string rows_ = compressed_rows(bitmap_, grey_);
    std::string bytes_;
    png_structp png_ = nullptr;
    png_infop info_ = nullptr;
};

}  // namespace

std::string to_png(const Artwork& artwork) {
    return PngWriter(artwork).write();
}

}  // namespace barline::detail::inline raster
