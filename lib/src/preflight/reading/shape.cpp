#include "preflight/reading/shape.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace barline::detail::inline preflight {
namespace {

constexpr std::size_t cells_across = 4;
constexpr std::size_t cells_down = 5;
constexpr std::size_t facings = 8;
constexpr std::size_t cell_side = 5;

using Grid = std::array<std::array<double, cells_across * cell_side>, cells_down * cell_side>;

// These bring the network's inputs to about -1 to 1. Its weights are trained to them.
constexpr double least_slope = 1;  // of the grid's 1,020 levels: less is rounding
constexpr float least_mean = 1e-3F;
constexpr float middle_figure = 0.75F;
constexpr double widest_proportion = 1.5;
constexpr double middle_proportion = 0.65;
constexpr double weight_of_proportion = 3;

/// The character fills the grid but for a margin. A narrow one is widened only half-way, or 1 would be a
/// block.
Grid on_grid(const Plane& plane, const Box& box) {
    constexpr double margin = 2;              // in points of the grid, so that the outer edges have slopes
    constexpr double usual_proportion = 0.6;  // a digit's width over its height
    constexpr double columns = cells_across * cell_side;
    constexpr double rows = cells_down * cell_side;
    const double widening = std::min(1.0, std::sqrt(box.width() / box.height() / usual_proportion));
    const double step_x = box.width() / ((columns - 2 * margin) * widening);
    const double step_y = box.height() / (rows - 2 * margin);
    Grid grid{};
    for (std::size_t row = 0; row < grid.size(); ++row) {
        for (std::size_t column = 0; column < grid[row].size(); ++column) {
            const double x = box.middle_x() + (static_cast<double>(column) - columns / 2) * step_x;
            const double y = box.middle_y() + (static_cast<double>(row) - rows / 2) * step_y;
            for (const double across : {0.25, 0.75}) {
                for (const double down : {0.25, 0.75}) {
                    grid[row][column] += plane.between(x + across * step_x, y + down * step_y);
                }
            }
        }
    }
    return grid;
}

/// Shares a position between the two nearest of `count` bins, whose middles are whole numbers.
template <class Take>
void share(double position, std::size_t count, bool circular, const Take& take) {
    const double within = circular ? position : std::clamp(position, 0.0, static_cast<double>(count - 1));
    const auto bin = static_cast<std::size_t>(within);
    const double rest = within - static_cast<double>(bin);
    take(bin % count, 1 - rest);
    take((bin + 1) % count, rest);
}

}  // namespace

Shape shape_of(const Plane& plane, const Box& box) {
    const Grid grid = on_grid(plane, box);
    const auto in_cells = [](std::size_t at) { return (static_cast<double>(at) + 0.5) / cell_side - 0.5; };
    Shape shape{};
    for (std::size_t y = 1; y + 1 < grid.size(); ++y) {
        for (std::size_t x = 1; x + 1 < grid[y].size(); ++x) {
            const double dx = grid[y][x + 1] - grid[y][x - 1];
            const double dy = grid[y + 1][x] - grid[y - 1][x];
            const double slope = std::sqrt(dx * dx + dy * dy);
            if (slope < least_slope) {
                continue;
            }
            const double facing = (std::atan2(dy, dx) / std::numbers::pi + 1) * facings / 2;
            share(in_cells(y), cells_down, false, [&](std::size_t row, double of_row) {
                share(in_cells(x), cells_across, false, [&](std::size_t column, double of_column) {
                    share(facing, facings, true, [&](std::size_t way, double of_way) {
                        shape[(row * cells_across + column) * facings + way] +=
                            static_cast<float>(slope * of_row * of_column * of_way);
                    });
                });
            });
        }
    }
    const float mean =
        std::max(std::accumulate(shape.begin(), shape.end(), 0.0F) / shape_figures, least_mean);
    for (float& figure : shape) {
        figure = std::sqrt(figure / mean) - middle_figure;
    }
    shape.back() = static_cast<float>(
        weight_of_proportion * (std::min(box.width() / box.height(), widest_proportion) - middle_proportion));
    return shape;
}

}  // namespace barline::detail::inline preflight
