#include <tiffio.h>

#include <array>
#include <cstdio>
#include <new>

#include "raster/bitmap.hpp"
#include "support/handle.hpp"
#include "vector/formats.hpp"

namespace barline::detail::inline raster {
namespace {

/// A file in memory behind libtiff's callbacks.
struct MemoryFile {
    std::string bytes;
    std::size_t position = 0;

    static MemoryFile& from(thandle_t handle) { return *static_cast<MemoryFile*>(handle); }

    static tmsize_t write(thandle_t handle, void* data, tmsize_t size) {
        MemoryFile& file = from(handle);
        const auto count = static_cast<std::size_t>(size);
        try {
            file.bytes.resize(std::max(file.bytes.size(), file.position));
            file.bytes.replace(file.position, count, static_cast<const char*>(data), count);
        } catch (const std::bad_alloc&) {
            return -1;
        }
        file.position += count;
        return size;
    }

    static toff_t seek(thandle_t handle, toff_t offset, int whence) {
        MemoryFile& file = from(handle);
        file.position = static_cast<std::size_t>(offset) + (whence == SEEK_CUR   ? file.position
                                                            : whence == SEEK_END ? file.bytes.size()
                                                                                 : 0);
        return file.position;
    }

    TIFF* open() {
        // "l": little-endian on every machine, for the same bytes.
        return TIFFClientOpen(
            "artwork", "wl", this, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, write, seek,
            [](thandle_t) { return 0; }, [](thandle_t handle) { return toff_t{from(handle).bytes.size()}; },
            nullptr, nullptr);
    }
};

void set_colours(TIFF* tiff, const Artwork& artwork) {
    if (is_black_on_white(artwork)) {
        TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISWHITE);
        return;
    }
    const std::array<Rgb, 2> colours{artwork.background.value_or(Ink::white()).rgb(), artwork.ink.rgb()};
    std::array<std::array<std::uint16_t, 2>, 3> map{};
    for (std::size_t channel = 0; channel < map.size(); ++channel) {
        for (std::size_t bit = 0; bit < colours.size(); ++bit) {
            map[channel][bit] = static_cast<std::uint16_t>(colours[bit][channel] * 257);
        }
    }
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_PALETTE);
    TIFFSetField(tiff, TIFFTAG_COLORMAP, map[0].data(), map[1].data(), map[2].data());
}

void write_image(TIFF* tiff, const Artwork& artwork, const Bitmap& bitmap) {
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, bitmap.width);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, bitmap.height);
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, bitmap.height);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 1);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, 1);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_CCITTFAX4);
    TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
    TIFFSetField(tiff, TIFFTAG_XRESOLUTION, static_cast<double>(bitmap.dpi));
    TIFFSetField(tiff, TIFFTAG_YRESOLUTION, static_cast<double>(bitmap.dpi));
    TIFFSetField(tiff, TIFFTAG_IMAGEDESCRIPTION, artwork.title.c_str());
    set_colours(tiff, artwork);
    std::vector<std::uint8_t> row;
    for (int y = 0; y < bitmap.height; ++y) {
        if (!bitmap.repeats(y)) {
            bitmap.copy_row(y, false, row);
        }
        if (TIFFWriteScanline(tiff, row.data(), static_cast<std::uint32_t>(y), 0) != 1) {
            throw std::bad_alloc();
        }
    }
    if (TIFFFlush(tiff) != 1) {
        throw std::bad_alloc();
    }
}

}  // namespace

std::string to_tiff(const Artwork& artwork) {
    const Bitmap bitmap = rasterise(artwork);
    MemoryFile file;
    {
        const Handle<TIFF, TIFFClose> tiff(file.open());
        if (!tiff) {
            throw std::bad_alloc();
        }
        write_image(tiff.get(), artwork, bitmap);
    }
    return std::move(file.bytes);
}

}  // namespace barline::detail::inline raster
