#include "preflight/finding/find.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "ports/scanner.hpp"
#include "preflight/finding/bar_fields.hpp"
#include "preflight/finding/starts.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline preflight {
namespace {

constexpr int least_edge_step = 24;  // of 255: faint bars, but not the grain of a photograph

/// About so many rows of a picture are swept, and at least every eighth, which is two modules at 300 dpi.
constexpr int swept_rows = 300;
constexpr int widest_sweep_step = 8;

constexpr double least_height_modules =
    2;                                    // a single row of a picture or of small print may decode by chance
constexpr double most_shift_modules = 2;  // between two sightings of one upright symbol

/// Of a slanted symbol, only the rows that cross all of it are in its box. A degree hides under two modules.
double reach_modules(const Sighting& sighting) {
    constexpr double modules_a_degree = 2;
    return most_shift_modules + modules_a_degree * std::abs(sighting.slant);
}

/// Most of a cover is plain, so only the stretch between a row's first change and its last is looked at
/// closely.
std::vector<Edge> edges_along(const Plane& plane, int y) {
    int left = 0;
    int right = plane.width - 1;
    const std::uint8_t* row = plane.address(0, y);
    const std::ptrdiff_t step = plane.step_x;
    for (const std::uint8_t first = row[0]; left < right && row[(left + 1) * step] == first;) {
        ++left;
    }
    for (const std::uint8_t last = row[right * step]; left < right && row[(right - 1) * step] == last;) {
        --right;
    }
    return find_edges(Profile::of(plane, y, left, right, 0), least_edge_step);
}

bool has_bars_beside(const Plane& plane, const std::vector<TracedRow>& rows) {
    constexpr double reach = 45;  // in modules: the widest gap that is measured, and an add-on of two digits
    constexpr std::size_t least_edges = 5;  // more than the marker > or a frame has
    return std::any_of(rows.begin(), rows.end(), [&](const TracedRow& row) {
        const Profile beside = Profile::of(plane, row.y, row.ruler.at(ean::symbol_width + 1),
                                           row.ruler.at(ean::symbol_width + reach), 0);
        return find_edges(beside, least_edge_step / 2.0).size() >= least_edges;
    });
}

/// zxing-cpp counts runs in 16 bits.
constexpr int longest_scanned_side = 65'535;

/// Whether the bars are a whole symbol of a kind that printers and warehouses use for their own marks.
bool is_other_symbology(const Plane& plane, const Box& bars) {
    const Box around = bars.grown(std::max(bars.width(), bars.height())).within(plane.bounds());
    const auto left = static_cast<int>(around.left);
    const auto top = static_cast<int>(around.top);
    const int width = std::min(static_cast<int>(around.width()), longest_scanned_side);
    const int height = std::min(static_cast<int>(around.height()), longest_scanned_side);
    std::vector<std::uint8_t> grey;
    for (int y = top; y < top + height; ++y) {
        std::generate_n(std::back_inserter(grey), width,
                        [&, x = left]() mutable { return plane.at(x++, y); });
    }
    const std::optional<ScanLine> line = scan_for_symbol(grey, width, height, "Code128,Code39,ITF");
    return line && bars.grown(widest_sweep_step)
                       .overlaps({left + 0.0 + std::min(line->start.x, line->end.x),
                                  top + 0.0 + std::min(line->start.y, line->end.y),
                                  left + 1.0 + std::max(line->start.x, line->end.x),
                                  top + 1.0 + std::max(line->start.y, line->end.y)});
}

class Finder {
public:
    explicit Finder(const Raster& image)
        : aspect_(image.dpi_x && image.dpi_y ? *image.dpi_x / *image.dpi_y : 1),
          size_(image.planes().front().bounds()) {}

