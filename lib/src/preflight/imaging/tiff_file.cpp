#include <barline/limits.hpp>

#include <tiffio.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "preflight/imaging/image_files.hpp"
#include "support/handle.hpp"

namespace barline::detail::inline preflight {
namespace {

/// A word at a time, since the portable build has no vector instructions.
void copy_inverted(const std::uint8_t* from, std::size_t count, std::uint8_t* to) {
    std::size_t done = 0;
    for (std::uint64_t word = 0; done + sizeof word <= count; done += sizeof word) {
        std::memcpy(&word, from + done, sizeof word);
        word = ~word;
        std::memcpy(to + done, &word, sizeof word);
    }
    for (; done < count; ++done) {
        to[done] = static_cast<std::uint8_t>(~from[done]);
    }
}

class TiffReader {
public:
    TiffReader(const std::filesystem::path& file, std::string_view name) : name_(name) {
        const Handle<TIFFOpenOptions, TIFFOpenOptionsFree> options(TIFFOpenOptionsAlloc());
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), remember, &cause_);
        TIFFOpenOptionsSetWarningHandlerExtR(options.get(), remember, nullptr);
        TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), limits::cover_bytes);
#ifdef _WIN32
        tiff_.reset(TIFFOpenWExt(file.c_str(), "rm", options.get()));
#else
        tiff_.reset(TIFFOpenExt(file.c_str(), "rm", options.get()));
#endif
        require(tiff_ != nullptr);
        if (TIFFNumberOfDirectories(tiff_.get()) > limits::pages) {
            refuse(Code::limit, "{} is over the limit of {} pages. Take the cover out of it first.",
                   shown(name), limits::pages);
        }
    }

    bool is_thumbnail() const {
        return (field<std::uint32_t>(TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE) != 0;
    }

    bool next_page() {
        if (TIFFLastDirectory(tiff_.get()) != 0) {
            return false;
        }
        require(TIFFReadDirectory(tiff_.get()) != 0);
        return true;
    }

    Raster read_page() {
        const auto model = field<std::uint16_t>(TIFFTAG_PHOTOMETRIC);
        const auto bits = field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
        const auto samples = field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
        const bool grey = model == PHOTOMETRIC_MINISBLACK || model == PHOTOMETRIC_MINISWHITE;
        const bool whole_bytes = bits == 8 || bits == 16;
        if (model == PHOTOMETRIC_SEPARATED && !(whole_bytes && samples >= 4)) {
            refuse_broken_image(name_, "TIFF", "its inks are not CMYK of 8 or 16 bits");
        }
        const bool plain = whole_bytes && samples == (grey ? 1 : model == PHOTOMETRIC_RGB ? 3 : 0);
        Raster raster = model == PHOTOMETRIC_SEPARATED ? read_samples(4, true)
                        : plain ? read_samples(samples, model == PHOTOMETRIC_MINISWHITE)
                                : read_as_rgb();
        if (grey || model == PHOTOMETRIC_PALETTE) {
            raster.simplify_if_neutral();
        }
        if (const auto unit = field<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT); unit != RESUNIT_NONE) {
            raster.set_resolution(field<float>(TIFFTAG_XRESOLUTION), field<float>(TIFFTAG_YRESOLUTION),
                                  unit == RESUNIT_CENTIMETER ? mm_per_inch / 10 : 1);
        }
        return raster;
    }

