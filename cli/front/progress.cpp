#include "front/progress.hpp"

#include "support/refusal.hpp"

namespace barline::cli {

// NOLINTNEXTLINE(bugprone-exception-escape): JSON of two numbers cannot have the wrong type
Progress::~Progress() {
    console_.show_progress(0, 0);
}

void Progress::show(std::size_t done, std::size_t total) {
    if (const auto now = std::chrono::steady_clock::now(); now >= next_drawing_) {
        next_drawing_ = now + std::chrono::milliseconds(100);
        console_.show_progress(done, total);
    }
}

void Progress::step(std::size_t done, std::size_t total) {
    if (console_.stop()) {
        detail::refuse(Code::interrupted, "The work was stopped after {} of {} rows. Run it again.", done,
                       total);
    }
    show(done, total);
}

}  // namespace barline::cli
