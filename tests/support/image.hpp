#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <utility>
#include <vector>

namespace test {

using Pixel = std::array<std::uint8_t, 4>;  ///< RGBA

struct Image {
    std::size_t width = 0;
    std::size_t height = 0;
    std::vector<Pixel> pixels{};

    static Image read_png(const std::filesystem::path& file);
    /// A binary PGM or PPM of eight bits, or only that row of it.
    static Image read_pnm(const std::filesystem::path& file, std::optional<std::size_t> only_row = {});
    void write_png(const std::filesystem::path& file) const;

    const Pixel& at(std::size_t x, std::size_t y) const { return pixels.at(y * width + x); }
    /// Column `x`, laid down as one row.
    Image column(std::size_t x) const;
    /// The first and the last pixel that is dark in red light, from `begin` up to `end`.
    std::optional<std::pair<std::size_t, std::size_t>> ink_in_row(std::size_t y, std::size_t begin,
                                                                  std::size_t end) const;
    /// Where row `y` changes between light and dark, in pixels, to a fraction where it is antialiased.
    std::vector<double> edges(std::size_t y) const;
};

struct Difference {
    std::size_t count = 0;
    /// The box around the differing pixels.
    std::size_t left = ~std::size_t{0};
    std::size_t top = ~std::size_t{0};
    std::size_t right = 0;
    std::size_t bottom = 0;
    Image picture{};  ///< differing pixels red, the rest faded
};

Difference compare(const Image& expected, const Image& actual);
/// Lets pass what judges' versions differ in: faint shades, and stray pixels along a curve. It counts
/// squares of 2 by 2 pixels, and lines of 100, which are longer than a letter and shorter than a bar.
Difference compare_shapes(const Image& expected, const Image& actual);

}  // namespace test
