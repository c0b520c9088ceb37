#pragma once

#include <chrono>

#include "front/console.hpp"

namespace barline::cli {

/// Shows progress ten times a second at most, and wipes it at the end.
class Progress {
public:
    explicit Progress(const Console& console) : console_(console) {}
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void show(std::size_t done, std::size_t total);
    /// The same for a loop of the command's own, which it ends with `interrupted` if the user asks.
    void step(std::size_t done, std::size_t total);

private:
    const Console& console_;
    std::chrono::steady_clock::time_point next_drawing_{};
};

}  // namespace barline::cli