    /// zxing-cpp copes with blur and noise. Version 1.4 aborts on two symbols of one number, so it is asked
    /// for one at a time, in a copy from which each is then erased.
    void ask_zxing(const Plane& plane) {
        constexpr int most_symbols = 64;  // the sweep finds the rest
        if (std::max(plane.width, plane.height) > longest_scanned_side) {
            return;
        }
        Raster copy(static_cast<std::uint32_t>(plane.width), static_cast<std::uint32_t>(plane.height), 1,
                    "the page");
        for (int y = 0; y < plane.height; ++y) {
            if (plane.repeats_row(y)) {
                std::copy_n(copy.row(y - 1), plane.width, copy.row(y));
            } else {
                std::generate_n(copy.row(y), plane.width, [&, x = 0]() mutable { return plane.at(x++, y); });
            }
        }
        for (int count = 0; count < most_symbols; ++count) {
            const std::optional<ScanLine> line =
                scan_for_symbol(copy.samples, copy.width, copy.height, "EAN13");
            const std::optional<Gtin13> gtin = line ? Gtin13::from_digits(line->digits) : std::nullopt;
            if (!gtin) {
                return;
            }
            const Box box = take_in(plane, *gtin, line->start, line->end).within(plane.bounds());
            for (int y = static_cast<int>(box.top); y < box.bottom; ++y) {
                std::fill_n(copy.row(y) + static_cast<int>(box.left), static_cast<int>(box.width()), 255);
            }
        }
    }

    /// zxing-cpp passes over just what a preflight must report: a symbol without quiet zones, in faint ink
    /// or reversed out. It also drops some repeats of a number.
    void sweep(const Plane& image, Rotation rotation) {
        const Plane plane = image.upright(rotation);
        const int step = std::clamp(plane.height / swept_rows, 1, widest_sweep_step);
        std::vector<std::pair<int, std::vector<Edge>>> rows;
        for (int y = step / 2; y < plane.height; y += step) {
            const std::vector<Edge>& edges = rows.emplace_back(y, edges_along(plane, y)).second;
            search_row(plane, rotation, y, step, edges);
            fields_.note(plane, rotation, y, step, edges);
        }
        // Upside down, the same rows have the same edges.
        const auto other_way = static_cast<Rotation>(static_cast<int>(rotation) + 180);
        std::reverse(rows.begin(), rows.end());
        for (auto& [y, edges] : rows) {
            std::reverse(edges.begin(), edges.end());
            for (Edge& edge : edges) {
                edge = {plane.width - edge.position, !edge.to_light};
            }
            search_row(image.upright(other_way), other_way, plane.height - 1 - y, step, edges);
        }
    }

    Search take() {
        join_pieces();
        for (const Sighting& sighting : untraced_) {
            const auto same = [&](const Sighting& known) {
                return known.seed.gtin == sighting.seed.gtin &&
                       known.bars_as_shown.grown(known.seed.ruler.module * reach_modules(known))
                           .overlaps(sighting.bars_as_shown);
            };
            if (std::none_of(found_.begin(), found_.end(), same)) {
                found_.push_back(sighting);
            }
        }
        // Symbols side by side differ by a row or two in their tops.
        std::sort(found_.begin(), found_.end(), [](const Sighting& a, const Sighting& b) {
            return a.bars_as_shown.top < b.bars_as_shown.top;
        });
        for (auto row = found_.begin(); row != found_.end();) {
            const double foot = row->bars_as_shown.bottom;
            const auto next = std::find_if(row + 1, found_.end(), [&](const Sighting& other) {
                return other.bars_as_shown.top >= foot;
            });
            std::sort(row, next, [](const Sighting& a, const Sighting& b) {
                return a.bars_as_shown.left < b.bars_as_shown.left;
            });
            row = next;
        }
        std::vector<Box> unread = remains();
        return {std::move(found_), std::move(unread)};
    }

private:
    void search_row(const Plane& plane, Rotation rotation, int y, int step, const std::vector<Edge>& edges) {
        starts_.note(plane, rotation, y, step, edges);
        for (std::size_t first = 0; first + inner_edge_count <= edges.size(); ++first) {
            std::array<Edge, inner_edge_count> inner;
            for (std::size_t i = 0; i < inner.size(); ++i) {
                inner[i] = {edges[first + i].position, i % 2 == 0};
            }
            if (const std::optional<Gtin13> gtin = decode(inner)) {
                add(edges[first].to_light ? plane : plane.negative(), rotation, {*gtin, Ruler::of(inner), y});
            }
        }
    }

