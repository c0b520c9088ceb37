#pragma once

#include <chrono>
#include <cstddef>

namespace barline::cli {

/// A bar on stderr, if that is a terminal. Any other output wipes it first.
class Progress {
public:
    explicit Progress(std::size_t total);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void advance();

private:
    std::size_t total_;
    std::size_t done_ = 0;
    bool on_terminal_;
    std::chrono::steady_clock::time_point next_drawing_{};
};

}  // namespace barline::cli
