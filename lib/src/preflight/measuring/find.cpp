#include "preflight/measuring/find.hpp"

#include <ZXing/ReadBarcode.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "symbology/ean.hpp"

namespace barline::detail {
namespace {

#if __has_include(<ZXing/ReaderOptions.h>)
using ReaderOptions = ZXing::ReaderOptions;
#else
using ReaderOptions = ZXing::DecodeHints;  // its name before zxing-cpp 2.2
#endif

constexpr std::array rotations{Rotation::none, Rotation::by_90, Rotation::by_180, Rotation::by_270};

class Finder {
public:
    explicit Finder(const Raster& image)
        : aspect_(image.dpi_x && image.dpi_y ? *image.dpi_x / *image.dpi_y : 1) {}

    /// zxing-cpp copes with blur and noise. Version 1.4 aborts on two symbols of one number, so it is asked
    /// for one at a time, in a copy from which each is then erased.
    void ask_zxing(const Plane& plane) {
        constexpr int longest_side = 65'535;  // it counts runs in 16 bits
        constexpr int most_symbols = 64;      // the sweep finds the rest
        if (std::max(plane.width, plane.height) > longest_side) {
            return;
        }
        Raster copy(static_cast<std::uint32_t>(plane.width), static_cast<std::uint32_t>(plane.height), 1,
                    "the page");
        for (int y = 0; y < plane.height; ++y) {
            std::generate_n(copy.row(y), plane.width, [&, x = 0]() mutable { return plane.at(x++, y); });
        }
        const ZXing::ImageView view(copy.samples.data(), copy.width, copy.height, ZXing::ImageFormat::Lum);
        ReaderOptions hints;
        hints.setFormats(ZXing::BarcodeFormat::EAN13)
            .setMaxNumberOfSymbols(1)
            .setTryDownscale(false)
            .setBinarizer(ZXing::Binarizer::GlobalHistogram);
        for (int count = 0; count < most_symbols; ++count) {
            const auto results = ZXing::ReadBarcodes(view, hints);
            const std::optional<Gtin13> gtin =
                results.empty() ? std::nullopt : Gtin13::from_digits(results.front().text());
            if (!gtin) {
                return;
            }
            const Box box = take_in(plane, *gtin, results.front().position()).within(plane.bounds());
            for (int y = static_cast<int>(box.top); y < box.bottom; ++y) {
                std::fill_n(copy.row(y) + static_cast<int>(box.left), static_cast<int>(box.width()), 255);
            }
        }
    }

    /// zxing-cpp passes over just what a preflight must report: a symbol without quiet zones, in faint ink
    /// or reversed out. It also drops some repeats of a number.
    void sweep(const Plane& plane, Rotation rotation) {
        constexpr double least_step = 24;
        const int step = std::clamp(plane.height / 300, 1, 8);
        for (int y = step / 2; y < plane.height; y += step) {
            const std::vector<Edge> edges = find_edges(Profile::of(plane, y, 0, plane.width, 0), least_step);
            for (std::size_t first = 0; first + inner_edge_count <= edges.size(); ++first) {
                std::array<Edge, inner_edge_count> inner;
                for (std::size_t i = 0; i < inner.size(); ++i) {
                    inner[i] = {edges[first + i].position, i % 2 == 0};
                }
                if (const std::optional<Gtin13> gtin = decode(inner)) {
                    add(edges[first].to_light ? plane : plane.negative(), rotation,
                        {*gtin, Ruler::of(inner), y});
                }
            }
        }
    }

