#include <barline/limits.hpp>

#include "press/crew.hpp"
#include "system/in_order.hpp"

bool barline::cli::Crew::run(const std::function<Json(std::size_t)>& work,
                             const std::function<void(const Json&)>& end) const {
    const auto threads = static_cast<std::size_t>(
        size.value_or(std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, limits::jobs)));
    using Turn = std::pair<std::size_t, Json>;
    detail::run_in_order(
        files.size(), threads, threads, stop, [](std::size_t index) { return Turn(index, nullptr); },
        [&](std::vector<Turn>& turns) {
            for (auto& [index, outcome] : turns) {
                outcome = work(index);
            }
        },
        [&](const Turn& turn) { end(turn.second); });
    return true;
}
