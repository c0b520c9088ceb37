#include "preflight/imaging/picture.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <new>

namespace barline::detail::inline preflight {

Pixels reduced(const Raster& image, int longest_side) {
    const int step = (std::max(image.width, image.height) + longest_side - 1) / longest_side;
    const std::vector<Plane> planes = image.planes();
    Pixels small{(image.width + step - 1) / step, (image.height + step - 1) / step};
    for (int top = 0; top < image.height; top += step) {
        for (int left = 0; left < image.width; left += step) {
            std::array<std::uint64_t, 3> sums{};
            std::uint64_t count = 0;
            for (int y = top; y < std::min(top + step, image.height); ++y) {
                for (int x = left; x < std::min(left + step, image.width); ++x, ++count) {
                    const std::uint32_t colour = screen_colour(planes, x, y);
                    sums = {sums[0] + (colour >> 16U), sums[1] + (colour >> 8U & 255U),
                            sums[2] + (colour & 255U)};
                }
            }
            std::uint32_t mean = 0;
            for (const std::uint64_t sum : sums) {
                mean = mean << 8U | static_cast<std::uint32_t>(sum / std::max<std::uint64_t>(count, 1));
            }
            small.colours.push_back(mean);
        }
    }
    return small;
}

Picture::Picture(const Pixels& pixels) : columns_(pixels.columns), rows_(pixels.rows) {
    const auto bytes = static_cast<uLong>(pixels.colours.size() * sizeof(std::uint32_t));
    uLongf size = compressBound(bytes);
    std::vector<Bytef> buffer(size);
    if (compress(buffer.data(), &size, reinterpret_cast<const Bytef*>(pixels.colours.data()), bytes) !=
        Z_OK) {
        throw std::bad_alloc();
    }
    packed_.assign(reinterpret_cast<const char*>(buffer.data()), size);
}

Pixels Picture::pixels() const {
    Pixels pixels{columns_, rows_};
    pixels.colours.resize(static_cast<std::size_t>(columns_) * static_cast<std::size_t>(rows_));
    auto size = static_cast<uLongf>(pixels.colours.size() * sizeof(std::uint32_t));
    if (uncompress(reinterpret_cast<Bytef*>(pixels.colours.data()), &size,
                   reinterpret_cast<const Bytef*>(packed_.data()),
                   static_cast<uLong>(packed_.size())) != Z_OK) {
        throw std::bad_alloc();
    }
    return pixels;
}

}  // namespace barline::detail::inline preflight