    std::vector<Location> take() {
        for (const Location& location : untraced_) {
            if (known_as(location) == nullptr) {
                found_.push_back(location);
            }
        }
        // Symbols side by side differ by a row or two in their tops.
        std::sort(found_.begin(), found_.end(), [](const Location& a, const Location& b) {
            return a.bars_as_shown.top < b.bars_as_shown.top;
        });
        for (auto row = found_.begin(); row != found_.end();) {
            const double foot = row->bars_as_shown.bottom;
            const auto next = std::find_if(row + 1, found_.end(), [&](const Location& other) {
                return other.bars_as_shown.top >= foot;
            });
            std::sort(row, next, [](const Location& a, const Location& b) {
                return a.bars_as_shown.left < b.bars_as_shown.left;
            });
            row = next;
        }
        return std::move(found_);
    }

private:
    /// Notes what zxing-cpp has found, and returns the part of the image that needs no more searching.
    Box take_in(const Plane& plane, const Gtin13& gtin, const ZXing::Position& position) {
        const ZXing::PointI start = position.topLeft();
        const ZXing::PointI end = position.topRight();
        const Rotation rotation = std::abs(end.x - start.x) > std::abs(end.y - start.y)
                                      ? (end.x > start.x ? Rotation::none : Rotation::by_180)
                                      : (end.y > start.y ? Rotation::by_90 : Rotation::by_270);
        Box line = turned(Box{std::min(start.x, end.x) + 0.0, std::min(start.y, end.y) + 0.0,
                              std::max(start.x, end.x) + 1.0, std::max(start.y, end.y) + 1.0},
                          opposite(rotation), plane.width, plane.height);
        const Plane upright = plane.upright(rotation);
        const Sighting sighting{
            gtin, {line.left, line.width() / ean::symbol_width}, static_cast<int>(line.top)};
        if (const Location* known = add(upright, rotation, sighting)) {
            line.top = std::min(line.top, known->bars.top);
            line.bottom = std::max(line.bottom, known->bars.bottom);
        } else {
            untraced_.push_back(located(upright, rotation, sighting, line));
            line.top -= ean::bar_height * sighting.ruler.module;
            line.bottom += ean::bar_height * sighting.ruler.module;
        }
        return turned(line, rotation, upright.width, upright.height);
    }

    Location located(const Plane& plane, Rotation rotation, Sighting sighting, const Box& bars) const {
        sighting.pixel_aspect = is_sideways(rotation) ? 1 / aspect_ : aspect_;
        return {sighting, rotation, bars, turned(bars, rotation, plane.width, plane.height)};
    }

    static Box span_of(const Ruler& ruler, int top, int bottom) {
        return {ruler.left, top + 0.0, ruler.at(ean::symbol_width), bottom + 1.0};
    }

    const Location* known_as(const Location& location) const {
        const Box& box = location.bars_as_shown;
        const auto found = std::find_if(found_.begin(), found_.end(), [&](const Location& known) {
            return known.sighting.gtin == location.sighting.gtin &&
                   known.bars_as_shown.contains((box.left + box.right) / 2, (box.top + box.bottom) / 2);
        });
        return found == found_.end() ? nullptr : &*found;
    }

    /// The symbol that the sighting is part of, known or new. Null if it cannot be traced.
    const Location* add(const Plane& plane, Rotation rotation, const Sighting& sighting) {
        const Location glimpse =
            located(plane, rotation, sighting, span_of(sighting.ruler, sighting.y, sighting.y));
        if (const Location* known = known_as(glimpse)) {
            return known;
        }
        const std::vector<TracedRow> rows = trace(plane, glimpse.sighting);
        // A single row of a picture or of small print may decode by chance.
        if (rows.empty() ||
            static_cast<double>(rows.size()) * glimpse.sighting.pixel_aspect < 2 * sighting.ruler.module) {
            return nullptr;
        }
        const TracedRow& middle = middle_row(rows);
        const Location location = located(plane, rotation, {sighting.gtin, middle.ruler, middle.y},
                                          span_of(middle.ruler, rows.front().y, rows.back().y));
        const Location* known = known_as(location);
        return known != nullptr ? known : &found_.emplace_back(location);
    }

    double aspect_;
    std::vector<Location> found_;
    std::vector<Location> untraced_;
};

}  // namespace

std::vector<Location> find_symbols(const Raster& image) {
    Finder finder(image);
    for (const Plane& plane : image.planes()) {
        finder.ask_zxing(plane);
        for (const Rotation rotation : rotations) {
            finder.sweep(plane.upright(rotation), rotation);
        }
    }
    return finder.take();
}

}  // namespace barline::detail
