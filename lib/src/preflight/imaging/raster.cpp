#include "preflight/imaging/raster.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numbers>

#include "support/refusal.hpp"

namespace barline::detail::inline preflight {
namespace {

int sample_or_paper(const Plane& plane, int x, int y) {
    return x >= 0 && y >= 0 && x < plane.width && y < plane.height ? plane.at(x, y) : 255;
}

}  // namespace

Box turned(const Box& box, Rotation rotation, double page_width, double page_height) {
    const auto [left, top, right, bottom] = box;
    switch (rotation) {
    case Rotation::by_90:
        return {page_height - bottom, left, page_height - top, right};
    case Rotation::by_180:
        return {page_width - right, page_height - bottom, page_width - left, page_height - top};
    case Rotation::by_270:
        return {top, page_width - right, bottom, page_width - left};
    default:
        return box;
    }
}

double Plane::between(double x, double y) const {
    if (!(x > -1 && y > -1 && x < width + 1 && y < height + 1)) {
        return 255;
    }
    const int left = static_cast<int>(x + 1.5) - 2;
    const int top = static_cast<int>(y + 1.5) - 2;
    int upper_left = 0;
    int upper_right = 0;
    int lower_left = 0;
    int lower_right = 0;
    if (left >= 0 && top >= 0 && left + 1 < width && top + 1 < height) {
        const std::uint8_t* corner = address(left, top);
        const int flip = mask();
        upper_left = corner[0] ^ flip;
        upper_right = corner[step_x] ^ flip;
        lower_left = corner[step_y] ^ flip;
        lower_right = corner[step_y + step_x] ^ flip;
    } else {
        upper_left = sample_or_paper(*this, left, top);
        upper_right = sample_or_paper(*this, left + 1, top);
        lower_left = sample_or_paper(*this, left, top + 1);
        lower_right = sample_or_paper(*this, left + 1, top + 1);
    }
    const double upper = upper_left + (upper_right - upper_left) * (x - 0.5 - left);
    const double lower = lower_left + (lower_right - lower_left) * (x - 0.5 - left);
    return upper + (lower - upper) * (y - 0.5 - top);
}

bool Plane::repeats_row(int y) const {
    constexpr std::ptrdiff_t most_channels =
        4;  // which lie between this plane's samples, and are compared too
    const std::uint8_t* row = address(0, y);
    return y > 0 && width > 0 && step_x > 0 && step_x <= most_channels &&
           std::memcmp(row, row - step_y, static_cast<std::size_t>((width - 1) * step_x + 1)) == 0;
}

Plane Plane::negative() const {
    return {origin, width, height, step_x, step_y, !inverted};
}

Plane Plane::cropped(const Box& box) const {
    return {origin + static_cast<int>(box.left) * step_x + static_cast<int>(box.top) * step_y,
            static_cast<int>(box.width()),
            static_cast<int>(box.height()),
            step_x,
            step_y,
            inverted};
}

Plane Plane::upright(Rotation rotation) const {
    Plane view = *this;
    for (int degrees = 0; degrees < static_cast<int>(rotation); degrees += 90) {
        view = {view.origin + (view.width - 1) * view.step_x,
                view.height,
                view.width,
                view.step_y,
                -view.step_x,
                inverted};
    }
    return view;
}

std::uint32_t screen_colour(const std::vector<Plane>& colour, int x, int y) {
    std::uint32_t pixel = 0;
    for (std::size_t channel = 0; channel < 3; ++channel) {
        const unsigned black = colour.size() == 4 ? colour[3].at(x, y) : 255;
        pixel = pixel << 8U | colour[std::min(channel, colour.size() - 1)].at(x, y) * black / 255;
    }
    return pixel;
}

Raster straightened(const Raster& image, double centre_x, double centre_y, int side, double degrees) {
    Raster turned_back(static_cast<std::uint32_t>(side), static_cast<std::uint32_t>(side), image.channels,
                       "the symbol");
    turned_back.dpi_x = turned_back.dpi_y = image.dpi_x;
    const double rows_per_pixel = image.dpi_x && image.dpi_y ? *image.dpi_y / *image.dpi_x : 1;
    const double cosine = std::cos(degrees * std::numbers::pi / 180);
    const double sine = std::sin(degrees * std::numbers::pi / 180);
    const std::vector<Plane> planes = image.planes();
    std::uint8_t* sample = turned_back.samples.data();
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            const double across = column - side / 2.0;
            const double down = row - side / 2.0;
            const double x = centre_x + across * cosine - down * sine;
            const double y = centre_y + (across * sine + down * cosine) * rows_per_pixel;
            for (const Plane& plane : planes) {
                *sample++ = static_cast<std::uint8_t>(std::lround(plane.between(x + 0.5, y + 0.5)));
            }
        }
    }
    return turned_back;
}

Raster::Raster(std::uint32_t columns, std::uint32_t rows, std::size_t channel_count, std::string_view name)
    : channels(channel_count) {
    const std::uint64_t pixels = std::uint64_t{columns} * rows;
    if (pixels > limits::image_pixels) {
        refuse(Code::limit,
               "{} has {} by {} pixels, over the limit of {} million. Crop it to the barcode and its "
               "surroundings.",
               shown(name), columns, rows, limits::image_pixels / 1'000'000);
    }
    if (pixels == 0) {
        refuse(Code::file_format, "{} is an image without pixels. Export it again.", shown(name));
    }
    width = static_cast<int>(columns);
    height = static_cast<int>(rows);
    samples.resize(static_cast<std::size_t>(pixels) * channels);
}

std::vector<Plane> Raster::planes() const {
    std::vector<Plane> views;
    views.reserve(channels);
    for (std::size_t channel = 0; channel < channels; ++channel) {
        views.push_back({samples.data() + channel, width, height, static_cast<std::ptrdiff_t>(channels),
                         static_cast<std::ptrdiff_t>(row_size())});
    }
    return views;
}

void Raster::set_resolution(double across, double down, double units_per_inch) {
    constexpr double least_dpi = 10;  // programs that know no resolution write 1, or 0
    constexpr double most_dpi = 1e6;  // no device comes near it
    const auto plausible = [&](double dots) {
        return dots * units_per_inch > least_dpi && dots * units_per_inch < most_dpi;
    };
    if (plausible(across) && plausible(down)) {
        dpi_x = across * units_per_inch;
        dpi_y = down * units_per_inch;
    }
}

void Raster::keep_channels(std::size_t kept, bool alpha_follows) {
    if (kept == channels) {
        return;
    }
    std::size_t written = 0;
    for (std::size_t pixel = 0; pixel < samples.size(); pixel += channels) {
        const unsigned alpha = alpha_follows ? samples[pixel + kept] : 255;
        for (std::size_t channel = 0; channel < kept; ++channel) {
            samples[written++] =
                static_cast<std::uint8_t>(255 - (255U - samples[pixel + channel]) * alpha / 255);
        }
    }
    samples.resize(written);
    channels = kept;
}

bool Raster::is_neutral() const {
    for (std::size_t pixel = 0; channels == 3 && pixel < samples.size(); pixel += channels) {
        if (samples[pixel] != samples[pixel + 1] || samples[pixel] != samples[pixel + 2]) {
            return false;
        }
    }
    return channels == 3;
}

void Raster::simplify_if_neutral() {
    keep_channels(is_neutral() ? 1 : channels, false);
}

}  // namespace barline::detail::inline preflight
