#include "front/progress.hpp"

#include <fmt/format.h>

#include "front/console.hpp"
#include "system/terminal.hpp"

namespace barline::cli {

Progress::Progress(std::size_t total) : total_(total), on_terminal_(detail::is_terminal(stderr)) {}

Progress::~Progress() {
    Console::show_status("");
}

void Progress::advance() {
    constexpr std::size_t width = 30;
    ++done_;
    if (on_terminal_ && std::chrono::steady_clock::now() >= next_drawing_) {
        next_drawing_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
        Console::show_status(
            fmt::format("[{:<{}}] {} of {}", std::string(width * done_ / total_, '#'), width, done_, total_));
    }
}

}  // namespace barline::cli