    std::vector<Box> remains() const {
        std::vector<Box> boxes;
        const auto add = [&](const Box& box, double module) {
            const bool of_a_symbol = std::any_of(found_.begin(), found_.end(), [&](const Sighting& symbol) {
                return symbol.bars_as_shown.grown(module * reach_modules(symbol)).overlaps(box);
            });
            const bool known = std::any_of(boxes.begin(), boxes.end(),
                                           [&](const Box& other) { return other.overlaps(box); });
            if (!of_a_symbol && !known) {
                boxes.push_back(box);
            }
        };
        for (const Start& start : starts_.high_enough()) {
            add(start.as_shown, start.module);
        }
        for (const BarField& field : fields_.high_enough()) {
            if (std::none_of(found_.begin(), found_.end(),
                             [&](const Sighting& symbol) { return may_be_addon(field.as_shown, symbol); })) {
                add(field.as_shown, field.module);
            }
        }
        return boxes;
    }

    /// Whether bars begin beside a symbol where an add-on may, and are as wide as one.
    bool may_be_addon(const Box& as_shown, const Sighting& symbol) const {
        constexpr double doubt_modules = 4;
        const Box box = turned(as_shown, opposite(symbol.rotation), size_.right, size_.bottom);
        const double module = symbol.seed.ruler.module;
        const double gap = (box.left - symbol.bars.right) / module;
        const auto is_wide_as = [&](int digits) {
            return std::abs(box.width() / module - ean::addon_width(digits)) < doubt_modules;
        };
        return gap > 0 && gap < widest_quiet_zone + doubt_modules && box.bottom > symbol.bars.top &&
               box.top < symbol.bars.bottom && (is_wide_as(2) || is_wide_as(5));
    }

    /// A broad stroke across a symbol leaves two pieces, one above the other.
    void join_pieces() {
        constexpr double highest_modules = 1.25 * ean::bar_height;  // any higher, and they are two symbols
        constexpr double blurred_modules = 2;                       // at the stroke's two edges
        std::sort(found_.begin(), found_.end(),
                  [](const Sighting& a, const Sighting& b) { return a.bars.top < b.bars.top; });
        for (std::size_t index = 0; index < found_.size(); ++index) {
            for (auto lower = found_.begin() + static_cast<std::ptrdiff_t>(index) + 1;
                 lower != found_.end();) {
                Sighting& upper = found_[index];
                const double module = upper.seed.ruler.module;
                const double rows_per_module = module / upper.seed.pixel_aspect;
                const double drift = std::tan(upper.slant * std::numbers::pi / 180) *
                                     (upper.seed.y - lower->seed.y) * upper.seed.pixel_aspect;
                if (upper.seed.gtin != lower->seed.gtin || upper.rotation != lower->rotation ||
                    upper.has_foot ||
                    std::abs(lower->bars.left - upper.bars.left - drift) > most_shift_modules * module ||
                    lower->bars.bottom - upper.bars.top > highest_modules * rows_per_module) {
                    ++lower;
                    continue;
                }
                upper.seed.widest_gap_modules =
                    std::max(upper.seed.widest_gap_modules,
                             (lower->bars.top - upper.bars.bottom) / rows_per_module + blurred_modules);
                upper.bars.bottom = std::max(upper.bars.bottom, lower->bars.bottom);
                upper.bars_as_shown = upper.bars_as_shown.joined(lower->bars_as_shown);
                upper.has_foot = lower->has_foot;
                upper.may_have_addon = upper.may_have_addon || lower->may_have_addon;
                upper.foot_ruler = lower->foot_ruler;
                lower = found_.erase(lower);
            }
        }
    }

    /// Notes what zxing-cpp has found, and returns the part of the image that needs no more searching.
    Box take_in(const Plane& plane, const Gtin13& gtin, ScanLine::End start, ScanLine::End end) {
        const Rotation rotation = std::abs(end.x - start.x) > std::abs(end.y - start.y)
                                      ? (end.x > start.x ? Rotation::none : Rotation::by_180)
                                      : (end.y > start.y ? Rotation::by_90 : Rotation::by_270);
        Box line = turned(Box{std::min(start.x, end.x) + 0.0, std::min(start.y, end.y) + 0.0,
                              std::max(start.x, end.x) + 1.0, std::max(start.y, end.y) + 1.0},
                          opposite(rotation), plane.width, plane.height);
        const Plane upright = plane.upright(rotation);
        const Seed seed{gtin, {line.left, line.width() / ean::symbol_width}, static_cast<int>(line.top)};
        if (const Sighting* known = add(upright, rotation, seed)) {
            line.top = std::min(line.top, known->bars.top);
            line.bottom = std::max(line.bottom, known->bars.bottom);
        } else {
            untraced_.push_back(located(
                upright, rotation, seed,
                span_of(seed.ruler, last_row_alike(upright, seed, -1), last_row_alike(upright, seed, 1))));
            line.top -= ean::bar_height * seed.ruler.module;
            line.bottom += ean::bar_height * seed.ruler.module;
        }
        return turned(line, rotation, upright.width, upright.height);
    }

