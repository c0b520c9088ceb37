#include "image.hpp"

#include <doctest/doctest.h>
#include <png.h>

#include <algorithm>
#include <fstream>
#include <ostream>
#include <string>

namespace test {

Image Image::read_png(const std::filesystem::path& file) {
    INFO(file.string());
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    REQUIRE(png_image_begin_read_from_file(&png, file.c_str()) != 0);
    png.format = PNG_FORMAT_RGBA;
    Image image{png.width, png.height, std::vector<Pixel>(std::size_t{png.width} * png.height)};
    REQUIRE(png_image_finish_read(&png, nullptr, image.pixels.data(), 0, nullptr) != 0);
    return image;
}

Image Image::read_pnm(const std::filesystem::path& file, std::optional<std::size_t> only_row) {
    INFO(file.string());
    std::ifstream stream(file, std::ios::binary);
    std::string kind;
    stream >> kind;
    REQUIRE((kind == "P5" || kind == "P6"));
    for (std::string comment; (stream >> std::ws).peek() == '#';) {
        std::getline(stream, comment);
    }
    Image image;
    int white = 0;
    (stream >> image.width >> image.height >> white).ignore();
    REQUIRE(white == 255);
    const std::size_t channels = kind == "P5" ? 1 : 3;
    std::vector<std::uint8_t> row(image.width * channels);
    if (only_row) {
        stream.seekg(static_cast<std::streamoff>(*only_row * row.size()), std::ios::cur);
        image.height = 1;
    }
    image.pixels.reserve(image.width * image.height);
    for (std::size_t y = 0; y < image.height; ++y) {
        stream.read(reinterpret_cast<char*>(row.data()), static_cast<std::streamsize>(row.size()));
        for (std::size_t i = 0; i < row.size(); i += channels) {
            image.pixels.push_back({row[i], row[i + channels / 2], row[i + channels - 1], 255});
        }
    }
    REQUIRE(stream.good());
    return image;
}

void Image::write_png(const std::filesystem::path& file) const {
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    png.width = static_cast<png_uint_32>(width);
    png.height = static_cast<png_uint_32>(height);
    png.format = PNG_FORMAT_RGBA;
    REQUIRE(png_image_write_to_file(&png, file.c_str(), 0, pixels.data(), 0, nullptr) != 0);
}

std::vector<double> Image::edges(std::size_t y) const {
    int darkest = 255;
    for (std::size_t x = 0; x < width; ++x) {
        darkest = std::min<int>(darkest, at(x, y)[1]);
    }
    const auto ink = [&](std::size_t x) { return (255.0 - at(x, y)[1]) / (255 - darkest); };
    std::vector<double> found;
    for (std::size_t x = 1; x < width; ++x) {
        if ((ink(x - 1) > 0.5) != (ink(x) > 0.5)) {
            const double covered = ink(x - 1) + ink(x);
            found.push_back(static_cast<double>(x) + (ink(x) > 0.5 ? 1 - covered : covered - 1));
        }
    }
    return found;
}

Image Image::column(std::size_t x) const {
    Image line{height, 1};
    for (std::size_t y = 0; y < height; ++y) {
        line.pixels.push_back(at(x, y));
    }
    return line;
}

std::optional<std::pair<std::size_t, std::size_t>> Image::ink_in_row(std::size_t y, std::size_t begin,
                                                                     std::size_t end) const {
    std::optional<std::pair<std::size_t, std::size_t>> ink;
    for (std::size_t x = begin; x < end; ++x) {
        if (at(x, y)[0] < 128) {
            ink = {ink ? ink->first : x, x};
        }
    }
    return ink;
}

namespace {

/// `differs` is asked about each pixel that both images have.
template <class Differs>
Difference difference_by(const Image& expected, const Image& actual, Differs differs) {
    Difference difference{
        .picture = {std::max(expected.width, actual.width), std::max(expected.height, actual.height)}};
    difference.picture.pixels.reserve(difference.picture.width * difference.picture.height);
    for (std::size_t y = 0; y < difference.picture.height; ++y) {
        for (std::size_t x = 0; x < difference.picture.width; ++x) {
            const bool in_both =
                x < std::min(expected.width, actual.width) && y < std::min(expected.height, actual.height);
            if (in_both && !differs(x, y)) {
                const auto faded = static_cast<std::uint8_t>(192 + expected.at(x, y)[1] / 4);
                difference.picture.pixels.push_back({faded, faded, faded, 255});
                continue;
            }
            difference.picture.pixels.push_back({255, 0, 0, 255});
            ++difference.count;
            difference.left = std::min(difference.left, x);
            difference.top = std::min(difference.top, y);
            difference.right = std::max(difference.right, x + 1);
            difference.bottom = std::max(difference.bottom, y + 1);
        }
    }
    return difference;
}

}  // namespace

Difference compare(const Image& expected, const Image& actual) {
    return difference_by(expected, actual,
                         [&](std::size_t x, std::size_t y) { return expected.at(x, y) != actual.at(x, y); });
}

Difference compare_shapes(const Image& expected, const Image& actual) {
    const std::size_t width = std::min(expected.width, actual.width);
    const std::size_t height = std::min(expected.height, actual.height);
    const auto apart = [&](std::size_t x, std::size_t y) {
        const Pixel& a = expected.at(x, y);
        const Pixel& b = actual.at(x, y);
        return !std::equal(a.begin(), a.end(), b.begin(),
                           [](int one, int other) { return std::abs(one - other) < 16; });
    };
    const auto all_apart = [&](std::size_t left, std::size_t top, std::size_t across, std::size_t down) {
        bool all = left + across <= width && top + down <= height;
        for (std::size_t i = 0; all && i < across * down; ++i) {
            all = apart(left + i % across, top + i / across);
        }
        return all;
    };
    return difference_by(expected, actual, [&](std::size_t x, std::size_t y) {
        return apart(x, y) && (all_apart(x, y, 2, 2) || all_apart(x, y, 1, 100) || all_apart(x, y, 100, 1));
    });
}

}  // namespace test