private:
    static int remember(TIFF* /*tiff*/, void* cause, const char* /*module*/, const char* format,
                        va_list arguments) {
        if (cause != nullptr) {
            auto& text = *static_cast<Cause*>(cause);
            std::vsnprintf(text.data(), text.size(), format, arguments);
        }
        return 1;
    }

    void require(bool success) const {
        if (!success) {
            refuse_broken_image(name_, "TIFF", cause_.front() == '\0' ? "it is damaged" : cause_.data());
        }
    }

    template <class T>
    T field(std::uint32_t tag) const {
        T value{};
        TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
        return value;
    }

    Raster blank(std::size_t channels) const {
        return {field<std::uint32_t>(TIFFTAG_IMAGEWIDTH), field<std::uint32_t>(TIFFTAG_IMAGELENGTH), channels,
                name_};
    }

    /// libtiff converts nearly anything to RGB, but would lose the plates of CMYK.
    Raster read_as_rgb() {
        Raster raster = blank(4);
        require(TIFFReadRGBAImageOriented(tiff_.get(), static_cast<std::uint32_t>(raster.width),
                                          static_cast<std::uint32_t>(raster.height),
                                          reinterpret_cast<std::uint32_t*>(raster.samples.data()),
                                          ORIENTATION_TOPLEFT, 1) != 0);
        for (auto pixel = raster.samples.begin(); pixel != raster.samples.end(); pixel += 4) {
            if constexpr (std::endian::native == std::endian::big) {
                std::reverse(pixel, pixel + 4);
            }
            for (int channel = 0; channel < 3; ++channel) {  // premultiplied, so paper fills what is left
                pixel[channel] = static_cast<std::uint8_t>(std::min(pixel[channel] + 255 - pixel[3], 255));
            }
        }
        raster.keep_channels(3, false);
        return raster;
    }

    /// A strip is read as a tile that is as wide as the image.
    Raster read_samples(std::size_t channels, bool counts_ink) {
        Raster raster = blank(channels);
        TIFF* tiff = tiff_.get();
        const bool tiled = TIFFIsTiled(tiff) != 0;
        const auto width = static_cast<std::uint32_t>(raster.width);
        const auto height = static_cast<std::uint32_t>(raster.height);
        const std::uint32_t tile_width = tiled ? field<std::uint32_t>(TIFFTAG_TILEWIDTH) : width;
        const std::uint32_t tile_height = tiled
                                              ? field<std::uint32_t>(TIFFTAG_TILELENGTH)
                                              : std::min(field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), height);
        const bool planar = field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
        const std::size_t depth = field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE) / 8U;
        const std::size_t pixel_size = depth * (planar ? 1 : field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL));
        const std::size_t high_byte = std::endian::native == std::endian::little ? depth - 1 : 0;
        const double tile_bytes =
            static_cast<double>(tile_width) * tile_height * static_cast<double>(pixel_size);
        require(tile_bytes > 0 && tile_bytes <= static_cast<double>(limits::cover_bytes));
        std::vector<std::uint8_t> tile(static_cast<std::size_t>(tile_bytes));
        const auto size = static_cast<tmsize_t>(tile.size());

        const auto copy_channel = [&](std::uint32_t left, std::uint32_t top, std::size_t channel) {
            const std::size_t columns = std::min(tile_width, width - left);
            const unsigned flip = counts_ink ? 255 : 0;
            for (std::size_t y = 0; y < std::min(tile_height, height - top); ++y) {
                const std::uint8_t* from =
                    &tile[y * tile_width * pixel_size + (planar ? 0 : channel * depth) + high_byte];
                std::uint8_t* to = raster.row(static_cast<int>(top + y)) + left * channels + channel;
                if (depth == 1 && pixel_size == channels) {  // as Ghostscript writes: all channels at once
                    const std::size_t count = channel == 0 ? columns * channels : 0;
                    if (counts_ink) {
                        copy_inverted(from, count, to);
                    } else {
                        std::copy_n(from, count, to);
                    }
                    continue;
                }
                for (std::size_t x = 0; x < columns; ++x) {
                    to[x * channels] = static_cast<std::uint8_t>(from[x * pixel_size] ^ flip);
                }
            }
        };
        for (std::uint32_t top = 0; top < height; top += tile_height) {
            for (std::uint32_t left = 0; left < width; left += tile_width) {
                for (std::size_t channel = 0; channel < channels; ++channel) {
                    const auto sample = static_cast<std::uint16_t>(channel);
                    if (planar || channel == 0) {
                        require((tiled
                                     ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, left, top, 0, sample),
                                                           tile.data(), size)
                                     : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, sample),
                                                            tile.data(), size)) >= 0);
                    }
                    copy_channel(left, top, channel);
                }
            }
        }
        return raster;
    }

    using Cause = std::array<char, 200>;
    std::string_view name_;
    Cause cause_{};
    Handle<TIFF, TIFFClose> tiff_;
};

}  // namespace

void read_tiff(const std::filesystem::path& file, std::string_view name,
               const std::function<void(Raster)>& take_page) {
    TiffReader reader(file, name);
    do {
        if (!reader.is_thumbnail()) {
            take_page(reader.read_page());
        }
    } while (reader.next_page());
}

}  // namespace barline::detail::inline preflight
