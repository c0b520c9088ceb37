#include "cover/plates.hpp"

#include <algorithm>
#include <cmath>

#include "support/reflectance.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline cover {
namespace {

constexpr std::size_t process_plates = 4;  // which come first
constexpr int solid = 255;

double pixel_mm_for(const PageFrame& frame) {
    constexpr double dpi = 150;  // shows small print
    constexpr double most_pixels_a_side = 3'000;
    return std::max(mm_per_inch / dpi, std::max(frame.width_mm, frame.height_mm) / most_pixels_a_side);
}

Separation separated(PdfPage& page, double pixel_mm) {
    page.printed.separate({{page.frame.trim()}}, mm_per_inch / pixel_mm, mm_per_inch / pixel_mm);
    return page.printed.separation(0);
}

bool is_blank(const Raster& plate) {
    return std::all_of(plate.samples.begin(), plate.samples.end(),
                       [](int sample) { return sample == solid; });
}

/// How far a sample is from the most alike at this pixel and beside it.
int unmatched(int sample, std::span<const std::uint8_t> plate, std::size_t pixel, std::size_t width) {
    int least = std::abs(sample - plate[pixel]);
    for (const std::size_t beside : {pixel - 1, pixel + 1, pixel - width, pixel + width}) {
        least =
            least > 0 && beside < plate.size() ? std::min(least, std::abs(sample - plate[beside])) : least;
    }
    return least;
}

std::string percentages(const Cmyk& inks) {
    return fmt::format("{:.0f},{:.0f},{:.0f},{:.0f}", 100 * inks[0], 100 * inks[1], 100 * inks[2],
                       100 * inks[3]);
}

}  // namespace

Ink Paint::process_ink() const {
    return Ink::parse("cmyk:" + percentages(process)).value();
}

Plates::Plates(PdfPage&& page)
    : pixel_mm_(pixel_mm_for(page.frame)), separation_(separated(page, pixel_mm_)) {}

int Plates::ink_at(const std::string& plate, Point point) const {
    for (const auto& [name, raster] : separation_.plates) {
        if (name == plate) {
            const auto index = [&](double mm, int size) {
                return static_cast<std::size_t>(std::clamp(mm / pixel_mm_, 0.0, size - 1.0));
            };
            return solid - raster.samples[index(point.y, raster.height) * raster.row_size() +
                                          index(point.x, raster.width)];
        }
    }
    return 0;
}

Paint Plates::at(Point point) const {
    Paint paint;
    for (std::size_t index = 0; index < separation_.plates.size(); ++index) {
        const std::string& name = separation_.plates[index].first;
        const double tint = 1.0 * ink_at(name, point) / solid;
        if (index < process_plates) {
            paint.process[index] = tint;
        } else if (tint > 0) {
            paint.spots[name] = tint;
        }
    }
    return paint;
}

int Plates::difference(Point one, Point other) const {
    int most = 0;
    for (const auto& [name, raster] : separation_.plates) {
        most = std::max(most, std::abs(ink_at(name, one) - ink_at(name, other)));
    }
    return most;
}

void Plates::for_each_change(const Plates& other, const std::function<void(Point, int)>& visit) const {
    const Raster& shape = separation_.plates.front().second;
    const std::size_t width = shape.row_size();
    const std::vector<std::uint8_t> paper(shape.samples.size(), solid);
    std::map<std::string, std::array<const std::uint8_t*, 2>> pairs;
    for (const std::size_t side : {0U, 1U}) {
        for (const auto& [name, raster] : (side == 0 ? this : &other)->separation_.plates) {
            pairs.try_emplace(name, std::array{paper.data(), paper.data()}).first->second[side] =
                raster.samples.data();
        }
    }
    for (std::size_t start = 0, row = 0; start < paper.size(); start += width, ++row) {
        const bool is_same = std::all_of(pairs.begin(), pairs.end(), [&](const auto& pair) {
            return std::equal(pair.second[0] + start, pair.second[0] + start + width, pair.second[1] + start);
        });
        for (std::size_t column = 0; !is_same && column < width; ++column) {
            int most = 0;
            for (const auto& [name, samples] : pairs) {
                const std::size_t pixel = start + column;
                most = std::max({most, unmatched(samples[0][pixel], {samples[1], paper.size()}, pixel, width),
                                 unmatched(samples[1][pixel], {samples[0], paper.size()}, pixel, width)});
            }
            if (most > 0) {
                visit({(static_cast<double>(column) + 0.5) * pixel_mm_,
                       (static_cast<double>(row) + 0.5) * pixel_mm_},
                      most);
            }
        }
    }
}

std::vector<Ink> Plates::only_spot_inks() const {
    const std::span plates(separation_.plates);
    if (!std::all_of(plates.begin(), plates.begin() + process_plates,
                     [](const auto& each) { return is_blank(each.second); })) {
        return {};
    }
    std::vector<Ink> inks;
    for (const auto& [name, plate] : plates.subspan(process_plates)) {
        // Its colour is seen best where there is most of it, and least of the others.
        std::size_t best = 0;
        int best_share = std::numeric_limits<int>::min();
        for (std::size_t pixel = 0; pixel < plate.samples.size(); ++pixel) {
            int share = 2 * (solid - plate.samples[pixel]);
            for (const auto& each : plates.subspan(process_plates)) {
                share -= solid - each.second.samples[pixel];
            }
            if (plate.samples[pixel] < solid && share > best_share) {
                best = pixel;
                best_share = share;
            }
        }
        if (const int tint = solid - plate.samples[best]; tint > 0) {
            Cmyk look{};
            for (std::size_t ink = 0; ink < look.size(); ++ink) {
                look[ink] = std::min(
                    1.0, 1.0 * (solid - separation_.composite.samples[process_plates * best + ink]) / tint);
            }
            if (const Result<Ink> ink = Ink::parse(fmt::format("spot:{}:{}", name, percentages(look)))) {
                inks.push_back(*ink);
            }
        }
    }
    return inks;
}

Ink ink_for_bars(const Plates& plates, const std::string& page_name) {
    const std::vector<Ink> inks = plates.only_spot_inks();
    const auto darkest = std::min_element(
        inks.begin(), inks.end(), [](const Ink& a, const Ink& b) { return a.red_light() < b.red_light(); });
    if (darkest == inks.end()) {
        return Ink::black();
    }
    if (!scanner_can_tell(darkest->red_light(), paper_reflectance)) {
        refuse(
            {Code::contrast, "ink"},
            "{} is printed in spot inks alone, and a scanner's red light would not see the darkest, {}. Give "
            "--ink black if the job can have a black plate.",
            shown(page_name), shown(darkest->spot_name()));
    }
    return *darkest;
}

}  // namespace barline::detail::inline cover
