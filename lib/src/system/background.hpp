#pragma once

#include <future>
#include <thread>
#include <utility>

namespace barline::detail::inline system {

/// In a thread if there is a core to spare, and else when the result is asked for. Left to choose, libc++
/// hangs where no thread can be started, as in the portable build.
template <class... Call>
auto in_background(Call&&... call) {
    return std::async(std::thread::hardware_concurrency() > 1 ? std::launch::async : std::launch::deferred,
                      std::forward<Call>(call)...);
}

}  // namespace barline::detail::inline system