    Sighting located(const Plane& plane, Rotation rotation, Seed seed, const Box& bars) const {
        seed.pixel_aspect = is_sideways(rotation) ? 1 / aspect_ : aspect_;
        return {seed, rotation, bars, turned(bars, rotation, plane.width, plane.height)};
    }

    static Box span_of(const Ruler& ruler, int top, int bottom) {
        return {ruler.left, top + 0.0, ruler.at(ean::symbol_width), bottom + 1.0};
    }

    const Sighting* known_as(const Sighting& sighting) const {
        const Box& box = sighting.bars_as_shown;
        const auto found = std::find_if(found_.begin(), found_.end(), [&](const Sighting& known) {
            return known.seed.gtin == sighting.seed.gtin &&
                   known.bars_as_shown.contains((box.left + box.right) / 2, (box.top + box.bottom) / 2);
        });
        return found == found_.end() ? nullptr : &*found;
    }

    /// The symbol that the seed is part of, known or new. Null if it cannot be traced.
    const Sighting* add(const Plane& plane, Rotation rotation, const Seed& seed) {
        const Sighting glimpse = located(plane, rotation, seed, span_of(seed.ruler, seed.y, seed.y));
        if (const Sighting* known = known_as(glimpse)) {
            return known;
        }
        const std::vector<TracedRow> rows = trace(plane, glimpse.seed);
        if (rows.empty() || static_cast<double>(rows.size()) * glimpse.seed.pixel_aspect <
                                least_height_modules * seed.ruler.module) {
            return nullptr;
        }
        const TracedRow& middle = middle_row(rows);
        Sighting sighting = located(plane, rotation, {seed.gtin, middle.ruler, middle.y},
                                    span_of(middle.ruler, rows.front().y, rows.back().y));
        const double aspect = sighting.seed.pixel_aspect;
        sighting.slant = -std::atan(lean_of(rows, aspect)) * 180 / std::numbers::pi;
        sighting.may_have_addon = has_bars_beside(plane, rows);
        sighting.top_ruler = rows.front().ruler;
        sighting.foot_ruler = rows.back().ruler;
        sighting.has_foot = look_beyond(plane, seed, rows, 1).guards * aspect >=
                            least_guard_extension_modules * middle.ruler.module;
        const Sighting* known = known_as(sighting);
        return known != nullptr ? known : &found_.emplace_back(sighting);
    }

    double aspect_;
    Box size_;
    std::vector<Sighting> found_;
    std::vector<Sighting> untraced_;
    Starts starts_;
    BarFields fields_;
};

}  // namespace

Box surroundings(const Sighting& sighting) {
    constexpr int lettering_modules = 12;  // a row of digits or a caption, with its gap
    const double module = sighting.seed.ruler.module;
    const double rows = lettering_modules * module / sighting.seed.pixel_aspect;
    const int addon = sighting.may_have_addon ? ean::addon_width(5) : 0;
    const Box& bars = sighting.bars;
    return {std::floor(bars.left - (widest_quiet_zone + 1) * module), std::floor(bars.top - rows),
            std::ceil(bars.right + (addon + widest_quiet_zone + 1) * module), std::ceil(bars.bottom + rows)};
}

Search find_symbols(const Raster& image) {
    Finder finder(image);
    std::vector<Plane> planes = image.planes();
    planes.resize(image.is_neutral() ? 1 : planes.size());
    for (const Plane& plane : planes) {
        finder.ask_zxing(plane);
        finder.sweep(plane, Rotation::none);
        finder.sweep(plane, Rotation::by_90);
    }
    Search search = finder.take();
    constexpr std::size_t most_asked = 8;  // a pattern may have hundreds, and is then no symbol
    if (search.remains.size() <= most_asked) {
        std::erase_if(search.remains,
                      [&](const Box& bars) { return is_other_symbology(planes.front(), bars); });
    }
    return search;
}

}  // namespace barline::detail::inline preflight
