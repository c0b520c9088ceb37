#include <barline/preflight.hpp>

#include <png.h>

#include <cmath>

#include "pdf/trim.hpp"
#include "preflight/imaging/any_file.hpp"
#include "preflight/imaging/picture.hpp"
#include "preflight/judging/evidence.hpp"

namespace barline {

using namespace detail;

namespace {

constexpr int longest_side = 1'600;  // in pixels

std::string png_of(const Pixels& pixels) {
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    png.format = PNG_FORMAT_RGB;
    png.flags = PNG_IMAGE_FLAG_FAST;
    png.width = static_cast<png_uint_32>(pixels.columns);
    png.height = static_cast<png_uint_32>(pixels.rows);
    std::vector<std::uint8_t> samples;
    for (const std::uint32_t colour : pixels.colours) {
        for (const unsigned shift : {16U, 8U, 0U}) {
            samples.push_back(static_cast<std::uint8_t>(colour >> shift));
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

std::string reduced_png(const Raster& image) {
    return png_of(reduced(image, longest_side));
}

/// The trimmed page with as much of its bleed as shows where the knife will go.
void picture_pdf_page(PagePicture& picture, const OpenPdf& pdf, int number, const std::string& file) {
    constexpr double widest_bleed_mm = 12;
    const QPDFObjectHandle& page = pdf.pages[static_cast<std::size_t>(number - 1)];
    const std::string name = fmt::format("page {} of {}", number, file);
    const VerifyOptions& options = pdf.ghostscript.options();
    const Heed heed = heed_for(options, name);
    const PageFrame frame = trimmed_frame(page, name, drawing_of(page, heed), options.trim, heed);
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

Result<std::string> closeup_of(const Symbol& symbol) {
    return as_result([&] {
        if (!symbol.evidence) {
            refuse(Code::usage,
                   "The symbol was verified without its pictures. Set VerifyOptions::for_proof.");
        }
        // A portrait's pixels are not square.
        constexpr int columns = 800;
        const Portrait& portrait = *symbol.evidence->examination.portrait;
        const Pixels source = portrait.picture.pixels();
        const double rows =
            std::clamp(columns * portrait.extent.height() / portrait.extent.width(), 1.0, 2.0 * columns);
        Pixels square{columns, static_cast<int>(rows)};
        for (int row = 0; row < square.rows; ++row) {
            for (int column = 0; column < columns; ++column) {
                const int at =
                    row * source.rows / square.rows * source.columns + column * source.columns / columns;
                square.colours.push_back(source.colours[static_cast<std::size_t>(at)]);
            }
        }
        return png_of(square);
    });
}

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
