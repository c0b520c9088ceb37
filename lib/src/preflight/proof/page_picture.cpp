#include <barline/preflight.hpp>

#include <png.h>

#include <array>
#include <cmath>

#include "pdf/trim.hpp"
#include "preflight/imaging/any_file.hpp"

namespace barline {

using namespace detail;

namespace {

constexpr int longest_side = 1'600;  // in pixels

/// Each pixel is the mean of a square of the image's, so that bars do not turn into a pattern.
std::string reduced_png(const Raster& image) {
    const int step = (std::max(image.width, image.height) + longest_side - 1) / longest_side;
    const std::vector<Plane> planes = image.planes();
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    png.format = PNG_FORMAT_RGB;
    png.flags = PNG_IMAGE_FLAG_FAST;
    png.width = static_cast<png_uint_32>((image.width + step - 1) / step);
    png.height = static_cast<png_uint_32>((image.height + step - 1) / step);
    std::vector<std::uint8_t> samples;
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
            for (const std::uint64_t sum : sums) {
                samples.push_back(static_cast<std::uint8_t>(sum / std::max<std::uint64_t>(count, 1)));
            }
        }
    }
    png_alloc_size_t size = samples.size() * 2 + 1'000;
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&png, bytes.data(), &size, 0, samples.data(), 0, nullptr) == 0) {
        throw std::bad_alloc();
    }
    bytes.resize(size);
    return bytes;
}

/// The trimmed page with as much of its bleed as shows where the knife will go.
void picture_pdf_page(PagePicture& picture, const OpenPdf& pdf, int number, const std::string& file) {
    constexpr double widest_bleed_mm = 12;
    const QPDFObjectHandle& page = pdf.pages[static_cast<std::size_t>(number - 1)];
    const std::string name = fmt::format("page {} of {}", number, file);
    const PageFrame frame = trimmed_frame(page, name, drawing_of(page), pdf.ghostscript.options().trim);
    const Box window = Box{-widest_bleed_mm, -widest_bleed_mm, frame.width_mm + widest_bleed_mm,
                           frame.height_mm + widest_bleed_mm}
                           .within(frame.as_shown(frame.media));
    const double dpi =
        std::floor((longest_side - 1) * mm_per_inch / std::max(window.width(), window.height()));
    picture.png =
        reduced_png(PageRip(pdf.ghostscript, pdf.document, page, frame, name).picture({window}, dpi));
    picture.trim = {-window.left / window.width(), -window.top / window.height(),
                    frame.width_mm / window.width(), frame.height_mm / window.height()};
    picture.trim_from = frame.source;
    picture.size = {Length::from_mm(frame.width_mm), Length::from_mm(frame.height_mm)};
}

}  // namespace

Result<PagePicture> page_picture(const std::filesystem::path& file, std::optional<int> page,
                                 const VerifyOptions& options) {
    return as_result([&] {
        PagePicture picture{.pages = 0};
        const auto take_image = [&](const Raster& image) {
            if (++picture.pages == page || !page) {
                picture.png = reduced_png(image);
            }
        };
        read_any_file(file, options, take_image, [&](const OpenPdf& pdf) {
            picture.is_pdf = !pdf.was_postscript;
            picture.pages = static_cast<int>(pdf.pages.size());
            if (const int number = page.value_or(picture.pages); number >= 1 && number <= picture.pages) {
                picture_pdf_page(picture, pdf, number, file.string());
            }
        });
        if (picture.png.empty()) {
            refuse_page(file.string(), page.value_or(0), picture.pages);
        }
        return picture;
    });
}

}  // namespace barline
