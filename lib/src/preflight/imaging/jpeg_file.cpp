#include <cstdio>  // jpeglib.h needs it first

#include <jerror.h>
#include <jpeglib.h>
#include <libexif/exif-data.h>

#include <array>
#include <csetjmp>

#include "preflight/imaging/image_files.hpp"
#include "support/handle.hpp"

namespace barline::detail::inline preflight {
namespace {

constexpr double cm_per_inch = mm_per_inch / 10;

/// Photoshop records the resolution of a CMYK file only here.
void take_exif_resolution(Raster& raster, const jpeg_marker_struct& marker) {
    const Handle<ExifData, exif_data_unref> exif(exif_data_new());
    if (!exif) {
        throw std::bad_alloc();
    }
    exif_data_unset_option(exif.get(), EXIF_DATA_OPTION_FOLLOW_SPECIFICATION);  // which would invent 72 dpi
    exif_data_load_data(exif.get(), marker.data, marker.data_length);
    const ExifByteOrder order = exif_data_get_byte_order(exif.get());
    const auto number = [&](ExifTag tag) -> double {
        const ExifEntry* entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], tag);
        if (entry != nullptr && entry->format == EXIF_FORMAT_RATIONAL && entry->size >= 8) {
            const ExifRational value = exif_get_rational(entry->data, order);
            return value.denominator == 0 ? 0 : static_cast<double>(value.numerator) / value.denominator;
        }
        const bool is_short = entry != nullptr && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2;
        return is_short ? exif_get_short(entry->data, order) : 0;
    };
    const double unit = number(EXIF_TAG_RESOLUTION_UNIT);  // 1 none, 2 or absent inch, 3 centimetre
    if (unit != 1) {
        raster.set_resolution(number(EXIF_TAG_X_RESOLUTION), number(EXIF_TAG_Y_RESOLUTION),
                              unit == 3 ? cm_per_inch : 1);
    }
}

/// libjpeg reports failure by longjmp, so all that needs destroying lives here, outside its reach.
class JpegReader {
public:
    JpegReader() {
        jpeg_.err = jpeg_std_error(&errors_);
        jpeg_.client_data = this;
        errors_.error_exit = give_up;
        errors_.emit_message = [](j_common_ptr jpeg, int) {
            // libjpeg would fill what is missing with grey.
            if (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER) {
                give_up(jpeg);
            }
        };
    }
    JpegReader(const JpegReader&) = delete;
    JpegReader& operator=(const JpegReader&) = delete;
    ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

    Raster read(std::string_view bytes, std::string_view name) {
        if (setjmp(escape_) != 0) {
            refuse_broken_image(name, "JPEG", cause_.data());
        }
        jpeg_create_decompress(&jpeg_);
        jpeg_mem_src(&jpeg_, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
        jpeg_save_markers(&jpeg_, JPEG_APP0 + 1, 0xFFFF);
        jpeg_read_header(&jpeg_, TRUE);
        if (jpeg_.out_color_space == JCS_UNKNOWN) {
            refuse_broken_image(name, "JPEG", "it is not grey, RGB or CMYK");
        }
        Raster& raster = raster_.emplace(jpeg_.image_width, jpeg_.image_height, jpeg_.num_components, name);
        for (const jpeg_marker_struct* marker = jpeg_.marker_list; marker != nullptr; marker = marker->next) {
            take_exif_resolution(raster, *marker);
        }
        if (jpeg_.density_unit != 0) {
            raster.set_resolution(jpeg_.X_density, jpeg_.Y_density,
                                  jpeg_.density_unit == 2 ? cm_per_inch : 1);
        }
        jpeg_start_decompress(&jpeg_);
        for (int y = 0; y < raster.height; ++y) {
            JSAMPROW row = raster.row(y);
            jpeg_read_scanlines(&jpeg_, &row, 1);
        }
        // Adobe's CMYK already has 255 for no ink.
        if (raster.channels == 4 && jpeg_.saw_Adobe_marker == FALSE) {
            for (std::uint8_t& sample : raster.samples) {
                sample = static_cast<std::uint8_t>(255 - sample);
            }
        }
        return std::move(raster);
    }

private:
    [[noreturn]] static void give_up(j_common_ptr jpeg) {
        auto* self = static_cast<JpegReader*>(jpeg->client_data);
        jpeg->err->format_message(jpeg, self->cause_.data());
        std::longjmp(self->escape_, 1);
    }

    jpeg_decompress_struct jpeg_{};
    jpeg_error_mgr errors_{};
    std::jmp_buf escape_{};
    std::array<char, JMSG_LENGTH_MAX> cause_{};
    std::optional<Raster> raster_;
};

}  // namespace

Raster read_jpeg(std::string_view bytes, std::string_view name) {
    return JpegReader().read(bytes, name);
}

}  // namespace barline::detail::inline preflight
